import type fc from 'fast-check';
import { resolveType } from '../../oracle/reference/types.js';
import { contextProblem } from '../../oracle/reference/validate/context.js';
import { checkedScopes, scopeForms } from '../../oracle/syntax/forms/scopes.js';
import { isCatch, statementForms } from '../../oracle/syntax/forms/statements.js';
import { subjectForms } from '../../oracle/syntax/forms/subjects.js';
import type { Case } from '../../oracle/syntax/case.js';
import { neededDecls } from '../../oracle/syntax/walk.js';
import { TreeArbitrary, weightsOf } from './arbitrary.js';
import { armsArbitrary } from './arms.js';
import type { Swarm } from './features.js';
import { programArbitrary } from './programs/program.js';
import { caseShrinking } from './shrinking.js';
import { drawMatchedType } from './type.js';

const statementWeights = weightsOf(statementForms).filter(([, statement]) => !isCatch(statement));
const scopeWeights = weightsOf(scopeForms).filter(([, scope]) => checkedScopes.includes(scope));
const subjectWeights = weightsOf(subjectForms).filter(([, subject]) => !subjectForms[subject].isForPrograms);

/** Well-formed cases within a swarm: whole programs if it is for those, else bare matches, many of them near misses. */
export function caseArbitrary(swarm: Swarm): fc.Arbitrary<Case> {
  return swarm.palette ? programArbitrary(swarm) : matchArbitrary(swarm);
}

// A type first, then its patterns, then where the match stands.
function matchArbitrary(swarm: Swarm): fc.Arbitrary<Case> {
  return new TreeArbitrary((dice) => {
    const type = drawMatchedType(dice, swarm, dice.pick([1, 2, 2, 3]));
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
