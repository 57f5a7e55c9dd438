import { isMereDifference } from './claims.js';
import { isFatal, sameSignature, type Divergence, type Signature } from './divergence.js';
import { canShow, type Target } from './judge.js';

/** What a divergence says of a build: it broke this, it fixed this, the baseline is wrong here too, or the baseline cannot tell. */
export type Change = 'broken' | 'fixed' | 'shared' | 'unclear';

/** As much of a divergence, on a case or on a file, as a comparison with the baseline needs. */
export type Compared = Signature & Pick<Divergence, 'compiler' | 'sparedBy' | 'needsAssertions'>;

/** Compares one of a judgement's divergences with what the other compilers did. */
export function changeOf(
  divergence: Compared,
  { divergences }: { divergences: Compared[] },
  targets: Target[],
): Change {
  const target = targets.find(({ isBaseline }) => isBaseline);
  const baseline = target?.version;
  const { compiler, sparedBy } = divergence;
  if (baseline === undefined || compiler === null) return 'broken';
  if (isMereDifference(divergence)) return 'unclear';
  if (compiler === baseline) return sparedBy.length === targets.length - 1 ? 'fixed' : 'shared';
  if (
    target &&
    !canShow(target, divergence) &&
    !divergences.some((other) => other.compiler === baseline && isFatal(other))
  )
    return 'unclear';
  // A promoted pattern may only reach a bug that the baseline shows on the explicit form.
  const isOld = divergences.some((other) => other.compiler === baseline && sameSignature(other, divergence));
  return sparedBy.includes(baseline) && !isOld ? 'broken' : 'shared';
}
