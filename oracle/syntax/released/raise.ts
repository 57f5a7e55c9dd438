// Raising keeps what the released languages have, and drops the rest. So it fits exactly when lowering gives the tree back.

import { isEqual } from 'es-toolkit';
import type { Case as TreeCase } from '../case.js';
import type { Expression, Node, Statement } from '../constructs/nodes.js';
import { armsToJson, nodeToJson } from '../node-json.js';
import { bodyOf, fieldsOf, rootsOf, type Code } from '../walk-nodes.js';
import { variables, type Action, type Assignment, type Case, type Guard } from './case.js';
import type { ReleasedCode, Step, Variable } from './case.js';
import { lowerCode } from './lower.js';

/** A case as the library gives it. */
export function raiseCase({ arms, flow, ...rest }: TreeCase): Case {
  const code = { arms, ...(flow && { flow }) };
  const raised = raiseCode(code);
  if (isEqual(rootsOf(lowerCode(raised)), rootsOf(code))) return { ...rest, ...raised };
  const { guards, bodies } = armsToJson(arms);
  return {
    ...rest,
    arms: arms.map((arm) => arm.map(({ pattern }) => ({ pattern, guard: null }))),
    program: { ...(guards && { guards }), ...(bodies && { bodies }), ...(flow && { flow: flow.map(nodeToJson) }) },
  };
}

function raiseCode({ arms, flow }: Code): ReleasedCode {
  return {
    arms: arms.map((arm) =>
      arm.map(({ pattern, guard, body }) => ({
        pattern,
        guard: guard && raiseGuard(guard),
        ...(body && { body: body.flatMap(raiseAction) }),
      })),
    ),
    ...(flow && { flow: flow.flatMap(raiseStep) }),
  };
}

const nameOf = (node: Expression): string => fieldsOf(node).name ?? '';
const variableOf = (node: Expression): Variable => variables[(fieldsOf(node).slot ?? 1) - 1] ?? 'first';

function raiseGuard(node: Expression): Guard {
  if (node.kind === 'all') return { kind: 'all', guards: node.operands.map(raiseGuard) };
  if (node.kind === 'matches') return { kind: 'match', pattern: node.pattern, name: nameOf(node.subject) };
  if (node.kind === 'compare')
    return { kind: 'compare', name: nameOf(node.value), operator: node.operator, value: node.literal };
  if (node.kind !== 'check') return { kind: 'constant', value: fieldsOf(node).answer ?? true };
  const { answer, argument, passing } = node;
  return { kind: 'call', value: answer, argument: argument && { name: nameOf(argument), passing } };
}

function raiseAction(node: Statement): Action[] {
  if (node.kind === 'exit') return [node];
  if (node.kind === 'call') return [{ kind: 'access', access: node.access, name: nameOf(node.value) }];
  if (node.kind === 'later' || node.kind === 'defer')
    return [{ kind: node.kind, body: node.body.flatMap(raiseAction) }];
  if (node.kind === 'branch')
    return [{ kind: 'branch', value: fieldsOf(node.condition).answer ?? true, body: node.body.flatMap(raiseAction) }];
  if (node.kind !== 'match') return [];
  const [arm = []] = node.arms;
  const statement = node.statement === 'if' ? 'if' : 'switch';
  const body = bodyOf(arm).flatMap(raiseAction);
  return arm
    .slice(0, 1)
    .map(({ pattern }) => ({ kind: 'match', statement, pattern, name: nameOf(node.subject), body }));
}

function raiseStep(node: Statement): Step[] {
  if (node.kind === 'call') return [{ kind: 'use', variable: variableOf(node.value) }];
  if (node.kind === 'loop' || node.kind === 'later' || node.kind === 'defer')
    return [{ kind: node.kind, steps: node.body.flatMap(raiseStep) }];
  if (node.kind === 'caseMatch') {
    const [inGuards, inArms] = [raiseAssignment(node.afterGuards), raiseAssignment(node.beforeBodies[0])];
    return [{ kind: 'match', variable: variableOf(node.subject), inGuards, inArms }];
  }
  const assignment = raiseAssignment(node);
  return assignment ? [{ kind: 'assign', assignment }] : [];
}

function raiseAssignment(node: Node | null | undefined): Assignment | null {
  if (node?.kind !== 'assign' && node?.kind !== 'assigned') return null;
  const source = node.value.kind === 'unchanged' ? node.value.value : node.value;
  const from = source.kind === 'sample' ? source.index : variableOf(source);
  return { to: variableOf(node.target), from, isGeneric: source !== node.value };
}
