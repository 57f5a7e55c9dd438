import { createHash } from 'node:crypto';
import { pick } from 'es-toolkit';
import { signatureKey, type BriefDivergence, type Signature } from '../oracle/judge/divergence.js';
import { at, groupBy } from '../oracle/lists.js';
import { caseFromJson, caseToJson, type CaseJson } from '../oracle/syntax/case-json.js';
import type { Hit, Run } from './records.js';
import type { Store } from './store.js';

/** Where some waiting divergences came from. */
export interface Provenance {
  /** The run that met them. */
  metBy: string;
  /** Where their batch starts. */
  position: number;
  /** They were met while shrinking others. */
  isIncidental: boolean;
}

/** The divergences of one signature in one batch, which wait to be shrunk. */
export interface Entry extends Signature, Provenance {
  key: string;
  count: number;
  /** Those that the findings accounted for have been taken out. */
  isSorted: boolean;
}

type StoredHit = Omit<Hit, 'divergence'> & Omit<BriefDivergence, 'testCase'> & { case: CaseJson };

const columns = 'key, run, compilers, position, is_incidental, kind, verdict, message, hits, met_by, is_sorted, count';
const insert = `INSERT OR IGNORE INTO backlog (${columns}) VALUES (${columns.replace(/\w+/g, '@$&')})`;

/** Puts divergences in a run's backlog. */
export function addToBacklog(store: Store, run: Run, { metBy, position, isIncidental }: Provenance, hits: Hit[]): void {
  for (const alike of groupBy(hits, ({ divergence }) => signatureKey(divergence)).values()) {
    const text = JSON.stringify(alike.map(toStored));
    store.execute(insert, {
      ...{ key: createHash('sha256').update(text).digest('hex') + metBy, run: run.id, compilers: versionsOf(run) },
      ...{
        position,
        is_incidental: Number(isIncidental),
        met_by: metBy,
        is_sorted: 0,
        hits: text,
        count: alike.length,
      },
      ...pick(at(alike, 0).divergence, ['kind', 'verdict', 'message']),
    });
  }
}

/** What a run has left to shrink, in the order of its batches. What was only met while shrinking comes last. */
export function listBacklog(store: Store, run: string): Entry[] {
  return store
    .all<Entry>(
      `SELECT key, position, is_incidental AS isIncidental, kind, verdict, message, met_by AS metBy, is_sorted AS isSorted, count
       FROM backlog WHERE run = ? ORDER BY is_incidental, position, key`,
      run,
    )
    .map((row) => ({ ...row, isIncidental: Boolean(row.isIncidental), isSorted: Boolean(row.isSorted) }));
}

/** How many divergences wait in a store, whichever run has them. */
export function countWaiting(store: Store): number {
  return at(store.all<{ count: number }>('SELECT total(count) AS count FROM backlog'), 0).count;
}

/** The divergences of one entry. There are none once it has been emptied. */
export function hitsWaiting(store: Store, { key }: Entry): Hit[] {
  const [row] = store.all<{ hits: string }>('SELECT hits FROM backlog WHERE key = ?', key);
  const stored: StoredHit[] = JSON.parse(row?.hits ?? '[]');
  return stored.map(({ seed, index, drawnBy, isDoubted, wasShrunk, case: json, ...rest }) => ({
    ...{ seed, index, drawnBy, isDoubted, wasShrunk },
    divergence: { ...rest, testCase: caseFromJson(json) },
  }));
}

/** Leaves only these divergences in an entry, which keeps its place. */
export function leaveWaiting(store: Store, { key }: Entry, hits: Hit[], isSorted: boolean): void {
  if (hits.length === 0) return store.execute('DELETE FROM backlog WHERE key = ?', key);
  const values = [JSON.stringify(hits.map(toStored)), hits.length, Number(isSorted), key];
  store.execute('UPDATE backlog SET hits = ?, count = ?, is_sorted = ? WHERE key = ?', ...values);
}

/** Hands a run what another, which has ended, left unshrunk on compilers of the same versions. It goes before the run's own. */
export function adoptBacklog(store: Store, run: Run, ended: string): void {
  const values = [run.id, ended, versionsOf(run)];
  store.execute('UPDATE backlog SET run = ?, position = -1 WHERE run = ? AND compilers = ?', ...values);
}

/** Gives up all that waits. */
export function emptyBacklog(store: Store): void {
  store.execute('DELETE FROM backlog');
}

/** Adds one store's backlog to another's. */
export function copyBacklog(target: Store, source: Store): void {
  for (const row of source.all<Record<string, string | number>>(`SELECT ${columns} FROM backlog`))
    target.execute(insert, row);
}

function toStored({ divergence, ...origin }: Hit): StoredHit {
  return {
    ...pick(origin, ['seed', 'index', 'drawnBy', 'isDoubted', 'wasShrunk']),
    ...pick(divergence, ['kind', 'verdict', 'message', 'rule', 'rules', 'stage', 'compiler', 'sparedBy']),
    case: caseToJson(divergence.testCase),
  };
}

function versionsOf({ settings }: Run): string {
  return settings.compilers.map(({ version }) => version).join();
}
