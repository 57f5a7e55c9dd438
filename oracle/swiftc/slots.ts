/** Lets a fixed number of tasks run at once. Urgent ones, which others wait on, go first. */
export class Slots {
  private readonly urgent: (() => void)[] = [];
  private readonly ordinary: (() => void)[] = [];

  constructor(private free: number) {}

  async use<T>(isUrgent: boolean, task: () => Promise<T>): Promise<T> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((resolve) => (isUrgent ? this.urgent : this.ordinary).push(resolve));
    try {
      return await task();
    } finally {
      const next = this.urgent.shift() ?? this.ordinary.shift();
      if (next) next();
      else this.free++;
    }
  }
}
