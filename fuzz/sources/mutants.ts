import { times } from '../../oracle/lists.js';
import type { Case } from '../../oracle/syntax/case.js';
import type { Dice } from '../arbitraries/arbitrary.js';
import { crossingsWith, mutate, mutations } from '../arbitraries/mutations.js';
import { diceFor } from './random.js';
import type { CaseSource } from './source.js';

/** A case to breed from. */
export interface Parent {
  testCase: Case;
  /** Whether a mutant would only show the parent's own bug again. */
  isTooClose?: (mutant: Case) => boolean;
}

const attempts = 4;

/** Mutants of some parents, which are drawn by weight. With `donors`, each is first crossed with a case of those. */
export function mutantSource(seed: number, parents: [weight: number, Parent][], donors?: CaseSource): CaseSource {
  const breed = (parent: Case, index: number, dice: Dice): Case =>
    times(dice.between(donors ? 1 : 3, donors ? 3 : 5), () => mutations).reduce(
      (mutant, choices) => mutate(mutant, choices, dice),
      donors ? mutate(parent, crossingsWith(donors.caseAt(index)), dice) : parent,
    );
  const caseAt = (index: number): Case => {
    const dice = diceFor(seed, index, 'mutant');
    for (let attempt = 1; ; attempt++) {
      const { testCase, isTooClose } = dice.weighted(parents);
      const mutant = breed(testCase, index, dice);
      if (attempt === attempts || (mutant !== testCase && !isTooClose?.(mutant))) return mutant;
    }
  };
  return { caseAt };
}
