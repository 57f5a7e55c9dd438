// Whether a plain program that is run shows wrong code, and how to say so.

import type { Reproducer, WriteUp } from '../../db/records.js';
import { isAboutLifetimes } from '../../oracle/judge/divergence.js';
import type { Expectation } from '../../oracle/judge/expectation.js';
import { follows, linesOf } from '../../oracle/judge/trace-lines.js';
import { linesByInput, type Describe } from '../../oracle/judge/wrong-value.js';
import { traceOf } from '../../oracle/reference/evaluation/trace.js';
import type { Event } from '../../oracle/reference/evaluation/machine.js';
import { inputMark } from '../../oracle/swiftc/emit/harness.js';
import { styleOf, type Program } from '../../oracle/swiftc/emit/program.js';
import { deathInWords, diedRunning } from '../../oracle/swiftc/output/crash.js';
import type { Exit } from '../../oracle/swiftc/process/limited-process.js';
import { count } from '../wording/words.js';

/** A run of a draft, and the run that it is compared with: the same without `-O`, or on the compiler before. */
export interface Runs {
  exit: Exit;
  control?: Exit;
}

/** What the reference and a second program say that a draft should print. */
export interface Prediction {
  expectation: Expectation;
  describe: Describe;
}

const mostLinesQuoted = 12;

/** Whether a run goes wrong in the way of a finding, while its control does not. */
export function showsWrongCode(
  found: Reproducer,
  draft: Program,
  prediction: Prediction,
  { exit, control }: Runs,
): boolean {
  const { symptom } = found;
  if (control && (control.end !== 'success' || balanceOf(control) !== 0)) return false;
  if (symptom === 'never-ends') return exit.end === 'limit';
  if (symptom === 'trap') return exit.end === 'signal' && diedRunning(exit.stderr, true);
  if (exit.end !== 'success') return false;
  if (isAboutLifetimes(found)) return Math.sign(balanceOf(exit)) === (symptom === 'leak' ? 1 : -1);
  if (control) return control.stdout !== exit.stdout;
  const printed = linesByInput(draft.run?.inputs.length === 1 ? `${inputMark}\n${exit.stdout}` : exit.stdout);
  return tracesOf(draft, prediction).some((trace, index) => !follows(trace, printed[index] ?? [], prediction.describe));
}

/** What such a run should do, and what it does. */
export function wrongCodeInWords(
  found: Reproducer,
  draft: Program,
  prediction: Prediction,
  { exit, control }: Runs,
): Pick<WriteUp, 'expected' | 'actual'> {
  const does = endOf(exit);
  if (found.symptom === 'compilers-differ' && control)
    return { expected: `The compilers agree. On the one before, it ${endOf(control)}.`, actual: `It ${does}.` };
  if (isAboutLifetimes(found)) return lifetimesInWords(exit, control !== undefined);
  if (control) return { expected: `It ${endOf(control)}, as it does unoptimised.`, actual: `Optimised, it ${does}.` };
  if (found.symptom !== 'wrong-output') return { expected: 'It runs to its end.', actual: `It ${does}.` };
  const traces = tracesOf(draft, prediction);
  const lines = traces.flatMap((trace) => [
    ...(traces.length > 1 ? [inputMark] : []),
    ...linesOf(trace, prediction.describe),
  ]);
  return { expected: `It ${printsInWords(lines)}.`, actual: `It ${does}.` };
}

/** How a run ends, as the rest of a sentence that starts with "It". */
export function endOf({ end, cause, stdout }: Exit): string {
  if (end === 'success') return printsInWords(stdout.split('\n').filter(Boolean));
  return end === 'limit' ? 'never ends' : deathInWords(cause);
}

function lifetimesInWords(exit: Exit, isOptimized: boolean): Pick<WriteUp, 'expected' | 'actual'> {
  const balance = balanceOf(exit);
  const does =
    balance > 0
      ? `leaks ${count(balance, 'instance')}`
      : `destroys ${count(-balance, 'instance')} more than it has made`;
  return {
    expected: `It destroys as many instances as it makes${isOptimized ? ', as it does unoptimised' : ''}.`,
    actual: `${isOptimized ? 'Optimised, it' : 'It'} ${does}. It ${endOf(exit)}.`,
  };
}

function tracesOf(draft: Program, { expectation: { testCase, typing } }: Prediction): Event[][] {
  if (typing.verdict !== 'accept') return [];
  return (draft.run?.inputs ?? []).map((input) => traceOf(testCase, typing, input, styleOf(draft)));
}

// How many more instances were made than destroyed.
function balanceOf({ stdout }: Exit): number {
  const lines = stdout.split('\n');
  const times = (text: string): number => lines.filter((line) => line === text).length;
  return Number(/^live (-?\d+)$/m.exec(stdout)?.[1] ?? times('init') - times('deinit'));
}

/** What a program prints, as the rest of a sentence that starts with "It". */
export function printsInWords(lines: string[]): string {
  if (lines.length === 0) return 'prints nothing';
  const quoted = lines.slice(0, mostLinesQuoted).map((line) => `'${line}'`);
  const rest = lines.length - quoted.length;
  return `prints ${quoted.join(', then ')}${rest > 0 ? `, and ${rest} more` : ''}`;
}
