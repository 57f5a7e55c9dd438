import { UserError } from '../oracle/errors.js';
import { at } from '../oracle/lists.js';
import { getEvidence } from './findings.js';
import type { Decision, Mark } from './records.js';
import type { Store } from './store.js';

/** Records what a person says of a finding, and returns its whole id. */
export function markFinding(store: Store, start: string, mark: Mark): string {
  return at(markFindings(store, [[start, mark]]), 0);
}

/** Records one decision on several findings, and returns their whole ids. Its marks share a time, by which an undo knows them. */
export function markFindings(store: Store, marks: [start: string, Mark][]): string[] {
  return store.transaction(() => {
    const { last } = at(store.all<{ last: number }>('SELECT ifnull(max(made_at), 0) AS last FROM decisions'), 0);
    const madeAt = Math.max(Date.now(), last + 1);
    return marks.map(([start, mark]) => addMark(store, start, mark, madeAt));
  });
}

function addMark(store: Store, start: string, mark: Mark, madeAt: number): string {
  const { id } = getEvidence(store, start);
  const duplicateOf = mark.duplicateOf === undefined ? undefined : getEvidence(store, mark.duplicateOf).id;
  if (mark.status === 'duplicate' && !duplicateOf)
    throw new UserError('A duplicate needs the id of the finding that it repeats.');
  if (duplicateOf && originalsOf(readDecisions(store), duplicateOf).includes(id))
    throw new UserError(`That would make ${id} a duplicate of itself.`);
  store.execute('INSERT INTO decisions VALUES (?, ?, ?, 0)', id, madeAt, JSON.stringify({ ...mark, duplicateOf }));
  return id;
}

/** Takes back the last decision, and returns the ids of its findings. The rows stay, or a merge would bring them back. */
export function undoMark(store: Store): string[] {
  const undone = store.all<{ id: string }>(
    `UPDATE decisions SET is_undone = 1
     WHERE NOT is_undone AND made_at = (SELECT max(made_at) FROM decisions WHERE NOT is_undone)
     RETURNING finding_id AS id`,
  );
  if (undone.length === 0) throw new UserError('There is no decision to undo.');
  return undone.map(({ id }) => id);
}

/** The latest status, link and note of each finding that has any. Marks on a preview count for its successor. */
export function readDecisions(store: Store): Map<string, Decision> {
  const rows = store.all<{ id: string; madeAt: number; mark: string; original: string | null }>(
    `SELECT ifnull(own.successor, own.id) AS id, made_at AS madeAt, mark, ifnull(other.successor, other.id) AS original
     FROM decisions JOIN findings AS own ON own.id = finding_id LEFT JOIN findings AS other ON other.id = mark ->> 'duplicateOf'
     WHERE NOT is_undone ORDER BY made_at, mark`,
  );
  const decisions = new Map<string, Decision>();
  for (const { id, madeAt, original, ...row } of rows) {
    const mark: Mark = JSON.parse(row.mark);
    // A preview that was marked as a duplicate of what it then turned out to be says nothing about that finding.
    if (original === id) delete mark.status;
    const decided = mark.status ? { decidedAt: madeAt, duplicateOf: original ?? undefined } : {};
    delete mark.duplicateOf;
    decisions.set(id, { ...decisions.get(id), ...mark, ...decided });
  }
  return decisions;
}

/** A finding's id, then that of the one that a person has put it under, and so on. It ends where it would repeat. */
export function originalsOf(decisions: Map<string, Decision>, id: string): string[] {
  const chain = new Set([id]);
  for (const link of chain) chain.add(decisions.get(link)?.duplicateOf ?? link);
  return [...chain];
}

/** Adds one store's marks to another's. One that either has undone stays undone. */
export function copyDecisions(target: Store, source: Store): void {
  for (const row of source.all<Record<string, string | number>>('SELECT * FROM decisions'))
    target.execute(
      `INSERT INTO decisions VALUES (@finding_id, @made_at, @mark, @is_undone)
       ON CONFLICT DO UPDATE SET is_undone = max(is_undone, excluded.is_undone)`,
      row,
    );
}
