import { outcomeFor, type Surveyed } from '../../fuzz/catalogue/survey.js';
import { actualInWords } from '../../fuzz/catalogue/words.js';
import type { Outcome } from '../../fuzz/findings/recheck.js';
import type { TestResult } from '../junit.js';
import { entryLines } from './survey.js';

/** A known bug that is as it was is an expected failure, which JUnit calls skipped. */
const outcomes: Record<Outcome['result'], TestResult['outcome']> = {
  fixed: 'passed',
  'still fixed': 'passed',
  absent: 'passed',
  'still there': 'skipped',
  unknown: 'skipped',
  changed: 'failed',
  reopened: 'failed',
};

/** A test for each entry on each compiler. */
export function surveyResults(surveyed: Surveyed[]): TestResult[] {
  return surveyed.flatMap(({ entry, attempts }) =>
    attempts.map((attempt): TestResult => {
      const result = outcomeFor(entry, attempt);
      const outcome = outcomes[result];
      return {
        group: `swiftc ${attempt.compiler}`,
        name: entry.name,
        outcome,
        message: `${result}: ${actualInWords(entry, attempt.behaviour)}`,
        details: outcome === 'failed' ? entryLines(entry).join('\n') : undefined,
      };
    }),
  );
}
