import { isEqual } from 'es-toolkit';
import type { Expression, Node, Statement } from './constructs/nodes.js';
import { fieldsOf, nodesIn, type Code } from './walk-nodes.js';

/** The variables that code around a match starts with: the subject, a literal, and a literal in a property of a class. */
export const firstVariables = [
  { kind: 'declare', slot: 1, storage: 'var', initial: { kind: 'subject' } },
  { kind: 'declare', slot: 2, storage: 'var', initial: { kind: 'sample', index: 0 } },
  { kind: 'declare', slot: 3, storage: 'property', initial: { kind: 'sample', index: 1 } },
] satisfies Statement[];

/** Some statements without the declarations of the first variables. */
export function withoutVariables(flow: Statement[]): Statement[] {
  return flow.filter((node) => node.kind !== 'declare' || !isEqual(node, firstVariables[node.slot - 1]));
}

/** Some code whose flow starts by declaring those of the first variables that it uses, and does not declare itself. */
export function withVariables<Whole extends Code>(code: Whole): Whole {
  if (!code.flow) return code;
  const body = withoutVariables(code.flow);
  const nodes = nodesIn({ arms: code.arms, flow: body });
  const has = (kind: Node['kind'], slot: number): boolean =>
    nodes.some((node) => node.kind === kind && fieldsOf(node).slot === slot);
  return {
    ...code,
    flow: [...firstVariables.filter(({ slot }) => has('variable', slot) && !has('declare', slot)), ...body],
  };
}

/** The highest number of a variable that some code has, or may start with. */
export function lastSlotOf(code: Code): number {
  return Math.max(firstVariables.length, ...nodesIn(code).map((node) => fieldsOf(node).slot ?? 0));
}

/** `use(value)`. */
export function use(value: Expression): Statement {
  return { kind: 'call', access: 'use', value };
}

/** The simplest condition. */
export const alwaysTrue: Expression = { kind: 'constant', answer: true };
