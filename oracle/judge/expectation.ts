import { at } from '../lists.js';
import { compareLiterals, type Core, type Value } from '../reference/core.js';
import { findMissing } from '../reference/coverage/coverage.js';
import { chooseInputs, few, spread } from '../reference/evaluation/inputs.js';
import { castsOutOfBox, hasOpenOutput } from '../reference/evaluation/open-casts.js';
import { hasInstances, shownBindings } from '../reference/evaluation/trace.js';
import { firstValue } from '../reference/evaluation/values.js';
import { constructorsOf } from '../reference/types.js';
import type { Accepted, Typing } from '../reference/typing/typing.js';
import type { Program } from '../swiftc/emit/program.js';
import { originForms } from '../syntax/forms/origins.js';
import { rowsOf } from '../syntax/forms/rows.js';
import { scopeForms } from '../syntax/forms/scopes.js';
import { isSwitch, statementForms } from '../syntax/forms/statements.js';
import { subjectForms } from '../syntax/forms/subjects.js';
import type { Case } from '../syntax/case.js';
import type { Type } from '../syntax/tree.js';
import { isLong } from '../syntax/walk-nodes.js';
import { patternsIn } from '../syntax/walk.js';

/** What the reference says must happen to a case, and the program that asks the compiler. */
export interface Expectation {
  testCase: Case;
  typing: Typing;
  /** Null unless the case is an accepted `switch` within the search budget. */
  exhaustive: boolean | null;
  program: Program;
  /** Whether the compiler is for a system where Foundation boxes numbers. */
  isForDarwin?: boolean;
}

/** Works out, from a case's typing, whether it is exhaustive and which program tests it. */
export function expectationOf(testCase: Case, typing: Typing): Expectation {
  const isAccepted = typing.verdict === 'accept';
  const missing =
    isAccepted && isSwitch(testCase.statement) && !testCase.unknownDefault
      ? findMissing(testCase.decls, typing, 1)
      : null;
  const exhaustive = missing && missing.length === 0;
  const bindings = isAccepted ? shownBindings(testCase, typing) : [];
  return {
    testCase,
    typing,
    exhaustive,
    program: { testCase, stage: 'typecheck', withDefault: !exhaustive, bindings },
  };
}

/** Whether the reference cannot say what a case prints on the compiler's system. */
export function isOutputOpen({ testCase, isForDarwin }: Expectation): boolean {
  return hasOpenOutput(testCase) || (isForDarwin === true && castsOutOfBox(testCase));
}

/** An enum with more cases than this is long. */
const mostCasesOfShortEnum = 16;

/**
 * Whether to compile a `switch` with a gap as it is, to see it rejected. swiftc lists all that is missing, and where the patterns
 * name cases of long enums in two places, that is the product of their lengths. It then takes minutes, and is no hang on valid code.
 */
export function hasGapToCheck({ testCase: { decls }, typing, exhaustive }: Expectation): boolean {
  if (exhaustive !== false || typing.verdict !== 'accept') return false;
  const longEnumPlaces = new Set<string>();
  function visit(core: Core, type: Type, place: string): void {
    if (core.kind === 'cast') visit(core.pattern, core.to, place);
    if (core.kind !== 'construct') return;
    const constructors = constructorsOf(decls, type) ?? [];
    if (constructors.length > mostCasesOfShortEnum) longEnumPlaces.add(place);
    const fields = constructors.find(({ tag }) => tag === core.tag)?.fields ?? [];
    fields.forEach((field, index) => visit(at(core.fields, index), field, `${place} ${core.tag}.${index}`));
  }
  for (const { core } of typing.arms.flat()) visit(core, typing.type, '');
  return longEnumPlaces.size < 2;
}

const mostUnrolled = 8;

/** A long program makes most of its values itself, and its inputs would take a third of the time to compile it. */
const mostInputsOfLong = 6;

/** The subjects to run a case on. None if it would rightly trap, on a range whose bounds are reversed, or may rightly be late. */
export function inputsToRun(testCase: Case, typing: Accepted): Value[] {
  const traps = patternsIn(testCase).some(
    (node) =>
      node.kind === 'range' &&
      node.lower !== null &&
      node.upper !== null &&
      compareLiterals(node.lower, node.upper) > 0,
  );
  const isLate = rowsOf(testCase).some((row) => row.isLate === 'in printing' || (row.isLate && hasInstances(testCase)));
  if (traps || isLate) return [];
  const isConstant = subjectForms[testCase.subject].isConstant || scopeForms[testCase.scope].isTopLevel;
  const literal = isConstant && firstValue(testCase.decls, typing.type);
  const chosen = literal
    ? [literal]
    : chooseInputs(testCase, typing, scopeForms[testCase.scope].returnsArm || isLong(testCase) ? few : undefined);
  const inputs = mayForceSubject(testCase) ? chosen.filter(({ tag }) => tag !== 'none') : chosen;
  if (isLong(testCase)) return spread(inputs, mostInputsOfLong);
  return testCase.origin && originForms[testCase.origin].isUnrolled ? spread(inputs, mostUnrolled) : inputs;
}

// Today that traps on a nil. Promotion might let the pattern fail instead, and the proposal does not say.
function mayForceSubject({ subject, statement }: Case): boolean {
  return subjectForms[subject].tuplePattern === 'forces' && statementForms[statement].converts;
}
