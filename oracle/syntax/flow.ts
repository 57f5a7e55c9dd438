// The code around a match that is made more than once. All its variables have the case's type, so the same arms fit each.
//
//   second = value(2); loop { match(first) where second = generic(first) then third = value(0) }; use(second)

import type { Cursor } from './parser/cursor.js';

/** `first` starts as the subject, and the others as literals. `third` is a property of a class. */
export const variables = ['first', 'second', 'third'] as const;
export type Variable = (typeof variables)[number];

export interface Assignment {
  to: Variable;
  /** A variable, or the number of one of the type's values. That is built in place, from an arm's bindings where they fit. */
  from: Variable | number;
  /** Whether the value passes through a generic function. */
  isGeneric: boolean;
}

export const blocks = ['loop', 'later', 'defer'] as const;

export type Step =
  | { kind: 'assign'; assignment: Assignment }
  | { kind: 'use'; variable: Variable }
  /** The case's statement, on a variable. Each guard that it has may end in an assignment, and each arm start with one. */
  | { kind: 'match'; variable: Variable; inGuards: Assignment | null; inArms: Assignment | null }
  /** A loop of two turns, an escaping closure that is called at once, or a `defer`. */
  | { kind: (typeof blocks)[number]; steps: Step[] };

/** Every step of a flow, outermost first. */
export function stepsOf(flow: Step[]): Step[] {
  return flow.flatMap((step) => [step, ...('steps' in step ? stepsOf(step.steps) : [])]);
}

/** The assignments that a step itself makes. */
export function assignmentsOf(step: Step): Assignment[] {
  if (step.kind === 'assign') return [step.assignment];
  return step.kind === 'match' ? [step.inGuards, step.inArms].filter((one) => one !== null) : [];
}

/** The variables that a flow reads or writes. */
export function variablesIn(flow: Step[]): Variable[] {
  const named = stepsOf(flow).flatMap((step) => [
    ...('variable' in step ? [step.variable] : []),
    ...assignmentsOf(step).flatMap(({ to, from }) => [to, from]),
  ]);
  return variables.filter((variable) => named.includes(variable));
}

/** A flow as the text of a case's field. */
export function printFlow(flow: Step[]): string {
  return flow.map(printStep).join('; ');
}

/** Reads steps, up to the end of the text or of their block. */
export function readFlow(cursor: Cursor): Step[] {
  return cursor.nested(() => {
    const flow: Step[] = [];
    while (cursor.peek().kind !== 'end' && !cursor.sees('}')) if (!cursor.take(';')) flow.push(readStep(cursor));
    return flow;
  });
}

function printStep(step: Step): string {
  switch (step.kind) {
    case 'assign':
      return printAssignment(step.assignment);
    case 'use':
      return `use(${step.variable})`;
    case 'match': {
      const inGuards = step.inGuards ? ` where ${printAssignment(step.inGuards)}` : '';
      const inArms = step.inArms ? ` then ${printAssignment(step.inArms)}` : '';
      return `match(${step.variable})${inGuards}${inArms}`;
    }
    case 'loop':
    case 'later':
    case 'defer':
      return step.steps.length > 0 ? `${step.kind} { ${printFlow(step.steps)} }` : `${step.kind} {}`;
  }
}

function printAssignment({ to, from, isGeneric }: Assignment): string {
  const value = typeof from === 'number' ? `value(${from})` : from;
  return `${to} = ${isGeneric ? `generic(${value})` : value}`;
}

function readStep(cursor: Cursor): Step {
  const kind = blocks.find((word) => cursor.takeWord(word));
  if (kind) return { kind, steps: readBetween(cursor, '{', readFlow, '}') };
  if (cursor.takeWord('use')) return { kind: 'use', variable: readBetween(cursor, '(', readVariable, ')') };
  if (!cursor.takeWord('match')) return { kind: 'assign', assignment: readAssignment(cursor) };
  const variable = readBetween(cursor, '(', readVariable, ')');
  const inGuards = cursor.takeWord('where') ? readAssignment(cursor) : null;
  const inArms = cursor.takeWord('then') ? readAssignment(cursor) : null;
  return { kind: 'match', variable, inGuards, inArms };
}

function readAssignment(cursor: Cursor): Assignment {
  const to = readVariable(cursor);
  cursor.expect('=');
  const isGeneric = cursor.takeWord('generic');
  return { to, from: isGeneric ? readBetween(cursor, '(', readSource, ')') : readSource(cursor), isGeneric };
}

function readSource(cursor: Cursor): Assignment['from'] {
  return cursor.takeWord('value') ? readBetween(cursor, '(', readNumber, ')') : readVariable(cursor);
}

function readNumber(cursor: Cursor): number {
  return /^\d{1,6}$/.test(cursor.peek().text) ? Number(cursor.next().text) : cursor.expected('a small number');
}

function readVariable(cursor: Cursor): Variable {
  return variables.find((word) => cursor.takeWord(word)) ?? cursor.expected(`one of ${variables.join(', ')}`);
}

function readBetween<T>(cursor: Cursor, opening: string, read: (cursor: Cursor) => T, closing: string): T {
  cursor.expect(opening);
  const inner = read(cursor);
  cursor.expect(closing);
  return inner;
}
