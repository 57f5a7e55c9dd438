import type { Example } from './records.js';
import type { Store } from './store.js';

export const examplesKept = 5;

export function addHits(store: Store, id: string, source: string, count: number): void {
  store.execute(
    'INSERT INTO hits VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET count = count + excluded.count',
    id,
    source,
    count,
  );
}

/** For a count that may have been seen before: the same source never counts twice. */
export function raiseHits(store: Store, id: string, source: string, count: number): void {
  store.execute(
    'INSERT INTO hits VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET count = max(count, excluded.count)',
    id,
    source,
    count,
  );
}

export function listHits(store: Store): { id: string; source: string; count: number }[] {
  return store.all('SELECT finding_id AS id, source, count FROM hits');
}

/** Keeps the earliest few, whatever order they come in. */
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

export function examplesOf(store: Store, id: string): Example[] {
  return store
    .all<Omit<Example, 'case'> & { case: string }>(
      'SELECT test_case AS "case", seed, case_index AS "index" FROM examples WHERE finding_id = ? ORDER BY case_index, seed, test_case',
      id,
    )
    .map((row) => ({ ...row, case: JSON.parse(row.case) }));
}
