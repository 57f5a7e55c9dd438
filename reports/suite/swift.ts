// The suite's Swift. A match takes one line, so that an error is on that line wherever in a closure the compiler puts it.

import type { Case } from '../../oracle/syntax/case.js';
import type { Statement } from '../../oracle/syntax/constructs/nodes.js';
import type { Scope } from '../../oracle/syntax/forms/scopes.js';
import { isCatch, statementForms, type MatchStatement } from '../../oracle/syntax/forms/statements.js';
import { subjectForms } from '../../oracle/syntax/forms/subjects.js';
import type { Line } from '../../oracle/syntax/lines.js';
import { printType } from '../../oracle/syntax/print.js';
import { bareSetting, printerFor } from '../../oracle/syntax/printer.js';
import { withBody } from '../../oracle/syntax/walk-nodes.js';

/** The statements whose pattern may fail, in the order in which a test has them. `guard` may leave its block, so it is last. */
export const refutableStatements: MatchStatement[] = ['switch', 'switch-expr', 'if', 'while', 'for', 'catch', 'guard'];

/** A match of one pattern on `x`, in its statement and scope, with one expression as its body. */
export function writeMatch(testCase: Case, body: string): string {
  const texts = linesOf(testCase, body, 'default').map(({ text }) => text.trim());
  const isJoined = (before: string, after: string): boolean => before.endsWith('{') || /^(\}|catch )/.test(after);
  const match = texts.reduce((before, after) => `${before}${isJoined(before, after) ? ' ' : '; '}${after}`);
  const { opening, closing } = bracesOf(testCase.scope);
  return opening ? `${opening} ${[match, ...closing].join('; ')} }` : match;
}

/** A `switch` on `x` with no `default`, in its scope. A comment may follow its first line, and each arm. */
export function writeSwitch(testCase: Case, first: string, ofArm: (arm: number) => string): string[] {
  const lines = linesOf(testCase, '()', null).map(
    ({ text, role }, index) => text + (typeof role === 'object' ? ofArm(role.arm) : index === 0 ? first : ''),
  );
  const { opening, closing } = bracesOf(testCase.scope);
  return opening ? [opening, ...[...lines, ...closing].map((line) => `  ${line}`), '}'] : lines;
}

/** The type of the parameter `x`. */
export function writeParameterType({ type, subject, ownership }: Case): string {
  const written = subject === 'implicitly-unwrapped' ? printType(type).replace(/\?$/, '!') : printType(type);
  return ownership ? `${ownership} ${written}` : written;
}

function writeSubject({ statement, subject }: Case): string {
  if (isCatch(statement)) return 'throw x';
  if (statementForms[statement].iterates) return 'CollectionOfOne(x)';
  return subject === 'overloaded' ? 'overloaded(x)' : 'x';
}

function linesOf(testCase: Case, text: string, fallback: string | null): Line[] {
  const { statement, arms, type } = testCase;
  const subject = writeSubject(testCase);
  const printer = printerFor({ ...bareSetting, subject, fallback, isVoid: true, thrown: `throws(${printType(type)})` });
  const body: Statement[] = [{ kind: 'assertion', text }];
  const withBodies = arms.map((arm) => withBody(arm, body));
  return printer.block([{ kind: 'ownMatch', statement, subject: { kind: 'subject' }, arms: withBodies }]);
}

// The `return` makes a closure one of several statements, whatever it holds.
function bracesOf(scope: Scope): { opening: string; closing: string[] } {
  if (scope === 'closure') return { opening: 'call {', closing: ['return'] };
  return { opening: scope === 'builder' ? 'build {' : '', closing: [] };
}

/** The declarations that a match calls. */
export function helpersOf({ scope, subject }: Case): string[] {
  return [...(subjectForms[subject].helpers ?? []), helpersOfScope(scope).join('\n')].filter(Boolean);
}

function helpersOfScope(scope: Scope): string[] {
  if (scope === 'closure') return ['func call(_ body: () -> Void) { body() }'];
  if (scope !== 'builder') return [];
  const methods = [
    'Block(_: Void...)',
    'Optional(_: Void?)',
    'Either(first: Void)',
    'Either(second: Void)',
    'Array(_: [Void])',
  ];
  return [
    '@resultBuilder enum Steps {',
    ...methods.map((method) => `  static func build${method} {}`),
    '}',
    'func build(@Steps _ body: () -> Void) { body() }',
  ];
}
