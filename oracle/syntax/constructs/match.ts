// The match. `forms/statements.ts` has the statements that it can be, and the reference's solver gives its patterns their meaning.

import { at } from '../../lists.js';
import { statementForms } from '../forms/statements.js';
import { line, type Line } from '../lines.js';
import { bodyOf, conditionsOf } from '../walk-nodes.js';
import { statement, type Checker, type Machine, type Match, type Printer, type Region } from './construct.js';
import type { ExitKind } from './fields.js';

function writeMatch(node: Match, printer: Printer, subject: string, fallback: string | null): Line[] {
  const { exit, isInBuilder, isVoid, thrown } = printer;
  return statementForms[node.statement].write({
    ...{ subject, fallback, exit, isInBuilder, isVoid, thrown },
    annotation: node.kind === 'ownMatch' ? printer.annotation : '',
    arms: node.arms,
    writeGuard: (guard) => conditionsOf(guard).map((condition) => printer.expression(condition)),
    bodyOf: (arm) => printer.block(bodyOf(at(node.arms, arm))),
    emptyBody: node.kind === 'match' ? '()' : 'break',
  });
}

function regionOfArm({ statement, arms }: Match, arm: number): Region {
  const { stops = [], forbids = [], iterates } = statementForms[statement];
  const isLoop = iterates === true || statement === 'while';
  if (forbids === 'all') return {};
  const isLast = arm === arms.length - 1;
  const hasNoNextArm = stops.includes('fallthrough') ? isLast : isLoop;
  return { isLoop, stops, forbids: hasNoNextArm ? [...forbids, 'fallthrough'] : forbids };
}

function checkMatch(node: Match, checker: Checker): void {
  const { holds, leaves, forbids } = statementForms[node.statement];
  const type = node.subject.kind === 'subject' ? checker.typeOf(node.subject) : checker.matched(node.subject);
  const count = node.arms.flat().length;
  const takesOne = holds === 'condition' || holds === 'declaration';
  if (takesOne && count !== 1) checker.refuse(`'${node.statement}' takes one pattern, got ${count}`);
  if (leaves) checker.leave(leaves === 'return' ? leaves : 'throw');
  for (const [index, arm] of node.arms.entries()) {
    checker.inside(regionOfArm(node, index), () => {
      checker.bindArm(node, index, type);
      // The body of an arm that has a value is a closure.
      if (forbids === 'all') checker.inside({ isClosure: true }, () => checker.block(bodyOf(arm)));
      else checker.block(bodyOf(arm));
    });
  }
}

function runMatch(node: Match, machine: Machine): ExitKind | null {
  const { leaves, stops = [] } = statementForms[node.statement];
  const { value } = machine.evaluate(node.subject);
  return machine.inside(() => {
    let arm = machine.selectArm(node, value);
    if (arm === null) return leaves === 'typed throw' ? 'throw' : (leaves ?? null);
    let exit = machine.block(bodyOf(at(node.arms, arm)));
    while (exit === 'fallthrough' && stops.includes(exit)) exit = machine.block(bodyOf(at(node.arms, ++arm)));
    return exit && stops.includes(exit) ? null : exit;
  });
}

/** A match with patterns of its own. A `switch` has a `default`, and what the compiler says of its arms is not judged. */
export const match = statement('statement', 'subject', 'arms').rules({
  write: (node, printer) =>
    writeMatch(node, printer, printer.expression(node.subject), 'default').map((one) => ({
      ...one,
      ...line(one.text),
    })),
  check: checkMatch,
  run: runMatch,
});

/** The case's own match, once it is lowered. Its lines say which pattern they hold. */
export const ownMatch = statement('statement', 'subject', 'arms').rules({
  write(node, printer) {
    const subject = printer.expression(node.subject);
    return writeMatch(node, printer, printer.needsArray ? `[${subject}]` : subject, printer.fallback);
  },
  check: checkMatch,
  run: runMatch,
});
