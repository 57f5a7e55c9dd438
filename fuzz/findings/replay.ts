import { isEqual, sortBy } from 'es-toolkit';
import PQueue from 'p-queue';
import { addEvidence, getEvidence } from '../../db/findings.js';
import type { Sighting } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import { addTrials } from '../../db/trials.js';
import { messageOf } from '../../oracle/errors.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import type { List, Summary } from '../list/list.js';
import { classOf } from '../list/worth.js';
import { canRecheck, outcomeOf, trialsFor, type Outcome } from './recheck.js';
import { sight } from './sightings.js';

/** What some builds made of the findings that they had not been tried on. */
export interface Replayed {
  results: (Outcome & { finding: Summary })[];
  /** Why some could not be tried, each after its id. */
  problems: string[];
  /** How many there was no time for. Each is tried when a case fails with its message. */
  leftOut: number;
  seconds: number;
}

export interface ReplayOptions {
  run: string;
  signal: AbortSignal;
  /** Runs a write to the store, and waits for a lock if it has to. */
  write: (save: () => void) => Promise<void>;
  onProgress: (done: number, total: number) => void;
}

/** A replay that is under way. */
export interface Replay {
  done: Promise<unknown>;
  soFar: () => Replayed;
}

/** Starts trying a list's findings on the builds that are new to them, the most serious first. Returns null if there are none. */
export function startReplay(oracle: Oracle, readList: () => List, options: ReplayOptions): Replay | null {
  const { store, rows } = readList();
  const wanted = rows.filter((row) => isDue(oracle, store, row));
  if (wanted.length === 0) return null;

  const start = performance.now();
  const tried = new Map<Summary, Sighting[]>();
  const problems: string[] = [];
  async function tryOne(row: Summary): Promise<void> {
    options.signal.throwIfAborted();
    const evidence = getEvidence(store, row.id);
    // One finding that cannot be tried must not cost the night. If the compiler is at fault, the search will say so.
    const sightings = await sight(oracle, evidence.reproducer, options.run).catch((error: unknown) => {
      options.signal.throwIfAborted();
      problems.push(`${row.id}: ${messageOf(error)}`);
    });
    if (!sightings) return;
    const trials = await trialsFor(oracle, store, row, sightings);
    await options.write(() => {
      addEvidence(store, { ...evidence, sightings });
      addTrials(store, trials);
    });
    tried.set(row, sightings);
    options.onProgress(tried.size, wanted.length);
  }
  function soFar(): Replayed {
    const after = new Map(readList().rows.map((row) => [row.id, row]));
    const results = wanted.flatMap((before) => {
      const [finding, sightings] = [after.get(before.id), tried.get(before)];
      return finding && sightings ? { finding, ...outcomeOf(oracle, before, finding, sightings) } : [];
    });
    const leftOut = wanted.length - tried.size - problems.length;
    return { results, problems, leftOut, seconds: (performance.now() - start) / 1000 };
  }
  options.onProgress(0, wanted.length);
  const inTurn = sortBy(wanted, [classOf]).map((row) => () => tryOne(row));
  return { done: new PQueue({ concurrency: oracle.runner.limits.jobs + 1 }).addAll(inTurn), soFar };
}

function isDue(oracle: Oracle, store: Store, row: Summary): boolean {
  const { status, kind, stage, sightings } = row;
  // A person's own file runs with their rights, so it takes a recheck to run it again.
  const runsOwnFile = row.case === null && stage === 'run' && !row.entry;
  if (status === 'ignored' || kind === 'self-check' || runsOwnFile || !canRecheck(oracle, row)) return false;
  // Other flags may hide a bug, which would then be called fixed.
  const keepsFlags = (flags: string[]): boolean =>
    flags.length === 0 || isEqual(flags, getEvidence(store, row.id).reproducer.userFlags);
  return oracle.targets.some(
    ({ fingerprint, flags }) => !sightings.some(({ build }) => build === fingerprint) && keepsFlags(flags),
  );
}
