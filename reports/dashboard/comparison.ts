import type { Summary } from '../../fuzz/list/list.js';
import { messageOf } from '../../oracle/errors.js';
import { at } from '../../oracle/lists.js';
import { oneLine, paint, paragraph, sideBySide } from '../style.js';
import { shortFindingLines } from '../text/finding.js';
import type { Snapshot } from './snapshot.js';

/** The finding that a row can be put under with no id typed. That hides the row, so a crash has to have the same message. */
export function likelyOriginal(
  { rows }: Snapshot,
  { isLikelyRepeat, resembles, kind, message }: Summary,
): string | undefined {
  const original = isLikelyRepeat ? rows.find(({ id }) => id === resembles) : undefined;
  return kind !== 'crash' || original?.message === message ? original?.id : undefined;
}

/** The first of some findings, beside the one that they would become duplicates of: the id typed so far, or its likely original. */
export function comparisonLines(snapshot: Snapshot, rows: Summary[], typed: string, width: number): string[] {
  const first = at(rows, 0);
  const hint = first.resembles ? ` The nearest is ${first.resembles}, which may well be another bug.` : '';
  const half = Math.floor((width - 3) / 2);
  const question = paragraph(oneLine(`Type the id of the original.${hint}`), half);
  // An id that is half typed may fit no finding, or several.
  const column = (head: string, id: string | undefined): string[] => {
    try {
      return [paint.inverse(` ${head} `), ...(id ? shortFindingLines(snapshot.get(id), half) : question)];
    } catch (error) {
      return [paint.inverse(` ${head} `), ...paragraph(oneLine(messageOf(error)), half)];
    }
  };
  const left = column(rows.length > 1 ? `The first of ${rows.length} duplicates` : 'The duplicate', first.id);
  const right = column('The original', typed || likelyOriginal(snapshot, first));
  const ruled = Array.from(
    { length: Math.max(left.length, right.length) },
    (_, row) => `${paint.dim('│')} ${right[row] ?? ''}`,
  );
  return sideBySide(left, ruled, half + 1);
}
