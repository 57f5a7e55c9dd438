import { withVariables } from '../build-nodes.js';
import type { Case as TreeCase } from '../case.js';
import type { Expression, NodeOf, Statement } from '../constructs/nodes.js';
import { armsFromJson, blockFromJson } from '../node-json.js';
import { printPattern } from '../print.js';
import type { Code } from '../walk-nodes.js';
import { variables, type Action, type Assignment, type Case, type Guard } from './case.js';
import type { ProgramJson, ReleasedCode, Step, Variable } from './case.js';

/** A released case, with its code as the tree. */
export function lowerCase({ program, arms, flow, ...rest }: Case): TreeCase {
  if (!program) return { ...rest, ...lowerCode({ arms, flow }) };
  const patterns = arms.map((arm) => arm.map(({ pattern }) => printPattern(pattern)).join(', '));
  return { ...rest, ...codeFromJson(patterns, program) };
}

/** The code of a program that has a JSON form of its own. */
export function codeFromJson(patterns: string[], { flow, ...ofArms }: ProgramJson): Code {
  const arms = armsFromJson({ patterns, ...ofArms }, ['program']);
  return { arms, ...(flow && { flow: blockFromJson(flow, ['program', 'flow']) }) };
}

/** Released code as the tree. */
export function lowerCode({ arms, flow }: ReleasedCode): Code {
  return {
    arms: arms.map((arm) =>
      arm.map(({ pattern, guard, body }) => ({
        pattern,
        guard: guard && lowerGuard(guard),
        ...(body && { body: lowerBody(body) }),
      })),
    ),
    ...(flow && { flow: lowerFlow(flow) }),
  };
}

/** An arm's body as statements. */
export function lowerBody(body: Action[]): Statement[] {
  return body.map(lowerAction);
}

/** A flow as statements, after the declarations of its variables. */
export function lowerFlow(flow: Step[]): Statement[] {
  return withVariables({ arms: [], flow: flow.map(lowerStep) }).flow;
}

const binding = (name: string): Expression => ({ kind: 'name', name });
const variable = (word: Variable): Expression => ({ kind: 'variable', slot: variables.indexOf(word) + 1 });

function lowerGuard(guard: Guard): Expression {
  switch (guard.kind) {
    case 'constant':
      return { kind: 'constant', answer: guard.value };
    case 'compare':
      return { kind: 'compare', value: binding(guard.name), operator: guard.operator, literal: guard.value };
    case 'call': {
      const { value: answer, argument } = guard;
      const passing = argument?.passing ?? 'reading';
      return { kind: 'check', answer, passing, argument: argument && binding(argument.name) };
    }
    case 'match':
      return { kind: 'matches', pattern: guard.pattern, subject: binding(guard.name) };
    case 'all':
      return { kind: 'all', operands: guard.guards.map(lowerGuard) };
  }
}

function lowerAction(action: Action): Statement {
  switch (action.kind) {
    case 'access':
      return { kind: 'call', access: action.access, value: binding(action.name) };
    case 'exit':
      return action;
    case 'later':
    case 'defer':
      return { kind: action.kind, body: lowerBody(action.body) };
    case 'branch': {
      const condition = lowerGuard({ kind: 'call', value: action.value, argument: null });
      return { kind: 'branch', condition, body: lowerBody(action.body), otherwise: [] };
    }
    case 'match': {
      const arms = [[{ pattern: action.pattern, guard: null, body: lowerBody(action.body) }]];
      return { kind: 'match', statement: action.statement, subject: binding(action.name), arms };
    }
  }
}

function lowerStep(step: Step): Statement {
  switch (step.kind) {
    case 'assign':
      return lowerAssignment(step.assignment);
    case 'use':
      return { kind: 'call', access: 'use', value: variable(step.variable) };
    case 'match':
      return {
        kind: 'caseMatch',
        subject: variable(step.variable),
        afterGuards: step.inGuards && { ...lowerAssignment(step.inGuards), kind: 'assigned' },
        beforeBodies: step.inArms ? [lowerAssignment(step.inArms)] : [],
      };
    case 'loop':
    case 'later':
    case 'defer':
      return { kind: step.kind, body: step.steps.map(lowerStep) };
  }
}

function lowerAssignment({ to, from, isGeneric }: Assignment): NodeOf<'assign'> {
  const value: Expression = typeof from === 'number' ? { kind: 'sample', index: from } : variable(from);
  return { kind: 'assign', target: variable(to), value: isGeneric ? { kind: 'unchanged', value } : value };
}
