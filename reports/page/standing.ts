import { readDecisions } from '../../db/decisions.js';
import type { WholeRun } from '../../db/records.js';
import { isPartOf } from '../../db/runs.js';
import { regressionsIn } from '../../db/sightings.js';
import { changesOf } from '../../fuzz/list/baseline.js';
import type { List, Summary } from '../../fuzz/list/list.js';

/** Where a finding stands after a run: what the run changed of it, or else its status. The most pressing come first. */
export const standings = [
  'broken',
  'unclear',
  'new',
  'back',
  'fixed',
  'seen before',
  'confirmed',
  'known',
  'duplicate',
  'ignored',
  'already fixed',
] as const;

export type Standing = (typeof standings)[number];

/** Makes the function that tells where each finding of a list stands. */
export function standingsAfter(list: List, run: WholeRun): (finding: Summary) => Standing {
  const decisions = readDecisions(list.store);
  const changes = changesOf(list);

  function changeSinceBaseline({ id }: Summary): Standing | undefined {
    return (['broken', 'unclear', 'fixed'] as const).find((change) => changes?.[change].some((one) => one.id === id));
  }

  function changeSinceLastRun(finding: Summary): Standing | undefined {
    const { id, status, sightings, firstRun, foundAt, isHit } = finding;
    if (isPartOf(run, firstRun)) return undefined;
    const telling = sightings.filter(({ result }) => result !== 'unknown');
    const newest = telling.at(-1);
    const isNewestOfRun = newest !== undefined && isPartOf(run, newest.run);
    // Each night's new build is fine again, but only the first has fixed it.
    const wasFine = telling.findLast((one) => !isPartOf(run, one.run))?.result === 'fine';
    if (status === 'fixed') return isNewestOfRun && newest.result === 'fine' && !wasFine ? 'fixed' : undefined;
    if (status === 'ignored') return undefined;
    const wasMarkedFixed = decisions.get(id)?.status === 'fixed' && newest?.result === 'shows';
    const hasRegressed = regressionsIn(finding).some(
      ({ after }) => isPartOf(run, after.run) && after.firstTriedAt > foundAt,
    );
    return hasRegressed || (wasMarkedFixed && (isNewestOfRun || isHit)) ? 'back' : undefined;
  }

  return (finding) => (changes ? changeSinceBaseline(finding) : changeSinceLastRun(finding)) ?? statusOf(finding);
}

function statusOf({ status, isNews }: Summary): Standing {
  if (status === 'new') return isNews ? 'new' : 'seen before';
  return status === 'fixed' ? 'already fixed' : status;
}
