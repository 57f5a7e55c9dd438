import { at, times } from '../../../oracle/lists.js';
import { isCopyable, peel } from '../../../oracle/reference/types.js';
import type { Binding } from '../../../oracle/reference/typing/apply.js';
import { typeCheck } from '../../../oracle/reference/typing/type-check.js';
import type { Accepted } from '../../../oracle/reference/typing/typing.js';
import { problemWith } from '../../../oracle/reference/validate/validate.js';
import { handoffs } from '../../../oracle/syntax/forms/handoffs.js';
import { scopeForms } from '../../../oracle/syntax/forms/scopes.js';
import { isSwitch, statementForms } from '../../../oracle/syntax/forms/statements.js';
import type { Case } from '../../../oracle/syntax/case.js';
import {
  exits,
  type Access,
  type Action,
  type Arm,
  type Guard,
  type Pattern,
  type Type,
} from '../../../oracle/syntax/tree.js';
import { guardOf, withBody } from '../../../oracle/syntax/walk-body.js';
import { neededDecls } from '../../../oracle/syntax/walk.js';
import { Dice } from '../arbitrary.js';
import type { Feature, Swarm } from '../features.js';
import { drawLiteral } from '../leaves.js';
import { patternArbitrary } from '../pattern.js';
import { bindingsOf } from './arms.js';

/** Where a condition or an action is being drawn. */
interface Site {
  dice: Dice;
  swarm: Swarm;
  testCase: Case;
  bindings: Binding[];
}

const attempts = 4;
const innerNames = ['x', 'y'];

/** Gives an accepted match guards and bodies. A few may break a rule about bindings or ownership, on purpose. */
export function withBodies(dice: Dice, swarm: Swarm, match: Case, typing: Accepted): Case {
  const mayBeWrong = dice.chance(4);
  const isSound = (candidate: Case): boolean => {
    const verdict = !problemWith(candidate) && typeCheck(candidate, 'promotion').verdict;
    return verdict === 'accept' || (mayBeWrong && verdict === 'reject');
  };
  const hasBodies = dice.chance(85) && !scopeForms[match.scope].returnsArm;
  const isOpen =
    isSwitch(match.statement) && match.languageMode === 5 && dice.chance(swarm.features.has('resilient') ? 50 : 2);
  let program: Case = { ...match, arms: hasBodies ? match.arms.map((arm) => withBody(arm, [])) : match.arms };

  for (const [index, items] of typing.arms.entries()) {
    const site = { dice, swarm, testCase: match, bindings: at(items, 0).bindings };
    const tryArm = (change: (arm: Arm) => Arm): void => {
      for (let attempt = 0; attempt < attempts; attempt++) {
        const arms = program.arms.with(index, change(at(program.arms, index)));
        const candidate = { ...program, arms, decls: neededDecls({ ...program, arms, decls: swarm.decls }) };
        if (isSound(candidate)) return void (program = candidate);
      }
    };
    if (swarm.features.has('guards'))
      tryArm((arm) => arm.map((item) => (dice.chance(60) ? { ...item, guard: drawGuard(site) } : item)));
    if (hasBodies) tryArm((arm) => withBody(arm, drawBody(site, 0)));
  }
  return isOpen ? { ...program, unknownDefault: true } : program;
}

function drawGuard(site: Site): Guard | null {
  return guardOf(times(site.dice.pick([1, 1, 1, 2, 3]), () => drawCondition(site)));
}

function drawCondition(site: Site): Guard {
  const { dice, swarm, testCase, bindings } = site;
  const value = dice.chance(55);
  if (bindings.length === 0 || dice.chance(20))
    return dice.chance(15) ? { kind: 'constant', value } : { kind: 'call', value, argument: null };
  const { name, type } = dice.pick(bindings);
  if (statementForms[testCase.statement].hasConditionList && dice.chance(40))
    return { kind: 'match', name, pattern: drawInner(site, type).pattern };
  const literal = drawLiteral(dice, peel(type).inner);
  if (literal !== null && dice.chance(40))
    return { kind: 'compare', name, operator: dice.pick(['==', '!=']), value: literal };
  const passing =
    swarm.features.has('captures') && dice.chance(50) ? 'capturing' : dice.pick(['reading', 'borrowing'] as const);
  return { kind: 'call', value, argument: { name, passing } };
}

function drawBody(site: Site, depth: number): Action[] {
  const {
    dice,
    swarm: { features },
  } = site;
  const actions = times(dice.pick(depth === 0 ? [0, 1, 1, 2, 3] : [0, 1, 1]), () => drawAction(site, depth)).flat();
  if (features.has('fallthrough') && dice.chance(55)) return [...actions, { kind: 'exit', exit: 'fallthrough' }];
  return features.has('exits') && dice.chance(55) ? [...actions, { kind: 'exit', exit: dice.pick(exits) }] : actions;
}

function drawAction(site: Site, depth: number): Action[] {
  const { dice, swarm, bindings } = site;
  const wants = (feature: Feature): boolean =>
    depth < (bindings.length > 0 ? 2 : 1) && swarm.features.has(feature) && dice.chance(40);
  if (wants('defer')) return [{ kind: 'defer', body: drawAction(site, depth + 1) }];
  if (wants('captures')) return [{ kind: 'later', body: drawAction(site, depth + 1) }];
  if (wants('exits') || (wants('fallthrough') && dice.chance(40)))
    return [{ kind: 'branch', value: dice.chance(50), body: drawBody(site, depth + 1) }];
  if (bindings.length === 0) return [];
  const { name, type, mutable } = dice.pick(bindings);
  if (wants('nesting') || (depth === 0 && wants('nesting'))) {
    const { pattern, bound } = drawInner(site, type);
    const body = drawBody({ ...site, bindings: [...bindings, ...bound] }, depth + 1);
    return [{ kind: 'match', statement: dice.pick(['if', 'switch']), pattern, name, body }];
  }
  if (wants('handoffs')) return [{ kind: 'access', access: dice.pick(handoffs), name }];
  const reading: Access[] = isCopyable(swarm.decls, type)
    ? ['use', 'use', 'use', 'borrow', 'take']
    : ['borrow', 'take'];
  const access = dice.chance(mutable ? 55 : 2) ? 'change' : dice.chance(3) ? 'use' : dice.pick(reading);
  return [{ kind: 'access', access, name }];
}

// A pattern for a binding, with the bindings that it makes in turn.
function drawInner({ dice, swarm }: Site, type: Type): { pattern: Pattern; bound: Binding[] } {
  const style = {
    promotes: swarm.features.has('promotion') && dice.chance(30),
    converts: false,
    binds: true,
    declares: false,
    names: innerNames,
  };
  const pattern = dice.draw(patternArbitrary(swarm, type, style));
  return { pattern, bound: bindingsOf(swarm.decls, type, pattern) };
}
