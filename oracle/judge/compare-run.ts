import { at } from '../lists.js';
import type { Value } from '../reference/core.js';
import { traceOf } from '../reference/evaluation/trace.js';
import type { Event } from '../reference/evaluation/machine.js';
import { writeValue } from '../swiftc/emit/value.js';
import { wordsOf } from '../swiftc/output/debug-text.js';
import type { Decl } from '../syntax/tree.js';
import { wrongCode, type Difference, type Symptom } from './divergence.js';
import { isOutputOpen, type Expectation } from './expectation.js';
import type { Observation, Trial } from './observation.js';
import { follows, linesInWords, linesOf } from './trace-lines.js';
import { guessing, linesByInput, witnessed } from './wrong-value.js';

/**
 * Compares what a program printed for each input with the reference's trace, and checks that nothing leaked. Where the
 * reference cannot say, the optimised program must still do what the plain one does.
 */
export function compareRun(expectation: Expectation, observation: Pick<Observation, 'runs' | 'witness'>): Difference[] {
  const { testCase, typing } = expectation;
  const { runs, witness } = observation;
  if (typing.verdict !== 'accept' || runs.length === 0) return [];
  const { decls } = testCase;
  const isOpen = isOutputOpen(expectation);
  const [guess, describe] = [guessing(decls), witness && witnessed(witness)];

  // What an input should have done, if it did something else.
  const expectedOf = (input: Value, index: number, lines: string[]): string | false => {
    if (isOpen) {
      const plain = linesOfRun(at(runs, 0))[index] ?? lines;
      return wordsOf(plain.join()) !== wordsOf(lines.join()) && `${linesInWords(plain)}, as with -Onone`;
    }
    const trace = traceOf(testCase, typing, input);
    const isRight = follows(trace, lines, guess) || follows(trace, lines, describe);
    return !isRight && linesInWords(linesOf(trace, describe ?? guess));
  };

  for (const trial of runs) {
    const { program, outcome } = trial;
    const level = program.run?.optimized ? 'optimized' : 'plain';
    const differ = (symptom: Symptom, expected: string, actual: string): Difference[] => [
      { ...wrongCode(symptom, level), rule: null, expected, actual, trial },
    ];
    if (outcome.status === 'trap')
      return differ(outcome.hitLimit ? 'never-ends' : 'trap', 'It runs to its end.', `The program ${outcome.cause}.`);
    if (outcome.status !== 'accept') continue;

    const inputs = program.run?.inputs ?? [];
    const printed = linesOfRun(trial);
    for (const [index, input] of inputs.entries()) {
      const lines = printed[index] ?? ['no output'];
      const expected = expectedOf(input, index, lines);
      if (expected)
        return differ(
          'wrong-output',
          `Given ${writeValue(decls, input, typing.type)}, it ${expected}.`,
          `It ${linesInWords(lines)}.`,
        );
    }
    const live = Number(/^live (-?\d+)$/.exec(printed[inputs.length]?.[0] ?? '')?.[1] ?? 0);
    if (live !== 0) {
      const actual =
        live > 0 ? `It leaks. Never destroyed: ${live}.` : `It destroys more instances than it makes: ${-live} more.`;
      return differ(
        live > 0 ? 'leak' : 'double-release',
        'It destroys the instances that it makes, each exactly once.',
        actual,
      );
    }
  }
  return [];
}

/** Whether a run takes the right arms, but prints some value in another way than patfuzz had guessed. */
export function needsWitness(expectation: Expectation, trial: Trial): boolean {
  const { testCase, typing } = expectation;
  if (typing.verdict !== 'accept' || trial.outcome.status !== 'accept' || isOutputOpen(expectation)) return false;
  const printed = linesOfRun(trial);
  return (trial.program.run?.inputs ?? []).some((input, index) => {
    const [trace, lines] = [traceOf(testCase, typing, input), printed[index] ?? []];
    return !follows(trace, lines, guessing(testCase.decls)) && follows(trace, lines);
  });
}

/** For a case that the reference cannot judge: how what it prints differs from what it did on an older compiler. */
export function compareWithOlder(expectation: Expectation, own: Observation, older?: Observation): Difference[] {
  const [trial, before] = [own.runs[0], older?.runs[0]];
  if (trial?.outcome.status !== 'accept' || before?.outcome.status !== 'accept' || !isOutputOpen(expectation))
    return [];
  const [now, then] = [linesOfRun(trial), linesOfRun(before)];
  const index = now.findIndex((lines, place) => wordsOf(lines.join()) !== wordsOf(then[place]?.join() ?? ''));
  const input = trial.program.run?.inputs[index];
  if (!input) return [];
  const value = writeValue(expectation.testCase.decls, input, input.type);
  const expected = `The compilers agree. On the one before, given ${value}, it ${linesInWords(then[index] ?? [])}.`;
  const actual = `It ${linesInWords(at(now, index))}.`;
  return [{ ...wrongCode('compilers-differ', 'plain'), rule: null, expected, actual, trial }];
}

/** What a right program prints for a trace, by patfuzz's guess at its values. */
export function expectedLines(decls: Decl[], trace: Event[]): string[] {
  return linesOf(trace, guessing(decls));
}

function linesOfRun({ outcome }: Trial): string[][] {
  return linesByInput(outcome.printed);
}
