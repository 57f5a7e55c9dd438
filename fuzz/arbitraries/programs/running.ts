import { omit } from 'es-toolkit';
import { times } from '../../../oracle/lists.js';
import { typeCheck } from '../../../oracle/reference/checking/type-check.js';
import { contextProblem } from '../../../oracle/reference/validate/context.js';
import { isImported } from '../../../oracle/syntax/case-json.js';
import type { Case } from '../../../oracle/syntax/case.js';
import { choices } from '../../../oracle/syntax/constructs/fields.js';
import { holderNamed } from '../../../oracle/syntax/forms/holders.js';
import { originForms } from '../../../oracle/syntax/forms/origins.js';
import { rowsOf } from '../../../oracle/syntax/forms/rows.js';
import { neededDecls } from '../../../oracle/syntax/walk.js';
import { weightsOf, type Dice } from '../arbitrary.js';
import { caseArbitrary } from '../case.js';
import type { Feature, Swarm } from '../features.js';
import { withComposedFlow, type Length } from './body.js';
import { drawProgramSwarm } from './swarm.js';

const attempts = 8;

/** How often, in percent, a swarm that is drawn to be run has each feature. */
const chances: [percent: number, Feature][] = [
  [50, 'edges'],
  [45, 'classes'],
  [45, 'existentials'],
  [25, 'boxes'],
  [25, 'metatypes'],
  [35, 'generics'],
  [35, 'parameters'],
  [20, 'ranges'],
  [15, 'labels'],
  [10, 'indirect'],
  [10, 'library'],
  [10, 'arrays'],
  [10, 'resilient'],
  [10, 'imports'],
  [30, 'nonexhaustive'],
  [5, 'catch'],
  [35, 'opaque'],
  [5, 'raw-values'],
  [15, 'literals'],
  [8, 'unavailable'],
  [8, 'statics'],
  [30, 'records'],
  [15, 'noncopyable'],
];

const composingChances: typeof chances = [
  [100, 'classes'],
  [60, 'records'],
  [50, 'opaque'],
  [35, 'arrays'],
  [35, 'existentials'],
  [35, 'generics'],
  [35, 'indirect'],
  [35, 'closures'],
  [35, 'labels'],
  [35, 'edges'],
  [25, 'literals'],
];

const holderWeights = choices.holder.map((holder) => [holderNamed(holder).weight ?? 1, holder] as const);

// The traits of bodies cost most to compile, so they are run only as a sample of the other sources.
const traits: Feature[] = ['casts', 'guards', 'alternatives', 'dead-arms', 'subjects', 'promotion'];

/** A swarm of programs that are cheap to run, and whose weight is in their types. */
export function drawRunningSwarm(dice: Dice): Swarm {
  return { ...drawProgramSwarm(dice, drawFeatures(dice, chances)), traits };
}

/** A swarm for programs whose parts compose. Its types hold instances, which the optimiser has to keep alive and then destroy. */
export function drawComposingSwarm(dice: Dice): Swarm {
  const holders = times(dice.between(1, 2), () => dice.weighted(holderWeights));
  const swarm = drawProgramSwarm(dice, drawFeatures(dice, composingChances), holders);
  return { ...swarm, traits: ['guards', 'alternatives', 'mutation', 'promotion'], composes: true };
}

/** Such a program. It is valid, at least with tuple promotion. Some matches can stand in none, and a few swarms have no other. */
export function drawComposedProgram(dice: Dice, swarm: Swarm, length: Length): Case {
  for (let attempt = 0; attempt < attempts; attempt++) {
    const program = fitToFlow(dice, swarm, dice.draw(caseArbitrary(swarm)), length);
    const canBeRun = !rowsOf(program).some(({ isLate }) => isLate);
    if (program.flow && canBeRun && typeCheck(program, 'promotion').verdict === 'accept') return program;
  }
  return drawComposedProgram(dice, drawComposingSwarm(dice), length);
}

// Gives a case a flow, mostly with arms that hand their bindings to it.
function fitToFlow(dice: Dice, swarm: Swarm, testCase: Case, length: Length): Case {
  const arms = testCase.arms.map((arm) => arm.map((item) => omit(item, ['body'])));
  const bare = { ...testCase, arms, decls: neededDecls({ ...testCase, arms }) };
  const changes = [dice.chance(70) ? bare : testCase].flatMap((one): Case[] => [one, { ...one, scope: 'function' }]);
  for (const one of changes) {
    const changed = withComposedFlow(dice, swarm, one, length);
    if (changed.flow) return changed;
  }
  return testCase;
}

function drawFeatures(dice: Dice, percentages: typeof chances): Set<Feature> {
  return new Set(percentages.flatMap(([percent, feature]) => (dice.chance(percent) ? feature : [])));
}

/** Gives the optimiser room, as far as a case allows: arms that only return, and a subject with a past. */
export function fitToRun(dice: Dice, testCase: Case, isForSize: boolean): Case {
  const arms = testCase.arms.map((arm) => arm.map((item) => omit(item, ['body'])));
  const changes: Partial<Case>[] = [
    dice.chance(85) ? { scope: 'returning', arms, decls: neededDecls({ ...testCase, arms }) } : {},
    dice.chance(65) ? { origin: dice.weighted(weightsOf(originForms)) } : {},
    testCase.decls.some(isImported) && dice.chance(25) ? { origin: 'module' } : {},
    isForSize ? { optimizeForSize: true } : {},
  ];
  return changes.reduce<Case>((kept, change) => {
    const changed = { ...kept, ...change };
    return contextProblem(changed) || typeCheck(changed, 'promotion').verdict !== 'accept' ? kept : changed;
  }, testCase);
}
