import { EventEmitter } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { addToBacklog, adoptBacklog, listBacklog, type Entry } from '../../db/backlog.js';
import type { Counters, Progress, Run } from '../../db/records.js';
import { addCounters, endedRuns, saveRun } from '../../db/runs.js';
import { StoreLocked, type Store } from '../../db/store.js';
import { messageOf } from '../../oracle/errors.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import type { Case } from '../../oracle/syntax/case.js';
import type { KnownBug } from '../known/known-bugs.js';
import { readList, type Summary } from '../list/list.js';
import { newSeen } from '../sources/seen.js';
import { talliedUpTo } from '../steering/tallies.js';
import { tasksOnThreads } from '../threads/pool.js';
import type { Batch } from './batch.js';
import { batchEnd, batchesAfter, horizonOf, isExact, shareSize } from './plan.js';
import { advance } from './progress.js';
import { shrinkingShare } from './queue.js';
import { Shrinker } from './shrinker.js';
import { Spending } from './spending.js';
import { tasksOn, type Tasks } from './tasks.js';
import { Work } from './work.js';

export interface RunEvents {
  progress: [Run];
  finding: [Summary];
}

export interface FuzzerOptions {
  /** The user's own cases, to mutate. */
  corpus?: Case[];
  /** How many worker threads do the heavy work. With none, this thread does. */
  threads?: number;
}

const lockAttempts = 8;
const casesRemembered = 2 ** 21;

/**
 * Judges batches side by side, and saves them in order: each puts its divergences in the backlog, in one transaction
 * with the run's position. So the store always holds exactly the first N cases, however the process ends.
 */
export class Fuzzer extends EventEmitter<RunEvents> {
  private readonly stopping = new AbortController();
  private readonly origin: number;
  private readonly spent: Spending;

  constructor(
    private readonly oracle: Oracle,
    private readonly store: Store,
    public run: Run,
    private readonly knownBugs: KnownBug[],
    private readonly options: FuzzerOptions = {},
  ) {
    super();
    this.spent = new Spending(run.progress.spent);
    this.origin = performance.now() - run.progress.seconds * 1000;
  }

  /** How long the run has gone on, over all its resumptions. */
  seconds(): number {
    return (performance.now() - this.origin) / 1000;
  }

  /** Drops the work under way, which a resumed run does again. */
  stop(): void {
    this.stopping.abort();
    this.oracle.runner.close();
  }

  /** Fuzzes until the run's bounds or `stop`. A failure is recorded with the run, and thrown. */
  async fuzz(): Promise<void> {
    await this.commit({}, () => {
      if (this.run.progress.cases === 0)
        for (const ended of endedRuns(this.store)) adoptBacklog(this.store, this.run, ended);
    });
    try {
      await this.loop();
      await this.patiently(() => this.end(this.stopping.signal.aborted ? 'stopped' : 'finished', null));
    } catch (error) {
      const wasStopped = this.stopping.signal.aborted;
      try {
        this.end(wasStopped ? 'stopped' : 'died', wasStopped ? null : messageOf(error));
      } catch {
        // The store may be what failed. Readers tell from the process id that the run is over.
      }
      if (!wasStopped) throw error;
    } finally {
      this.stop();
    }
  }

  private secondsLeft(): number {
    return (this.run.settings.seconds ?? Infinity) - this.seconds();
  }

  private startTasks(): Tasks {
    const { store, run, knownBugs, options, stopping, spent } = this;
    const { corpus = [], threads = 0 } = options;
    const oracle = { ...this.oracle, runner: spent.counting(this.oracle.runner) };
    const context = { oracle, store, run, knownBugs, corpus, seen: newSeen(casesRemembered) };
    stopping.signal.throwIfAborted();
    return threads > 0 ? tasksOnThreads(context, threads, stopping.signal) : tasksOn(context);
  }

  private async loop(): Promise<void> {
    const { store, run, spent } = this;
    const { settings } = run;
    const { jobs } = this.oracle.runner.limits;
    const tasks = this.startTasks();
    const shrinker = new Shrinker({
      ...{ store, run, tasks, secondsLeft: () => this.secondsLeft() },
      commit: (counters, save, entry) => this.commit(counters, save).then((added) => this.announce(added, entry)),
    });
    const work = new Work();
    let saved = Promise.resolve();
    let next = run.progress.cases;
    do {
      const { cases, tallies } = this.run.progress;
      const backlog = listBacklog(store, run.id);
      const shrunkUpTo = Math.min(cases, backlog.find(({ isIncidental }) => !isIncidental)?.position ?? Infinity);
      const last = batchesAfter(settings, cases, 2 + Math.floor(jobs / 4));
      while (next < last && (!isExact(settings) || horizonOf(settings, next) <= shrunkUpTo)) {
        const tally = talliedUpTo(tallies, horizonOf(settings, next));
        const batch = tasks.judgeBatch(next, (next = batchEnd(settings, next)), tally);
        saved = Promise.all([batch, saved]).then(([judged]) => this.save(judged));
        work.add(saved);
      }
      work.add(
        ...shrinker.start(backlog, {
          jobs,
          hasTime: spent.isWithin(shrinkingShare),
          isExact: isExact(settings),
          isSearching: cases < shareSize(settings),
        }),
      );
    } while (await work.next(this.secondsLeft()));
  }

  private async save(batch: Batch): Promise<void> {
    const { id, settings } = this.run;
    const add = (): void =>
      addToBacklog(this.store, this.run, { metBy: id, position: batch.start, isIncidental: false }, batch.hits);
    await this.commit(batch.counters, add, (progress) => advance(progress, settings, batch, this.seconds()));
  }

  private async commit<T>(
    counters: Counters,
    save: () => T,
    change = (progress: Progress): Progress => progress,
  ): Promise<T> {
    const result = await this.patiently(() => {
      this.stopping.signal.throwIfAborted();
      const before = this.run.progress;
      const progress = change({
        ...before,
        counters: addCounters(before.counters, counters),
        spent: this.spent.total(),
      });
      const run = { ...this.run, progress, updatedAt: Date.now() };
      const saved = this.store.transaction(() => (saveRun(this.store, run), save()));
      this.run = run;
      return saved;
    });
    this.emit('progress', this.run);
    return result;
  }

  private announce(added: string[], signature: Entry): void {
    if (added.length === 0) return;
    const { rows } = readList(this.store, this.knownBugs, this.run, signature);
    for (const row of rows) if (added.includes(row.id)) this.emit('finding', row);
  }

  private end(state: Run['state'], error: string | null): void {
    this.run = {
      ...this.run,
      state,
      error,
      progress: { ...this.run.progress, seconds: this.seconds(), spent: this.spent.total() },
      updatedAt: Date.now(),
    };
    saveRun(this.store, this.run);
  }

  private async patiently<T>(write: () => T): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      try {
        return write();
      } catch (error) {
        if (!(error instanceof StoreLocked) || attempt === lockAttempts) throw error;
        await setTimeout(100, undefined, { signal: this.stopping.signal });
      }
    }
  }
}
