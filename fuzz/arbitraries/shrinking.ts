import { isDeepStrictEqual } from 'node:util';
import { validateCase } from '../../oracle/reference/validate/validate.js';
import { caseFromJson, caseToJson } from '../../oracle/syntax/case-json.js';
import { parseArm, parsePattern, parseType } from '../../oracle/syntax/parser/parse.js';
import { printPattern, printType } from '../../oracle/syntax/print.js';
import { printArm } from '../../oracle/syntax/printer.js';
import type { Case } from '../../oracle/syntax/case.js';
import type { Case as ReleasedCase } from '../../oracle/syntax/released/case.js';
import { lowerCase } from '../../oracle/syntax/released/lower.js';
import { raiseCase } from '../../oracle/syntax/released/raise.js';
import type { Arm, Pattern, Type } from '../../oracle/syntax/tree.js';
import { simplerArms } from '../shrink/arms.js';
import { simplerCases } from '../shrink/case.js';
import { simplerTypes } from '../shrink/match.js';
import { simplerPatterns } from '../shrink/pattern.js';
import type { Shrinking } from './arbitrary.js';

export const typeShrinking: Shrinking<Type> = { recognises: readsBack(printType, parseType), simpler: simplerTypes };

export const patternShrinking: Shrinking<Pattern> = {
  recognises: readsBack(printPattern, parsePattern),
  simpler: simplerPatterns,
};

export const armsShrinking: Shrinking<Arm[]> = {
  recognises: readsBack(
    (arms: Arm[]) => arms.map(printArm),
    (texts) => texts.map(parseArm),
  ),
  simpler: simplerArms,
};

export const caseShrinking: Shrinking<Case> = {
  recognises: readsBack(caseToJson, (json) => validateCase(caseFromJson(json))),
  simpler: simplerCases,
};

/** The same, for a case as the library gives it. */
export const releasedCaseShrinking: Shrinking<ReleasedCase> = {
  recognises: readsBack(
    (one: ReleasedCase) => caseToJson(lowerCase(one)),
    (json) => raiseCase(validateCase(caseFromJson(json))),
  ),
  simpler: (one) => simplerCases(lowerCase(one)).map(raiseCase),
};

// A value is a well-formed tree exactly when printing and parsing it gives it back.
function readsBack<T, Text>(print: (value: T) => Text, parse: (text: Text) => T): (value: unknown) => value is T {
  return (value): value is T => {
    try {
      return isDeepStrictEqual(parse(print(value as T)), value);
    } catch {
      return false;
    }
  };
}
