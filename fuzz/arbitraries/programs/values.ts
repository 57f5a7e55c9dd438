// Values that are made of what is in scope, and the parts of variables.

import { times } from '../../../oracle/lists.js';
import { hasSamples, partsToBuild } from '../../../oracle/reference/evaluation/samples.js';
import { canUpcast, isCopyable, isNamed, sameType } from '../../../oracle/reference/types.js';
import { named, optional, tupleOf } from '../../../oracle/syntax/build.js';
import { choices } from '../../../oracle/syntax/constructs/fields.js';
import type { Expression } from '../../../oracle/syntax/constructs/nodes.js';
import { isHolder } from '../../../oracle/syntax/forms/holders.js';
import type { Decl, Type } from '../../../oracle/syntax/tree.js';
import { partsOf, typesInside } from '../../../oracle/syntax/walk.js';
import { namedOfType, pickAmong, withParts, type Named, type Site } from './site.js';

type Wanted = Pick<Named, 'type'>;

/** How many levels of a value are built from parts, at most. */
const deepestValue = 4;
const mostTypeParts = 24;

/** Whether there is a value of the type of a variable, other than that variable. */
export function hasValue(site: Site, like: Wanted): boolean {
  return canWrite(site, like.type) || othersLike(site, like).length > 0;
}

/** Such a value: a variable, one that is built from others, or one that is written out. */
export function drawValue(site: Site, like: Wanted, depth = deepestValue): Expression {
  const { dice, swarm, has } = site;
  const others = othersLike(site, like);
  const builders = swarm.composes && depth > 0 ? buildersOf(site, like.type, depth - 1) : [];
  const value = dice.weighted<() => Expression>([
    [others.length === 0 ? 0 : swarm.composes ? 400 : 35, () => dice.pick(others).node],
    [builders.length === 0 ? 0 : 250, () => dice.pick(builders)()],
    [canWrite(site, like.type) ? 65 : 0, () => drawWritten(site, like.type)],
  ])();
  if (has('relayed') && dice.chance(22)) return { kind: 'relayed', route: pickAmong(site, choices.route), value };
  return dice.chance(swarm.composes ? 5 : 25) ? { kind: 'unchanged', value } : value;
}

/** A type that is made of those in scope and those of the swarm, and whose values may be copied. */
export function drawTypeInReach(site: Site, depth = 2): Type {
  const { dice, swarm, inScope, has } = site;
  const { holders = [] } = swarm;
  const inner = (): Type => drawTypeInReach(site, depth - 1);
  const pair = (): Type => tupleOf(times(2, inner));
  const known = [...inScope.map(({ type }) => type), ...(swarm.palette ?? []).filter((one) => canWrite(site, one))];
  const isFit = (type: Type): boolean => isCopyable(swarm.decls, type) && partsOf(type).length <= mostTypeParts / 2;
  const own = (): Type => dice.pick([named('Int'), ...known.filter(isFit)]);
  if (depth === 0) return own();
  return dice.weighted<() => Type>([
    [depth === 1 ? 150 : 25, own],
    [35, () => optional(pair(), dice.pick([1, 1, 2]))],
    [has('array') ? 30 : 0, () => named('[]', inner())],
    [has('hold') && holders.length > 0 ? 30 : 0, () => named(dice.pick(holders), inner())],
    [10, pair],
    [5, () => optional(inner())],
  ])();
}

/** All that an assignment can reach in a variable through optional chains. */
export function chainsIn(decls: Decl[], whole: Named): Named[] {
  const { node, type } = whole;
  if (type.kind !== 'optional') return [];
  const inside = withParts(decls, { ...whole, node: { kind: 'unwrapped', value: node }, type: type.wrapped });
  return [...inside, ...inside.flatMap((one) => chainsIn(decls, one))].filter(({ mutable }) => mutable);
}

function othersLike(site: Site, like: Wanted): Named[] {
  return namedOfType(site, like.type).filter((one) => one !== like);
}

// A case's `flow` can write out only the values of the case's type.
function canWrite(site: Site, type: Type): boolean {
  const { swarm, isInFlow } = site;
  return swarm.composes ? hasSamples(swarm.decls, type) : isInFlow && sameType(type, site.type);
}

function drawWritten({ dice, isInFlow, type: caseType }: Site, type: Type): Expression {
  const index = dice.between(0, 5);
  return isInFlow && sameType(type, caseType) ? { kind: 'sample', index } : { kind: 'fresh', type, index };
}

// Each way to make a value of a type from other values.
function buildersOf(site: Site, type: Type, depth: number): (() => Expression)[] {
  const { decls } = site.swarm;
  const draw = (part: Type): Expression => drawValue(site, { type: part }, depth);
  const canDraw = (parts: Type[]): boolean => parts.length > 0 && parts.every((part) => hasValue(site, { type: part }));
  const parts = typesInside(type);
  const [first = type] = parts;
  if (canDraw(parts)) {
    if (type.kind === 'optional') return [() => ({ kind: 'some', value: draw(first) })];
    if (isNamed(type, '[]')) return [() => ({ kind: 'array', value: draw(first) })];
    if (isHolder(type)) return [() => ({ kind: 'hold', holder: type.name, value: draw(first) })];
    if (type.kind === 'tuple' && type.elements.every(({ label }) => !label))
      return [() => ({ kind: 'tuple', operands: parts.map(draw) })];
  }
  const byCase = partsToBuild(decls, type).flatMap((own, index) =>
    canDraw(own) ? [(): Expression => ({ kind: 'built', type, index, operands: own.map(draw) })] : [],
  );
  const subtypes = decls.map(({ name }) => named(name)).filter((one) => canUpcast(decls, one, type) && canDraw([one]));
  return [...byCase, ...subtypes.map((one) => (): Expression => ({ kind: 'upcast', value: draw(one), type }))];
}
