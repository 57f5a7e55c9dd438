// The queue: hits that wait to be counted under a finding, or shrunk into a new one. Each stays with the run that met it.

import { omit, pick } from 'es-toolkit';
import { keyOf } from '../oracle/digest.js';
import type { BriefDivergence, Kind, Signature } from '../oracle/judge/divergence.js';
import { at } from '../oracle/lists.js';
import { compareVersions } from '../oracle/swiftc/toolchain/versions.js';
import { caseFromJson, caseToJson, type CaseJson } from '../oracle/syntax/case-json.js';
import type { Hit, Run } from './records.js';
import type { Store } from './store.js';

/** The hits of one signature that wait in a run's backlog. */
export interface Waiting extends Signature {
  run: string;
  /** Where the earliest batch of them starts. It is null if no batch met them, but only the work on another signature. */
  position: number | null;
  /** Whether an older compiler gets any of them right. */
  isRegression: boolean;
  /** How many of them may be dropped. */
  droppable: number;
}

/** Where some hits go in the backlog. */
export interface Place extends Pick<Waiting, 'run' | 'position'> {
  /** As `compilersOf` gives them. */
  compilers: string;
  mayDrop: boolean;
}

/** A hit as the store has it. */
export type StoredHit = Omit<Hit, 'divergence' | 'key'> & Omit<BriefDivergence, 'testCase'> & { case: CaseJson };

const columns =
  'key, run, compilers, kind, verdict, message, symptom, position, is_started, looks, size, is_regression, may_drop, hit';
const insert = `INSERT OR IGNORE INTO backlog (${columns})
  SELECT ${columns.replace(/\w+/g, '@$&')} WHERE NOT EXISTS (SELECT 1 FROM settled WHERE key = @key)`;
const ofSignature = 'run = @run AND message = @message AND kind = @kind AND verdict = @verdict';

/** Puts hits in a run's backlog, except those that it has had before. */
export function addToBacklog(store: Store, { run, compilers, position, mayDrop }: Place, hits: Hit[]): void {
  for (const hit of hits) {
    const stored = toStored(hit);
    const { kind, verdict, message, symptom = null, compiler, sparedBy } = stored;
    store.execute(insert, {
      key: keyOf(run, position, omit(stored, ['file'])),
      run,
      compilers,
      kind,
      verdict,
      message,
      symptom,
      position,
      is_started: 0,
      looks: 0,
      size: JSON.stringify(stored.case).length,
      is_regression: Number(sparedBy.some((other) => compareVersions(other, compiler ?? '') < 0)),
      may_drop: Number(mayDrop),
      hit: JSON.stringify(stored),
    });
  }
}

/** The signatures that a run has hits of, in an order that does not depend on when they came. */
export function listBacklog(store: Store, run: string): Waiting[] {
  const rows = store.all<Omit<Waiting, 'isRegression'> & { regressions: number }>(
    `SELECT run, kind, verdict, message, symptom, min(position) AS position,
       sum(is_regression) AS regressions, sum(may_drop) AS droppable
     FROM backlog WHERE run = ? GROUP BY message, kind, verdict ORDER BY message, kind, verdict`,
    run,
  );
  return rows.map(({ regressions, ...row }) => ({ ...row, isRegression: regressions > 0 }));
}

/**
 * The next hits of a signature: the one that is being shrunk, then those that have been looked at least often, the shortest
 * first. `inOrder` takes only those of its earliest batch.
 */
export function nextHits(store: Store, waiting: Waiting, { count = -1, inOrder = false } = {}): Hit[] {
  const rows = store.all<HitRow>(
    `SELECT key, hit FROM backlog WHERE ${ofSignature} AND (NOT @inOrder OR position IS @position)
     ORDER BY is_started DESC, looks, size, hit LIMIT @count`,
    { ...pick(waiting, ['run', 'kind', 'verdict', 'message', 'position']), count, inOrder: Number(inOrder) },
  );
  return rows.map(fromRow);
}

/** The hits of a signature that may be dropped, the shortest first. */
export function droppableHits(store: Store, waiting: Waiting): Hit[] {
  const parameters = pick(waiting, ['run', 'kind', 'verdict', 'message']);
  return store
    .all<HitRow>(`SELECT key, hit FROM backlog WHERE ${ofSignature} AND may_drop ORDER BY size`, parameters)
    .map(fromRow);
}

/** Saves a hit that has been looked at, and goes on waiting. One that is being shrunk is never dropped. */
export function keepWaiting(store: Store, hit: Hit): void {
  store.execute(
    `UPDATE backlog SET hit = @hit, looks = looks + NOT is_started, is_started = @isStarted,
       may_drop = may_drop AND NOT @isStarted WHERE key = @key`,
    { hit: JSON.stringify(toStored(hit)), isStarted: Number(hit.shrinking !== undefined), key: hit.key ?? '' },
  );
}

/** Takes a hit out of the backlog. Its key stays, or a merge would bring it back. */
export function markSettled(store: Store, key: string): void {
  store.execute('DELETE FROM backlog WHERE key = ?', key);
  store.execute('INSERT OR IGNORE INTO settled VALUES (?)', key);
}

/** How many hits wait in a store: those of some runs, or else of all. */
export function countWaiting(store: Store, runs?: string[]): number {
  const rows = store.all<{ count: number }>(
    'SELECT count(*) AS count FROM backlog WHERE @runs IS NULL OR run IN (SELECT value FROM json_each(@runs))',
    { runs: runs ? JSON.stringify(runs) : null },
  );
  return at(rows, 0).count;
}

/** The compilers that a run's hits wait for, as `compilersOf` gives them, if any wait. */
export function awaitedBy(store: Store, run: string): string | undefined {
  return store.all<{ compilers: string }>('SELECT compilers FROM backlog WHERE run = ? LIMIT 1', run)[0]?.compilers;
}

/** How many hits wait in a store, for each kind that has any. */
export function countWaitingByKind(store: Store): Partial<Record<Kind, number>> {
  const rows = store.all<{ kind: Kind; count: number }>('SELECT kind, count(*) AS count FROM backlog GROUP BY kind');
  return Object.fromEntries(rows.map(({ kind, count }) => [kind, count]));
}

/** Gives up all that waits. */
export function emptyBacklog(store: Store): void {
  store.execute('DELETE FROM backlog');
}

/** Adds one store's backlog to another's. A hit that either has settled waits no more. */
export function copyBacklog(target: Store, source: Store): void {
  source.each<{ key: string }>('SELECT key FROM settled', ({ key }) => markSettled(target, key));
  source.each<Record<string, string | number | null>>(`SELECT ${columns} FROM backlog`, (row) =>
    target.execute(insert, row),
  );
}

/** A run's versions and flags. Its hits can be shrunk only by a run that has the same. */
export function compilersOf({ settings: { compilers, flags = [] } }: Run): string {
  return [compilers.map(({ version }) => version).join(), ...flags].join(' ');
}

interface HitRow {
  key: string;
  hit: string;
}

function fromRow({ key, hit }: HitRow): Hit {
  const { seed, index, drawnBy, isIncidental, file, shrinking, case: json, ...rest }: StoredHit = JSON.parse(hit);
  const divergence = { ...rest, testCase: caseFromJson(json) };
  return { key, seed, index, drawnBy, isIncidental, file, shrinking, divergence };
}

function toStored({ divergence, ...hit }: Hit): StoredHit {
  const { kind, verdict, message, symptom, level, rule, rules, stage, compiler, sparedBy, testCase } = divergence;
  const { seed, index, drawnBy, isIncidental, file, shrinking } = hit;
  const how = { kind, verdict, message, symptom, level, rule, rules, stage, compiler, sparedBy };
  return { index, case: caseToJson(testCase), seed, drawnBy, isIncidental, ...how, shrinking, file };
}
