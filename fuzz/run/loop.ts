import { EventEmitter } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { uniqBy } from 'es-toolkit';
import { countWaitingByKind } from '../../db/backlog.js';
import { countFindings } from '../../db/findings.js';
import { countFailure } from '../../db/messages.js';
import type { Counters, Progress, Run } from '../../db/records.js';
import { addCounters, isShrinkOnly, saveRun } from '../../db/runs.js';
import { StoreLocked, type Store } from '../../db/store.js';
import { addUnconfirmed } from '../../db/unconfirmed.js';
import { messageOf } from '../../oracle/errors.js';
import { signatureKey, type Kind, type Signature } from '../../oracle/judge/divergence.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { compilingWith } from '../../oracle/judge/rejudge.js';
import type { Jobs } from '../../oracle/swiftc/process/runner.js';
import type { Case } from '../../oracle/syntax/case.js';
import { compareWithBaseline, type Compared } from '../catalogue/regressions.js';
import { startReplay, type Replay, type Replayed } from '../findings/replay.js';
import type { KnownBugs } from '../known/known-bugs.js';
import { readList, type Summary } from '../list/list.js';
import { newSeen } from '../sources/seen.js';
import { talliedUpTo } from '../steering/tallies.js';
import { tasksOnThreads } from '../threads/pool.js';
import { catalogueShare, opening, replayWorth, shrinkingShare } from '../tuning.js';
import { Activity } from './activity.js';
import type { Batch } from './batch.js';
import { Budget, type Terms } from './budget.js';
import { batchEnd, batchesAfter, horizonOf, isExact, shareSize } from './plan.js';
import { advance } from './progress.js';
import { urgencyTonight } from './queue.js';
import { Shrinker } from './shrinker.js';
import { tasksOn, type Keep, type Tasks } from './tasks.js';
import { Work } from './work.js';

export interface RunEvents {
  progress: [Run];
  finding: [Summary];
  /** The store's findings have been tried on builds that were new to them. */
  replayed: [Replayed];
  /** The catalogue has been tried on a baseline and its builds. */
  compared: [Compared];
}

/** A run at this moment. */
export interface RunStatus {
  seconds: number;
  /** In words. */
  doing: string;
  /** How many failing cases of each kind have yet to be shrunk. */
  waiting: Partial<Record<Kind, number>>;
}

export interface FuzzerOptions {
  /** The user's own cases, to mutate. */
  corpus?: Case[];
  /** How many worker threads do the heavy work. With none, this thread does. */
  threads?: number;
}

const replayAccount = 'replay';
const lockAttempts = 8;
const heartbeatMilliseconds = 3000;
const casesRemembered = 2 ** 21;

/**
 * Judges batches side by side, and saves them in order: each puts its divergences in the backlog, in one transaction
 * with the run's position. So the store always holds exactly the first N cases, however the process ends.
 */
export class Fuzzer extends EventEmitter<RunEvents> {
  private readonly stopping = new AbortController();
  private readonly origin: number;
  private readonly work = new Work();
  private readonly activity = new Activity();
  private readonly budget: Budget;
  private readonly shrinker: Shrinker;
  private waiting: RunStatus['waiting'];
  private replay: Replay | null = null;

  constructor(
    private readonly oracle: Oracle,
    private readonly store: Store,
    public run: Run,
    private readonly knownBugs: KnownBugs,
    private readonly options: FuzzerOptions = {},
  ) {
    super();
    this.waiting = countWaitingByKind(store);
    this.origin = performance.now() - run.progress.seconds * 1000;
    this.shrinker = new Shrinker({
      oracle,
      store,
      run,
      entries: knownBugs.entries,
      turnsOf: (account) => this.budget.turnsOf(account),
      commit: async (counters, save, signature) => this.announce(await this.commit(counters, save), signature),
    });
    const openingSeconds = countFindings(store) === 0 ? opening.seconds : 0;
    const terms: Terms = {
      share: () => (this.seconds() < openingSeconds ? opening.share : shrinkingShare),
      urgencyOf: (account) =>
        account === replayAccount
          ? urgencyTonight(replayWorth, this.budget.turnsOf(account))
          : this.shrinker.urgencyOf(account),
      isSlow: (account) => this.shrinker.isSlow(account),
      onTurn: () => this.work.add(Promise.resolve()),
    };
    const { limits, close } = oracle.runner;
    const compile: Jobs['compile'] = (compiler, invocation) =>
      this.activity.track(invocation, (tracked) => oracle.runner.compile(compiler, tracked));
    this.budget = new Budget({ limits, close, compile }, terms, run.progress.spent);
  }

  /** How long the run has gone on, over all its resumptions. */
  seconds(): number {
    return (performance.now() - this.origin) / 1000;
  }

  status(): RunStatus {
    return { seconds: this.seconds(), doing: this.activity.now(), waiting: this.waiting };
  }

  /** Drops the work under way, which a resumed run does again. */
  stop(): void {
    this.stopping.abort();
    this.oracle.runner.close();
    // What waits for its turn has to reach the runner, to hear that it is closed.
    this.budget.setSearching(false);
  }

  /** Fuzzes until the run's bounds or `stop`. A failure is recorded with the run, and thrown. */
  async fuzz(): Promise<void> {
    await this.commit({}, () => undefined);
    const heartbeat = setInterval(() => this.beat(), heartbeatMilliseconds);
    try {
      await this.compare();
      this.startReplay();
      await this.loop();
      this.endReplay();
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
      clearInterval(heartbeat);
      this.stop();
    }
  }

  private secondsLeft(): number {
    return (this.run.settings.seconds ?? Infinity) - this.seconds();
  }

  // The catalogue is the quickest way to a regression, so a run with a baseline starts with it, and with all the jobs.
  private async compare(): Promise<void> {
    const { store, run, knownBugs, activity } = this;
    if (!this.oracle.targets[0]?.isBaseline || knownBugs.entries.length === 0 || isShrinkOnly(run.settings)) return;
    const oracle = compilingWith(
      { ...this.oracle, runner: this.budget.runner },
      { account: 'catalogue', purpose: 'catalogue' },
    );
    const deadline = this.seconds() + this.secondsLeft() * catalogueShare;
    this.budget.setSearching(false);
    const compared = await compareWithBaseline(oracle, store, knownBugs.entries, {
      run: run.id,
      hasTime: () => this.seconds() < deadline,
      write: (save) => this.commit({}, save),
      onProgress: (done, total) => activity.count('catalogue', done, total),
    });
    this.emit('compared', compared);
  }

  private startReplay(): void {
    const { store, run, knownBugs, activity } = this;
    const oracle = compilingWith(
      { ...this.oracle, runner: this.budget.runner },
      { account: replayAccount, purpose: 'replay' },
    );
    this.replay = startReplay(oracle, () => readList(store, knownBugs, run), {
      run: run.id,
      signal: this.stopping.signal,
      write: (save) => this.commit({}, save),
      onProgress: (done, total) => activity.count('replay', done, total),
    });
    if (this.replay) this.work.add(this.replay.done.then(() => this.endReplay()));
  }

  private endReplay(): void {
    if (this.replay) this.emit('replayed', this.replay.soFar());
    this.replay = null;
  }

  // Brings the status up to date, here and for a dashboard.
  private beat(): void {
    const doing = this.activity.now();
    try {
      this.waiting = countWaitingByKind(this.store);
      this.run = { ...this.run, progress: { ...this.progressNow(), doing }, updatedAt: Date.now() };
      saveRun(this.store, this.run);
    } catch {
      // The next write that matters waits for the store, or reports it.
    }
  }

  private progressNow(): Progress {
    return { ...this.run.progress, seconds: this.seconds(), spent: this.budget.spent() };
  }

  private startTasks(): Tasks {
    const { store, run, knownBugs, options, stopping } = this;
    const { corpus = [], threads = 0 } = options;
    const oracle = { ...this.oracle, runner: this.budget.runner };
    const context = { oracle, store, run, knownBugs, corpus, seen: newSeen(casesRemembered) };
    const keep: Keep = (account, soFar) => this.shrinker.keep(account, soFar);
    stopping.signal.throwIfAborted();
    return threads > 0 ? tasksOnThreads(context, keep, threads, stopping.signal) : tasksOn(context, keep);
  }

  private async loop(): Promise<void> {
    const { run, work } = this;
    const { settings } = run;
    const { jobs } = this.oracle.runner.limits;
    const tasks = this.startTasks();
    let saved = Promise.resolve();
    let next = run.progress.cases;
    do {
      const { cases, tallies } = this.run.progress;
      const shrunkUpTo = Math.min(cases, this.shrinker.refresh());
      const last = batchesAfter(settings, cases, 2 + Math.floor(jobs / 4));
      while (next < last && (!isExact(settings) || horizonOf(settings, next) <= shrunkUpTo)) {
        const tally = talliedUpTo(tallies, horizonOf(settings, next));
        const batch = tasks.judgeBatch(next, (next = batchEnd(settings, next)), tally);
        saved = Promise.all([batch, saved]).then(([judged]) => this.save(judged));
        work.add(saved);
      }
      this.budget.setSearching(next > cases);
      work.add(...this.shrinker.start(tasks, cases < shareSize(settings)));
    } while (await work.next(this.secondsLeft()));
  }

  private async save(batch: Batch): Promise<void> {
    const { store, run } = this;
    const add = (): void => {
      this.shrinker.enqueue({ run: run.id, position: batch.start }, batch.hits);
      // A promoted case is judged in two forms.
      const failures = uniqBy(batch.hits, ({ index, divergence }) => `${index} ${signatureKey(divergence)}`);
      for (const { divergence } of failures) countFailure(store, run.id, divergence);
      for (const one of batch.unconfirmed) addUnconfirmed(store, run.id, one);
    };
    await this.commit(batch.counters, add, (progress) => advance(progress, run.settings, batch));
  }

  private async commit<T>(
    counters: Counters,
    save: () => T,
    change = (progress: Progress): Progress => progress,
  ): Promise<T> {
    const result = await this.patiently(() => {
      this.stopping.signal.throwIfAborted();
      const before = this.progressNow();
      const progress = change({ ...before, counters: addCounters(before.counters, counters) });
      const run = { ...this.run, progress, updatedAt: Date.now() };
      const saved = this.store.transaction(() => (saveRun(this.store, run), save()));
      this.run = run;
      return saved;
    });
    this.emit('progress', this.run);
    return result;
  }

  private announce(added: string[], signature: Signature): void {
    if (added.length === 0) return;
    const { rows } = readList(this.store, this.knownBugs, this.run, signature);
    for (const row of rows) if (added.includes(row.id)) this.emit('finding', row);
  }

  private end(state: Run['state'], error: string | null): void {
    this.run = {
      ...this.run,
      state,
      error,
      progress: { ...this.progressNow(), doing: undefined },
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
