import { sortBy } from 'es-toolkit';
import { originalsOf } from '../../db/decisions.js';
import type { Brief, Decision, Status } from '../../db/records.js';
import { regressionsIn } from '../../db/sightings.js';
import type { Entry } from '../catalogue/entry.js';
import { versionsOf } from '../catalogue/recognise.js';
import type { Knowledge } from '../known/known-bugs.js';
import { ageOf, type Age } from './regression.js';
import { classOf } from './worth.js';

/** A finding, with what follows from its sightings, a person's decisions and the known bugs. None of that is stored. */
export interface Assessed extends Brief, Age {
  status: Status;
  link: string | null;
  /** The entry of the catalogue whose bug it is. */
  entry: Entry | null;
  /** The finding that it is folded under: by a person, or as another spelling of that one's entry. */
  duplicateOf: string | null;
  note: string;
}

type Undated = Omit<Assessed, keyof Age>;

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
  const catalogued = new Map<string, string[]>();
  const assessed = briefs.map((brief): Undated => {
    const { link, duplicateOf, note = '' } = decisions.get(brief.id) ?? {};
    const own = standing.get(brief.id);
    const { isKnown, link: report, entry = null } = knowledgeOf(brief);
    if (isKnown && entry) catalogued.set(brief.id, versionsOf(entry));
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
    };
  });
  const folded = foldedByEntry(assessed, (id) => standing.get(id) !== undefined);
  return folded.map((one) => ({ ...one, ...ageOf(one, folded, catalogued.get(one.id) ?? []) }));
}

// One bug is one row. Its head is the spelling that a person has marked, or else the worthiest and smallest.
function foldedByEntry(findings: Undated[], isMarked: (id: string) => boolean): Undated[] {
  const settled = findings.filter(({ entry, status }) => entry && ['known', 'confirmed', 'ignored'].includes(status));
  const worthOf = (one: Undated): number => classOf({ ...one, isRegression: regressionsIn(one).length > 0 });
  const bestFirst = sortBy(settled, [({ id }) => Number(!isMarked(id)), worthOf, 'size', 'id']);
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
