// What `check` means for CI.

import { caseInBrief } from '../fuzz/wording/words.js';
import { changeOf, type Change } from '../oracle/judge/baseline.js';
import type { Judgement, Target } from '../oracle/judge/judge.js';
import { caseToJson } from '../oracle/syntax/case-json.js';
import type { TestResult } from './junit.js';
import { faultsOf, isRejected, type Fault } from './text/check-summary.js';
import { placeInWords, type CheckedFile } from './text/file.js';

/** A test for a file and one for each of its matches. One with several faults is several tests. */
export function fileResults(file: CheckedFile, targets: Target[]): TestResult[] {
  const faults = faultsOf(file, targets);
  const matches = file.judged.map(({ line }) => placeInWords(file, line));
  const places = isRejected(file) ? matches : [file.name, ...matches];
  const clean = places.filter((place) => !faults.some((fault) => fault.place === place));
  // A module that does not compile, for want of a flag perhaps, must not pass for one that is fine.
  const outcome = file.paths ? 'error' : 'skipped';
  const rejection: TestResult = { group: file.name, name: file.name, outcome, message: 'No compiler accepts it.' };
  return [
    ...faults.map((fault) => resultOfFault(file.name, fault)),
    ...(isRejected(file) ? [rejection] : []),
    ...clean.map((name): TestResult => ({ group: file.name, name, outcome: 'passed' })),
    ...file.notJudged.map(({ line, reason }): TestResult => ({
      group: file.name,
      name: placeInWords(file, line),
      outcome: 'skipped',
      message: `Not judged: ${reason}`,
    })),
  ];
}

/** A test for each way in which a compiler goes wrong on a case. */
export function caseResults(judgement: Judgement, targets: Target[]): TestResult[] {
  const json = caseToJson(judgement.testCase);
  return judgement.divergences.map((divergence) => {
    const fault = { divergence, change: changeOf(divergence, judgement, targets), place: caseInBrief(json) };
    const result = resultOfFault('cases', fault);
    return { ...result, details: `${result.details}\n${JSON.stringify(json)}` };
  });
}

const outcomes: Record<Change, TestResult['outcome']> = {
  broken: 'failed',
  fixed: 'passed',
  shared: 'skipped',
  unclear: 'skipped',
};

function resultOfFault(group: string, { divergence, change, place }: Fault): TestResult {
  const { kind, compiler, expected, actual } = divergence;
  const name = `${place}: ${kind} on ${compiler ?? 'the reference'}`;
  return { group, name, outcome: outcomes[change], message: actual, details: `Expected: ${expected}` };
}
