import { setImmediate } from 'node:timers/promises';

// A small compile takes a few times this long, and its job stays idle until this thread has heard that it ended.
const longestStretch = 5;

let pausedAt = 0;

/** Maps a long list with pauses, so that signals are heard and idle compilers get work meanwhile. */
export async function mapWithPauses<T, U>(list: T[], change: (element: T, index: number) => U): Promise<U[]> {
  const changed: U[] = [];
  for (const element of list) {
    if (performance.now() - pausedAt > longestStretch) {
      await setImmediate();
      pausedAt = performance.now();
    }
    changed.push(change(element, changed.length));
  }
  return changed;
}
