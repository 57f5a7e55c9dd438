import type fc from 'fast-check';
import { resolveType } from '../../oracle/reference/types.js';
import { contextProblem } from '../../oracle/reference/validate.js';
import type { Case, Scope, Statement, Subject } from '../../oracle/syntax/tree.js';
import { neededDecls } from '../../oracle/syntax/walk.js';
import { simplerCases } from '../shrink/case.js';
import { TreeArbitrary } from './arbitrary.js';
import { armsArbitrary } from './arms.js';
import type { Swarm } from './features.js';
import { typeArbitrary } from './type.js';

const statementWeights = weightsOf<Statement>({
  switch: 44,
  if: 20,
  guard: 6,
  while: 4,
  for: 14,
  'switch-expr': 8,
  let: 4,
});
const scopeWeights = weightsOf<Scope>({ function: 60, closure: 20, builder: 20 });
const subjectWeights = weightsOf<Subject>({ variable: 52, 'array-literal': 22, tuple: 20, literal: 6 });

/** Valid cases within a swarm: a type first, then its patterns, then where the match stands. */
export function caseArbitrary(swarm: Swarm): fc.Arbitrary<Case> {
  return new TreeArbitrary((dice) => {
    const type = dice.draw(typeArbitrary(swarm, dice.pick([1, 2, 2, 3])));
    const statement = dice.weighted(statementWeights);
    const arms = dice.draw(armsArbitrary(swarm, resolveType(swarm.decls, type), statement));
    const decls = neededDecls({ decls: swarm.decls, type, arms });
    const languageMode = swarm.features.has('swift6') ? 6 : 5;
    let drawn: Case = { decls, type, arms, statement, scope: 'function', subject: 'variable', languageMode };
    for (const change of [{ scope: dice.weighted(scopeWeights) }, { subject: dice.weighted(subjectWeights) }]) {
      const changed = { ...drawn, ...change };
      if (!contextProblem(changed)) drawn = changed;
    }
    return drawn;
  }, simplerCases);
}

function weightsOf<Choice extends string>(weights: Record<Choice, number>): [number, Choice][] {
  return (Object.keys(weights) as Choice[]).map((choice) => [weights[choice], choice]);
}
