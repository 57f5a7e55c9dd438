import { times } from '../../../oracle/lists.js';
import { contextProblem } from '../../../oracle/reference/validate/context.js';
import type { Case } from '../../../oracle/syntax/case.js';
import { blocks, variables, type Assignment, type Step } from '../../../oracle/syntax/flow.js';
import type { Dice } from '../arbitrary.js';

const deepest = 2;

/** The case with its match among assignments and other matches, if it can stand there. */
export function withFlow(dice: Dice, testCase: Case): Case {
  const steps = drawSteps(dice, dice.between(1, 4), 0, true);
  const flow = steps.toSpliced(dice.between(0, steps.length), 0, drawMatch(dice));
  const ending = variables.flatMap((variable): Step[] => (dice.chance(40) ? [{ kind: 'use', variable }] : []));
  const changed = { ...testCase, flow: [...flow, ...ending] };
  return contextProblem(changed) ? testCase : changed;
}

// An arm may leave the function, which it cannot do from a closure or a `defer`.
function drawSteps(dice: Dice, count: number, depth: number, mayMatch: boolean): Step[] {
  return times(count, (): Step => {
    if (mayMatch && dice.chance(30)) return drawMatch(dice);
    if (depth < deepest && dice.chance(30)) {
      const kind = dice.pick([...blocks, 'loop'] as const);
      return { kind, steps: drawSteps(dice, dice.between(1, 2), depth + 1, mayMatch && kind === 'loop') };
    }
    if (dice.chance(20)) return { kind: 'use', variable: dice.pick(variables) };
    return { kind: 'assign', assignment: drawAssignment(dice) };
  });
}

function drawMatch(dice: Dice): Step {
  return {
    kind: 'match',
    variable: dice.pick(['first', ...variables] as const),
    inGuards: dice.chance(40) ? drawAssignment(dice) : null,
    inArms: dice.chance(60) ? drawAssignment(dice) : null,
  };
}

function drawAssignment(dice: Dice): Assignment {
  const to = dice.pick(variables);
  const from = dice.chance(65) ? dice.between(0, 5) : dice.pick(variables.filter((variable) => variable !== to));
  return { to, from, isGeneric: dice.chance(25) };
}
