import { originalsOf } from '../../db/decisions.js';
import type { Brief, Decision, Status } from '../../db/records.js';
import { regressionsIn } from '../../db/sightings.js';

/** A finding, with what follows from its sightings, a person's decisions and the known bugs. None of that is stored. */
export interface Assessed extends Brief {
  status: Status;
  link: string | null;
  duplicateOf: string | null;
  note: string;
  /** Whether an older build gets it right. */
  isRegression: boolean;
}

/** Works out the status of each finding. `reportOf` gives the link of the known bug that a finding is, if it is one. */
export function assess(
  briefs: Brief[],
  decisions: Map<string, Decision>,
  reportOf: (finding: Brief) => string | undefined,
): Assessed[] {
  const standing = new Map(briefs.map((one) => [one.id, standingStatus(one, decisions.get(one.id) ?? {})]));
  // After a merge, two people may each have put a finding under the other's. The first of such a circle stays out.
  const canGoUnder = (id: string, original = ''): boolean => {
    const chain = originalsOf(decisions, original);
    const startsCircle = chain.includes(id) && chain.every((other) => id <= other);
    return standing.has(original) && standing.get(original) !== 'fixed' && !startsCircle;
  };
  return briefs.map((brief): Assessed => {
    const { link, duplicateOf, note = '' } = decisions.get(brief.id) ?? {};
    const [own, report] = [standing.get(brief.id), reportOf(brief)];
    const status = own && (own !== 'duplicate' || canGoUnder(brief.id, duplicateOf)) ? own : report ? 'known' : 'new';
    return {
      ...brief,
      ...{ status, note, link: link || report || null, duplicateOf: (status === 'duplicate' && duplicateOf) || null },
      isRegression: regressionsIn(brief).length > 0,
    };
  });
}

// The newest build says whether it is fixed. A person's word stands until a build that is tried later contradicts it.
function standingStatus(finding: Brief, { status, decidedAt = 0 }: Decision): Status | undefined {
  if (status === 'ignored') return status;
  const newest = finding.sightings.findLast(({ result }) => result !== 'unknown');
  const isTriedSince = newest !== undefined && newest.lastTriedAt > decidedAt;
  if (isTriedSince && newest.result === 'fine') return 'fixed';
  const isBack =
    status === 'fixed' ? isTriedSince : regressionsIn(finding).some(({ after }) => after.firstTriedAt > decidedAt);
  return isBack ? undefined : status;
}
