import { factsOf } from '../../fuzz/shapes/facts.js';
import type { RuleSet } from '../../oracle/reference/rules.js';
import type { Case } from '../../oracle/syntax/case.js';

/** A bug of Swift 6.2.3 that some of the suite's matches run into. It is no fault of a pull request. */
export interface SuiteBug {
  /** For the name of its file, which bugs may share. */
  name: string;
  /** Its name in the catalogue. */
  entry: string;
  about: string;
  /** A match runs into it if it has all of these facts, and none of the others. */
  needs: string[];
  excludes: string[];
}

const noDiagnosis = {
  name: 'no_diagnosis',
  about: 'Some of these get an error that does not say what is wrong, such as "type of expression is ambiguous".',
};

// The list is fixed, and no compiler is asked: a test that was set apart because it failed could never catch a mistake.
export const suiteBugs: SuiteBug[] = [
  {
    name: 'extra_optional',
    entry: 'surplus-question-mark',
    about: "A condition accepts a '?' too many: https://github.com/swiftlang/swift/issues/87550",
    needs: ['rule:optional-depth', 'holds:condition'],
    excludes: [],
  },
  {
    name: 'crash_in_some',
    entry: 'tuple-under-one-some',
    about:
      "In a closure's condition, a wrong tuple pattern in '.some' crashes the type checker. No report of it is known.",
    needs: ['rule:tuple-on-optional', 'holds:condition', 'fault:in .some'],
    excludes: ['scope:function'],
  },
  {
    ...noDiagnosis,
    entry: 'wrong-pattern-in-builder',
    needs: ['fault:in optional', 'holds:arms'],
    excludes: ['place:switch in function'],
  },
  {
    ...noDiagnosis,
    entry: 'empty-payload-pattern',
    needs: ['fault:tuple', 'fault:in payload'],
    excludes: ['place:switch in function', 'place:catch in function', 'statement:for', 'fault:in .some'],
  },
  {
    ...noDiagnosis,
    entry: 'for-case-nested-label',
    needs: ['statement:for', 'fault:label', 'type:labelled tuple'],
    excludes: [],
  },
];

/** The known bug that a match runs into, if any. */
export function bugOf(testCase: Case, rules: RuleSet): SuiteBug | undefined {
  const facts = factsOf(testCase, rules);
  const has = (fact: string): boolean => facts.has(fact);
  return suiteBugs.find(({ needs, excludes }) => needs.every(has) && !excludes.some(has));
}
