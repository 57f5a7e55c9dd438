import { sameSignature, type Divergence } from './divergence.js';
import type { Judgement, Target } from './judge.js';

/** What a divergence says of a build: it broke this, it fixed this, or the baseline is wrong here too. */
export type Change = 'broken' | 'fixed' | 'shared';

/** Compares one of a judgement's divergences with what the other compilers did. */
export function changeOf(divergence: Divergence, { divergences }: Judgement, targets: Target[]): Change {
  const baseline = targets.find(({ isBaseline }) => isBaseline)?.version;
  const { compiler, sparedBy } = divergence;
  if (baseline === undefined || compiler === null) return 'broken';
  if (compiler === baseline) return sparedBy.length === targets.length - 1 ? 'fixed' : 'shared';
  // A promoted pattern may only reach a bug that the baseline shows on the explicit form.
  const isOld = divergences.some((other) => other.compiler === baseline && sameSignature(other, divergence));
  return sparedBy.includes(baseline) && !isOld ? 'broken' : 'shared';
}
