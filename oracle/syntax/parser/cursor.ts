import { at } from '../../lists.js';
import { limits } from '../limits.js';
import type { Labelled } from '../tree.js';
import { ParseError, tokenize, type Token } from './tokens.js';

/** A position in a text's tokens, with the small moves that every parser makes. */
export class Cursor {
  position = 0;
  /** Counts what was passed over without being understood. */
  skipped = 0;
  /** The expressions in patterns that were passed over, as text. */
  readonly unreadExpressions: string[] = [];
  private depth = 0;
  private readonly tokens: Token[];

  /** In a person's file, parsers also take types and members that a case cannot have. */
  constructor(
    readonly source: string,
    readonly isFile = false,
  ) {
    this.tokens = tokenize(source, isFile ? limits.fileCharacters : limits.characters);
  }

  peek(ahead = 0): Token {
    return this.tokenAt(this.position + ahead);
  }

  tokenAt(position: number): Token {
    return at(this.tokens, Math.max(0, Math.min(position, this.tokens.length - 1)));
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== 'end') this.position++;
    return token;
  }

  /** Whether this keyword or symbol comes next. */
  sees(text: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.text === text && token.kind !== 'name';
  }

  take(text: string): boolean {
    if (!this.sees(text)) return false;
    this.position++;
    return true;
  }

  /** Takes a word such as `indirect`, which is a keyword only in its place. */
  takeWord(text: string): boolean {
    if (this.peek().text !== text) return false;
    this.position++;
    return true;
  }

  expect(text: string): void {
    if (!this.take(text)) this.expected(`'${text}'`);
  }

  name(what = 'a name'): string {
    return this.peek().kind === 'name' ? this.next().text : this.expected(what);
  }

  expected(what: string): never {
    const { kind, text } = this.peek();
    return this.fail(`expected ${what}, got ${kind === 'end' ? 'the end of the text' : `'${text.slice(0, 40)}'`}`);
  }

  fail(reason: string, token = this.peek()): never {
    throw new ParseError(reason, this.source, token.offset);
  }

  /** Parses one level deeper, within the nesting limit. */
  nested<T>(parse: () => T): T {
    this.allowLevels(this.depth);
    this.depth++;
    try {
      return parse();
    } finally {
      this.depth--;
    }
  }

  /** Takes a run of `?` and counts it. */
  questionMarks(): number {
    let count = 0;
    // The depth counts what is being read too, which is no level around it.
    while (this.take('?')) this.allowLevels(this.depth - 1 + ++count);
    return count;
  }

  private allowLevels(levels: number): void {
    if (levels > limits.nesting) this.fail(`expected at most ${limits.nesting} levels of nesting`);
  }

  commaSeparated<T>(parse: () => T, most: number = limits.elements): T[] {
    const list = [parse()];
    // Since Swift 6.1 a list may end in a comma.
    while (this.take(',') && !(this.isFile && this.sees(')'))) {
      if (list.length >= most) this.fail(`expected at most ${most} elements in a list`);
      list.push(parse());
    }
    return list;
  }

  /** Parses `(label: value, value)`. */
  elements<T>(parseValue: (cursor: Cursor) => T): Labelled<T>[] {
    this.expect('(');
    const elements = this.sees(')')
      ? []
      : this.commaSeparated(() => ({ label: this.label(), value: parseValue(this) }));
    this.expect(')');
    return elements;
  }

  /** How many tokens ahead the bracket that closes the one `ahead` is. */
  closerOf(ahead = 0): number {
    for (let index = ahead, open = 0; this.peek(index).kind !== 'end'; index++) {
      const { kind, text } = this.peek(index);
      if (kind === 'symbol' && '([{'.includes(text)) open++;
      if (kind === 'symbol' && ')]}'.includes(text) && --open === 0) return index;
    }
    return this.fail(`this '${this.peek(ahead).text}' is never closed`, this.peek(ahead));
  }

  /** Skips one token, or a whole bracketed group. */
  skip(): void {
    if (this.sees('(') || this.sees('[') || this.sees('{')) this.position += this.closerOf();
    this.next();
  }

  /** What a parser reads, if it `isWhole` then. Otherwise the cursor stays where it was. */
  attempt<T>(parse: () => T, isWhole: () => boolean): T | undefined {
    const start = this.position;
    try {
      const result = parse();
      if (isWhole()) return result;
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
    }
    this.position = start;
    return undefined;
  }

  /** Whether one of these keywords or symbols comes next, or the end of the text. */
  seesEnd(...texts: string[]): boolean {
    return this.peek().kind === 'end' || texts.some((text) => this.sees(text));
  }

  /** Skips tokens and bracketed groups up to one of these, and returns what it has passed. */
  skipTo(...texts: string[]): Token[] {
    const start = this.position;
    while (!this.seesEnd(...texts)) this.skip();
    return this.since(start);
  }

  /** The tokens from a position up to the cursor. */
  since(start: number): Token[] {
    return this.tokens.slice(start, this.position);
  }

  private label(): string | null {
    const { kind, text } = this.peek();
    // A payload's element may have a second name, as a parameter does.
    const names =
      this.isFile && this.peek(1).kind === 'name' && this.sees(':', 2) && !this.seesEnd('let', 'var') ? 2 : 1;
    if ((kind !== 'name' && kind !== 'keyword') || !this.sees(':', names)) return null;
    this.position += names + 1;
    return text === '_' ? null : text;
  }
}

/** Runs a parser over a whole text. */
export function parseAll<T>(source: string, parse: (cursor: Cursor) => T): T {
  const cursor = new Cursor(source);
  const result = parse(cursor);
  if (cursor.peek().kind !== 'end') cursor.expected('nothing more');
  return result;
}
