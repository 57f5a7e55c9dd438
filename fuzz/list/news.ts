import type { WholeRun } from '../../db/records.js';
import { isPartOf } from '../../db/runs.js';
import { regressionsIn } from '../../db/sightings.js';
import { signatureKey } from '../../oracle/judge/divergence.js';
import { groupBy } from '../../oracle/lists.js';
import { distances } from '../tuning.js';
import type { Distance } from './distance.js';
import type { Assessed } from './status.js';

/**
 * The findings that a run has to tell a person of: the compiler does something that it was not known to do. Either a build
 * shows an old finding that the one before did not, or the run stored a finding that is more than an older one spelled at length.
 */
export function newsOf(run: WholeRun, findings: Assessed[], distance: Distance): Set<string> {
  const isOwn = ({ firstRun }: Assessed): boolean => isPartOf(run, firstRun);
  const older = groupBy(
    findings.filter((one) => !isOwn(one) && one.status !== 'fixed'),
    signatureKey,
  );
  // One that is simpler is news however like it is: had it failed before, shrinking the older one would have led to it.
  const respells = (finding: Assessed, old: Assessed): boolean =>
    old.rule === finding.rule && !isSimpler(finding, old) && distance(finding, old) <= distances.repeat;
  const isNews = (finding: Assessed): boolean =>
    regressionsIn(finding).some(({ after }) => isPartOf(run, after.run) && after.firstTriedAt > finding.foundAt) ||
    (isOwn(finding) && !older.get(signatureKey(finding))?.some((old) => respells(finding, old)));
  return new Set(findings.filter((one) => one.status === 'new' && isNews(one)).map(({ id }) => id));
}

// Smaller, or as small and with fewer needs.
function isSimpler(one: Assessed, other: Assessed): boolean {
  const fewerNeeds = one.shape && other.shape ? other.shape.needs.length - one.shape.needs.length : 0;
  return (other.size - one.size || fewerNeeds) > 0;
}
