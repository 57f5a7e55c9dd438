import { sortBy } from 'es-toolkit';
import PQueue from 'p-queue';
import { addEvidence, getEvidence } from '../../db/findings.js';
import type { Sighting } from '../../db/records.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import type { List, Summary } from '../list/list.js';
import { classOf } from '../list/worth.js';
import { canRecheck, outcomeOf, type Outcome } from './recheck.js';
import { sight } from './sightings.js';

/** What some builds made of the findings that they had not been tried on. */
export interface Replayed {
  results: (Outcome & { finding: Summary })[];
  /** How many there was no time for. Each is tried when a case fails with its message. */
  leftOut: number;
  seconds: number;
}

export interface ReplayOptions {
  run: string;
  /** No finding is started after this long. */
  mostSeconds: number;
  /** Runs a write to the store, and waits for a lock if it has to. */
  write: (save: () => void) => Promise<void>;
  onProgress: (done: number, total: number) => void;
}

/** Tries a list's findings on the builds that are new to them, the most serious first. Returns null if there are none. */
export async function replay(oracle: Oracle, readList: () => List, options: ReplayOptions): Promise<Replayed | null> {
  const { store, rows } = readList();
  const isUntried = ({ sightings }: Summary): boolean =>
    oracle.targets.some(({ fingerprint }) => !sightings.some(({ build }) => build === fingerprint));
  const wanted = rows.filter(
    (row) => row.status !== 'ignored' && row.kind !== 'self-check' && canRecheck(oracle, row) && isUntried(row),
  );
  if (wanted.length === 0) return null;

  const start = performance.now();
  const seconds = (): number => (performance.now() - start) / 1000;
  const tried = new Map<Summary, Sighting[]>();
  async function tryOne(row: Summary): Promise<void> {
    if (seconds() >= options.mostSeconds) return;
    const evidence = getEvidence(store, row.id);
    const sightings = await sight(oracle, evidence.reproducer, options.run);
    await options.write(() => addEvidence(store, { ...evidence, sightings }));
    tried.set(row, sightings);
    options.onProgress(tried.size, wanted.length);
  }
  options.onProgress(0, wanted.length);
  const inTurn = sortBy(wanted, [classOf]).map((row) => () => tryOne(row));
  await new PQueue({ concurrency: oracle.runner.limits.jobs + 1 }).addAll(inTurn);

  const after = new Map(readList().rows.map((row) => [row.id, row]));
  const results = wanted.flatMap((before) => {
    const [finding, sightings] = [after.get(before.id), tried.get(before)];
    return finding && sightings ? { finding, ...outcomeOf(oracle, before, finding, sightings) } : [];
  });
  return { results, leftOut: wanted.length - tried.size, seconds: seconds() };
}
