/** Lets a fixed number of tasks run at once. Among those that wait, the lowest priority number goes first. */
export class Slots {
  private readonly waiting: { priority: number; start: () => void }[] = [];

  constructor(private free: number) {}

  async use<T>(priority: number, task: () => Promise<T>): Promise<T> {
    if (this.free > 0) this.free--;
    else {
      const place = this.waiting.findLastIndex((other) => other.priority <= priority) + 1;
      await new Promise<void>((start) => this.waiting.splice(place, 0, { priority, start }));
    }
    try {
      return await task();
    } finally {
      const next = this.waiting.shift();
      if (next) next.start();
      else this.free++;
    }
  }
}
