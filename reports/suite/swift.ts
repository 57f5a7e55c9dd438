// The suite's Swift. A match takes one line, so that an error is on that line wherever in a closure the compiler puts it.

import { at } from '../../oracle/lists.js';
import type { Case } from '../../oracle/syntax/case.js';
import type { Scope } from '../../oracle/syntax/forms/scopes.js';
import type { MatchStatement } from '../../oracle/syntax/forms/statements.js';
import { printType } from '../../oracle/syntax/print.js';
import { printArm } from '../../oracle/syntax/printer.js';

type Write = (pattern: string, body: string, type: string) => string;

// The last two leave their bindings in the block, and `guard` may leave it.
const oneLiners = new Map<MatchStatement, Write>([
  ['switch', (pattern, body) => `switch x { case ${pattern}: ${body}; default: () }`],
  ['switch-expr', (pattern, body) => `let _: Void = switch x { case ${pattern}: ${body}; default: () }`],
  ['if', (pattern, body) => `if case ${pattern} = x { ${body} }`],
  ['while', (pattern, body) => `while case ${pattern} = x { ${body}; break }`],
  ['for', (pattern, body) => `for case ${pattern} in CollectionOfOne(x) { ${body} }`],
  ['catch', (pattern, body, type) => `do throws(${type}) { throw x } catch ${pattern} { ${body} } catch {}`],
  ['guard', (pattern, body) => `guard case ${pattern} = x else { return }; ${body}`],
  ['let', (pattern, body) => `let ${pattern} = x; ${body}`],
]);

/** The statements whose pattern may fail, in the order in which a test has them. */
export const refutableStatements = [...oneLiners.keys()].filter((statement) => statement !== 'let');

/** A match of one pattern on `x`, in its statement and scope, with one expression as its body. */
export function writeMatch({ statement, scope, arms, type }: Case, body: string): string {
  const write = oneLiners.get(statement);
  if (!write) throw new Error(`Expected a statement that the suite writes, got '${statement}'.`);
  const match = write(printArm(at(arms, 0)), body, printType(type));
  const { opening, closing } = bracesOf(scope);
  return opening ? `${opening} ${[match, ...closing].join('; ')} }` : match;
}

/** A `switch` on `x` with no `default`, in its scope. A comment may follow its first line, and each arm. */
export function writeSwitch({ statement, scope, arms }: Case, first: string, ofArm: (arm: number) => string): string[] {
  const lines = [
    `${statement === 'switch' ? '' : 'let _: Void = '}switch x {${first}`,
    ...arms.map((arm, index) => `case ${printArm(arm)}: ()${ofArm(index)}`),
    '}',
  ];
  const { opening, closing } = bracesOf(scope);
  return opening ? [opening, ...[...lines, ...closing].map((line) => `  ${line}`), '}'] : lines;
}

// The `return` makes a closure one of several statements, whatever it holds.
function bracesOf(scope: Scope): { opening: string; closing: string[] } {
  if (scope === 'closure') return { opening: 'call {', closing: ['return'] };
  return { opening: scope === 'builder' ? 'build {' : '', closing: [] };
}

/** The declarations that the matches of a scope call. */
export function helpersOf(scope: Scope): string[] {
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
