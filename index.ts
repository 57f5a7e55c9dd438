import { randomSource } from './fuzz/sources/random.js';
import { caseOf } from './oracle/judge/restate.js';
import { times } from './oracle/lists.js';
import { answerCase, type ReferenceAnswer } from './oracle/reference/answer.js';
import type { RuleSet, Solver } from './oracle/reference/rules.js';
import { validateCase } from './oracle/reference/validate/validate.js';
import { caseFromJson, caseToJson, type CaseJson } from './oracle/syntax/case-json.js';
import { findMatches } from './oracle/syntax/file/parse-file.js';
import { ParseError } from './oracle/syntax/parser/tokens.js';
import type { Case } from './oracle/syntax/released/case.js';
import { lowerCase } from './oracle/syntax/released/lower.js';
import { raiseCase } from './oracle/syntax/released/raise.js';

export * as arbitraries from './fuzz/arbitraries/library.js';
export { UserError } from './oracle/errors.js';
export { parsePattern, parseType } from './oracle/syntax/parser/parse.js';
export { printPattern, printType } from './oracle/syntax/print.js';
export { ParseError };
export type { Pattern, Type } from './oracle/syntax/tree.js';
export type { Case, CaseJson, ReferenceAnswer, RuleSet, Solver };

/** Parses a case object into its tree. Throws a `UserError` that names what is wrong. */
export function parse(json: CaseJson): Case {
  return raiseCase(validateCase(caseFromJson(json)));
}

/** The case object of a tree: the reverse of `parse`. */
export function print(testCase: Case): CaseJson {
  return caseToJson(lowerCase(testCase));
}

/** Each match in the text of a Swift file, as a case object. Throws a `ParseError` if it takes a compiler to be sure of one. */
export function parseSwift(source: string): CaseJson[] {
  const matches = findMatches(source);
  if (matches.length === 0)
    throw new ParseError("expected a 'switch', or an 'if', 'guard', 'while' or 'for' with 'case'", source, 0);
  return matches.map((found) => {
    if ('problem' in found) throw found.problem;
    const testCase = caseOf(found);
    if (typeof testCase === 'string') throw new ParseError(testCase, source, found.token.offset);
    return caseToJson(testCase);
  });
}

/** The reference's answer for a case, given as an object or as its tree. */
export function solve(
  testCase: CaseJson | Case,
  { rules = 'released', solver = 'unwrap' }: { rules?: RuleSet; solver?: Solver } = {},
): ReferenceAnswer {
  const tree = 'arms' in testCase ? lowerCase(testCase) : validateCase(caseFromJson(testCase));
  return answerCase(tree, rules, solver);
}

/** The random cases of a seed, as `patfuzz run` draws them, from the index `from`. */
export function generate({ seed, cases, from = 0 }: { seed: number; cases: number; from?: number }): CaseJson[] {
  const { caseAt } = randomSource(seed);
  return times(cases, (offset) => caseToJson(caseAt(from + offset)));
}
