// Writes the tree as Swift. Each construct says how it is written, and this hands it the rest.

import { named } from './build.js';
import type { Printer, Setting } from './constructs/construct.js';
import { expressionRules, statementRules, type Expression } from './constructs/nodes.js';
import { block, line } from './lines.js';
import { printPattern } from './print.js';
import type { Arm, Item } from './tree.js';

/** The setting of code that stands in no program. */
export const bareSetting: Setting = {
  ...{ isRun: false, isPlain: false, has: () => true },
  ...{ type: 'T', subject: 'subject', needsArray: false, sample: ({ index }) => `value(${index})` },
  ...{ built: (_, parts) => `value(${parts.join(', ')})`, typeOf: () => named('T'), isFunction: () => false },
  labelOf: ({ index }) => `property${index}`,
  ...{ annotation: '', fallback: 'default', exit: 'return', isInBuilder: false, thrown: null },
};

/** A printer for the statements of one function. */
export function printerFor(setting: Setting): Printer {
  const printer: Printer = {
    ...setting,
    variables: new Map(),
    expression: (node, isInContext = false) => expressionRules(node).write(node, printer, isInContext),
    block: (body) => body.flatMap((node) => statementRules(node).write(node, printer)),
    braces(head, body) {
      const lines = printer.block(body);
      const [only] = lines;
      return only?.role === 'code' && lines.length === 1
        ? [line(`${head} { ${only.text} }`)]
        : block(line(head), lines);
    },
    // A result builder would take it for a part of its result, unless it is a declaration.
    call(text) {
      const prefix = text.startsWith('_ = ') ? 'let ' : 'let _ = ';
      return [line(setting.isInBuilder ? prefix + text : text)];
    },
  };
  return printer;
}

/** A guard as a Swift condition, without `where`. */
export function printGuard(guard: Expression): string {
  return printerFor(bareSetting).expression(guard);
}

/** One pattern of an arm, with its `where` clause. */
export function printItem({ pattern, guard }: Item): string {
  return printPattern(pattern) + (guard ? ` where ${printGuard(guard)}` : '');
}

/** An arm as the text between `case` and the colon. */
export function printArm(arm: Arm): string {
  return arm.map(printItem).join(', ');
}
