import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import { once } from 'es-toolkit';
import { awaitedBy, compilersOf } from '../../db/backlog.js';
import type { Run, RunSettings } from '../../db/records.js';
import { currentRuns, isShrinkOnly, lastRun, listRuns } from '../../db/runs.js';
import type { Store } from '../../db/store.js';
import { UserError } from '../../oracle/errors.js';
import { processStart } from '../../oracle/swiftc/process/machine.js';
import type { Compiler } from '../../oracle/swiftc/toolchain/compiler.js';
import { fingerprintOfSource } from '../sources/source.js';
import { sweepSource } from '../sources/sweep.js';
import { withoutEffort } from '../steering/shares.js';
import { talliedUpTo } from '../steering/tallies.js';
import { isExact, sourceOf } from './plan.js';

export type Choices = Omit<RunSettings, 'generator' | 'compilers'>;

const generatorFingerprint = once((): string => fingerprintOfSource(sourceOf({ seed: 0 })));

/** Sets up a run of this process, with nothing done yet. */
export function newRun(choices: Choices, compilers: Compiler[]): Run {
  const settings = { ...choices, generator: generatorFingerprint(), compilers: compilers.map(identityOf) };
  const progress = { cases: 0, seconds: 0, counters: {}, history: [] };
  return claim({ id: randomUUID(), settings, progress, startedAt: Date.now() });
}

/**
 * A run that ends by the clock, knowing how often each shape crashed in the last run on its builds. It avoids those from its
 * first case. A run with `--cases` starts afresh, so that making it again gives the same cases.
 */
export function withEarlierTallies(run: Run, store: Store): Run {
  const buildsOf = ({ settings }: Run): string => settings.compilers.map(({ fingerprint }) => fingerprint).join();
  const earlier = listRuns(store).find(
    (one) => buildsOf(one) === buildsOf(run) && !isShrinkOnly(one.settings) && one.progress.tallies,
  );
  if (!earlier || isExact(run.settings)) return run;
  const settled = withoutEffort(talliedUpTo(earlier.progress.tallies, Infinity));
  return { ...run, progress: { ...run.progress, tallies: { settled, recent: [] } } };
}

/** How many layouts the runs of a store have swept these builds with. A shard takes only some of them, so it does not count. */
export function layoutsSweptIn(store: Store, compilers: Compiler[]): number {
  const counts = listRuns(store)
    .filter(({ settings }) => settings.shard.count === 1)
    .filter(({ settings }) =>
      compilers.every(({ fingerprint }) => settings.compilers.some((one) => one.fingerprint === fingerprint)),
    )
    .map(({ settings, progress }) => (settings.layoutsSwept ?? 0) + (progress.counters['layouts swept'] ?? 0));
  return Math.max(0, ...counts);
}

/** The store's last run. Throws if there is none, or if it is still going. */
export function runToResume(store: Store): Run {
  const run = lastRun(store);
  if (!run) throw new UserError(`${store.path} has no run to resume.`);
  if (run.state === 'running')
    throw new UserError(`The last run is still going, as process ${run.pid} on ${run.host}.`);
  return run;
}

/** The latest run that has left failures waiting, or else the last of all. Throws if the store has none that has ended. */
export function runToShrink(store: Store): Run {
  const runs = currentRuns(store).filter(({ state }) => state !== 'running');
  const run = runs.find(({ id }) => awaitedBy(store, id) !== undefined) ?? runs[0];
  if (!run) throw new UserError(`${store.path} has no run that has ended, so nothing waits to be shrunk.`);
  return run;
}

/**
 * The ids of the ended runs whose hits a run takes up, the latest first: those on the same versions and flags. While another run on
 * those is going, they are that one's.
 */
export function runsToFinish(store: Store, run: Run): string[] {
  const compilers = compilersOf(run);
  const others = currentRuns(store).filter(({ id }) => id !== run.id);
  if (others.some((other) => other.state === 'running' && compilersOf(other) === compilers)) return [];
  return others.map(({ id }) => id).filter((id) => awaitedBy(store, id) === compilers);
}

/** Goes on with a run, if it would be the same run. `seconds` is that much more time; `cases` is a new total. */
export function resumedRun(run: Run, { seconds, cases, ...given }: Partial<Choices>, compilers: Compiler[]): Run {
  const { settings, progress } = run;
  const refuse = (change: string): UserError =>
    new UserError(`Cannot resume: ${change}. Start a new run instead; the findings stay.`);
  if (settings.generator !== generatorFingerprint())
    throw refuse("patfuzz's generator has changed since the run began");
  const [then, now] = [settings.compilers, compilers.map(identityOf)];
  if (JSON.stringify(then) !== JSON.stringify(now)) {
    const list = (identities: typeof now): string =>
      identities.map(({ version, path }) => `${version} (${path})`).join(' and ') || 'no compiler';
    throw refuse(
      list(then) === list(now)
        ? 'the compiler has changed: it was rebuilt'
        : `the compiler has changed from ${list(then)} to ${list(now)}`,
    );
  }
  if (given.corpus && given.corpus.digest !== settings.corpus?.digest) throw refuse('the corpus has changed');
  // The total decides how shards split their last round.
  const fixed: Partial<Choices> = settings.shard.count > 1 ? { ...given, cases } : given;
  for (const name of Object.keys(fixed) as (keyof Choices)[]) {
    const [was, is] = [JSON.stringify(settings[name]), JSON.stringify(fixed[name])];
    if (fixed[name] !== undefined && was !== is) throw refuse(`the run's ${name} is ${was}, not ${is}`);
  }
  const isExtended = seconds !== undefined || cases !== undefined;
  const bounds = {
    cases:
      cases ?? (isExtended && !isShrinkOnly(settings) && progress.cases === settings.cases ? null : settings.cases),
    seconds: seconds ? progress.seconds + seconds : isExtended && run.state === 'finished' ? null : settings.seconds,
  };
  if (settings.sweep)
    bounds.cases = Math.min(bounds.cases ?? Infinity, sweepSource(settings.sweep, settings.focus).size);
  return claim({ ...run, settings: { ...settings, ...bounds } });
}

function claim(run: Pick<Run, 'id' | 'settings' | 'progress' | 'startedAt'>): Run {
  const settings = { ...run.settings, processStart: processStart(process.pid) };
  return { ...run, settings, state: 'running', error: null, host: hostname(), pid: process.pid, updatedAt: Date.now() };
}

function identityOf({ path, version, fingerprint, isBaseline }: Compiler): RunSettings['compilers'][number] {
  return { path, version, fingerprint, isBaseline };
}
