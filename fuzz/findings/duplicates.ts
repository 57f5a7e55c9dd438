import { difference, intersection } from 'es-toolkit';
import { labelAsDuplicate, labelAsNew } from '../../db/decisions.js';
import { listEvidence, listFindings } from '../../db/findings.js';
import type { Evidence, Sighting, Summary } from '../../db/records.js';
import { Store } from '../../db/store.js';
import { compareWorth } from '../../db/worth.js';
import { isFatal, sameSignature } from '../../oracle/judge/divergence.js';
import { at } from '../../oracle/lists.js';
import { crashFrames, crashPhase } from '../../oracle/swiftc/output/crash.js';
import { compareVersions } from '../../oracle/swiftc/toolchain/versions.js';
import { caseFromJson, type CaseJson } from '../../oracle/syntax/case-json.js';
import { checkedScopes } from '../../oracle/syntax/forms/scopes.js';
import { isCatch, isDeclaration } from '../../oracle/syntax/forms/statements.js';
import { plainContext } from '../../oracle/syntax/tree.js';
import { describes, type KnownBug } from '../known/known-bugs.js';
import { isOfFormat1 } from '../known/released.js';
import { contextFacts, factsOf, type Facts } from '../shapes/facts.js';
import { hasShape } from '../shapes/shape.js';

type Candidate = Summary & Evidence & { facts: Facts; frames: string | null; report: KnownBug | undefined };

/**
 * Where experiments show several findings to be one fault, keeps one open and folds the others under it. The labels
 * are worked out afresh, so stores that chose differently agree once merged. A person's decision stands.
 */
export function labelDuplicates(store: Store, knownBugs: KnownBug[]): void {
  const summaries = new Map(listFindings(store).map((summary) => [summary.id, summary]));
  const candidates = listEvidence(store).flatMap((evidence): Candidate[] => {
    const summary = summaries.get(evidence.id);
    const { case: json, rules } = evidence.reproducer;
    const facts = json ? factsOf(caseFromJson(json), rules) : new Set<string>();
    const report = knownBugs.find((bug) => bug.link === summary?.link && describes(bug, evidence));
    return summary ? [{ ...summary, ...evidence, facts, report, frames: crashFrames(evidence.reproducer.output) }] : [];
  });
  const unplaced = new Set(candidates);
  for (const first of unplaced) {
    const group = new Set([first]);
    for (const member of group) {
      unplaced.delete(member);
      for (const other of unplaced)
        if ((isOneFault(member, other) || isOneFault(other, member)) && !isReportedApart(other, [...group]))
          group.add(other);
    }
    if (group.size > 1) fold(store, [...group]);
  }
}

// Upstream keeps them as two bugs, so either may be fixed without the other.
function isReportedApart({ report }: Candidate, group: Candidate[]): boolean {
  return report !== undefined && group.some((member) => member.report && member.report.link !== report.link);
}

function fold(store: Store, group: Candidate[]): void {
  const original = originalOf(group);
  const isInside = ({ duplicateOf }: Candidate): boolean => group.some(({ id }) => id === duplicateOf);
  if (isInside(original)) labelAsNew(store, original.id);
  for (const { id } of group) if (id !== original.id) labelAsDuplicate(store, id, original.id);
}

function isOneFault(one: Candidate, other: Candidate): boolean {
  // Format 1 chose its duplicates without experiments, and they stay as they were.
  if (isOfFormat1(one) && one.duplicateOf === other.id) return true;
  if (isOfFormat1(other) && one.sameAs.includes(other.id)) return true;
  if (!one.case || !other.case) return isSameCrash(one, other);
  // After a merge, one shard may have shrunk what another had not come to.
  if (!one.isMinimal || !other.isMinimal)
    return other.shape !== null && sameSignature(one, other) && hasShape(one.facts, other.shape);
  if (one.report !== undefined && one.report === other.report) return true;
  if (one.sightings.some((own) => resultOn(other, own) === opposite[own.result])) return false;
  if (one.sameAs.includes(other.id)) return true;
  if (!one.shape || !other.shape) return false;
  const isSameBuild = intersection(one.shape.builds, other.shape.builds).length > 0;
  if (isSameBuild && isSameCrash(one, other)) return true;
  if (one.verdict !== other.verdict) return false;
  if (
    isSameBuild &&
    one.kind === 'poor-diagnostic' &&
    sameSignature(one, other) &&
    !one.report &&
    !other.report &&
    placesSpared(one) === placesSpared(other)
  )
    return true;
  // On two builds, a bug inside another's shape may well be new.
  if (!hasShape(one.facts, other.shape) || (!isSameBuild && !hasShape(other.facts, one.shape))) return false;
  if (sameSignature(one, other))
    return one.reproducer.rule === other.reproducer.rule || hasShape(other.facts, one.shape);
  // What a compiler says of valid code that it misreads depends on the code, so there the shape alone decides.
  if (!isFatal(one) && !isFatal(other))
    return (
      one.verdict === 'accept' && one.reproducer.stage === other.reproducer.stage && hasShape(other.facts, one.shape)
    );
  // A crash on valid code that needs all that another needs, and comes in the same phase, is that one at another assertion.
  const [phase, otherPhase] = [one, other].map(({ reproducer }) => crashPhase(reproducer.output));
  if (
    one.verdict === 'accept' &&
    phase &&
    phase === otherPhase &&
    difference([...other.shape.needs, ...neededContext(other.case)], [...one.shape.needs, ...neededContext(one.case)])
      .length === 0
  )
    return true;
  // Assertions get reworded: each reproducer stops the other's compilers at the other's assertion.
  const stopsLike = (left: Candidate, right: Candidate): boolean =>
    left.sightings.some((own) => own.crash === right.message && resultOn(right, own) === 'shows');
  return stopsLike(one, other) && stopsLike(other, one);
}

function isSameCrash(one: Candidate, other: Candidate): boolean {
  return one.frames !== null && one.frames === other.frames && one.message === other.message;
}

// The shrinker prefers the plain context, so whatever else a minimal case has is needed.
function neededContext(json: CaseJson): string[] {
  return difference(contextFacts(caseFromJson(json)), contextFacts(plainContext));
}

// One fallback message, given in exactly the same statements and scopes, is one gap in the compiler's diagnosis.
function placesSpared({ matrix, reproducer }: Candidate): string {
  const spared = matrix.filter(
    ({ compiler, statement, scope, result }) =>
      compiler === reproducer.compiler &&
      result === 'fine' &&
      checkedScopes.includes(scope) &&
      !isDeclaration(statement) &&
      !isCatch(statement),
  );
  return spared
    .map(({ statement, scope }) => `${statement} ${scope}`)
    .sort()
    .join();
}

const opposite = { shows: 'fine', fine: 'shows', other: null, unknown: null };

function resultOn({ sightings }: Candidate, { compiler, build }: Sighting): Sighting['result'] | undefined {
  return sightings.findLast((own) => own.compiler === compiler && own.build === build)?.result;
}

// A later run's finding never takes over, or an old fault would be announced as new. But it is news that valid code has it.
function originalOf(group: Candidate[]): Candidate {
  const byAge = group.toSorted((left, right) => left.foundAt - right.foundAt || left.id.localeCompare(right.id));
  const isLater = ({ firstRun }: Candidate): number => Number(firstRun !== at(byAge, 0).firstRun);
  const isOld = (one: Candidate): number => Number(isOfFormat1(one) && !one.duplicateOf);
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
