// Trying every entry's file on some compilers.

import { sortBy, uniqBy } from 'es-toolkit';
import PQueue from 'p-queue';
import type { Oracle } from '../../oracle/judge/judge.js';
import { compareVersions } from '../../oracle/swiftc/toolchain/versions.js';
import { attempt, failuresOf, type Attempt } from '../findings/known-failure.js';
import type { Outcome } from '../findings/recheck.js';
import type { Entry } from './entry.js';
import { isFixedIn, versionsOf } from './recognise.js';

/** An entry, and what each compiler did with it. */
export interface Surveyed {
  entry: Entry;
  attempts: Attempt[];
}

/** Tries each of some entries, and tells of it as it is done. None is begun once `hasTime` says no. Returns those that were tried. */
export async function survey(
  { runner, targets }: Oracle,
  entries: Entry[],
  onDone: (surveyed: Surveyed) => void | Promise<void>,
  hasTime = (): boolean => true,
): Promise<Surveyed[]> {
  const done: Surveyed[] = [];
  async function tryOne(entry: Entry): Promise<void> {
    if (!hasTime()) return;
    const attempts = await Promise.all(targets.map((target) => attempt(runner, target, entry)));
    done.push({ entry, attempts });
    await onDone({ entry, attempts });
  }
  // If time runs out, those that differ between versions have been the likeliest to differ here.
  const isSlow = (entry: Entry): boolean => failuresOf(entry).some(({ end }) => end === 'limit');
  const isSteady = ({ seen }: Entry): boolean => !Object.values(seen).includes('fine');
  const inTurn = sortBy(distinctEntries(entries), [(one) => Number(isSlow(one)), (one) => Number(isSteady(one))]);
  await new PQueue({ concurrency: runner.limits.jobs + 1 }).addAll(inTurn.map((entry) => () => tryOne(entry)));
  return done;
}

/** One entry of each name. A team's own folder may add spellings to one of ours. */
export function distinctEntries(entries: Entry[]): Entry[] {
  return uniqBy(entries, ({ name }) => name);
}

/** What an attempt means for its entry, in the words of a recheck. */
export function outcomeFor(entry: Entry, { compiler, result }: Attempt): Outcome['result'] {
  const [first = ''] = versionsOf(entry);
  const isOlder = compareVersions(compiler, first) < 0;
  const wasFixed = !isOlder && isFixedIn(entry, compiler);
  if (result === 'shows') return wasFixed ? 'reopened' : 'still there';
  if (result === 'fine') return isOlder ? 'absent' : 'fixed';
  return result === 'other' ? 'changed' : 'unknown';
}
