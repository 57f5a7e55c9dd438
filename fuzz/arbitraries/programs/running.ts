import { omit } from 'es-toolkit';
import { typeCheck } from '../../../oracle/reference/checking/type-check.js';
import { contextProblem } from '../../../oracle/reference/validate/context.js';
import { isImported } from '../../../oracle/syntax/case-json.js';
import type { Case } from '../../../oracle/syntax/case.js';
import { choices } from '../../../oracle/syntax/constructs/fields.js';
import type { HolderName } from '../../../oracle/syntax/forms/holders.js';
import { originForms } from '../../../oracle/syntax/forms/origins.js';
import { neededDecls } from '../../../oracle/syntax/walk.js';
import { weightsOf, type Dice } from '../arbitrary.js';
import { caseArbitrary } from '../case.js';
import type { Feature, Swarm } from '../features.js';
import { withFlow, withLongFlow } from './body.js';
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

const flowFeatures: Feature[] = ['arrays', 'existentials', 'generics', 'indirect', 'closures', 'opaque', 'labels'];

const composingChances: typeof chances = [
  [70, 'records'],
  [35, 'edges'],
  [35, 'literals'],
];

// The traits of bodies cost most to compile, so they are run only as a sample of the other sources.
const traits: Feature[] = ['casts', 'guards', 'alternatives', 'dead-arms', 'subjects', 'promotion'];

/** A swarm of programs that are cheap to run, and whose weight is in their types. */
export function drawRunningSwarm(dice: Dice): Swarm {
  const features = chances.flatMap(([percent, feature]) => (dice.chance(percent) ? feature : []));
  return { ...drawProgramSwarm(dice, new Set(features)), traits };
}

/** A swarm for flows. Its types hold instances and arrays, which the optimiser has to keep alive and then destroy. */
export function drawFlowSwarm(dice: Dice, more: Feature[] = [], holders: HolderName[] = []): Swarm {
  const features = new Set<Feature>(['classes', ...flowFeatures.filter(() => dice.chance(35)), ...more]);
  return {
    ...drawProgramSwarm(dice, features, holders),
    traits: ['guards', 'guards', 'alternatives', 'mutation', 'exits', 'promotion'],
  };
}

/** A swarm for long programs. It is like one for flows, and its types also hold one another in many ways. */
export function drawComposingSwarm(dice: Dice): Swarm {
  const more = composingChances.flatMap(([percent, feature]) => (dice.chance(percent) ? feature : []));
  const holders = dice.shuffle(choices.holder).slice(0, dice.between(0, 2));
  const traits: Feature[] = ['guards', 'alternatives', 'mutation', 'promotion'];
  return { ...drawFlowSwarm(dice, more, holders), traits, composes: true };
}

/** A long program that is valid, at least with tuple promotion. Some matches can stand in none, and a few swarms have no other. */
export function drawLongProgram(dice: Dice, swarm: Swarm): Case {
  for (let attempt = 0; attempt < attempts; attempt++) {
    const program = fitToFlow(dice, swarm, dice.draw(caseArbitrary(swarm)));
    if (program.flow && typeCheck(program, 'promotion').verdict === 'accept') return program;
  }
  return drawLongProgram(dice, drawComposingSwarm(dice));
}

/** Gives a case a flow, mostly with arms that hand their bindings to it. */
export function fitToFlow(dice: Dice, swarm: Swarm, testCase: Case): Case {
  const arms = testCase.arms.map((arm) => arm.map((item) => omit(item, ['body'])));
  const bare = { ...testCase, arms, decls: neededDecls({ ...testCase, arms }) };
  const changes = [dice.chance(70) ? bare : testCase].flatMap((one): Case[] => [one, { ...one, scope: 'function' }]);
  for (const one of changes) {
    const changed = (swarm.composes ? withLongFlow : withFlow)(dice, swarm, one);
    if (changed.flow) return changed;
  }
  return testCase;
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
