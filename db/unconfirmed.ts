import { digestOf } from '../oracle/digest.js';
import type { Unconfirmed, WholeRun } from './records.js';
import { partsOf } from './runs.js';
import type { Store } from './store.js';

/** The failures with one message that did not come again. */
export interface CountedUnconfirmed extends Unconfirmed {
  id: string;
  count: number;
}

// The shortest file is the best to keep, and choosing it makes merging orderless.
const shorterFile = `iif(file = 'null' OR (excluded.file != 'null' AND (length(excluded.file), excluded.file) < (length(file), file)),
  excluded.file, file)`;
const insert =
  'INSERT INTO unconfirmed VALUES (@id, @run, @kind, @message, @compiler, @count, @file) ON CONFLICT DO UPDATE';

/** Counts a failure that did not come again, and keeps one file for its message. */
export function addUnconfirmed(store: Store, run: string, { kind, message, compiler, file }: Unconfirmed): void {
  const id = digestOf(['unconfirmed', kind, message, compiler]);
  const row = { id, run, kind, message, compiler, count: 1, file: JSON.stringify(file) };
  store.execute(`${insert} SET count = count + 1, file = ${shorterFile}`, row);
}

/** What a run and its fellow shards could not confirm, the most frequent first. */
export function unconfirmedIn(store: Store, run: WholeRun): CountedUnconfirmed[] {
  return summedUp(store, 'run IN (SELECT value FROM json_each(?))', JSON.stringify(partsOf(run)));
}

/** The unconfirmed failure with this whole id, over all runs. */
export function findUnconfirmed(store: Store, id: string): CountedUnconfirmed | undefined {
  return summedUp(store, 'id = ?', id)[0];
}

/** Adds one store's unconfirmed failures to another's. Doing so twice counts them once. */
export function copyUnconfirmed(target: Store, source: Store): void {
  source.each<Record<string, string | number | null>>('SELECT * FROM unconfirmed', (row) =>
    target.execute(`${insert} SET count = max(count, excluded.count), file = ${shorterFile}`, row),
  );
}

// As text, any file sorts after 'null'.
function summedUp(store: Store, condition: string, parameter: string): CountedUnconfirmed[] {
  const rows = store.all<Omit<CountedUnconfirmed, 'file'> & { file: string }>(
    `SELECT id, kind, message, compiler, sum(count) AS count, max(file) AS file FROM unconfirmed WHERE ${condition}
     GROUP BY id ORDER BY count DESC, id`,
    parameter,
  );
  return rows.map((row) => ({ ...row, file: JSON.parse(row.file) }));
}
