import { labelAsDuplicate, labelAsNew } from '../../db/decisions.js';
import { findEvidence, fixedIds, listFindings } from '../../db/findings.js';
import type { Evidence, Summary } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import { at, groupBy } from '../../oracle/lists.js';
import { compareVersions } from '../../oracle/swiftc/toolchain/versions.js';
import { crashId } from './cause.js';
import { familyOf } from './families.js';

type Candidate = Summary & Evidence;

/**
 * Where several findings are one fault, keeps one open and labels the others as its duplicates. The labels
 * are worked out afresh, so stores that chose differently agree once merged. A person's decision stands.
 */
export function labelDuplicates(store: Store): void {
  const fixed = fixedIds(store);
  const candidates = listFindings(store)
    .filter(({ id, status, decidedAt }) => !fixed.has(id) && !(status === 'duplicate' && decidedAt > 0))
    .flatMap((summary) => {
      const evidence = findEvidence(store, summary.id);
      return evidence ? [{ ...summary, ...evidence }] : [];
    });
  const byId = new Map(candidates.map((candidate) => [candidate.id, candidate]));
  const faultOf = (candidate: Candidate): string => {
    const twin = newerTwin(candidate, byId);
    return twin ? faultOf(twin) : (familyOf(candidate.reproducer) ?? candidate.id);
  };
  for (const group of groupBy(candidates, faultOf).values()) {
    const original = originalOf(group);
    if (original.status === 'duplicate') labelAsNew(store, original.id);
    for (const { id, status } of group)
      if (id !== original.id && status !== 'known') labelAsDuplicate(store, id, original.id);
  }
}

// Assertions get reworded. The sign is that a crash's own reproducer stops a newer compiler at an
// assertion which the older one never hits.
function newerTwin({ kind, compilers, matrix, case: json }: Candidate, byId: Map<string, Candidate>): Candidate | null {
  if (kind !== 'crash') return null;
  const isNewer = (version: string): boolean => compilers.every((own) => compareVersions(version, own) > 0);
  const assertion = matrix.find(
    ({ compiler, statement, scope, crash }) =>
      crash && isNewer(compiler) && statement === json.statement && scope === json.scope,
  )?.crash;
  const twin = assertion && byId.get(crashId(assertion));
  return twin && twin.compilers.every(isNewer) ? twin : null;
}

// The one that a person or a report already names, else one on the newest compiler. Among those the
// earliest run's comes before the smallest, or an old fault would be announced as new.
function originalOf(group: Candidate[]): Candidate {
  const byAge = group.toSorted((left, right) => left.foundAt - right.foundAt || left.id.localeCompare(right.id));
  const standing = ({ decidedAt, status }: Candidate): number => (decidedAt > 0 ? 2 : status === 'known' ? 1 : 0);
  const isLater = ({ firstRun }: Candidate): number => Number(firstRun !== at(byAge, 0).firstRun);
  const ranked = byAge.toSorted(
    (left, right) =>
      standing(right) - standing(left) ||
      compareVersions(right.compilers.at(-1) ?? '', left.compilers.at(-1) ?? '') ||
      isLater(left) - isLater(right) ||
      left.reproducer.size - right.reproducer.size,
  );
  return at(ranked, 0);
}
