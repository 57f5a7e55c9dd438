import { EventEmitter } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { listEvidence } from '../../db/findings.js';
import { addHits } from '../../db/hits.js';
import type { Finding, Run } from '../../db/records.js';
import { saveRun } from '../../db/runs.js';
import { StoreLocked, type Store } from '../../db/store.js';
import { messageOf } from '../../oracle/errors.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { saveTriaged } from '../findings/save.js';
import { triage } from '../findings/triage.js';
import type { KnownBug } from '../known/known-bugs.js';
import { judgeBatch, type Batch } from './batch.js';
import { batchEnd, shareSize, sourceOf } from './plan.js';
import { advance } from './progress.js';

export interface RunEvents {
  progress: [Run];
  finding: [Finding];
}

const lockAttempts = 8;

/**
 * Judges batches side by side, but triages and saves them in order, each in one transaction with the
 * run's position. So the store always holds exactly the first N cases, however the process ends.
 */
export class Fuzzer extends EventEmitter<RunEvents> {
  private readonly stopping = new AbortController();
  private readonly origin: number;

  constructor(
    private readonly oracle: Oracle,
    private readonly store: Store,
    public run: Run,
    private readonly knownBugs: KnownBug[],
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
    await this.patiently(() => saveRun(this.store, this.run));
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

  private async loop(): Promise<void> {
    const { settings, progress } = this.run;
    const window = 2 + Math.floor(this.oracle.runner.limits.jobs / 4);
    const source = sourceOf(settings);
    const underWay: Promise<Batch>[] = [];
    for (let next = progress.cases; this.secondsLeft() > 0;) {
      while (underWay.length < window && next < shareSize(settings) && !this.stopping.signal.aborted) {
        const known = listEvidence(this.store);
        const batch = judgeBatch(this.oracle, source, settings, next, (next = batchEnd(settings, next)), known);
        // Its failure is seen when its turn comes.
        batch.catch(() => undefined);
        underWay.push(batch);
      }
      const first = underWay.shift();
      const batch = await (first && this.run.progress.cases > 0 ? within(this.secondsLeft(), first) : first);
      if (!batch || this.stopping.signal.aborted) return;
      await this.save(batch);
    }
  }

  private async save({ end, hits, counters, reached }: Batch): Promise<void> {
    const { oracle, store, run, knownBugs } = this;
    const triaged = await triage(this.oracle, store, hits, run.id, { secondsLeft: this.secondsLeft() });
    const { unconfirmed, deferred } = triaged;
    const progress = advance(run.progress, end, this.seconds(), {
      counters: { ...counters, unconfirmed, deferred },
      reached,
    });
    const countHits = (id: string, count: number): void => addHits(store, id, run.id, count);
    const advanced = { ...run, progress, updatedAt: Date.now() };
    const found = await this.patiently(() =>
      store.transaction(() => {
        saveRun(store, advanced);
        return saveTriaged({ store, oracle, knownBugs, run: run.id, countHits }, triaged);
      }),
    );
    this.run = advanced;
    for (const finding of found) this.emit('finding', finding);
    this.emit('progress', advanced);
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

// Timers cannot wait longer than 24 days; no batch takes that long.
async function within<T>(seconds: number, work: Promise<T>): Promise<T | undefined> {
  const timer = new AbortController();
  try {
    return await Promise.race([
      work,
      setTimeout(Math.min(seconds * 1000, 2 ** 31 - 1), undefined, { signal: timer.signal }),
    ]);
  } finally {
    timer.abort();
  }
}
