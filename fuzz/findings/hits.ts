import type { Hit, Origin } from '../../db/records.js';
import { changeOf } from '../../oracle/judge/baseline.js';
import { isFatal, sameSignature, type Divergence } from '../../oracle/judge/divergence.js';
import type { Judgement, Target } from '../../oracle/judge/judge.js';

/** The hits of a judged case. What a baseline gets wrong too is none, and what several compilers do alike is a hit of the newest. */
export function hitsOf(judgement: Judgement, targets: Target[], origin: Origin): Hit[] {
  const own = judgement.divergences.filter((divergence) => changeOf(divergence, judgement, targets) !== 'shared');
  const isLast = (one: Divergence): boolean =>
    one === own.findLast((other) => other.testCase === one.testCase && sameSignature(other, one));
  return own.filter(isLast).map((divergence) => hitOf(divergence, origin));
}

/** A divergence as a hit. Memory errors come and go, so a crash or wrong code brings the file that showed it. */
export function hitOf(divergence: Divergence, origin: Origin): Hit {
  const mayNotRepeat = isFatal(divergence) || divergence.kind === 'wrong-code';
  return { ...origin, divergence, file: mayNotRepeat ? divergence.trial?.outcome.file : undefined };
}

/** The origin of a case that was made from a hit's. No seed gives it. */
export function derivedFrom({ index, drawnBy }: Origin): Origin {
  return { seed: null, index, drawnBy };
}
