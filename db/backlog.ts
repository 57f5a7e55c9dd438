import { createHash } from 'node:crypto';
import { signatureKey, type BriefDivergence, type Signature } from '../oracle/judge/divergence.js';
import { at, groupBy } from '../oracle/lists.js';
import { caseFromJson, caseToJson, type CaseJson } from '../oracle/syntax/case-json.js';
import type { Hit, Origin, Run } from './records.js';
import { Store } from './store.js';

/** The divergences of one signature in one batch, which wait to be shrunk. */
export interface Waiting extends Signature {
  key: string;
  /** Where their batch starts. */
  position: number;
  isIncidental: boolean;
}

type StoredHit = Origin & Omit<BriefDivergence, 'testCase'> & { case: CaseJson };

const columns = 'key, run, compilers, position, is_incidental, kind, verdict, message, hits';

/** Puts the divergences of a run's batch in the backlog. */
export function addToBacklog(store: Store, run: Run, position: number, hits: Hit[]): void {
  for (const alike of groupBy(hits, ({ divergence }) => signatureKey(divergence)).values()) {
    const {
      divergence: { kind, verdict, message },
      isIncidental = false,
    } = at(alike, 0);
    const text = JSON.stringify(alike.map(toStored));
    const key = createHash('sha256').update(text).digest('hex') + run.id;
    const values = [key, run.id, versionsOf(run), position, Number(isIncidental), kind, verdict, message, text];
    store.execute(`INSERT OR IGNORE INTO backlog (${columns}) VALUES (${values.map(() => '?').join()})`, ...values);
  }
}

/** What a run has left to shrink, in the order of its batches. What was only met while shrinking comes last. */
export function listBacklog(store: Store, run: string): Waiting[] {
  return store
    .all<Waiting>(
      'SELECT key, position, is_incidental AS isIncidental, kind, verdict, message FROM backlog WHERE run = ? ORDER BY is_incidental, position, key',
      run,
    )
    .map((row) => ({ ...row, isIncidental: Boolean(row.isIncidental) }));
}

/** The divergences of one entry of the backlog. There are none once it has been taken out. */
export function hitsWaiting(store: Store, { key, isIncidental }: Waiting): Hit[] {
  const [row] = store.all<{ hits: string }>('SELECT hits FROM backlog WHERE key = ?', key);
  const stored: StoredHit[] = JSON.parse(row?.hits ?? '[]');
  return stored.map(({ seed, index, drawnBy, case: json, ...rest }) => ({
    ...{ seed, index, drawnBy },
    isIncidental,
    divergence: { ...rest, testCase: caseFromJson(json) },
  }));
}

/** Takes an entry out of the backlog. */
export function removeFromBacklog(store: Store, { key }: Waiting): void {
  store.execute('DELETE FROM backlog WHERE key = ?', key);
}

/** Hands a run what another, which has ended, left unshrunk on compilers of the same versions. */
export function adoptBacklog(store: Store, run: Run, ended: string): void {
  store.execute(
    'UPDATE backlog SET run = ?, position = 0 WHERE run = ? AND compilers = ?',
    run.id,
    ended,
    versionsOf(run),
  );
}

/** Adds one store's backlog to another's. */
export function copyBacklog(target: Store, source: Store): void {
  for (const row of source.all<Record<string, string | number>>(`SELECT ${columns} FROM backlog`))
    target.execute(`INSERT OR IGNORE INTO backlog (${columns}) VALUES (${columns.replace(/\w+/g, '@$&')})`, row);
}

function toStored({ seed, index, drawnBy, divergence }: Hit): StoredHit {
  const { kind, verdict, message, rule, rules, stage, compiler, sparedBy, testCase } = divergence;
  const json = caseToJson(testCase);
  return { seed, index, drawnBy, kind, verdict, message, rule, rules, stage, compiler, sparedBy, case: json };
}

function versionsOf({ settings }: Run): string {
  return settings.compilers.map(({ version }) => version).join();
}
