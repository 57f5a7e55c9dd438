// How the results of a suite read: in the terminal, and in CI.

import type { TestResult as JunitResult } from '../junit.js';
import { oneLine } from '../style.js';
import type { TestResult } from './run-tests.js';

/** One test on one compiler. */
export interface Outcome extends TestResult {
  test: string;
  compiler: string;
  knownBug: string | null;
}

const mostProblems = 3;
const unexpectedPass = 'passed in spite of a known bug, which lit counts as a failure (--record removes the XFAIL)';

/** A test's line, and the first things that are wrong if it failed. */
export function linesOf({ test, result, problems }: Outcome): string[] {
  const wrong = result === 'FAIL' ? problems : [];
  const rest = wrong.length > mostProblems ? [`and ${wrong.length - mostProblems} more`] : [];
  const details = [...wrong.slice(0, mostProblems), ...rest];
  return [`  ${result.padEnd(5)} ${test}`, ...details.map((line) => `        ${oneLine(line)}`)];
}

/** The counts of one compiler's results. */
export function summaryOf(outcomes: Outcome[]): string {
  const counted = (wanted: Outcome['result']): number => outcomes.filter(({ result }) => result === wanted).length;
  const parts = [
    `${counted('PASS')} passed`,
    `${counted('FAIL')} failed`,
    ...(counted('XFAIL') > 0 ? [`${counted('XFAIL')} failed as expected`] : []),
    ...(counted('XPASS') > 0 ? [`${counted('XPASS')} ${unexpectedPass}`] : []),
  ];
  return `  ${parts.join(', ')}.`;
}

/** An outcome as CI shows it. What fails there is what fails under lit. */
export function junitResult({ test, compiler, result, problems, knownBug }: Outcome): JunitResult {
  const common = { group: `swiftc ${compiler}`, name: test, details: problems.join('\n') };
  switch (result) {
    case 'PASS':
      return { ...common, outcome: 'passed' };
    case 'FAIL':
      return { ...common, outcome: 'failed', message: problems[0] };
    case 'XFAIL':
      return { ...common, outcome: 'skipped', message: `Known bug: ${knownBug}` };
    case 'XPASS':
      return { ...common, outcome: 'failed', message: `It ${unexpectedPass}.` };
  }
}
