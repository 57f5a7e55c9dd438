import { sortBy } from 'es-toolkit';
import { originalsOf } from '../../db/decisions.js';
import type { Brief, Decision, Status } from '../../db/records.js';
import { regressionsIn } from '../../db/sightings.js';
import { signatureKey } from '../../oracle/judge/divergence.js';
import { groupBy } from '../../oracle/lists.js';
import { failureOf, isBugOf } from '../shapes/same-bug.js';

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
  const findings = briefs.map((brief): Assessed => {
    const { link, duplicateOf, note = '' } = decisions.get(brief.id) ?? {};
    const [own, report] = [standing.get(brief.id), reportOf(brief)];
    const status = own && (own !== 'duplicate' || canGoUnder(brief.id, duplicateOf)) ? own : report ? 'known' : 'new';
    return {
      ...brief,
      ...{ status, note, link: link || report || null, duplicateOf: (status === 'duplicate' && duplicateOf) || null },
      isRegression: regressionsIn(brief.sightings).length > 0,
    };
  });
  const named = new Set([...decisions].flatMap(([id, { status, duplicateOf }]) => [status && id, duplicateOf]));
  const originals = foldingOf(findings, ({ id }) => named.has(id));
  return findings.map((one) => {
    const duplicateOf = originals.get(one);
    return duplicateOf ? { ...one, status: 'duplicate', duplicateOf } : one;
  });
}

// The newest build says whether it is fixed. A person's word stands until a build that is tried later contradicts it.
function standingStatus({ sightings }: Brief, { status, decidedAt = 0 }: Decision): Status | undefined {
  if (status === 'ignored') return status;
  const newest = sightings.findLast(({ result }) => result !== 'unknown');
  const isTriedSince = newest !== undefined && newest.lastTriedAt > decidedAt;
  if (isTriedSince && newest.result === 'fine') return 'fixed';
  const isBack =
    status === 'fixed' ? isTriedSince : regressionsIn(sightings).some(({ after }) => after.firstTriedAt > decidedAt);
  return isBack ? undefined : status;
}

// A finding goes under another only if each is the other's bug. An original is never folded itself, so there are no chains.
function foldingOf(findings: Assessed[], isNamedByPerson: (finding: Assessed) => boolean): Map<Assessed, string> {
  const candidates = findings.filter(
    ({ shape, status }) => shape?.isExact && status !== 'fixed' && status !== 'duplicate',
  );
  const keyOf = (one: Assessed): string => [signatureKey(one), one.shape?.needs.toSorted()].join();
  const folding = new Map<Assessed, string>();
  for (const alike of groupBy(candidates, keyOf).values()) {
    const originals: Assessed[] = [];
    for (const one of sortBy(alike, [(one) => Number(!isNamedByPerson(one)), 'size', 'id'])) {
      const original = originals.find((other) => isBugOf(other, failureOf(one)) && isBugOf(one, failureOf(other)));
      if (original && !isNamedByPerson(one)) folding.set(one, original.id);
      else originals.push(one);
    }
  }
  return folding;
}
