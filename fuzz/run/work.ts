import { setTimeout } from 'node:timers/promises';

/** Tasks under way, and a way to wait until any of them ends. */
export class Work {
  private readonly ended: PromiseSettledResult<void>[] = [];
  private running = 0;
  private wake = new AbortController();

  add(...tasks: Promise<void>[]): void {
    for (const task of tasks) {
      this.running++;
      void Promise.allSettled([task]).then((results) => {
        this.running--;
        this.ended.push(...results);
        this.wake.abort();
      });
    }
  }

  /** Whether a task ends within some seconds. It is false at once if there is none, and throws what a task threw. */
  async next(seconds: number): Promise<boolean> {
    if (this.ended.length === 0 && this.running > 0) {
      this.wake = new AbortController();
      // Timers cannot wait longer than 24 days; no task takes that long.
      await setTimeout(Math.min(Math.max(0, seconds) * 1000, 2 ** 31 - 1), null, { signal: this.wake.signal }).catch(
        () => null,
      );
    }
    const results = this.ended.splice(0);
    for (const result of results) if (result.status === 'rejected') throw result.reason;
    return results.length > 0 && seconds > 0;
  }
}
