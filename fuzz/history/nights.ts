import { sum } from 'es-toolkit';
import type { Run, WholeRun } from '../../db/records.js';
import { listWholeRuns } from '../../db/runs.js';
import type { Store } from '../../db/store.js';

/** One run as a person thinks of it, however long it was, with all its shards. */
export interface Night extends WholeRun {
  shards: Run[];
}

/** The runs that tested the compilers which some run did, oldest first. A baseline is not under test. */
export function nightsOnBuildOf(store: Store, run: Run): Night[] {
  const wanted = buildsOf(run);
  const isOnBuild = (other: Run): boolean =>
    wanted.length === 0 ? buildsOf(other).length === 0 : wanted.every((build) => buildsOf(other).includes(build));
  return listWholeRuns(store).filter(isOnBuild).reverse();
}

/** The time that compilers have taken for a run, over all its jobs. */
export function compilerSecondsOf({ progress }: Run): number {
  return sum(Object.values(progress.spent ?? {})) / 1000;
}

/** How much of a run had gone by at some moment, from 0 to 1. The time between a stop and its resumption is left out. */
export function shareDoneAt({ progress, startedAt, updatedAt }: Run, moment: number): number {
  const dated = progress.history.flatMap(({ at, seconds }) => (at === undefined ? [] : { at, seconds }));
  const points = [{ at: startedAt, seconds: 0 }, ...dated, { at: updatedAt, seconds: progress.seconds }];
  const before = points.findLast(({ at }) => at <= moment);
  const after = points.find(({ at }) => at > moment);
  if (!before || !after) return before ? 1 : 0;
  return Math.min(before.seconds + (moment - before.at) / 1000, after.seconds) / (progress.seconds || 1);
}

function buildsOf({ settings }: Run): string[] {
  return settings.compilers.flatMap(({ fingerprint, isBaseline }) => (isBaseline ? [] : fingerprint));
}
