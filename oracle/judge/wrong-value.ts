// The reference says which part of the input is bound. How that value prints is for a program to say.
// patfuzz has a guess at it, which is enough to see that all is well. Where the guess is off, a second program prints the value with no match.

import { uniqBy } from 'es-toolkit';
import type { Value } from '../reference/core.js';
import { traceOf } from '../reference/evaluation/trace.js';
import type { Typed } from '../syntax/constructs/construct.js';
import type { Accepted } from '../reference/typing/typing.js';
import { writeShown } from '../swiftc/emit/driver.js';
import { inputMark } from '../swiftc/emit/harness.js';
import type { Program } from '../swiftc/emit/program.js';
import { describeValue } from '../swiftc/output/debug-text.js';
import { plainContext, type Case } from '../syntax/case.js';
import type { Decl } from '../syntax/tree.js';
import type { Trial } from './observation.js';

/** Gives the text that a value prints as. */
export type Describe = (shown: Typed) => string;

/** The guess. */
export function guessing(decls: Decl[]): Describe {
  return ({ value }) => describeValue(decls, value);
}

/** The program that prints, with no match, each value that a case should print on some inputs. */
export function witnessProgram(testCase: Case, typing: Accepted, inputs: Value[]): Program {
  const { decls, type, arms, flow, languageMode } = testCase;
  const events = inputs.flatMap((input) => traceOf(testCase, typing, input));
  const shown = events.flatMap((event) => (event.kind === 'probes' ? [] : event.values));
  return {
    testCase: { ...plainContext, decls, type, arms, flow, languageMode },
    stage: 'run',
    withDefault: true,
    bindings: [],
    run: { inputs: [], optimized: false },
    printing: uniqBy(shown, (one) => writeShown(decls, one)),
  };
}

/** How values print, by the word of such a program. Undefined unless it ran. */
export function witnessed({ program, outcome }: Trial): Describe | undefined {
  if (outcome.status !== 'accept') return undefined;
  const { testCase, printing = [] } = program;
  const printed = linesByInput(outcome.printed);
  const texts = new Map(printing.map((one, index) => [writeShown(testCase.decls, one), printed[index]?.join()]));
  return (shown) => texts.get(writeShown(testCase.decls, shown)) ?? 'nothing';
}

/** The lines that a program printed after each mark. */
export function linesByInput(printed: string): string[][] {
  return printed
    .split(new RegExp(`^${inputMark}$`, 'm'))
    .slice(1)
    .map((text) => text.split('\n').filter(Boolean));
}
