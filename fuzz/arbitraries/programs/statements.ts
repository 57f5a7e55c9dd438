// One draw for each kind of statement. They are free, and the reference then says whether the result is Swift.

import { times } from '../../../oracle/lists.js';
import { isCopyable } from '../../../oracle/reference/types.js';
import { firstVariables, use } from '../../../oracle/syntax/build-nodes.js';
import { choices, type Access } from '../../../oracle/syntax/constructs/fields.js';
import type { Expression, Statement, writableStatements } from '../../../oracle/syntax/constructs/nodes.js';
import { indirectReads } from '../../../oracle/syntax/forms/reads.js';
import type { Arm, Type } from '../../../oracle/syntax/tree.js';
import { fieldsOf } from '../../../oracle/syntax/walk-nodes.js';
import type { Feature } from '../features.js';
import { canAssign, drawAssignment, drawGuard, drawValue } from './expressions.js';
import { drawFrom, drawInnerPattern, namedOfType, type Draw, type Named, type Site } from './site.js';

/** An exit has to end its block, so `drawBlock` adds it. */
type DrawnKind = Exclude<keyof typeof writableStatements, 'exit'>;

const draws: Record<DrawnKind, Draw<Statement | Statement[]>> = {
  caseMatch: {
    weight: ({ isInFlow, isInClosure, swarm }) => isInFlow && (!isInClosure || swarm.composes) && 30,
    draw: drawCaseMatch,
  },
  call: { weight: ({ inScope, isInFlow }) => inScope.length > 0 && (isInFlow ? 10 : 60), draw: drawCall },
  assign: { weight: (site) => canAssign(site) && (site.isInFlow ? 40 : composed(site, 25)), draw: drawAssignment },
  declare: { weight: (site) => copyable(site).length > 0 && composed(site, 12), draw: drawDeclaration },
  swap: {
    weight: (site) => swappable(site).length > 0 && composed(site, 6),
    draw(site) {
      const [target, value] = site.dice.pick(swappable(site));
      return { kind: 'swap', target: target.node, value: value.node };
    },
  },
  defer: {
    weight: (site) => nesting(site, 'defer', 5),
    draw: (site) => ({ kind: 'defer', body: drawClosure(site) }),
  },
  later: {
    weight: (site) => nesting(site, 'captures', 5),
    draw: (site) => ({ kind: 'later', body: drawClosure(site) }),
  },
  scope: {
    weight: (site) => nesting(site),
    draw: (site) => ({ kind: 'scope', scope: site.dice.pick(choices.scope), body: drawClosure(site) }),
  },
  loop: {
    weight: (site) => nesting(site, undefined, 10),
    draw: (site) => ({ kind: 'loop', body: drawInner(site) }),
  },
  repeat: {
    weight: (site) => nesting(site),
    draw: (site) => ({ kind: 'repeat', body: drawInner(site), condition: drawGuard(site) }),
  },
  branch: {
    weight: (site) => nesting(site, site.swarm.features.has('exits') ? 'exits' : 'fallthrough'),
    draw(site) {
      const { dice, swarm } = site;
      const plain: Expression = { kind: 'check', answer: dice.chance(50), passing: 'reading', argument: null };
      const condition = swarm.composes && dice.chance(50) ? drawGuard(site) : plain;
      const otherwise = swarm.composes && dice.chance(40) ? drawInner(site) : [];
      return { kind: 'branch', condition, body: drawInner(site), otherwise };
    },
  },
  match: {
    weight: (site) => site.inScope.length > 0 && 2 * nesting(site, 'nesting'),
    draw(site) {
      const { dice, swarm } = site;
      const { node, type } = dice.pick(site.inScope);
      const statement = dice.pick(swarm.composes ? choices.statement : (['if', 'switch'] as const));
      const count = swarm.composes && statement === 'switch' ? dice.between(1, 3) : 1;
      return { kind: 'match', statement, subject: node, arms: times(count, () => drawArm(site, type)) };
    },
  },
};

/** Some statements. Each sees what those before it have declared. */
export function drawStatements(outer: Site, count: number): Statement[] {
  const site = { ...outer, inScope: [...outer.inScope] };
  return times(count, () => drawFrom(site, draws) ?? []).flat();
}

/** The same, and then perhaps an exit. */
export function drawBlock(site: Site, count: number): Statement[] {
  const { dice, swarm, isInFlow } = site;
  const body = drawStatements(site, count);
  if (isInFlow)
    return swarm.composes && dice.chance(15) ? [...body, { kind: 'exit', exit: dice.pick(choices.exit) }] : body;
  if (swarm.features.has('fallthrough') && dice.chance(55)) return [...body, { kind: 'exit', exit: 'fallthrough' }];
  return swarm.features.has('exits') && dice.chance(55)
    ? [...body, { kind: 'exit', exit: dice.pick(choices.exit) }]
    : body;
}

/** One place where the case's match is made. */
export function drawCaseMatch(site: Site): Statement {
  const { dice } = site;
  const variables = namedOfType(site, site.type).map(({ node }) => node);
  return {
    kind: 'caseMatch',
    subject: dice.pick([...variables.slice(0, 1), ...variables]),
    afterGuards: dice.chance(40) ? { ...drawAssignment(withVariablesOnly(site)), kind: 'assigned' } : null,
    beforeBodies: dice.chance(60) ? [drawAssignment(withVariablesOnly(site))] : [],
  };
}

// The arms' own bindings might hide a binding from around the match.
function withVariablesOnly(site: Site): Site {
  return { ...site, inScope: site.inScope.filter(({ node }) => node.kind === 'variable') };
}

// The weight of what only a swarm that composes has.
function composed({ swarm }: Site, weight: number): number {
  return swarm.composes ? weight : 0;
}

// The weight of a statement that holds others. In an arm a feature asks for it, and around the match it may have its own.
function nesting(site: Site, feature?: Feature, inFlow = 0): number {
  const { depth, inScope, isInFlow, swarm } = site;
  if (depth >= (inScope.length > 0 ? 2 : 1) + composed(site, 1)) return 0;
  const own = isInFlow ? inFlow : feature && swarm.features.has(feature) ? 40 : 0;
  return own || composed(site, 6);
}

function drawInner(site: Site): Statement[] {
  return drawBlock({ ...site, depth: site.depth + 1 }, site.dice.pick(site.isInFlow ? [1, 2] : [0, 1, 1]));
}

function drawClosure(site: Site): Statement[] {
  const count = site.isInFlow || site.swarm.composes ? site.dice.between(1, 2) : 1;
  return drawStatements({ ...site, depth: site.depth + 1, isInClosure: true }, count);
}

function drawArm(site: Site, type: Type): Arm {
  const { pattern, inside } = drawInnerPattern(site, type);
  const guard = site.swarm.composes && site.dice.chance(25) ? drawGuard(inside) : null;
  return [{ pattern, guard, body: drawInner(inside) }];
}

function drawCall({ dice, swarm, inScope, isInFlow }: Site): Statement {
  const { node, type, mutable } = dice.pick(inScope);
  if (isInFlow && !swarm.composes) return use(node);
  if (swarm.features.has('indirect-reads') && node.kind === 'name' && dice.chance(40))
    return { kind: 'call', access: dice.pick(indirectReads), value: node };
  const reading: Access[] = isCopyable(swarm.decls, type)
    ? ['use', 'use', 'use', 'borrow', 'take']
    : ['borrow', 'take'];
  const changes = dice.chance(!mutable ? 2 : isInFlow ? 10 : 55);
  return { kind: 'call', access: changes ? 'change' : dice.chance(3) ? 'use' : dice.pick(reading), value: node };
}

// A variable that starts with a value, or that gets one on each side of a branch.
function drawDeclaration(site: Site): Statement[] {
  const { dice, inScope } = site;
  const { type } = dice.pick(copyable(site));
  const slot = 1 + Math.max(firstVariables.length, ...inScope.map(({ node }) => fieldsOf(node).slot ?? 0));
  const storage = dice.pick(choices.storage);
  const target: Expression = { kind: 'variable', slot };
  const assign = (): Statement[] => [{ kind: 'assign', target, value: drawValue(site, { type }) }];
  const isLate = site.isInFlow && type === site.type && storage !== 'property' && dice.chance(40);
  const drawn: Statement[] = [{ kind: 'declare', slot, storage, initial: isLate ? null : drawValue(site, { type }) }];
  if (isLate) drawn.push({ kind: 'branch', condition: drawGuard(site), body: assign(), otherwise: assign() });
  inScope.push({ node: target, type, mutable: storage !== 'let' });
  return drawn;
}

function copyable({ inScope, swarm }: Site): Named[] {
  return inScope.filter(({ type }) => isCopyable(swarm.decls, type));
}

function swappable(site: Site): [Named, Named][] {
  return site.inScope.flatMap((one) =>
    namedOfType(site, one.type).flatMap((other): [Named, Named][] =>
      one !== other && one.mutable && other.mutable ? [[one, other]] : [],
    ),
  );
}
