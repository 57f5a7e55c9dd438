// The draws of the statements that hold no block of their own.

import { at } from '../../../oracle/lists.js';
import { isCopyable, isNamed, sameType } from '../../../oracle/reference/types.js';
import { use } from '../../../oracle/syntax/build-nodes.js';
import { choices, type Access } from '../../../oracle/syntax/constructs/fields.js';
import type { Expression, Statement } from '../../../oracle/syntax/constructs/nodes.js';
import { indirectReads } from '../../../oracle/syntax/forms/reads.js';
import { storageNamed } from '../../../oracle/syntax/forms/storage.js';
import type { Type } from '../../../oracle/syntax/tree.js';
import { touches } from '../../../oracle/syntax/walk-nodes.js';
import { typesInside } from '../../../oracle/syntax/walk.js';
import { canAssign, drawAssignment, drawGuard } from './expressions.js';
import { pickAmong, siteApart, withNamed, type Draw, type Named, type Site } from './site.js';
import { chainsIn, drawTypeInReach, drawValue, hasValue } from './values.js';

export const simpleDraws = {
  call: { weight: ({ inScope, isInFlow }) => inScope.length > 0 && (isInFlow ? 10 : 60), draw: drawCall },
  assign: { weight: (site) => canAssign(site) && (site.isInFlow ? 40 : composed(site, 25)), draw: drawAssign },
  clear: {
    weight: (site) => clearable(site).length > 0 && composed(site, 6),
    draw: (site) => ({ kind: 'clear', target: site.dice.pick(clearable(site)).node }),
  },
  append: {
    weight: (site) => growable(site).length > 0 && composed(site, 30),
    draw(site) {
      const { node, type } = site.dice.pick(growable(site));
      return { kind: 'append', target: node, value: drawValue(site, { type: elementOf(type) }) };
    },
  },
  rearrange: {
    weight: (site) => growable(site).length > 0 && site.has('rearrange') && 6,
    draw: (site) => ({
      kind: 'rearrange',
      edit: site.dice.pick(choices.edit),
      target: site.dice.pick(growable(site)).node,
    }),
  },
  declare: {
    weight: (site) => composed(site, site.depth === 0 ? 45 : 15),
    draw: drawDeclaration,
  },
  swap: {
    weight: (site) => site.has('swap') && swappable(site).length > 0 && 6,
    draw(site) {
      const [target, value] = site.dice.pick(swappable(site));
      return { kind: 'swap', target: target.node, value: value.node };
    },
  },
} satisfies Record<string, Draw<Statement | Statement[]>>;

/** The weight of what only a swarm that composes has. */
export function composed({ swarm }: Site, weight: number): number {
  return swarm.composes ? weight : 0;
}

// An assignment through an optional chain cannot read the variable that it changes.
function drawAssign(site: Site): Statement {
  const { dice } = site;
  const chains = site.has('unwrapped') && dice.chance(40) ? chainsAt(site) : [];
  if (chains.length === 0) return drawAssignment(site);
  const target = dice.pick(chains);
  const apart = siteApart(site, target.node);
  return hasValue(apart, target)
    ? { kind: 'assign', target: target.node, value: drawValue(apart, target) }
    : drawAssignment(site);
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

// A variable that starts with a value, or one of the case's type that gets a value on each side of a branch.
function drawDeclaration(site: Site): Statement[] {
  const { dice, has } = site;
  const isLate = site.isInFlow && has('late') && dice.chance(15);
  const type = isLate ? site.type : drawTypeInReach(site);
  if (!hasValue(site, { type })) return [];
  const slot = site.nextSlot();
  const storages = choices.storage.filter((one) => !isLate || storageNamed(one).maySetLater);
  const storage = !isLate && dice.chance(50) ? 'var' : pickAmong(site, storages);
  const { isConstant, isMovable } = storageNamed(storage);
  const target: Expression = { kind: 'variable', slot };
  const assign = (): Statement[] => [{ kind: 'assign', target, value: drawValue(site, { type }) }];
  const drawn: Statement[] = [{ kind: 'declare', slot, storage, initial: isLate ? null : drawValue(site, { type }) }];
  if (isLate) drawn.push({ kind: 'branch', condition: drawGuard(site), body: assign(), otherwise: assign() });
  const declared = { node: target, type, mutable: !isConstant, isMovable: isMovable && has('move') && dice.chance(40) };
  site.inScope = withNamed(site, [declared]).inScope;
  return drawn;
}

/** What is in scope and may be passed `inout`. */
export function changeable({ inScope }: Site): Named[] {
  return inScope.filter(({ mutable, isShared }) => mutable && !isShared);
}

function chainsAt({ inScope, swarm }: Site): Named[] {
  return inScope.flatMap((one) => (one.mutable ? chainsIn(swarm.decls, one) : []));
}

function clearable(site: Site): Named[] {
  const targets = site.swarm.composes ? [...site.inScope.filter(({ mutable }) => mutable), ...chainsAt(site)] : [];
  return targets.filter(({ type }) => type.kind === 'optional');
}

/** The arrays that are in scope. */
export function arrays({ inScope }: Site): Named[] {
  return inScope.filter(({ type }) => isNamed(type, '[]'));
}

/** Those of them that something can be appended to. */
export function growable(site: Site): Named[] {
  return changeable(site).filter(({ type }) => isNamed(type, '[]') && hasValue(site, { type: elementOf(type) }));
}

/** The type of the elements of an array. */
export function elementOf(array: Type): Type {
  return at(typesInside(array), 0);
}

function swappable(site: Site): [Named, Named][] {
  const targets = changeable(site);
  return targets.flatMap((one) =>
    targets.flatMap((other): [Named, Named][] =>
      sameType(one.type, other.type) && !touches([one.node], other.node) ? [[one, other]] : [],
    ),
  );
}
