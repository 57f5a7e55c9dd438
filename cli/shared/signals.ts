import { constants } from 'node:os';

let stopGracefully: (() => void) | undefined;

/** Ctrl-C, SIGTERM and a closed terminal go through `exit`, whose listeners clean up. */
export function exitOnSignals(): void {
  // Past a limit on file size, the write fails with a message, as on a full disk.
  process.on('SIGXFSZ', () => undefined);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => (stopGracefully ? stopGracefully() : process.exit(128 + constants.signals[signal])));
  }
}

/** While `work` is under way, those signals call `stop` instead. */
export async function stoppable<T>(stop: () => void, work: () => Promise<T>): Promise<T> {
  stopGracefully = stop;
  try {
    return await work();
  } finally {
    stopGracefully = undefined;
  }
}
