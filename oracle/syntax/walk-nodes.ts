// Walking and rebuilding the tree. All of it goes by the fields of a node, and none by its kind.

import { isEqual, memoize } from 'es-toolkit';
import { flatMap } from '../lists.js';
import { blockFields, expressionFields, type Fields } from './constructs/fields.js';
import type { Expression, Node, Statement } from './constructs/nodes.js';
import { holderNamed } from './forms/holders.js';
import type { Arm, Item, Pattern, Type } from './tree.js';

/** The parts of a case that hold nodes. */
export interface Code {
  arms: Arm[];
  flow?: Statement[];
}

const mostStatementsOfShort = 14;

/** The fields of any node, each of which it may lack. */
export function fieldsOf(node: Node): Partial<Fields> {
  return node as Partial<Fields>;
}

// Asking each node for every field that it lacks would take a tenth of the time of shrinking.
const childFieldsOf = memoize(
  (node: Node) => ({
    expressions: expressionFields.filter((field) => field in node),
    blocks: blockFields.filter((field) => field in node),
  }),
  { getCacheKey: ({ kind }) => kind },
);

/** The conditions of a guard, in order. */
export function conditionsOf(guard: Expression | null): Expression[] {
  return guard?.kind === 'all' ? guard.operands : guard ? [guard] : [];
}

/** The guard that is made of these conditions. */
export function guardOf(conditions: Expression[]): Expression | null {
  return conditions.length > 1 ? { kind: 'all', operands: conditions } : (conditions[0] ?? null);
}

/** What an arm does. It is empty if the case gives no bodies. */
export function bodyOf(arm: Arm): Statement[] {
  return arm[0]?.body ?? [];
}

/** An arm with another body. */
export function withBody(arm: Arm, body: Statement[]): Arm {
  return arm.map((item) => ({ ...item, body }));
}

/** Whether a case says what its arms do. If not, patfuzz writes bodies that check each binding. */
export function hasBodies({ arms }: Code): boolean {
  return arms.some((arm) => arm[0]?.body);
}

/** The guards and the statements of some arms, and those of the code around them. */
export function rootsOf({ arms, flow = [] }: Code): Node[] {
  const roots: Node[] = [];
  for (const arm of arms) {
    for (const { guard } of arm) if (guard) roots.push(guard);
    roots.push(...bodyOf(arm));
  }
  return roots.concat(flow);
}

/** The expressions that are fields of a node. */
export function expressionsInside(node: Node): Expression[] {
  const fields = fieldsOf(node);
  const children = [...(fields.operands ?? [])];
  for (const field of childFieldsOf(node).expressions) if (fields[field]) children.push(fields[field]);
  return children;
}

/** The nodes directly inside a node, expressions first. */
export function nodesInside(node: Node): Node[] {
  const fields = fieldsOf(node);
  const children: Node[] = expressionsInside(node);
  if (fields.arms) children.push(...rootsOf({ arms: fields.arms }));
  for (const field of childFieldsOf(node).blocks) if (fields[field]) children.push(...fields[field]);
  return children;
}

/** The blocks directly inside a node, with the bodies of its arms. */
export function blocksOf(node: Node): Statement[][] {
  const fields = fieldsOf(node);
  return [...childFieldsOf(node).blocks.map((field) => fields[field] ?? []), ...(fields.arms ?? []).map(bodyOf)];
}

/** Some nodes and everything inside them, outermost first. */
export function descendantsOf(roots: Node[], nodes: Node[] = []): Node[] {
  for (const node of roots) {
    nodes.push(node);
    descendantsOf(nodesInside(node), nodes);
  }
  return nodes;
}

/** Every node of a case, outermost first. */
export function nodesIn(code: Code): Node[] {
  return descendantsOf(rootsOf(code));
}

/** Some statements, and those inside them at any depth. */
export function statementsIn(body: Statement[]): Statement[] {
  return body.flatMap((node) => [node, ...statementsIn(blocksOf(node).flat())]);
}

/** Whether a program is so long that it has most facts somewhere, and costs a compiler as much as ten others. */
export function isLong({ flow = [] }: Code): boolean {
  return statementsIn(flow).length > mostStatementsOfShort;
}

/** The ways in which some code leaves its blocks. */
export function exitsOf(code: Code): Fields['exit'][] {
  return nodesIn(code).flatMap((node) => (node.kind === 'exit' ? node.exit : []));
}

/** Whether an arm may go on into the next. A `fallthrough` inside an inner `switch` belongs to that one. */
export function fallsThrough(arm: Arm): boolean {
  const isOwn = (node: Node): boolean => {
    if (node.kind === 'exit') return node.exit === 'fallthrough';
    return fieldsOf(node).statement !== 'switch' && nodesInside(node).some(isOwn);
  };
  return bodyOf(arm).some(isOwn);
}

/** The whole patterns that a node itself has. */
export function patternsOf(node: Node): Pattern[] {
  const { pattern, arms = [] } = fieldsOf(node);
  return pattern ? [pattern] : arms.flat().map((item) => item.pattern);
}

/** The patterns of some code, other than those of its own arms. */
export function innerPatternsOf(code: Code): Pattern[] {
  return nodesIn(code).flatMap(patternsOf);
}

/** The types that some code writes out, other than in its patterns. */
export function typesInNodes(code: Code): Type[] {
  return flatMap(nodesIn(code), (node) => ('type' in node ? [node.type] : []));
}

/** The variable or binding that an expression is a part of. For any other expression, that expression. */
export function rootOf(node: Expression): Expression {
  const isPart = node.kind === 'part' || node.kind === 'member' || node.kind === 'unwrapped' || node.kind === 'held';
  return isPart ? rootOf(node.value) : node;
}

/** Whether some code may have to do with any part of the variable, the binding or the object that a target is in. */
export function touches(nodes: Node[], target: Expression): boolean {
  const root = rootOf(target);
  const isShared = isInObject(target);
  return descendantsOf(nodes).some((one) => isEqual(one, root) || (isShared && entersObject(one)));
}

// Any number of variables may share an object.
function isInObject(node: Expression): boolean {
  return descendantsOf([node]).some(entersObject);
}

function entersObject(node: Node): boolean {
  return node.kind === 'held' && holderNamed(node.holder).isShared === true;
}

/** Each `raise` that gets out of some code, and each function that it gets out of on its way. */
export function raisersIn(nodes: Node[]): Node[] {
  return nodes.flatMap((node) => {
    if (node.kind === 'raise') return [node];
    const inside = raisersIn(node.kind === 'attempt' ? node.otherwise : nodesInside(node));
    return node.kind === 'invoke' && inside.length > 0 ? [node, ...inside] : inside;
  });
}

/** Whether some code raises a value that it does not catch, other than from a function that it calls. */
export function raisesItself(nodes: Node[]): boolean {
  return nodes.some((node) => {
    if (node.kind === 'raise' || node.kind === 'invoke') return node.kind === 'raise';
    return raisesItself(node.kind === 'attempt' ? node.otherwise : nodesInside(node));
  });
}

/** The values that some code raises, and does not catch. */
export function raisedIn(nodes: Node[]): Expression[] {
  return raisersIn(nodes).flatMap((node) => (node.kind === 'raise' ? node.value : []));
}

/** What to make of each part of a tree, once its own parts have been changed. A statement becomes any number of others. */
export interface Changes {
  statement?: (node: Statement, original: Statement) => Statement | Statement[];
  expression?: (node: Expression, original: Expression) => Expression;
  pattern?: (pattern: Pattern) => Pattern;
}

/** Rebuilds the arms of a case, and the code around them. */
export function mapCode<Whole extends Code>(code: Whole, changes: Changes): Whole {
  const arms = code.arms.map((arm) => mapArm(arm, changes));
  return { ...code, arms, ...(code.flow && { flow: mapBlock(code.flow, changes) }) };
}

/** Rebuilds some statements. */
export function mapBlock(body: Statement[], changes: Changes): Statement[] {
  return body.flatMap((node) => {
    const rebuilt = mapFields(node, changes);
    return changes.statement?.(rebuilt, node) ?? rebuilt;
  });
}

function mapExpression(node: Expression, changes: Changes): Expression {
  const rebuilt = mapFields(node, changes);
  return changes.expression?.(rebuilt, node) ?? rebuilt;
}

function mapArm(arm: Arm, changes: Changes): Arm {
  const items = arm.map(({ pattern, guard }): Item => ({
    pattern: changes.pattern?.(pattern) ?? pattern,
    guard: guard && mapExpression(guard, changes),
  }));
  return arm[0]?.body ? withBody(items, mapBlock(bodyOf(arm), changes)) : items;
}

function mapFields<Own extends Node>(node: Own, changes: Changes): Own {
  const rebuilt = { ...node };
  const fields = fieldsOf(rebuilt);
  const { expressions, blocks } = childFieldsOf(node);
  if (fields.pattern && changes.pattern) fields.pattern = changes.pattern(fields.pattern);
  fields.operands &&= fields.operands.map((operand) => mapExpression(operand, changes));
  for (const field of expressions) if (fields[field]) fields[field] = mapExpression(fields[field], changes);
  fields.arms &&= fields.arms.map((arm) => mapArm(arm, changes));
  for (const field of blocks) fields[field] &&= mapBlock(fields[field], changes);
  return rebuilt;
}
