import { uniqBy } from 'es-toolkit';
import type { Trial } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import { trialsIn } from '../../db/trials.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { attempt } from '../findings/known-failure.js';
import { programOf, type Entry } from './entry.js';

/** Tries the files of some entries on each build that the store has no answer for. Returns the new answers. */
export function tryEntries({ runner, targets }: Oracle, store: Store, entries: Entry[]): Promise<Trial[]> {
  const stored = trialsIn(store);
  const trials = uniqBy(entries, programOf).flatMap((entry) => {
    const program = programOf(entry);
    const untried = targets.filter(({ fingerprint }) => !stored(program, fingerprint));
    return untried.map(async (target): Promise<Trial> => {
      const { result } = await attempt(runner, target, entry);
      return { program, build: target.fingerprint, result };
    });
  });
  return Promise.all(trials);
}
