import { hostname } from 'node:os';
import { sumBy } from 'es-toolkit';
import { at } from '../oracle/lists.js';
import { processStart } from '../oracle/swiftc/process/machine.js';
import { isAlive } from '../oracle/swiftc/process/scratch.js';
import type { Progress, Reached, Run, RunSettings, WholeRun } from './records.js';
import type { Store } from './store.js';

// A run on another machine shows that it lives only by saving its progress.
const silenceBeforeDeath = 10 * 60_000;

/** Stores a run, or overwrites the stored one of the same id. */
export function saveRun(store: Store, run: Run): void {
  store.execute(
    'INSERT OR REPLACE INTO runs VALUES (@id, @settings, @progress, @state, @error, @host, @pid, @startedAt, @updatedAt)',
    {
      ...run,
      settings: JSON.stringify(run.settings),
      progress: JSON.stringify(run.progress),
    },
  );
}

/** The runs as stored, the one that started last first. */
export function listRuns(store: Store): Run[] {
  return store
    .all<Omit<Run, 'settings' | 'progress'> & { settings: string; progress: string }>(
      'SELECT id, settings, progress, state, error, host, pid, started_at AS startedAt, updated_at AS updatedAt FROM runs ORDER BY started_at DESC, id',
    )
    .map((row) => ({ ...row, settings: JSON.parse(row.settings), progress: JSON.parse(row.progress) }));
}

/** The runs, with those whose process is gone as dead, the one that started last first. */
export function currentRuns(store: Store): Run[] {
  return listRuns(store).map(withTrueState);
}

/** Whether a run draws no cases, and only works off the backlog. */
export function isShrinkOnly({ cases }: Pick<RunSettings, 'cases'>): boolean {
  return cases === 0;
}

/** The run that started last. Shrinking what a run has left is no run of its own. */
export function lastRun(store: Store): Run | undefined {
  const runs = currentRuns(store);
  return runs.find(({ settings }) => !isShrinkOnly(settings)) ?? runs[0];
}

/** The last run together with its fellow shards, which a person thinks of as one run. */
export function lastWholeRun(store: Store): WholeRun | undefined {
  return listWholeRuns(store)[0];
}

/**
 * The runs, each with its fellow shards and the shrinking after it, the one that started last first. A shard that is made again
 * starts another run.
 */
export function listWholeRuns(store: Store): (WholeRun & { shards: Run[] })[] {
  const planOf = ({ settings: { seed, shard, sweep, focus = [] } }: Run): string =>
    [seed, shard.count, sweep, ...focus].join();
  const runs = currentRuns(store);
  const groups: { shards: Run[]; shrinking: Run[] }[] = [];
  let later: Run[] = [];
  for (const run of runs) {
    if (isShrinkOnly(run.settings) && run !== runs.at(-1)) {
      later.push(run);
      continue;
    }
    const isFellow = (other: Run): boolean =>
      planOf(other) === planOf(run) && other.settings.shard.index !== run.settings.shard.index;
    const group = groups.find(({ shards }) => shards.every(isFellow)) ?? { shards: [], shrinking: [] };
    if (group.shards.length === 0) groups.push(group);
    group.shards.push(run);
    group.shrinking.push(...later);
    later = [];
  }
  return groups.map(({ shards, shrinking }) => ({ ...withShrinking(sumOf(shards), shrinking), shards }));
}

// A run goes on for as long as what it left is being shrunk.
function withShrinking(run: WholeRun, shrinking: Run[]): WholeRun {
  const whole = { ...run, shrinkingIds: shrinking.map(({ id }) => id) };
  const live = shrinking.find(({ state }) => state === 'running');
  return live ? { ...whole, state: 'running', progress: { ...run.progress, doing: live.progress.doing } } : whole;
}

function sumOf(shards: Run[]): WholeRun {
  const last = at(shards, 0);
  return {
    ...(shards.find(({ state }) => state !== 'finished') ?? last),
    progress: {
      history: last.progress.history,
      doing: shards.find(({ state }) => state === 'running')?.progress.doing,
      cases: sumBy(shards, ({ progress }) => progress.cases),
      seconds: Math.max(...shards.map(({ progress }) => progress.seconds)),
      counters: shards.map(({ progress }) => progress.counters).reduce(addCounters),
      spent: shards.map(({ progress }) => progress.spent ?? {}).reduce(addCounters),
      reached: shards.map(({ progress }) => progress.reached ?? {}).reduce(addReached),
    },
    startedAt: Math.min(...shards.map(({ startedAt }) => startedAt)),
    updatedAt: Math.max(...shards.map(({ updatedAt }) => updatedAt)),
    shardIds: shards.map(({ id }) => id),
  };
}

/** The ids of a run's shards, and of the runs that shrank what it left. */
export function partsOf({ id, shardIds = [id], shrinkingIds = [] }: WholeRun): string[] {
  return [...shardIds, ...shrinkingIds];
}

/** Whether an id is one of those. */
export function isPartOf(run: WholeRun, runId: string | null): boolean {
  return runId !== null && partsOf(run).includes(runId);
}

/** Adds two sets of counters, name by name. */
export function addCounters(left: Progress['counters'], right: Progress['counters']): Progress['counters'] {
  const total = { ...left };
  for (const [name, count] of Object.entries(right)) total[name] = (total[name] ?? 0) + count;
  return total;
}

/** The combinations of features that either of two runs, or batches, has reached. */
export function addReached(left: Reached, right: Reached): Reached {
  const total = { ...left };
  for (const [name, bits] of Object.entries(right))
    total[name] = (BigInt(`0x${total[name] ?? 0}`) | BigInt(`0x${bits}`)).toString(16);
  return total;
}

// A run whose process is gone without a word has died.
function withTrueState(run: Run): Run {
  if (run.state !== 'running') return run;
  const { processStart: started = processStart(run.pid) } = run.settings;
  const isLive =
    run.host === hostname()
      ? isAlive(run.pid) && processStart(run.pid) === started
      : Date.now() - run.updatedAt < silenceBeforeDeath;
  return isLive ? run : { ...run, state: 'died' };
}
