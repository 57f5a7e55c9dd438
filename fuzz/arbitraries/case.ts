import type fc from 'fast-check';
import { keysOf } from '../../oracle/lists.js';
import { resolveType } from '../../oracle/reference/types.js';
import { contextProblem } from '../../oracle/reference/validate.js';
import { scopeForms } from '../../oracle/syntax/forms/scopes.js';
import { statementForms } from '../../oracle/syntax/forms/statements.js';
import { subjectForms } from '../../oracle/syntax/forms/subjects.js';
import type { Case } from '../../oracle/syntax/tree.js';
import { neededDecls } from '../../oracle/syntax/walk.js';
import { TreeArbitrary } from './arbitrary.js';
import { armsArbitrary } from './arms.js';
import type { Swarm } from './features.js';
import { caseShrinking } from './shrinking.js';
import { typeArbitrary } from './type.js';

const statementWeights = weightsOf(statementForms);
const scopeWeights = weightsOf(scopeForms);
const subjectWeights = weightsOf(subjectForms);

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
  }, caseShrinking);
}

function weightsOf<Choice extends string>(forms: Record<Choice, { weight: number }>): [number, Choice][] {
  return keysOf(forms).map((choice) => [forms[choice].weight, choice]);
}
