import { at } from '../../../oracle/lists.js';
import { typeCheck } from '../../../oracle/reference/checking/type-check.js';
import { resolveType } from '../../../oracle/reference/types.js';
import type { Accepted, Typing } from '../../../oracle/reference/typing/typing.js';
import { problemWith } from '../../../oracle/reference/validate/validate.js';
import { firstVariables, use, withVariables } from '../../../oracle/syntax/build-nodes.js';
import type { Case } from '../../../oracle/syntax/case.js';
import { scopeForms } from '../../../oracle/syntax/forms/scopes.js';
import { isSwitch } from '../../../oracle/syntax/forms/statements.js';
import type { Arm } from '../../../oracle/syntax/tree.js';
import { withBody } from '../../../oracle/syntax/walk-nodes.js';
import { neededDecls } from '../../../oracle/syntax/walk.js';
import type { Dice } from '../arbitrary.js';
import type { Swarm } from '../features.js';
import { drawGuard } from './expressions.js';
import { withBindings, type Named, type Site } from './site.js';
import { drawBlock, drawCaseMatch, drawStatements } from './statements.js';

const attempts = 4;

/** Gives an accepted match guards and bodies. A few may break a rule about bindings or ownership, on purpose. */
export function withBodies(dice: Dice, swarm: Swarm, match: Case, typing: Accepted): Case {
  const mayBeWrong = dice.chance(4);
  const isSound = (candidate: Case): boolean => {
    const verdict = !problemWith(candidate) && verdictOf(candidate);
    return verdict === 'accept' || (mayBeWrong && verdict === 'reject');
  };
  const hasBodies = dice.chance(85) && !scopeForms[match.scope].returnsArm;
  const isOpen =
    isSwitch(match.statement) && match.languageMode === 5 && dice.chance(swarm.features.has('resilient') ? 50 : 2);
  let program: Case = { ...match, arms: hasBodies ? match.arms.map((arm) => withBody(arm, [])) : match.arms };

  for (const [index, items] of typing.arms.entries()) {
    const site = withBindings(siteIn(dice, swarm, match), at(items, 0).bindings);
    const tryArm = (change: (arm: Arm) => Arm): void => {
      for (let attempt = 0; attempt < attempts; attempt++) {
        const arms = program.arms.with(index, change(at(program.arms, index)));
        const candidate = { ...program, arms, decls: neededDecls({ ...program, arms, decls: swarm.decls }) };
        if (isSound(candidate)) return void (program = candidate);
      }
    };
    if (swarm.features.has('guards'))
      tryArm((arm) => arm.map((item) => (dice.chance(60) ? { ...item, guard: drawGuard(site) } : item)));
    if (hasBodies) tryArm((arm) => withBody(arm, drawBlock(site, dice.pick([0, 1, 1, 2, 3]))));
  }
  return isOpen ? { ...program, unknownDefault: true } : program;
}

/** The case with its match among assignments and other statements, if it can stand there. */
export function withFlow(dice: Dice, swarm: Swarm, testCase: Case): Case {
  const site = siteIn(dice, swarm, testCase);
  const inScope = firstVariables.map(({ slot }): Named => ({
    node: { kind: 'variable', slot },
    type: site.type,
    mutable: true,
  }));
  const inFlow = { ...site, inScope, isInFlow: true };
  for (let attempt = 0; attempt < attempts; attempt++) {
    const body = drawStatements(inFlow, dice.between(1, 4));
    const ending = inScope.flatMap(({ node }) => (dice.chance(40) ? use(node) : []));
    const flow = [...body.toSpliced(dice.between(0, body.length), 0, drawCaseMatch(inFlow)), ...ending];
    const drawn = withVariables({ ...testCase, flow });
    const changed = { ...drawn, decls: neededDecls({ ...drawn, decls: swarm.decls }) };
    if (!problemWith(changed) && verdictOf(changed) === verdictOf(testCase)) return changed;
  }
  return testCase;
}

function siteIn(dice: Dice, swarm: Swarm, testCase: Case): Site {
  const type = resolveType(testCase.decls, testCase.type);
  return { dice, swarm, testCase, type, inScope: [], isInFlow: false, depth: 0, isInClosure: false };
}

function verdictOf(testCase: Case): Typing['verdict'] {
  return typeCheck(testCase, 'promotion').verdict;
}
