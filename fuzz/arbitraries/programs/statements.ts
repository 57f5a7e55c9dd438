// One draw for each kind of statement. They are free, and the reference then says whether the result is Swift.

import { times } from '../../../oracle/lists.js';
import { use } from '../../../oracle/syntax/build-nodes.js';
import type { Region } from '../../../oracle/syntax/constructs/construct.js';
import { choices } from '../../../oracle/syntax/constructs/fields.js';
import { looping } from '../../../oracle/syntax/constructs/loops.js';
import type { Expression, Statement, writableStatements } from '../../../oracle/syntax/constructs/nodes.js';
import { calleeNamed } from '../../../oracle/syntax/forms/calls.js';
import type { Arm, Type } from '../../../oracle/syntax/tree.js';
import { raisedIn, raisesItself, rootOf } from '../../../oracle/syntax/walk-nodes.js';
import type { Feature } from '../features.js';
import { canAssign, drawAssignment, drawGuard, withoutObjects } from './expressions.js';
import { arrays, changeable, composed, elementOf, growable, simpleDraws } from './simple-statements.js';
import {
  drawFrom,
  drawInnerPattern,
  namedOfType,
  pickAmong,
  pickSubject,
  siteApart,
  siteWithin,
  withNamed,
} from './site.js';
import type { Draw, Named, Site } from './site.js';
import { drawTypeInReach, drawValue, hasValue } from './values.js';

/** An exit or a `raise` ends its block, so `drawBlock` adds it. */
type DrawnKind = Exclude<keyof typeof writableStatements, 'exit' | 'raise'>;

const draws: Record<DrawnKind, Draw<Statement | Statement[]>> = {
  ...simpleDraws,
  caseMatch: {
    weight(site) {
      const { isInFlow, isInClosure, swarm, type } = site;
      return isInFlow && namedOfType(site, type).length > 0 && (swarm.composes ? 10 : !isInClosure && 30);
    },
    draw: drawCaseMatch,
  },
  each: {
    weight: (site) => arrays(site).length > 0 && 4 * nesting(site, 'each'),
    draw(site) {
      const { node, type } = site.dice.pick(arrays(site));
      const { pattern, inside } = drawInnerPattern(site, elementOf(type));
      return { kind: 'each', pattern, subject: node, body: drawInner(inside, looping) };
    },
  },
  indices: {
    weight: (site) => growable(site).length > 0 && 4 * nesting(site, 'indices'),
    draw(site) {
      const { node, type } = site.dice.pick(growable(site));
      const slot = site.nextSlot();
      const element: Named = { node: { kind: 'variable', slot }, type: elementOf(type), mutable: true, isLent: true };
      const inside = withNamed(siteApart(site, node), [element]);
      return { kind: 'indices', slot, target: node, body: drawInner(inside, looping) };
    },
  },
  move: { weight: (site) => movable(site).length > 0 && 15, draw: drawMove },
  invoke: { weight: (site) => 5 * nesting(site, 'invoke'), draw: drawInvocation },
  attempt: { weight: (site) => (site.raised ? 1 : 3) * nesting(site, 'attempt'), draw: drawAttempt },
  defer: {
    weight: (site) => nesting(site, 'defer', 'defer', 5),
    draw: (site) => ({ kind: 'defer', body: drawClosure(site) }),
  },
  later: {
    weight: (site) => nesting(site, 'later', 'captures', 5),
    draw: (site) => ({ kind: 'later', body: drawClosure(site) }),
  },
  scope: {
    weight: (site) => nesting(site, 'scope'),
    draw: (site) => ({ kind: 'scope', scope: site.dice.pick(choices.scope), body: drawClosure(site) }),
  },
  loop: {
    weight: (site) => nesting(site, 'loop', undefined, 10),
    draw: (site) => ({ kind: 'loop', body: drawInner(site, looping) }),
  },
  repeat: {
    weight: (site) => nesting(site, 'repeat'),
    draw: (site) => ({ kind: 'repeat', body: drawInner(site, looping), condition: drawGuard(site) }),
  },
  branch: {
    weight: (site) => nesting(site, 'branch', site.swarm.features.has('exits') ? 'exits' : 'fallthrough'),
    draw(site) {
      const { dice, swarm } = site;
      const plain: Expression = { kind: 'check', answer: dice.chance(50), passing: 'reading', argument: null };
      const condition = swarm.composes && dice.chance(50) ? drawGuard(site) : plain;
      const otherwise = swarm.composes && dice.chance(40) ? drawInner(site) : [];
      return { kind: 'branch', condition, body: drawInner(site), otherwise };
    },
  },
  match: {
    weight: (site) => site.inScope.length > 0 && (site.isInFlow ? 8 : 2) * nesting(site, null, 'nesting'),
    draw(site) {
      const { dice, swarm } = site;
      const { node, type } = pickSubject(site);
      const statement = dice.pick(swarm.composes ? choices.statement : (['if', 'switch'] as const));
      const count = swarm.composes && statement === 'switch' ? dice.between(1, 3) : 1;
      return { kind: 'match', statement, subject: node, arms: times(count, () => drawArm(site, type)) };
    },
  },
};

/** One statement, or a few that belong together. What they declare is added to the site. */
export function drawStatement(site: Site): Statement[] {
  return [drawFrom(site, draws) ?? []].flat();
}

/** Some statements. Each sees what those before it have declared. */
export function drawStatements(outer: Site, count: number): Statement[] {
  const site = { ...outer };
  return times(count, () => drawStatement(site)).flat();
}

/** The same, and then perhaps an exit. */
export function drawBlock(site: Site, count: number): Statement[] {
  const { dice, swarm, isInFlow, raised, exits } = site;
  const body = drawStatements(site, count);
  if (raised && exits.includes('raise') && dice.chance(30)) return [...body, drawRaise(site, raised)];
  if (isInFlow) {
    const allowed = choices.exit.filter((exit) => exits.includes(exit));
    return allowed.length > 0 && site.has('exit') && dice.chance(12)
      ? [...body, { kind: 'exit', exit: dice.pick(allowed) }]
      : body;
  }
  if (swarm.features.has('fallthrough') && dice.chance(55)) return [...body, { kind: 'exit', exit: 'fallthrough' }];
  return swarm.features.has('exits') && dice.chance(55)
    ? [...body, { kind: 'exit', exit: dice.pick(choices.exit) }]
    : body;
}

/** One place where the case's match is made. */
export function drawCaseMatch(site: Site): Statement {
  const { dice } = site;
  const variables = namedOfType(site, site.type).map(({ node }) => node);
  const outside = withVariablesOnly(withoutObjects(site));
  const mayAssign = canAssign(outside);
  return {
    kind: 'caseMatch',
    subject: dice.pick([...variables.slice(0, 1), ...variables]),
    afterGuards: mayAssign && dice.chance(40) ? { ...drawAssignment(outside), kind: 'assigned' } : null,
    beforeBodies: mayAssign && dice.chance(60) ? [drawAssignment(outside)] : [],
  };
}

// The arms' own bindings might hide a binding from around the match.
function withVariablesOnly(site: Site): Site {
  return { ...site, inScope: site.inScope.filter(({ node }) => rootOf(node).kind === 'variable') };
}

// The weight of a statement that holds others. In an arm a feature asks for it, and around the match it may have its own.
function nesting(site: Site, kind: DrawnKind | null, feature?: Feature, inFlow = 0): number {
  const { depth, inScope, isInFlow, swarm, has } = site;
  if (depth >= (inScope.length > 0 ? 2 : 1) + composed(site, 1)) return 0;
  const own = isInFlow ? inFlow : feature && swarm.features.has(feature) ? 40 : 0;
  if (!swarm.composes) return own;
  return kind === null || has(kind) ? (depth === 2 ? 2 : 6) : 0;
}

function drawInner(site: Site, region: Region = {}): Statement[] {
  return drawBlock(siteWithin(site, region), site.dice.pick(site.isInFlow ? [1, 2] : [0, 1, 1]));
}

function drawClosure(site: Site): Statement[] {
  const count = site.isInFlow || site.swarm.composes ? site.dice.between(1, 2) : 1;
  return drawStatements(siteWithin(site, { isClosure: true }), count);
}

function drawArm(site: Site, type: Type): Arm {
  const { pattern, inside } = drawInnerPattern(site, type);
  const guard = site.swarm.composes && site.dice.chance(25) ? drawGuard(inside) : null;
  return [{ pattern, guard, body: drawInner(inside) }];
}

function movable({ inScope }: Site): Named[] {
  return inScope.filter(({ node, isMovable }) => isMovable && node.kind === 'variable');
}

// The variable may be moved on one path only, and other statements come before it has a value again.
function drawMove(site: Site): Statement[] {
  const { dice } = site;
  const { node: target, type } = dice.pick(movable(site));
  const apart = siteApart(site, target);
  if (!hasValue(apart, { type })) return [];
  const move: Statement = { kind: 'move', target };
  return [
    dice.chance(50) ? move : { kind: 'branch', condition: drawGuard(site), body: [move], otherwise: [] },
    ...drawStatements({ ...apart, exits: [] }, dice.between(0, 1)),
    { kind: 'assign', target, value: drawValue(apart, { type }) },
  ];
}

function drawInvocation(site: Site): Statement[] {
  const { dice, raised } = site;
  const wanted = pickAmong(site, choices.handing);
  const targets = changeable(site);
  const handing = wanted === 'inout' && targets.length === 0 ? 'plain' : wanted;
  const target = handing === 'inout' ? dice.pick(targets) : undefined;
  const type = target?.type ?? drawTypeInReach(site, 1);
  if (!target && !hasValue(site, { type })) return [];
  const subject = target?.node ?? drawValue(site, { type });
  const isLent = handing === 'inout' || handing === 'borrowing';

  const callees = choices.callee.filter((one) => {
    const { erasesErrors, isAsync } = calleeNamed(one);
    return !(raised?.isTyped && erasesErrors) && !(site.isInClosure && isAsync);
  });
  const isTyped = raised !== undefined && (raised.isTyped || dice.chance(50));
  const slot = site.nextSlot();
  const node: Expression = { kind: 'variable', slot };
  const parameter = {
    node,
    type,
    mutable: handing === 'inout' || handing === 'consuming',
    isLent: handing === 'inout',
  };
  const around = siteWithin(isLent ? siteApart(site, subject) : site, { isClosure: true, mayRaise: true });
  const inside = withNamed({ ...around, raised: raised && { ...raised, isTyped } }, [parameter]);
  const body = times(dice.between(1, 3), () => drawStatement(inside)).flat();
  if (raised && inside.exits.includes('raise') && dice.chance(50))
    body.push({ kind: 'branch', condition: drawGuard(inside), body: [drawRaise(inside, raised)], otherwise: [] });
  const drawnType = drawTypeInReach(inside, dice.between(1, 2));
  const result = hasValue(inside, { type: drawnType }) ? drawnType : type;
  const value = drawValue(inside, { type: result });

  site.inScope = withNamed(site, [{ node, type: result, mutable: false }]).inScope;
  const [callee, throwing] = [pickAmong(site, callees), isTyped ? ('typed' as const) : ('untyped' as const)];
  return [{ kind: 'invoke', slot, callee, handing, throwing, subject, body, value }];
}

function drawAttempt(site: Site): Statement[] {
  const { dice } = site;
  const type = drawTypeInReach(site, dice.between(1, 2));
  const isTyped = dice.chance(60);
  const trying = siteWithin(site, { stops: ['raise'], forbids: ['throw'] });
  if (!hasValue({ ...site, inScope: [] }, { type })) return [];
  // It adds no level, so that what raises can still be nested.
  const inside = { ...trying, depth: site.depth, raised: { type, isTyped } };
  const called = dice.chance(50) ? drawInvocation(inside) : [];
  const body = [...called, ...drawStatements(inside, dice.between(called.length > 0 ? 0 : 1, 2))];
  if (raisedIn(body).length === 0) body.push(drawRaise(inside, { type }));
  const throwing = !isTyped ? 'untyped' : raisesItself(body) || dice.chance(50) ? 'typed' : 'inferred';
  const slot = site.nextSlot();
  const caught: Named = { node: { kind: 'variable', slot }, type, mutable: false };
  const otherwise = [use(caught.node), ...drawInner(withNamed(site, [caught]))];
  return [{ kind: 'attempt', slot, throwing, body, otherwise }];
}

function drawRaise(site: Site, like: Pick<Named, 'type'>): Statement {
  return { kind: 'raise', value: drawValue(site, like) };
}
