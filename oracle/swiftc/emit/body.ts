// What stands in an arm: its conditions, the checks of its bindings, and its actions.

import { handoffForms } from '../../syntax/forms/handoffs.js';
import { scopeForms } from '../../syntax/forms/scopes.js';
import { line, type Line } from '../../syntax/lines.js';
import { printAction, printBraces, printGuard, printName, printType } from '../../syntax/print.js';
import type { Action, Guard, Passing } from '../../syntax/tree.js';
import { isHandoff } from '../../syntax/walk-body.js';
import { hasAid, type Program } from './program.js';

const plainArguments: Record<Passing, (name: string) => string> = {
  reading: (name) => name,
  borrowing: (name) => `borrowing: ${name}`,
  capturing: (name) => `capturing: { ${name} }`,
};

/** One condition of a guard. A program that is not run has no need of a particular answer. */
export function writeCondition(program: Program, condition: Guard): string {
  if (condition.kind !== 'call' || program.run || hasAid(program, 'answers')) return printGuard(condition);
  const { argument } = condition;
  return argument ? `check(${plainArguments[argument.passing](printName(argument.name))})` : 'Bool.random()';
}

/** The lines that start an arm. They print its number and bindings if it is run, and else check the bindings' types. */
export function writeChecks(program: Program, arm: number): Line[] {
  const { bindings, run, plain } = program;
  const bound = bindings[arm] ?? [];
  const names = bound.map(({ name }) => printName(name));
  if (run && !plain)
    return [line(`let _ = show(${[arm, ...names.map((name) => `${name} as Any`)].join(', ')})`, 'binding')];
  if (run) {
    const shown = bound.map(({ name, type }) => `${printName(name)}${type.kind === 'optional' ? ' as Any' : ''}`);
    return [statementLine(program, `${bound.length > 0 ? 'debugPrint' : 'print'}(${[arm, ...shown].join(', ')})`)];
  }
  if (bound.length === 0) return [];
  if (!hasAid(program, 'type checks'))
    return hasAid(program, 'reads') ? names.map((name) => statementLine(program, writeUse(program, name))) : [];
  // An `inout` argument must have exactly the parameter's type, not one that converts to it.
  return [
    line(`var boundValues = ${together(names)}`, 'binding'),
    line(`let _ = Exactly<${together(bound.map(({ type }) => printType(type)))}>.check(&boundValues)`, 'binding'),
  ];
}

/** An arm's body, an action a line. `exit` is the statement that leaves the function. */
export function writeActions(program: Program, body: Action[], exit: string): Line[] {
  const writeInner = (inner: Action[]): string => inner.map(write).join('; ');
  function write(action: Action): string {
    if (action.kind === 'exit' && action.exit === 'return') return exit;
    if (action.kind === 'access' && action.access === 'use') return writeUse(program, printName(action.name));
    if (action.kind === 'access' && isHandoff(action.access))
      return handoffForms[action.access].write(printName(action.name));
    if (action.kind === 'later' && !hasCalls(program)) return `_ = ${printBraces(writeInner(action.body))}`;
    if (action.kind !== 'branch') return printAction(action, writeInner);
    const condition = writeCondition(program, { kind: 'call', value: action.value, argument: null });
    return `if ${condition} ${printBraces(writeInner(action.body))}`;
  }
  return body.map((action) => statementLine(program, write(action)));
}

/** A statement as a line. A result builder would take it for a part of its result, unless it is a declaration. */
export function statementLine({ testCase }: Program, text: string): Line {
  const prefix = text.startsWith('_ = ') ? 'let ' : 'let _ = ';
  return line(scopeForms[testCase.scope].isBuilder ? prefix + text : text);
}

/** One part as it is, and several as a tuple. */
export function together(parts: string[]): string {
  return parts.length > 1 ? `(${parts.join(', ')})` : parts.join('');
}

function writeUse(program: Program, name: string): string {
  return hasCalls(program) ? `use(${name})` : `_ = ${name}`;
}

// A program that is run says what it does through them.
function hasCalls(program: Program): boolean {
  return program.run !== undefined || hasAid(program, 'calls');
}
