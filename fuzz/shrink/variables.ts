// Changes that follow a variable to every place where it is named. They need the types that the reference finds.

import { isEqual } from 'es-toolkit';
import { expressionTypes } from '../../oracle/reference/checking/type-check.js';
import { sameType } from '../../oracle/reference/types.js';
import { firstVariables, lastSlotOf, use, withoutVariables } from '../../oracle/syntax/build-nodes.js';
import type { Case } from '../../oracle/syntax/case.js';
import type { Expression, NodeOf, Statement } from '../../oracle/syntax/constructs/nodes.js';
import type { Type } from '../../oracle/syntax/tree.js';
import {
  descendantsOf,
  fieldsOf,
  mapBlock,
  mapCode,
  nodesIn,
  patternsOf,
  type Changes,
} from '../../oracle/syntax/walk-nodes.js';
import { nodesOf } from '../../oracle/syntax/walk.js';

/** A case in which no node stands twice, and the type of each value around its match. */
export interface TypedCase {
  testCase: Case;
  types: Map<Expression, Type>;
}

type StandIn = NodeOf<'declare'> & { initial: NodeOf<'fresh'> };

/** Finds those types. */
export function typed(given: Case): TypedCase {
  const testCase = mapCode(given, {});
  const originals = new Map<Expression, Expression>();
  const copies = mapBlock(testCase.flow ?? [], {
    statement: (node) => (node.kind === 'caseMatch' ? [use(node.subject), ...node.beforeBodies] : node),
    expression(copy, original) {
      originals.set(copy, original);
      return copy;
    },
  });
  const found = expressionTypes(testCase, copies);
  const types = new Map<Expression, Type>();
  for (const [copy, original] of originals) {
    const type = found.get(copy);
    if (type) types.set(original, type);
  }
  return { testCase, types };
}

/** Whether a statement only gives a variable some value of its type. */
export function isStandIn(node: Statement): node is StandIn {
  return node.kind === 'declare' && node.storage === 'var' && node.initial?.kind === 'fresh';
}

/** Puts a block in the place of some statements. What they declared, and something still names, is declared at the start instead. */
export function withStandIns({ testCase, types }: TypedCase, gone: Statement[], kept: Statement[]): Case {
  const slots = gone.map((node) => fieldsOf(node).slot);
  const names = gone
    .flatMap(patternsOf)
    .flatMap((pattern) => nodesOf(pattern).map((node) => 'name' in node && node.name));
  const [inGone, inKept] = [new Set(descendantsOf(gone)), new Set(descendantsOf(kept))];
  const isLost = (node: Expression): boolean =>
    node.kind === 'variable'
      ? slots.includes(node.slot)
      : node.kind === 'name' && inKept.has(node) && names.includes(node.name);

  const standIns: { lost: Expression; declaration: StandIn }[] = [];
  const firstSlot = lastSlotOf(testCase) + 1;
  // A function's variable has one type inside it, and another after it.
  const standInFor = (lost: Expression, type: Type): Expression => {
    const known = standIns.find((one) => isEqual(one.lost, lost) && sameType(one.declaration.initial.type, type));
    const slot = known?.declaration.slot ?? firstSlot + standIns.length;
    const initial = { kind: 'fresh', type, index: 1 } as const;
    if (!known) standIns.push({ lost, declaration: { kind: 'declare', slot, storage: 'var', initial } });
    return { kind: 'variable', slot };
  };
  const changes: Changes = {
    statement: (node, original) => (gone.includes(original) ? mapBlock(kept, changes) : node),
    expression(node, original) {
      const type = types.get(original);
      const stays = inKept.has(original) || !inGone.has(original);
      return type && stays && isLost(original) ? standInFor(original, type) : node;
    },
  };
  const flow = mapBlock(testCase.flow ?? [], changes);
  return { ...testCase, flow: [...standIns.map(({ declaration }) => declaration), ...flow] };
}

/** A case with one value written out that was built from others, or with the value of one variable in its place. */
export function* withPlainerValues(given: Case): Generator<Case> {
  if (!nodesIn(given).some(({ kind }) => kind === 'declare')) return;
  const { testCase, types } = typed(given);
  for (const [built, type] of types) {
    if (built.kind === 'variable' || built.kind === 'name') continue;
    for (const index of [0, 1])
      yield mapCode(testCase, {
        expression: (node, original) => (original === built ? { kind: 'fresh', type, index } : node),
      });
  }
  for (const declaration of nodesIn({ ...testCase, flow: withoutVariables(testCase.flow ?? []) })) {
    if (declaration.kind !== 'declare' || !declaration.initial) continue;
    const { slot, initial } = declaration;
    yield mapCode(testCase, {
      statement: (node, original) => (original === declaration ? [] : node),
      expression: (node) => (node.kind === 'variable' && node.slot === slot ? initial : node),
    });
  }
}

/** A case whose own variables are numbered in order of appearance, after the first ones. */
export function withSlotsInOrder(testCase: Case): Case {
  const slots = [...new Set(nodesIn(testCase).flatMap((node) => fieldsOf(node).slot ?? []))];
  const own = slots.filter((slot) => slot > firstVariables.length);
  const renumbered = <Own extends Statement | Expression>(node: Own): Own => {
    const place = own.indexOf(fieldsOf(node).slot ?? 0);
    return place < 0 ? node : { ...node, slot: firstVariables.length + 1 + place };
  };
  return mapCode(testCase, { statement: renumbered, expression: renumbered });
}
