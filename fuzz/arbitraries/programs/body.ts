import { isEqual } from 'es-toolkit';
import { at } from '../../../oracle/lists.js';
import { typeCheck } from '../../../oracle/reference/checking/type-check.js';
import type { Accepted, Typing } from '../../../oracle/reference/typing/typing.js';
import { sizeProblem } from '../../../oracle/reference/validate/size.js';
import { problemWith } from '../../../oracle/reference/validate/validate.js';
import { firstVariables, use, withVariables } from '../../../oracle/syntax/build-nodes.js';
import type { Case } from '../../../oracle/syntax/case.js';
import { type Statement } from '../../../oracle/syntax/constructs/nodes.js';
import { scopeForms } from '../../../oracle/syntax/forms/scopes.js';
import { isSwitch } from '../../../oracle/syntax/forms/statements.js';
import type { Arm } from '../../../oracle/syntax/tree.js';
import { statementsIn, withBody } from '../../../oracle/syntax/walk-nodes.js';
import { neededDecls } from '../../../oracle/syntax/walk.js';
import type { Dice } from '../arbitrary.js';
import type { Swarm } from '../features.js';
import { drawGuard } from './expressions.js';
import { siteIn, withBindings, withNamed, type Named, type Site } from './site.js';
import { drawBlock, drawCaseMatch, drawStatement, drawStatements } from './statements.js';

type WithFlow = Case & Required<Pick<Case, 'flow'>>;

const attempts = 4;

/** The least and the most statements that a flow is drawn up to, at any depth. */
const lengths = { short: [5, 9], long: [15, 45] } as const;

export type Length = keyof typeof lengths;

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
  const site = flowSiteIn(dice, swarm, testCase);
  for (let attempt = 0; attempt < attempts; attempt++) {
    const body = drawStatements(site, dice.between(1, 4));
    const ending = site.inScope.flatMap(({ node }) => (dice.chance(40) ? use(node) : []));
    const flow = [...body.toSpliced(dice.between(0, body.length), 0, drawCaseMatch(site)), ...ending];
    const changed = withValidFlow(swarm, testCase, flow, verdictOf(testCase));
    if (changed) return changed;
  }
  return testCase;
}

/** The same with statements of every kind. Each is drawn where those before it are in scope, and is kept if the reference accepts it. */
export function withComposedFlow(dice: Dice, swarm: Swarm, testCase: Case, length: Length): Case {
  let site = flowSiteIn(dice, swarm, testCase);
  const verdict = verdictOf(testCase);
  let program = withValidFlow(swarm, testCase, [drawCaseMatch(site)], verdict);
  if (!program) return testCase;
  const [least, most] = lengths[length];
  const wanted = dice.between(least, most);
  for (let attempt = 0; attempt < 2 * wanted && statementsIn(program.flow).length < wanted; attempt++) {
    const next = { ...site };
    const longer: WithFlow | undefined = withValidFlow(
      swarm,
      program,
      [...program.flow, ...drawStatement(next)],
      verdict,
    );
    if (longer) [site, program] = [next, longer];
  }
  // A value that nothing reads gives the optimiser other work than one that is printed.
  const ending = site.inScope.flatMap(({ node }) => (node.kind === 'variable' && dice.chance(60) ? use(node) : []));
  return withValidFlow(swarm, program, [...program.flow, ...ending], verdict) ?? program;
}

function flowSiteIn(dice: Dice, swarm: Swarm, testCase: Case): Site {
  const site = siteIn(dice, swarm, testCase);
  const inScope = firstVariables.map(({ slot }): Named => ({
    node: { kind: 'variable', slot },
    type: site.type,
    mutable: true,
  }));
  return { ...withNamed(site, inScope), isInFlow: true };
}

function withValidFlow(
  swarm: Swarm,
  testCase: Case,
  flow: Statement[],
  verdict: Typing['verdict'],
): WithFlow | undefined {
  const drawn = withVariables({ ...testCase, flow });
  const needed = neededDecls({ ...drawn, decls: swarm.decls });
  const changed = { ...drawn, decls: isEqual(needed, testCase.decls) ? testCase.decls : needed };
  return !problemWith(changed) && !sizeProblem(changed) && verdictOf(changed) === verdict ? changed : undefined;
}

function verdictOf(testCase: Case): Typing['verdict'] {
  return typeCheck(testCase, 'promotion').verdict;
}
