import { sortBy } from 'es-toolkit';
import { originalsOf } from '../../db/decisions.js';
import type { Brief, Decision, Status } from '../../db/records.js';
import { regressionsIn } from '../../db/sightings.js';
import type { Entry } from '../catalogue/entry.js';
import type { Knowledge } from '../known/known-bugs.js';
import { classOf } from './worth.js';

/** A finding, with what follows from its sightings, a person's decisions and the known bugs. None of that is stored. */
export interface Assessed extends Brief {
  status: Status;
  link: string | null;
  /** The entry of the catalogue whose bug it is. */
  entry: Entry | null;
  /** The finding that it is folded under: by a person, or as another spelling of that one's entry. */
  duplicateOf: string | null;
  note: string;
  /** Whether an older build gets it right. */
  isRegression: boolean;
}

/** Works out the status of each finding. */
export function assess(
  briefs: Brief[],
  decisions: Map<string, Decision>,
  knowledgeOf: (finding: Brief) => Knowledge,
): Assessed[] {
  const standing = new Map(briefs.map((one) => [one.id, standingStatus(one, decisions.get(one.id) ?? {})]));
  // After a merge, two people may each have put a finding under the other's. The first of such a circle stays out.
  const canGoUnder = (id: string, original = ''): boolean => {
    const chain = originalsOf(decisions, original);
    const startsCircle = chain.includes(id) && chain.every((other) => id <= other);
    return standing.has(original) && standing.get(original) !== 'fixed' && !startsCircle;
  };
  const assessed = briefs.map((brief): Assessed => {
    const { link, duplicateOf, note = '' } = decisions.get(brief.id) ?? {};
    const own = standing.get(brief.id);
    const { isKnown, link: report, entry = null } = knowledgeOf(brief);
    const status = own && (own !== 'duplicate' || canGoUnder(brief.id, duplicateOf)) ? own : isKnown ? 'known' : 'new';
    return {
      ...brief,
      ...{
        status,
        note,
        entry,
        link: link || report || null,
        duplicateOf: (status === 'duplicate' && duplicateOf) || null,
      },
      isRegression: regressionsIn(brief).length > 0,
    };
  });
  return foldedByEntry(assessed, (id) => standing.get(id) !== undefined);
}

// One bug is one row. Its head is the spelling that a person has marked, or else the worthiest and smallest.
function foldedByEntry(findings: Assessed[], isMarked: (id: string) => boolean): Assessed[] {
  const settled = findings.filter(({ entry, status }) => entry && ['known', 'confirmed', 'ignored'].includes(status));
  const bestFirst = sortBy(settled, [({ id }) => Number(!isMarked(id)), classOf, 'size', 'id']);
  const heads = new Map(bestFirst.reverse().map((finding) => [finding.entry?.name, finding]));
  return findings.map((finding) => {
    const head = finding.status === 'known' && !isMarked(finding.id) && heads.get(finding.entry?.name);
    return head && head !== finding ? { ...finding, duplicateOf: head.id, link: finding.link ?? head.link } : finding;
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
