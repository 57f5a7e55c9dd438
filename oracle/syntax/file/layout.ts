// What the lines of a file mean: where a statement goes on over the end of one, and which of them `#if` leaves out.

import { Cursor } from '../parser/cursor.js';

const set = (text: string): Set<string> => new Set(text.split(/\s+/));

const operators = ', . -> : = == != & | < + * /';
const neverFirst = set(`${operators} { ? > where throws rethrows async else in as is`);
const neverLast = set(
  `${operators} - @ if guard while for switch case let var func where in struct class enum extension`,
);
const modifiers = set(`public internal private fileprivate package open final indirect static class override required
  convenience mutating nonmutating borrowing consuming nonisolated lazy (`);

/** Whether the token at the start of a line belongs to the statement before it, of which these are the words. */
export function continuesStatement(cursor: Cursor, words: string[]): boolean {
  const isOnlyPrefix = words.every((word, place) => word === '@' || words[place - 1] === '@' || modifiers.has(word));
  const endsOpen = neverLast.has(cursor.peek(-1).text) && cursor.peek(-1).kind !== 'name' && !cursor.sees('.', -2);
  return isOnlyPrefix || endsOpen || neverFirst.has(cursor.peek().text);
}

/** The word of the directive at the cursor, if one of `#if`, `#elseif`, `#else` and `#endif` is there. */
export function directiveAt(cursor: Cursor): string | undefined {
  const { text } = cursor.peek(1);
  return cursor.sees('#') && /^(if|elseif|else|endif)$/.test(text) ? text : undefined;
}

/** Goes past any such lines. */
export function skipDirective(cursor: Cursor): void {
  while (directiveAt(cursor)) skipLine(cursor);
}

function skipLine(cursor: Cursor): void {
  do cursor.next();
  while (
    cursor.peek().kind !== 'end' &&
    (!cursor.peek().startsLine || ['&', '|'].some((text) => cursor.sees(text) || cursor.sees(text, -1)))
  );
}

/** One such directive, and the offsets of its text. */
export interface Directive {
  start: number;
  end: number;
}

/** Those of a file, in order. */
export function directivesIn(source: string): Directive[] {
  const cursor = new Cursor(source, true);
  const directives: Directive[] = [];
  while (cursor.peek().kind !== 'end') {
    if (!directiveAt(cursor)) {
      cursor.next();
      continue;
    }
    const start = cursor.peek().offset;
    skipLine(cursor);
    directives.push({ start, end: cursor.peek(-1).offset + cursor.peek(-1).text.length });
  }
  return directives;
}

/** A file of those directives alone. A compiler warns of the number of each whose branch it takes. */
export function branchTest(source: string, directives: Directive[]): string {
  return directives
    .map(({ start, end }, index) => `${source.slice(start, end)}\n#warning("branch ${index}")\n`)
    .join('');
}

/** The text with only the branches that are taken, and no directives. All else becomes spaces, so each token keeps its place. */
export function withBranches(source: string, directives: Directive[], isTaken: (index: number) => boolean): string {
  const blank = (text: string): string => text.replace(/[^\n]+/g, (line) => ' '.repeat(Buffer.byteLength(line)));
  const parts = directives.flatMap(({ start, end }, index) => {
    const branch = source.slice(end, directives[index + 1]?.start);
    return [blank(source.slice(start, end)), isTaken(index) ? branch : blank(branch).replace(/^ +$/gm, '')];
  });
  return source.slice(0, directives[0]?.start) + parts.join('');
}
