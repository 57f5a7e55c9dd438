// The queue: each hit that waits to be counted under a finding, or shrunk into a new one. It has no bound, so none is given up.

import { createHash } from 'node:crypto';
import { omit, pick } from 'es-toolkit';
import type { BriefDivergence, Kind, Signature } from '../oracle/judge/divergence.js';
import { at } from '../oracle/lists.js';
import { caseFromJson, caseToJson, type CaseJson } from '../oracle/syntax/case-json.js';
import type { Hit, Run } from './records.js';
import type { Store } from './store.js';

/** The hits of one signature that wait in a run's backlog. */
export interface Entry extends Signature {
  /** Where the earliest batch of them starts. It is null if no batch met them, but only the work on another signature. */
  position: number | null;
}

/** A hit as the store has it. */
export type StoredHit = Omit<Hit, 'divergence' | 'key'> & Omit<BriefDivergence, 'testCase'> & { case: CaseJson };

const columns = 'key, run, compilers, kind, verdict, message, symptom, position, is_started, looks, size, hit';
const insert = `INSERT OR IGNORE INTO backlog (${columns})
  SELECT ${columns.replace(/\w+/g, '@$&')} WHERE NOT EXISTS (SELECT 1 FROM settled WHERE key = @key)`;

/** Puts hits in a run's backlog, except those that it has had before. */
export function addToBacklog(store: Store, run: Run, position: number | null, hits: Hit[]): void {
  for (const hit of hits) {
    const stored = toStored(hit);
    const { kind, verdict, message, symptom = null } = stored;
    store.execute(insert, {
      key: backlogKey(run.id, position, omit(stored, ['file'])),
      run: run.id,
      compilers: compilersOf(run),
      kind,
      verdict,
      message,
      symptom,
      position,
      is_started: 0,
      looks: 0,
      size: JSON.stringify(stored.case).length,
      hit: JSON.stringify(stored),
    });
  }
}

/** A name for a waiting hit that is the same in every copy of a store. */
export function backlogKey(...identity: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(identity)).digest('base64url').slice(0, 16);
}

/** The signatures that a run has hits of, in an order that does not depend on when they came. */
export function listBacklog(store: Store, run: string): Entry[] {
  return store.all(
    `SELECT kind, verdict, message, symptom, min(position) AS position FROM backlog WHERE run = ?
     GROUP BY message, kind, verdict ORDER BY message, kind, verdict`,
    run,
  );
}

/**
 * The next hits of an entry: the one that is being shrunk, then those that have been looked at least often, the shortest
 * first. `inOrder` takes only those of its earliest batch.
 */
export function nextHits(store: Store, run: string, entry: Entry, { count = -1, inOrder = false } = {}): Hit[] {
  const rows = store.all<{ key: string; hit: string }>(
    `SELECT key, hit FROM backlog WHERE run = @run AND message = @message AND kind = @kind AND verdict = @verdict
       AND (NOT @inOrder OR position IS @position)
     ORDER BY is_started DESC, looks, size, hit LIMIT @count`,
    { ...pick(entry, ['kind', 'verdict', 'message', 'position']), run, count, inOrder: Number(inOrder) },
  );
  return rows.map(({ key, hit }) => {
    const { seed, index, drawnBy, isIncidental, file, shrinking, case: json, ...rest }: StoredHit = JSON.parse(hit);
    const divergence = { ...rest, testCase: caseFromJson(json) };
    return { key, seed, index, drawnBy, isIncidental, file, shrinking, divergence };
  });
}

/** Saves a hit that has been looked at, and goes on waiting. */
export function keepWaiting(store: Store, hit: Hit): void {
  const values = [JSON.stringify(toStored(hit)), Number(hit.shrinking !== undefined), hit.key ?? ''];
  store.execute('UPDATE backlog SET hit = ?, looks = looks + NOT is_started, is_started = ? WHERE key = ?', ...values);
}

/** Takes a hit out of the backlog. Its key stays, or a merge would bring it back. */
export function markSettled(store: Store, key: string): void {
  store.execute('DELETE FROM backlog WHERE key = ?', key);
  store.execute('INSERT OR IGNORE INTO settled VALUES (?)', key);
}

/** How many hits wait in a store, whichever run has them. */
export function countWaiting(store: Store): number {
  return at(store.all<{ count: number }>('SELECT count(*) AS count FROM backlog'), 0).count;
}

/** How many hits wait in a store, for each kind that has any. */
export function countWaitingByKind(store: Store): Partial<Record<Kind, number>> {
  const rows = store.all<{ kind: Kind; count: number }>('SELECT kind, count(*) AS count FROM backlog GROUP BY kind');
  return Object.fromEntries(rows.map(({ kind, count }) => [kind, count]));
}

/** Hands a run what another, which has ended, left on compilers of the same versions and flags. It goes before the run's own. */
export function adoptBacklog(store: Store, run: Run, ended: string): void {
  const values = [run.id, ended, compilersOf(run)];
  store.execute('UPDATE backlog SET run = ?, position = -1 WHERE run = ? AND compilers = ?', ...values);
}

/** Gives up all that waits. */
export function emptyBacklog(store: Store): void {
  store.execute('DELETE FROM backlog');
}

/** Adds one store's backlog to another's. A hit that either has settled waits no more. */
export function copyBacklog(target: Store, source: Store): void {
  for (const { key } of source.all<{ key: string }>('SELECT key FROM settled')) markSettled(target, key);
  for (const row of source.all<Record<string, string | number | null>>(`SELECT ${columns} FROM backlog`))
    target.execute(insert, row);
}

function toStored({ divergence, ...hit }: Hit): StoredHit {
  const { kind, verdict, message, symptom, level, rule, rules, stage, compiler, sparedBy, testCase } = divergence;
  const { seed, index, drawnBy, isIncidental, file, shrinking } = hit;
  const how = { kind, verdict, message, symptom, level, rule, rules, stage, compiler, sparedBy };
  return { index, case: caseToJson(testCase), seed, drawnBy, isIncidental, ...how, shrinking, file };
}

function compilersOf({ settings: { compilers, flags = [] } }: Run): string {
  return [compilers.map(({ version }) => version).join(), ...flags].join(' ');
}
