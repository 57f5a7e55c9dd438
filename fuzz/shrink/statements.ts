import { sortBy } from 'es-toolkit';
import { Cursor } from '../../oracle/syntax/parser/cursor.js';
import { ParseError } from '../../oracle/syntax/parser/tokens.js';

/** A stretch of text, from its first offset up to but not including its last. */
type Span = [start: number, end: number];

/** Swift text without its comments, and without each declaration, statement or arm, largest first. */
export function withoutStatements(source: string): string[] {
  return [
    source.replace(/^\s*\/\/.*$/gm, ''),
    ...spansOf(source).map(([start, end]) => source.slice(0, start) + source.slice(end)),
  ];
}

function spansOf(source: string): Span[] {
  try {
    return sortBy(spansIn(new Cursor(source, true)), [([start, end]) => start - end]);
  } catch (error) {
    if (error instanceof ParseError) return [];
    throw error;
  }
}

// The removable parts of the block at the cursor, and of the blocks inside it.
function spansIn(cursor: Cursor): Span[] {
  const spans: Span[] = [];
  const starts: { offset: number; isLabel: boolean }[] = [];
  let isInLabel = false;
  for (let isStart = true, depth = 0; cursor.peek().kind !== 'end' && !cursor.sees('}');) {
    const { offset, startsLine } = cursor.peek();
    const continues =
      ['.', '{', 'else'].some((word) => cursor.sees(word)) || [',', '='].some((word) => cursor.sees(word, -1));
    if (depth === 0 && (isStart || (startsLine && !continues) || (cursor.sees('catch') && cursor.sees('}', -1)))) {
      isInLabel = cursor.sees('case') || cursor.sees('default');
      starts.push({ offset, isLabel: isInLabel });
    }
    depth += Number(cursor.sees('(') || cursor.sees('[')) - Number(cursor.sees(')') || cursor.sees(']'));
    isStart = depth === 0 && (cursor.sees(';') || (isInLabel && cursor.sees(':')));
    if (cursor.take('{')) spans.push(...cursor.nested(() => spansIn(cursor)));
    cursor.next();
  }
  const last = cursor.peek(-1);
  const end =
    cursor.sees('}') && !cursor.peek().startsLine
      ? cursor.peek().offset
      : cursor.source.indexOf('\n', last.offset + last.text.length);
  const endOf = (next: { offset: number } | undefined): number =>
    next?.offset ?? (end < 0 ? cursor.source.length : end);
  for (const [index, { offset, isLabel }] of starts.entries()) {
    spans.push([offset, endOf(isLabel ? starts.slice(index + 1).find((one) => one.isLabel) : starts[index + 1])]);
    // A long block goes faster in halves, quarters and so on.
    for (let length = 4; index % length === 0 && index + length <= starts.length; length *= 2)
      spans.push([offset, endOf(starts[index + length])]);
  }
  return spans;
}
