import { times } from '../../../oracle/lists.js';
import { peel } from '../../../oracle/reference/types.js';
import { alwaysTrue } from '../../../oracle/syntax/build-nodes.js';
import type { Expression, NodeOf } from '../../../oracle/syntax/constructs/nodes.js';
import { libraryTypeOf } from '../../../oracle/syntax/forms/library.js';
import { statementForms } from '../../../oracle/syntax/forms/statements.js';
import { guardOf } from '../../../oracle/syntax/walk-nodes.js';
import { drawLiteral } from '../leaves.js';
import { drawFrom, drawInnerPattern, pickSubject, type Draw, type Named, type Site } from './site.js';
import { drawValue, hasValue } from './values.js';

type ConditionKind = 'constant' | 'check' | 'compare' | 'matches' | 'assigned';

const conditions: Record<ConditionKind, Draw<Expression>> = {
  constant: { weight: () => 3, draw: ({ dice }) => ({ kind: 'constant', answer: dice.chance(55) }) },
  check: {
    weight: ({ inScope }) => (inScope.length > 0 ? 75 : 17),
    draw({ dice, swarm, inScope }) {
      const answer = dice.chance(55);
      if (inScope.length === 0 || dice.chance(22)) return { kind: 'check', answer, passing: 'reading', argument: null };
      const captures = swarm.features.has('captures') && dice.chance(50);
      const passing = captures ? 'capturing' : dice.pick(['reading', 'borrowing'] as const);
      return { kind: 'check', answer, passing, argument: dice.pick(inScope).node };
    },
  },
  compare: {
    weight: (site) => comparable(site).length > 0 && 30,
    draw(site) {
      const { dice } = site;
      const { node, type } = dice.pick(comparable(site));
      const literal = drawLiteral(dice, peel(type).inner) ?? 0;
      return { kind: 'compare', value: node, operator: dice.pick(['==', '!=']), literal };
    },
  },
  matches: {
    weight: ({ testCase, inScope }) => statementForms[testCase.statement].hasConditionList && inScope.length > 0 && 45,
    draw(site) {
      const { node, type } = pickSubject(site);
      return { kind: 'matches', pattern: drawInnerPattern(site, type).pattern, subject: node };
    },
  },
  assigned: {
    weight: (site) => site.swarm.composes && canAssign(withoutObjects(site)) && 20,
    draw: (site) => ({ ...drawAssignment(withoutObjects(site)), kind: 'assigned' }),
  },
};

/** One condition, or a few. */
export function drawGuard(site: Site): Expression {
  const drawn = times(site.dice.pick([1, 1, 1, 2, 3]), () => drawFrom(site, conditions) ?? alwaysTrue);
  return guardOf(drawn) ?? alwaysTrue;
}

/** Whether something that is in scope can be given another value. */
export function canAssign(site: Site): boolean {
  return assignable(site).length > 0;
}

/** Gives something that is in scope another value. */
export function drawAssignment(site: Site): NodeOf<'assign'> {
  const target = site.dice.pick(assignable(site));
  return { kind: 'assign', target: target.node, value: drawValue(site, target) };
}

/** A site with nothing in scope that is inside an object. */
export function withoutObjects(site: Site): Site {
  return { ...site, inScope: site.inScope.filter(({ isShared }) => !isShared) };
}

function assignable(site: Site): Named[] {
  return site.inScope.filter((one) => one.mutable && hasValue(site, one));
}

function comparable({ inScope }: Site): Named[] {
  return inScope.filter(({ type }) => libraryTypeOf(peel(type).inner)?.literals);
}
