import type { Signature } from '../oracle/judge/divergence.js';
import type { Store } from './store.js';

const insert = 'INSERT INTO messages VALUES (@run, @kind, @verdict, @message, @cases) ON CONFLICT DO UPDATE';

/** Counts one more of a run's cases that failed with a signature, whatever becomes of it in the queue. */
export function countFailure(store: Store, run: string, { kind, verdict, message }: Signature): void {
  store.execute(`${insert} SET cases = cases + 1`, { run, kind, verdict, message, cases: 1 });
}

/** For each signature that some runs have met, how many of their cases failed with it. */
export function casesBySignature(store: Store, runs: string[]): number[] {
  const rows = store.all<{ cases: number }>(
    `SELECT sum(cases) AS cases FROM messages WHERE run IN (SELECT value FROM json_each(?))
     GROUP BY message, kind, verdict`,
    JSON.stringify(runs),
  );
  return rows.map(({ cases }) => cases);
}

/** Adds one store's counts to another's. Doing so twice counts them once. */
export function copyMessages(target: Store, source: Store): void {
  source.each<Record<string, string | number>>('SELECT * FROM messages', (row) =>
    target.execute(`${insert} SET cases = max(cases, excluded.cases)`, row),
  );
}
