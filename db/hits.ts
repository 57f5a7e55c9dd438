import type { Example } from './records.js';
import type { Store } from './store.js';

export const examplesKept = 5;

/** Adds to the number of times that a source, such as a run, has hit a finding. */
export function addHits(store: Store, id: string, source: string, count: number): void {
  store.execute(
    'INSERT INTO hits VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET count = count + excluded.count',
    id,
    source,
    count,
  );
}

/** Sets a source's count of hits unless it is already higher, so that counting twice does no harm. */
export function raiseHits(store: Store, id: string, source: string, count: number): void {
  store.execute(
    'INSERT INTO hits VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET count = max(count, excluded.count)',
    id,
    source,
    count,
  );
}

/** How often each source has hit each finding. */
export function listHits(store: Store): { id: string; source: string; count: number }[] {
  return store.all('SELECT finding_id AS id, source, count FROM hits');
}

/** Offers examples of a finding. The earliest few are kept, whatever order they come in. */
export function addExamples(store: Store, id: string, examples: Example[]): void {
  for (const example of examples) {
    store.execute(
      `INSERT INTO examples VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET seed = excluded.seed, case_index = excluded.case_index
       WHERE (ifnull(excluded.case_index, -1), ifnull(excluded.seed, -1)) < (ifnull(case_index, -1), ifnull(seed, -1))`,
      id,
      JSON.stringify(example.case),
      example.seed,
      example.index,
    );
  }
  store.execute(
    `DELETE FROM examples WHERE finding_id = @id AND test_case NOT IN
       (SELECT test_case FROM examples WHERE finding_id = @id ORDER BY case_index, seed, test_case LIMIT ${examplesKept})`,
    { id },
  );
}

/** The generated cases that are kept as examples of a finding, earliest first. */
export function examplesOf(store: Store, id: string): Example[] {
  return store
    .all<Omit<Example, 'case'> & { case: string }>(
      'SELECT test_case AS "case", seed, case_index AS "index" FROM examples WHERE finding_id = ? ORDER BY case_index, seed, test_case',
      id,
    )
    .map((row) => ({ ...row, case: JSON.parse(row.case) }));
}
