import type { Shell } from './shell.js';

/** Shells that are kept for their next task. Past a number of idle ones, the one that has waited longest is ended. */
export class Pool<One extends Shell> {
  private readonly busy = new Set<One>();
  private idle: { kind: string; shell: One }[] = [];

  constructor(private readonly mostIdle: number) {}

  /** Lends an idle shell of some kind, or else a new one. */
  async use<T>(kind: string, start: () => One, work: (shell: One) => Promise<T>): Promise<T> {
    const shell = this.idle.findLast((one) => one.kind === kind && one.shell.isAlive)?.shell ?? start();
    this.idle = this.idle.filter((one) => one.shell !== shell);
    this.busy.add(shell);
    try {
      return await work(shell);
    } finally {
      this.busy.delete(shell);
      if (this.idle.push({ kind, shell }) > this.mostIdle) this.idle.shift()?.shell.kill();
    }
  }

  /** Ends them all. */
  close(): void {
    for (const shell of [...this.busy, ...this.idle.map(({ shell }) => shell)]) shell.kill();
  }
}
