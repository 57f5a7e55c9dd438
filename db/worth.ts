import { uniq } from 'es-toolkit';
import { kinds } from '../oracle/judge/divergence.js';
import { at } from '../oracle/lists.js';
import { compareVersions } from '../oracle/swiftc/toolchain/versions.js';
import type { Sighting, Summary } from './records.js';

type Rated = Pick<Summary, 'kind' | 'verdict' | 'isRegression'>;

/** Orders findings by what they are worth to the Swift project, worthiest first. */
export function compareWorth(left: Rated, right: Rated): number {
  return (
    rankOf(left) - rankOf(right) ||
    rankOfKind(left) - rankOfKind(right) ||
    kinds.indexOf(left.kind) - kinds.indexOf(right.kind)
  );
}

/** Whether a build shows a bug that an earlier one does not have. */
export function hasRegression(sightings: Sighting[]): boolean {
  return sightings.some((one, index) => one.result === 'shows' && predecessorOf(sightings, index)?.result === 'fine');
}

/** The newest build that is older than the one at an index. Of two with one version, the one seen first is older. */
export function predecessorOf(sightings: Sighting[], index: number): Sighting | undefined {
  const { compiler } = at(sightings, index);
  return sightings
    .filter((other, place) => (compareVersions(other.compiler, compiler) || place - index) < 0)
    .sort((left, right) => compareVersions(left.compiler, right.compiler))
    .at(-1);
}

/** The versions that show a bug, oldest first. */
export function versionsShowing(sightings: Sighting[]): string[] {
  return uniq(sightings.filter(({ result }) => result === 'shows').map(({ compiler }) => compiler)).sort(
    compareVersions,
  );
}

function rankOf(finding: Rated): number {
  if (!finding.isRegression) return rankOfKind(finding);
  // Diagnostics shift with every release, and would bury the crashes on valid code.
  return finding.kind === 'poor-diagnostic' ? rankOfKind(finding) - 0.5 : Math.min(rankOfKind(finding), 2);
}

function rankOfKind({ kind, verdict }: Rated): number {
  switch (kind) {
    case 'wrong-code':
    case 'unsound-exhaustive':
      return 1;
    case 'crash':
    case 'hang':
      return verdict === 'accept' ? 3 : 5;
    case 'accepts-invalid':
    case 'rejects-valid':
    case 'verdicts-differ':
    case 'false-missing-case':
    case 'false-redundant':
      return 4;
    case 'poor-diagnostic':
      return 6;
    case 'proposal-gap':
    case 'self-check':
      return 7;
  }
}
