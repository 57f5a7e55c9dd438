import { sortBy } from 'es-toolkit';
import { at } from '../../oracle/lists.js';
import { Cursor } from '../../oracle/syntax/parser/cursor.js';
import { ParseError } from '../../oracle/syntax/parser/tokens.js';

/** A stretch of text, from its first offset up to but not including its last. */
type Span = [start: number, end: number];

/**
 * Shrinks Swift text that no case can express, by taking out declarations, statements and arms, largest first, for as
 * long as it `stillFails`. Up to `atOnce` candidates are tried at a time, and none after the `deadline`.
 */
export async function reduceText(
  source: string,
  stillFails: (text: string) => Promise<boolean>,
  atOnce: number,
  deadline: number,
): Promise<string> {
  const bare = withoutComments(source);
  let best = bare !== source && (await stillFails(bare)) ? bare : source;
  // A part that was needed may stop being so when another goes, so it takes a whole pass without progress to end.
  for (let before = ''; before !== best;) {
    before = best;
    for (let next = 0, spans = spansOf(best); next < spans.length && performance.now() < deadline;) {
      const candidates = spans.slice(next, next + atOnce).map((span) => without(best, span));
      const smaller = (await Promise.all(candidates.map(stillFails))).indexOf(true);
      next += smaller < 0 ? atOnce : smaller;
      if (smaller >= 0) spans = spansOf((best = at(candidates, smaller)));
    }
  }
  return best;
}

function without(source: string, [start, end]: Span): string {
  return tidy(source.slice(0, start) + source.slice(end));
}

function tidy(source: string): string {
  return `${source
    .replace(/[ \t]+$/gm, '')
    .replace(/\n\n+/g, '\n')
    .trim()}\n`;
}

function withoutComments(source: string): string {
  return tidy(source.replace(/^\s*\/\/.*$/gm, ''));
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
