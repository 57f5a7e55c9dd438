import { setImmediate } from 'node:timers/promises';
import { splitEvenly } from './lists.js';

/** Maps a long list in stretches, so that signals are heard and idle compilers get work meanwhile. */
export async function mapWithPauses<T, U>(list: T[], change: (element: T) => U, stretchSize = 100): Promise<U[]> {
  const changed: U[] = [];
  for (const stretch of splitEvenly(list, stretchSize)) {
    if (changed.length > 0) await setImmediate();
    changed.push(...stretch.map((element) => change(element)));
  }
  return changed;
}
