import { labelAsDuplicate, labelAsNew } from '../../db/decisions.js';
import { listFindings, mapEvidence } from '../../db/findings.js';
import { Store } from '../../db/store.js';
import { compareWorth } from '../../db/worth.js';
import { at } from '../../oracle/lists.js';
import { compareVersions } from '../../oracle/swiftc/toolchain/versions.js';
import type { KnownBug } from '../known/known-bugs.js';
import { candidateOf, type Candidate } from './candidate.js';
import { isOneFault } from './one-fault.js';

/**
 * Where experiments show several findings to be one fault, keeps one open and folds the others under it. The labels
 * are worked out afresh, so stores that chose differently agree once merged. A person's decision stands.
 * `changed` limits the work to those findings and all that are linked to them.
 */
export function labelDuplicates(store: Store, knownBugs: KnownBug[], changed?: string[]): void {
  const summaries = new Map(listFindings(store).map((summary) => [summary.id, summary]));
  const candidates = mapEvidence(store, (evidence): Candidate[] => {
    const summary = summaries.get(evidence.id);
    return summary ? [candidateOf(summary, evidence, knownBugs)] : [];
  }).flat();
  const unplaced = new Set(changed ? linkedTo(changed, candidates) : candidates);
  for (const first of unplaced) {
    const group = new Set([first]);
    for (const member of group) {
      unplaced.delete(member);
      for (const other of unplaced)
        if (areLinked(member, other) && mayJoin(other, member, [...group])) group.add(other);
    }
    if (group.size > 1) fold(store, [...group]);
  }
}

function areLinked(one: Candidate, other: Candidate): boolean {
  return isOneFault(one, other) || isOneFault(other, one);
}

function linkedTo(ids: string[], candidates: Candidate[]): Candidate[] {
  const linked = new Set(candidates.filter(({ id }) => ids.includes(id)));
  for (const member of linked)
    for (const other of candidates) if (!linked.has(other) && areLinked(member, other)) linked.add(other);
  return candidates.filter((one) => linked.has(one));
}

function mayJoin({ report, verdict }: Candidate, through: Candidate, group: Candidate[]): boolean {
  // Upstream keeps them as two bugs, so either may be fixed without the other.
  if (report && group.some((member) => member.report && member.report.link !== report.link)) return false;
  // Invalid code is no evidence that two bugs on valid code are one.
  return verdict !== 'accept' || through.verdict === 'accept' || group.every((member) => member.verdict !== 'accept');
}

function fold(store: Store, group: Candidate[]): void {
  const original = originalOf(group);
  const isInside = ({ duplicateOf }: Candidate): boolean => group.some(({ id }) => id === duplicateOf);
  if (isInside(original)) labelAsNew(store, original.id);
  for (const { id, duplicateOf } of group)
    if (id !== original.id && duplicateOf !== original.id) labelAsDuplicate(store, id, original.id);
}

// A later run's finding never takes over, or an old fault would be announced as new. But it is news that valid code has it.
function originalOf(group: Candidate[]): Candidate {
  const byAge = group.toSorted((left, right) => left.foundAt - right.foundAt || left.id.localeCompare(right.id));
  const isLater = ({ firstRun }: Candidate): number => Number(firstRun !== at(byAge, 0).firstRun);
  const isOld = (one: Candidate): number => Number(one.isOfFormat1 && !one.duplicateOf);
  const isNamed = ({ link, decidedAt, id }: Candidate): number =>
    Number(
      link !== null ||
        (decidedAt > 0 && group.some(({ duplicateOf }) => duplicateOf === id)) ||
        (decidedAt > 0 && id === at(byAge, 0).id),
    );
  const ranked = byAge.toSorted(
    (left, right) =>
      Number(left.status === 'duplicate' && left.decidedAt > 0) -
        Number(right.status === 'duplicate' && right.decidedAt > 0) ||
      Number(right.isMinimal) - Number(left.isMinimal) ||
      isOld(right) - isOld(left) ||
      Number(right.verdict === 'accept') - Number(left.verdict === 'accept') ||
      isLater(left) - isLater(right) ||
      isNamed(right) - isNamed(left) ||
      compareWorth(left, right) ||
      compareVersions(right.compilers.at(-1) ?? '', left.compilers.at(-1) ?? '') ||
      left.reproducer.size - right.reproducer.size,
  );
  return at(ranked, 0);
}
