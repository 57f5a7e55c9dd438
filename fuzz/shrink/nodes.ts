// Shrinks any construct through its fields: delete it, put a child in its place, or make one field simpler.
// Not every result is smaller or valid. `case.ts` measures each, and has the reference check it.

import { intersection } from 'es-toolkit';
import { at } from '../../oracle/lists.js';
import { alwaysTrue, firstVariables, use } from '../../oracle/syntax/build-nodes.js';
import { wildcard } from '../../oracle/syntax/build.js';
import {
  blockFields,
  choiceFields,
  choices,
  expressionFields,
  isAmong,
  optionalFields,
} from '../../oracle/syntax/constructs/fields.js';
import type { Expression, Node, Statement } from '../../oracle/syntax/constructs/nodes.js';
import type { Arm, Item } from '../../oracle/syntax/tree.js';
import {
  blocksOf,
  bodyOf,
  conditionsOf,
  expressionsInside,
  fieldsOf,
  guardOf,
  mapCode,
  nodesIn,
  withBody,
  type Code,
} from '../../oracle/syntax/walk-nodes.js';
import { simplerTypes } from './match.js';
import { simplerPatterns } from './pattern.js';

const variables = firstVariables.map(({ slot }): Expression => ({ kind: 'variable', slot }));
const conditionKinds = ['constant', 'compare', 'check', 'assigned', 'matches'];
const firstIndices = [0, 1, 2];

/** Some statements, with one of them gone, unwrapped or simpler. */
export function simplerBlocks(body: Statement[]): Statement[][] {
  return body.flatMap((node, index) => replacementsOf(node).map((others) => body.toSpliced(index, 1, ...others)));
}

/** Some arms, with one of them gone or simpler. */
export function* withSimplerArm(arms: Arm[]): Generator<Arm[]> {
  for (const [index, arm] of arms.entries()) {
    if (arms.length > 1) yield arms.toSpliced(index, 1);
    for (const body of simplerBlocks(bodyOf(arm))) yield arms.with(index, withBody(arm, body));
    for (const position of arm.keys()) {
      if (arm.length > 1) yield arms.with(index, arm.toSpliced(position, 1));
      for (const item of simplerItems(at(arm, position))) yield arms.with(index, arm.with(position, item));
    }
  }
}

/** Some code that builds no tuple, or no optional or array. A variable and all that is assigned to it have to change together. */
export function withSimplerValues<Whole extends Code>(code: Whole): Whole[] {
  const present = nodesIn(code).map(({ kind }) => kind);
  return intersection(['tuple', 'some', 'array'], present).map((kind) =>
    mapCode(code, { expression: (node) => (node.kind === kind ? at(expressionsInside(node), 0) : node) }),
  );
}

function simplerItems(item: Item): Item[] {
  const { pattern, guard } = item;
  return [
    ...(guard ? [null, ...simplerExpressions(guard)] : []).map((simpler) => ({ ...item, guard: simpler })),
    ...simplerPatterns(pattern).map((simpler) => ({ ...item, pattern: simpler })),
    // A guard is the simplest way for a pattern to fail.
    ...(guard ? [] : [{ ...item, pattern: wildcard, guard: alwaysTrue }]),
  ];
}

function replacementsOf(node: Statement): Statement[][] {
  const { slot } = fieldsOf(node);
  const values = expressionsInside(node);
  const declarations = values.flatMap((initial): Statement[] =>
    slot === undefined ? [] : [{ kind: 'declare', slot, storage: 'var', initial }],
  );
  const simpler = [...values.map(use), ...declarations, ...withSimplerField(node)];
  const blocks = blocksOf(node).filter((body) => body.length > 0);
  const opened = blocks.flatMap((body) => declarations.map((declaration) => [declaration, ...body]));
  return [[], ...blocks, ...opened, ...simpler.map((one) => [one])];
}

function simplerExpressions(node: Expression): Expression[] {
  const children = expressionsInside(node);
  if (node.kind === 'all') {
    const conditions = conditionsOf(node);
    const changed = conditions.flatMap((condition, index) => [
      conditions.toSpliced(index, 1),
      ...simplerExpressions(condition).flatMap((simpler) => [[simpler], conditions.with(index, simpler)]),
    ]);
    return changed.flatMap((others) => guardOf(others) ?? []);
  }
  const checks = [null, ...children].flatMap((argument) =>
    choices.passing.map((passing): Expression => ({ kind: 'check', answer: true, passing, argument })),
  );
  const isValue = !conditionKinds.includes(node.kind);
  return [...children, ...(isValue ? variables : [alwaysTrue, ...checks]), ...withSimplerField(node)];
}

function withSimplerField<Own extends Node>(node: Own): Own[] {
  return Object.keys(node).flatMap((field) =>
    simplerValuesOf(node, field).map((value) => ({ ...node, [field]: value })),
  );
}

function simplerValuesOf(node: Node, field: string): readonly unknown[] {
  const fields = fieldsOf(node);
  if (isAmong(blockFields, field)) return simplerBlocks(fields[field] ?? []);
  if (isAmong(expressionFields, field)) {
    const child = fields[field];
    return child ? [...(isAmong(optionalFields, field) ? [null] : []), ...simplerExpressions(child)] : [];
  }
  const { operands = [] } = fields;
  if (field === 'operands')
    return operands.flatMap((operand, index) => simplerExpressions(operand).map((one) => operands.with(index, one)));
  if (field === 'arms') return [...withSimplerArm(fields.arms ?? [])];
  if (field === 'pattern') return simplerPatterns(fields.pattern ?? wildcard);
  if (field === 'type') return fields.type ? simplerTypes(fields.type) : [];
  if (field === 'index') return firstIndices;
  return isAmong(choiceFields, field) ? choices[field] : [];
}
