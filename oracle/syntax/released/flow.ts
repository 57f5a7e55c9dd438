// The text of the code around a match, as a case's field `flow` has it:
//
//   second = value(2); loop { match(first) where second = generic(first) then third = value(0) }; use(second)

import type { Cursor } from '../parser/cursor.js';
import { blocks, variables, type Assignment, type Step, type Variable } from './case.js';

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
