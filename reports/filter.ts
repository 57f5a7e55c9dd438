import type { WholeRun, Status, Summary } from '../db/records.js';
import { isNewIn } from '../db/runs.js';
import type { Kind } from '../oracle/judge/divergence.js';
import { caseInBrief } from './words.js';

export interface Filter {
  kind?: Kind;
  /** `open` is all that is still to be fixed. */
  status?: Status | 'open';
  /** Only what the last run found first. */
  new?: boolean;
  search?: string;
}

/** Whether a finding of this status is still to be fixed. */
export function isOpen(status: Status): boolean {
  return status === 'new' || status === 'confirmed' || status === 'known';
}

/** For people to read: what patfuzz itself took for duplicates goes to the end. */
export function duplicatesLast(findings: Summary[]): Summary[] {
  const rank = ({ status, decidedAt }: Summary): number => Number(status === 'duplicate' && decidedAt === 0);
  return findings.toSorted((left, right) => rank(left) - rank(right));
}

/** Whether a finding meets every condition of a filter. */
export function matchesFilter(
  { kind, status, new: onlyNew, search }: Filter,
  finding: Summary,
  lastRun: WholeRun | undefined,
): boolean {
  if (kind && kind !== finding.kind) return false;
  if (status && !(status === 'open' ? isOpen(finding.status) : status === finding.status)) return false;
  if (onlyNew && !isNewIn(lastRun, finding)) return false;
  if (!search) return true;
  const { id, title, compilers, note, link, case: json } = finding;
  const text = [
    id,
    finding.kind,
    finding.status,
    title,
    caseInBrief(json),
    json.decls,
    json.statement,
    json.scope,
    ...compilers,
    note,
    link,
  ]
    .join(' ')
    .toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}
