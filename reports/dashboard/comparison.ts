import type { Summary } from '../../fuzz/list/list.js';
import { messageOf } from '../../oracle/errors.js';
import { oneLine, paint, sideBySide, wrap } from '../style.js';
import { shortFindingLines } from '../text/finding.js';
import type { Snapshot } from './snapshot.js';

/** The first of some findings, beside the one that they would become duplicates of: the id typed so far, or the one that it resembles. */
export function comparisonLines({ get }: Snapshot, rows: Summary[], typed: string, width: number): string[] {
  const half = Math.floor((width - 3) / 2);
  // An id that is half typed may fit no finding, or several.
  const column = (head: string, id: string | null | undefined): string[] => {
    try {
      return [
        paint.inverse(` ${head} `),
        ...(id ? shortFindingLines(get(id), half) : ['Type the id of the original.']),
      ];
    } catch (error) {
      return [paint.inverse(` ${head} `), ...wrap(oneLine(messageOf(error)), half)];
    }
  };
  const [first] = rows;
  const left = column(rows.length > 1 ? `The first of ${rows.length} duplicates` : 'The duplicate', first?.id);
  const right = column('The original', typed || first?.resembles);
  const ruled = Array.from(
    { length: Math.max(left.length, right.length) },
    (_, row) => `${paint.dim('│')} ${right[row] ?? ''}`,
  );
  return sideBySide(left, ruled, half + 1);
}
