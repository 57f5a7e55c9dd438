import sortedIndex from 'es-toolkit/compat/sortedIndex';
import { UserError } from '../../errors.js';
import { limits } from '../limits.js';

export interface Token {
  /** `other` is Swift that only a skipped body may hold, such as a float or an interpolated string. */
  kind: 'name' | 'keyword' | 'number' | 'string' | 'symbol' | 'other' | 'end';
  /** A name without its backticks; anything else as written. */
  text: string;
  offset: number;
  startsLine: boolean;
}

// A file may have an error for each of thousands of matches.
let indexed = { source: '', starts: [0] };

/** The line that an offset is in, from 1, and the offset at which that starts. */
export function lineAt(source: string, offset: number): { line: number; start: number } {
  if (indexed.source !== source)
    indexed = { source, starts: [0, ...[...source.matchAll(/\n/g)].map(({ index }) => index + 1)] };
  const line = sortedIndex(indexed.starts, offset + 1);
  return { line, start: indexed.starts[line - 1] ?? 0 };
}

/** Text outside the Swift that patfuzz reads, with the place where it starts. */
export class ParseError extends UserError {
  readonly line: number;
  readonly column: number;

  constructor(
    readonly reason: string,
    source: string,
    offset: number,
  ) {
    const { line, start } = lineAt(source, offset);
    const column = [...source.slice(start, offset)].length + 1;
    super(`line ${line}, column ${column}: ${reason}`);
    this.line = line;
    this.column = column;
  }
}

export const keywords = new Set(
  `_ as associatedtype break case catch class continue default defer deinit do else enum extension fallthrough
   false fileprivate for func guard if import in init inout internal is let nil operator private protocol public
   repeat rethrows return self Self static struct subscript super switch throw throws true try typealias var where
   while`.split(/\s+/),
);

const nameStart = String.raw`\p{L}\p{Nl}\p{Extended_Pictographic}_`;
const name = String.raw`[${nameStart}][${nameStart}\p{N}\p{M}\p{Emoji_Modifier}\u200d$]*`;
// Since Swift 6.2, backticks may hold spaces and punctuation too. A dot would be taken for a qualified name.
const rawName = String.raw`(?!any )[\p{L}\p{N}][\p{L}\p{N}\p{M} _'+*/:,!?-]*`;
const [plainName, wholeRawName] = [new RegExp(`^${name}$`, 'u'), new RegExp(`^${rawName}$`, 'u')];
const plainString = String.raw`"(?:[^"\\\p{Cc}]|\\[0nrt"'\\]|\\u\{[\da-fA-F]{1,5}\})*"`;

const shapes: [Token['kind'], RegExp][] = [
  ['name', new RegExp(`${name}|\`(?:${name}|${rawName})\``, 'uy')],
  ['number', /\d+\.\d+\b/y],
  ['other', /\d[\d_]*\.\d\w*|(#*)"""[^]*?"""\1|(#+)".*?"\2/y],
  ['number', /\d\w*/y],
  ['string', new RegExp(plainString, 'uy')],
  ['symbol', /\.\.[.<]|[=!]=|->|[^]/uy],
];

/** Whether a name can be written only in backticks, and only since Swift 6.2. */
export function isRawName(text: string): boolean {
  return !plainName.test(text) && wholeRawName.test(text);
}

/** Splits Swift text into tokens, without its comments. The last token is `end`. */
export function tokenize(source: string, most: number = limits.characters): Token[] {
  if (source.length > most) {
    throw new ParseError(`expected at most ${most} characters, got ${source.length}`, source, 0);
  }
  const tokens: Token[] = [];
  let end = 0;
  for (let offset = skipTrivia(source, 0); offset < source.length; offset = skipTrivia(source, end)) {
    const [kind, text] = matchShape(source, offset);
    const startsLine = source.slice(end, offset).includes('\n');
    if (kind !== 'name') tokens.push({ kind, text, offset, startsLine });
    else
      tokens.push({ kind: keywords.has(text) ? 'keyword' : kind, text: text.replaceAll('`', ''), offset, startsLine });
    end = offset + text.length;
  }
  return [...tokens, { kind: 'end', text: '', offset: source.length, startsLine: true }];
}

function matchShape(source: string, offset: number): [Token['kind'], string] {
  for (const [kind, shape] of shapes) {
    shape.lastIndex = offset;
    const match = shape.exec(source);
    const stringEnd = match?.[0] === '"' && endOfString(source, offset);
    if (stringEnd) return ['other', source.slice(offset, stringEnd)];
    if (match) return [kind, match[0]];
  }
  throw new ParseError('expected a token', source, offset);
}

// An interpolation may hold parentheses, and strings of its own.
function endOfString(source: string, start: number): number | undefined {
  const open = ['"'];
  for (let offset = start + 1; offset < source.length && source[offset] !== '\n'; offset++) {
    const letter = source[offset];
    if (open.at(-1) === '(') {
      if (letter === '(' || letter === '"') open.push(letter);
      if (letter === ')') open.pop();
    } else if (letter === '"') open.pop();
    else if (letter === '\\' && source[++offset] === '(') open.push('(');
    if (open.length === 0) return offset + 1;
  }
  return undefined;
}

function skipTrivia(source: string, start: number): number {
  const blank = /\s+|\/\/.*/y;
  for (let offset = start; ;) {
    blank.lastIndex = offset;
    if (blank.test(source)) offset = blank.lastIndex;
    else if (source.startsWith('/*', offset)) offset = skipBlockComment(source, offset);
    else return offset;
  }
}

// Swift's block comments nest.
function skipBlockComment(source: string, start: number): number {
  const mark = /\/\*|\*\//g;
  mark.lastIndex = start;
  let depth = 0;
  for (let match = mark.exec(source); match; match = mark.exec(source)) {
    depth += match[0] === '/*' ? 1 : -1;
    if (depth === 0) return mark.lastIndex;
  }
  throw new ParseError('this comment is never closed', source, start);
}

/** Some tokens as text, spaced in one way however they were laid out. */
export function spelled(tokens: Token[]): string {
  const spaced = tokens.map(({ text }) => text).join(' ');
  return spaced.replace(/ ?([.<(]) | ([,:)>\]?!])|([[@]) /g, '$1$2$3').replace(/(:|,|->)\(/g, '$1 (');
}
