import { EventEmitter } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { addToBacklog, adoptBacklog, listBacklog } from '../../db/backlog.js';
import type { Finding, Progress, Run } from '../../db/records.js';
import { addCounters, endedRuns, saveRun } from '../../db/runs.js';
import { StoreLocked, type Store } from '../../db/store.js';
import { messageOf } from '../../oracle/errors.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import type { Case } from '../../oracle/syntax/tree.js';
import type { KnownBug } from '../known/known-bugs.js';
import { newSeen } from '../sources/seen.js';
import { talliedUpTo } from '../steering/lessons.js';
import { tasksOnThreads } from '../threads/pool.js';
import type { Batch } from './batch.js';
import { batchEnd, batchesAfter, horizonOf, isExact, leadOf, shareSize } from './plan.js';
import { advance } from './progress.js';
import { Shrinker } from './shrinker.js';
import { tasksOn, type Tasks } from './tasks.js';
import { Work } from './work.js';

export interface RunEvents {
  progress: [Run];
  finding: [Finding];
}

export interface FuzzerOptions {
  /** The user's own cases, to mutate. */
  corpus?: Case[];
  /** How many worker threads do the heavy work. With none, this thread does. */
  threads?: number;
}

const lockAttempts = 8;
const casesRemembered = 2 ** 21;
/** In this last part of its time, a run searches on only when nothing is left to shrink. */
const ending = { share: 0.3, mostSeconds: 900 };

/**
 * Judges batches side by side, and saves them in order: each puts its divergences in the backlog, in one transaction
 * with the run's position. So the store always holds exactly the first N cases, however the process ends.
 */
export class Fuzzer extends EventEmitter<RunEvents> {
  private readonly stopping = new AbortController();
  private readonly origin: number;

  constructor(
    private readonly oracle: Oracle,
    private readonly store: Store,
    public run: Run,
    private readonly knownBugs: KnownBug[],
    private readonly options: FuzzerOptions = {},
  ) {
    super();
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
      return [];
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
    const { oracle, store, run, knownBugs, options, stopping } = this;
    const { corpus = [], threads = 0 } = options;
    const bench = {
      oracle,
      store,
      run: run.id,
      settings: run.settings,
      knownBugs,
      corpus,
      seen: newSeen(casesRemembered),
    };
    stopping.signal.throwIfAborted();
    return threads > 0 ? tasksOnThreads(bench, threads, stopping.signal) : tasksOn(bench);
  }

  private async loop(): Promise<void> {
    const { oracle, store, knownBugs, run } = this;
    const { settings } = run;
    const { jobs } = oracle.runner.limits;
    const tasks = this.startTasks();
    const shrinker = new Shrinker({
      oracle,
      store,
      knownBugs,
      run,
      tasks,
      secondsLeft: () => this.secondsLeft(),
      commit: (counters, save) => this.commit(counters, save),
    });
    const work = new Work();
    let saved = Promise.resolve();
    let next = run.progress.cases;
    do {
      const backlog = listBacklog(store, run.id);
      const unshrunk = backlog.find(({ isIncidental }) => !isIncidental)?.position;
      const shrunkUpTo = Math.min(this.run.progress.cases, unshrunk ?? Infinity);
      const isEnding = this.secondsLeft() < Math.min((settings.seconds ?? 0) * ending.share, ending.mostSeconds);
      const mayGoOn = (): boolean =>
        next < shareSize(settings) &&
        next <= shrunkUpTo + leadOf(settings, jobs) &&
        !(isEnding && unshrunk !== undefined);
      while (mayGoOn() && next < batchesAfter(settings, this.run.progress.cases, 2 + Math.floor(jobs / 4))) {
        const learnt = talliedUpTo(this.run.progress.lessons, horizonOf(settings, next));
        const batch = tasks.judgeBatch(next, (next = batchEnd(settings, next)), learnt);
        saved = Promise.all([batch, saved]).then(([judged]) => this.save(judged));
        work.add(saved);
      }
      // Whether a stray signature is news depends on what the search has met by then, so a bounded run waits for its end.
      const isSearching = this.run.progress.cases < shareSize(settings);
      const ready = backlog.filter(({ isIncidental }) => !isIncidental || !isSearching || !isExact(settings));
      work.add(...shrinker.start(ready, mayGoOn() ? Math.ceil(jobs / 2) : jobs));
    } while (await work.next(this.secondsLeft()));
  }

  private save(batch: Batch): Promise<void> {
    const add = (): Finding[] => (addToBacklog(this.store, this.run, batch.start, batch.hits), []);
    return this.commit(batch.counters, add, (progress) => advance(progress, this.run.settings, batch, this.seconds()));
  }

  private async commit(
    counters: Record<string, number>,
    save: () => Finding[],
    change = (progress: Progress): Progress => progress,
  ): Promise<void> {
    const found = await this.patiently(() => {
      this.stopping.signal.throwIfAborted();
      const progress = change({ ...this.run.progress, counters: addCounters(this.run.progress.counters, counters) });
      const run = { ...this.run, progress, updatedAt: Date.now() };
      const findings = this.store.transaction(() => (saveRun(this.store, run), save()));
      this.run = run;
      return findings;
    });
    for (const finding of found) this.emit('finding', finding);
    this.emit('progress', this.run);
  }

  private end(state: Run['state'], error: string | null): void {
    this.run = {
      ...this.run,
      state,
      error,
      progress: { ...this.run.progress, seconds: this.seconds() },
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
