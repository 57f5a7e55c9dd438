import { uniq } from 'es-toolkit';
import { isMereDifference } from '../oracle/judge/claims.js';
import { at, groupBy } from '../oracle/lists.js';
import { bareVersion, compareVersions } from '../oracle/swiftc/toolchain/versions.js';
import type { Brief, Result, Sighting } from './records.js';

/** A build that shows a bug, and the one before it, which was fine. */
export interface Regression {
  before: Sighting;
  after: Sighting;
}

// Where a build has answered in two ways, the worse answer stands.
const worstFirst: Sighting['result'][] = ['shows', 'other', 'fine', 'unknown'];

/** One sighting for each build, oldest build first. The result does not depend on the order of the arguments. */
export function joinSightings(sightings: Sighting[]): Sighting[] {
  const joined = [...groupBy(sightings, ({ build }) => build).values()].map((ofBuild) => {
    const ranked = ofBuild.toSorted(
      (one, other) =>
        worstFirst.indexOf(one.result) - worstFirst.indexOf(other.result) ||
        one.firstTriedAt - other.firstTriedAt ||
        compareVersions(one.compiler, other.compiler) ||
        String(one.run).localeCompare(String(other.run)),
    );
    return {
      ...at(ranked, 0),
      ...(ofBuild.some(({ showsOtherCase }) => showsOtherCase) && { showsOtherCase: true as const }),
      builtAt: Math.max(...ofBuild.map(({ builtAt }) => builtAt)),
      lastTriedAt: Math.max(...ofBuild.map(({ lastTriedAt }) => lastTriedAt)),
    };
  });
  return joined.sort(compareBuilds);
}

/** Whether a build has a finding's bug. A crash may change its wording from one version to the next, so any crash counts for one. */
export function resultFor({ kind }: Pick<Brief, 'kind'>, { result, crash }: Result): Result['result'] {
  return kind === 'crash' && crash ? 'shows' : result;
}

/** Each place in a finding's sightings where the bug appears. A build that could not have shown it is passed over. */
export function regressionsIn(finding: Pick<Brief, 'kind' | 'symptom' | 'sightings'>): Regression[] {
  if (isMereDifference(finding)) return [];
  const telling = finding.sightings.filter(({ result }) => result !== 'unknown');
  return telling.flatMap((after, index) => {
    const before = telling[index - 1];
    return before?.result === 'fine' && after.result === 'shows' ? { before, after } : [];
  });
}

/** The versions that show a bug, oldest first. */
export function versionsShowing(sightings: Sighting[]): string[] {
  return uniq(sightings.flatMap(({ compiler, result }) => (compiler && result === 'shows' ? compiler : [])));
}

// One frontend behind two scripts, or with two sets of flags, has no order but that in which they were tried.
function compareBuilds(left: Sighting, right: Sighting): number {
  return (
    compareVersions(bareVersion(left.compiler), bareVersion(right.compiler)) ||
    left.builtAt - right.builtAt ||
    left.firstTriedAt - right.firstTriedAt ||
    left.build.localeCompare(right.build)
  );
}
