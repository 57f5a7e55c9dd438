import type { Reproducer } from '../../db/records.js';
import { compareRun, expectedLines } from '../../oracle/judge/compare-run.js';
import { expectationOf, inputsToRun } from '../../oracle/judge/expectation.js';
import type { Target } from '../../oracle/judge/judge.js';
import type { Value } from '../../oracle/reference/core.js';
import { evaluate, traceOf } from '../../oracle/reference/evaluation/trace.js';
import { typeCheck } from '../../oracle/reference/typing/type-check.js';
import { compileAlone } from '../../oracle/swiftc/batch/compile-alone.js';
import { writeReproducer } from '../../oracle/swiftc/emit/file.js';
import { withoutHarnessNames } from '../../oracle/swiftc/emit/harness.js';
import { flagsOf, type Program } from '../../oracle/swiftc/emit/program.js';
import { writeValue } from '../../oracle/swiftc/emit/value.js';
import type { Jobs } from '../../oracle/swiftc/process/runner.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import { sortBy } from 'es-toolkit';
import type { Command } from '../findings/commands.js';

/** A finding's program, run on just the one value that shows what is wrong. */
export interface OneInput {
  source: string;
  command: Command;
  /** The value, as Swift. */
  input: string;
  /** What a right program prints. */
  expected: string[];
}

/** Finds such a value: one that gets wrong code, or one that a `switch` misses. There is none if it takes several in a row. */
export async function findOneInput(
  runner: Jobs,
  target: Target,
  reproducer: Reproducer,
): Promise<OneInput | undefined> {
  const { kind, rules, flags, message, source } = reproducer;
  if (!reproducer.case || (kind !== 'wrong-code' && kind !== 'unsound-exhaustive')) return undefined;
  const testCase = withoutHarnessNames(caseFromJson(reproducer.case));
  const typing = typeCheck(testCase, rules);
  if (typing.verdict !== 'accept') return undefined;
  const { decls } = testCase;
  const expectation = expectationOf(testCase, typing);
  const write = (input: Value): string => writeValue(decls, input, typing.type);

  for (const input of sortBy(inputsToRun(testCase, typing), [
    (one) => Number(!reproducer.expected.includes(write(one))),
  ])) {
    if (kind === 'unsound-exhaustive' && evaluate(decls, typing, input)) continue;
    const program: Program = {
      ...{ ...expectation.program, stage: 'run', withDefault: /^ *default:/m.test(source) },
      run: { inputs: [input], optimized: flags.some((flag) => /^-O(size)?$/.test(flag)) },
    };
    const trial = { program, outcome: await compileAlone(runner, target, program) };
    const shows =
      kind === 'wrong-code'
        ? compareRun(expectation, { runs: [trial] }).some((one) => one.message === message)
        : ['accept', 'trap'].includes(trial.outcome.status);
    if (!shows) continue;
    const expected = expectedLines(decls, traceOf(testCase, typing, input));
    const command = ['-frontend', ...flagsOf(program).filter((flag) => flag !== '-Onone')];
    return { source: writeReproducer(program), command, input: write(input), expected };
  }
  return undefined;
}
