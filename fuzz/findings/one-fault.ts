import { intersection, isEqual, isSubset, xor } from 'es-toolkit';
import type { Sighting } from '../../db/records.js';
import { isFatal, sameSignature } from '../../oracle/judge/divergence.js';
import { isNamedByStep } from '../../oracle/swiftc/output/crash.js';
import { hasShape } from '../shapes/shape.js';
import type { Candidate } from './candidate.js';

/** Whether the evidence says that one finding is another's fault again. The answer may depend on the order. */
export function isOneFault(one: Candidate, other: Candidate): boolean {
  // Format 1 chose its duplicates without experiments, and they stay as they were.
  if (one.isOfFormat1 && one.duplicateOf === other.id) return true;
  if (other.isOfFormat1 && one.sameAs.includes(other.id)) return true;
  if (!one.case || !other.case) return isSameCrash(one, other);
  // After a merge, one shard may have shrunk what another had not come to.
  if (!one.isMinimal || !other.isMinimal)
    return other.shape !== null && sameSignature(one, other) && hasShape(one.facts, other.shape);
  if (one.report !== undefined && one.report === other.report) return true;
  if (one.sightings.some((own) => resultOn(other, own) === opposite[own.result])) return false;
  if (isFatal(one) && isReportedByShape(one) !== isReportedByShape(other)) return false;
  if (one.sameAs.includes(other.id)) return true;
  if (!one.shape || !other.shape) return false;
  const isSameBuild = intersection(one.shape.builds, other.shape.builds).length > 0;
  if (isSameBuild && isSameCrash(one, other)) return true;
  if (isSameBuild && !one.report && !other.report && one.row && one.row === other.row) return true;
  if (one.verdict !== other.verdict) return isSameBuild && isCrashAgainOnInvalidCode(one, other);
  if (isSameBuild && isBareCrashElsewhere(one, other)) return true;
  const isUnreportedPair = isSameBuild && !one.report && !other.report && sameSignature(one, other);
  if (isUnreportedPair && (needMostlyTheSame(one, other) || isOneGap(one, other))) return true;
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
  if (one.verdict === 'accept' && one.phase && one.phase === other.phase && isSubset(one.needs, other.needs))
    return true;
  // Assertions get reworded: each reproducer stops the other's compilers at the other's assertion.
  const stopsLike = (left: Candidate, right: Candidate): boolean =>
    left.sightings.some((own) => own.crash === right.message && resultOn(right, own) === 'shows');
  return stopsLike(one, other) && stopsLike(other, one);
}

function isSameCrash(one: Candidate, other: Candidate): boolean {
  return one.frames !== null && one.frames === other.frames && one.message === other.message;
}

// With no assertion and no named frames, a crash goes by what was being compiled, which changes with the scope.
function isBareCrashElsewhere(one: Candidate, other: Candidate): boolean {
  return (
    [one, other].every(({ message }) => isNamedByStep(message)) &&
    one.phase === other.phase &&
    isEqual(one.shape?.needs, other.shape?.needs)
  );
}

// For dumps with no calls to compare. Invalid code has fewer facts, so one shared need has to do.
function isCrashAgainOnInvalidCode(one: Candidate, other: Candidate): boolean {
  return (
    isFatal(one) &&
    other.verdict === 'accept' &&
    one.message === other.message &&
    one.frames === null &&
    other.frames === null &&
    intersection(one.needs, other.needs).length > 0
  );
}

// Its crash is then an after-effect of the reported bug, and other bugs may lead to the same one.
function isReportedByShape({ report }: Candidate): boolean {
  return report !== undefined && report.assertion === undefined;
}

// Two spellings of one trigger, such as a literal and a cast where any pattern that can fail will do.
function needMostlyTheSame(one: Candidate, other: Candidate): boolean {
  const isOneRule = one.kind === 'poor-diagnostic' || one.reproducer.rule === other.reproducer.rule;
  return (
    isOneRule &&
    one.phase === other.phase &&
    intersection(one.needs, other.needs).length > xor(one.needs, other.needs).length
  );
}

// One fallback message, given in exactly the same statements and scopes, is one gap in the compiler's diagnosis.
function isOneGap(one: Candidate, other: Candidate): boolean {
  return one.kind === 'poor-diagnostic' && one.placesSpared === other.placesSpared;
}

const opposite = { shows: 'fine', fine: 'shows', other: null, unknown: null };

function resultOn({ sightings }: Candidate, { compiler, build }: Sighting): Sighting['result'] | undefined {
  return sightings.findLast((own) => own.compiler === compiler && own.build === build)?.result;
}
