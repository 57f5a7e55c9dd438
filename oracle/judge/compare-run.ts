import { at } from '../lists.js';
import type { Value } from '../reference/core.js';
import { evaluate } from '../reference/evaluation/evaluate.js';
import type { Accepted } from '../reference/typing/type-check.js';
import { inputMark } from '../swiftc/emit/file.js';
import { writeValue } from '../swiftc/emit/value.js';
import { describeValue, wordsOf } from '../swiftc/output/debug-text.js';
import type { Decl } from '../syntax/tree.js';
import type { Difference } from './divergence.js';
import type { Expectation } from './expectation.js';
import type { Observation } from './observe.js';

/** Compares the arm taken and the values bound, for each input, with the evaluator's. */
export function compareRun({ testCase: { decls }, typing }: Expectation, { runs }: Observation): Difference[] {
  if (typing.verdict !== 'accept') return [];
  for (const trial of runs) {
    const { program, outcome } = trial;
    const common = {
      kind: 'wrong-code',
      rule: null,
      message: program.run?.optimized ? 'only with -O' : '',
      trial,
    } as const;
    if (outcome.status === 'trap')
      return [{ ...common, expected: 'It runs to its end.', actual: `The program ${outcome.cause}.` }];
    if (outcome.status !== 'accept') continue;
    const printed = outcome.printed.split(new RegExp(`^${inputMark}$`, 'm')).slice(1);
    for (const [index, input] of (program.run?.inputs ?? []).entries()) {
      const expected = expectedLine(decls, typing, input);
      const actual = printed[index]?.trim() ?? 'no output';
      if (wordsOf(expected) === wordsOf(actual)) continue;
      return [
        {
          ...common,
          expected: `${writeValue(decls, input, typing.type)} ${inWords(expected)}.`,
          actual: `It ${inWords(actual)}.`,
        },
      ];
    }
  }
  return [];
}

/** What a right program prints for an input: the arm and its bindings, or nothing if no arm matches. */
export function expectedLine(decls: Decl[], typing: Accepted, input: Value): string {
  const match = evaluate(decls, typing, input);
  if (!match) return '';
  const bound = at(at(typing.arms, match.arm), 0).bindings.flatMap(({ name }) => match.bound.get(name) ?? []);
  return [match.arm, ...bound.map((value) => describeValue(decls, value))].join(' ');
}

function inWords(line: string): string {
  const [, arm, bound] = /^(\d+) ?(.*)/s.exec(line) ?? [];
  if (!arm) return line ? `gives ${line}` : 'matches no arm';
  return `takes arm ${arm}${bound ? `, binding ${bound}` : ''}`;
}
