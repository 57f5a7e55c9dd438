import { at } from '../lists.js';
import { compareLiterals, type Value } from '../reference/core.js';
import { findMissing } from '../reference/coverage/coverage.js';
import { chooseInputs, few, spread } from '../reference/evaluation/inputs.js';
import { showsBindings } from '../reference/evaluation/trace.js';
import { firstValue } from '../reference/evaluation/values.js';
import type { Accepted, Typing } from '../reference/typing/typing.js';
import type { Program } from '../swiftc/emit/program.js';
import { originForms } from '../syntax/forms/origins.js';
import { scopeForms } from '../syntax/forms/scopes.js';
import { isSwitch } from '../syntax/forms/statements.js';
import { subjectForms } from '../syntax/forms/subjects.js';
import type { Case } from '../syntax/case.js';
import { nodesOfArms } from '../syntax/walk.js';

/** What the reference says must happen to a case, and the program that asks the compiler. */
export interface Expectation {
  testCase: Case;
  typing: Typing;
  /** Null unless the case is an accepted `switch` within the search budget. */
  exhaustive: boolean | null;
  program: Program;
}

/** Works out, from a case's typing, whether it is exhaustive and which program tests it. */
export function expectationOf(testCase: Case, typing: Typing): Expectation {
  const isAccepted = typing.verdict === 'accept';
  const missing =
    isAccepted && isSwitch(testCase.statement) && !testCase.unknownDefault
      ? findMissing(testCase.decls, typing, 1)
      : null;
  const exhaustive = missing && missing.length === 0;
  const bindings = isAccepted && showsBindings(testCase) ? typing.arms.map((arm) => at(arm, 0).bindings) : [];
  return {
    testCase,
    typing,
    exhaustive,
    program: { testCase, stage: 'typecheck', withDefault: !exhaustive, bindings },
  };
}

const mostUnrolled = 8;

/** The subjects to run a case on. None if running it would rightly trap, on a range whose bounds are reversed. */
export function inputsToRun(testCase: Case, typing: Accepted): Value[] {
  const traps = nodesOfArms(testCase.arms).some(
    (node) =>
      node.kind === 'range' &&
      node.lower !== null &&
      node.upper !== null &&
      compareLiterals(node.lower, node.upper) > 0,
  );
  if (traps) return [];
  const isConstant = subjectForms[testCase.subject].isConstant || scopeForms[testCase.scope].isTopLevel;
  const literal = isConstant && firstValue(testCase.decls, typing.type);
  const inputs = literal
    ? [literal]
    : chooseInputs(testCase, typing, scopeForms[testCase.scope].returnsArm ? few : undefined);
  return testCase.origin && originForms[testCase.origin].isUnrolled ? spread(inputs, mostUnrolled) : inputs;
}
