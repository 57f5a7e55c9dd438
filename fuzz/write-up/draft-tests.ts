import type { Reproducer, WriteUp } from '../../db/records.js';
import type { Target } from '../../oracle/judge/judge.js';
import { guessing, witnessed, witnessProgram } from '../../oracle/judge/wrong-value.js';
import { compileAlone } from '../../oracle/swiftc/batch/compile-alone.js';
import { writeReproducer } from '../../oracle/swiftc/emit/file.js';
import { flagsOf, type Program } from '../../oracle/swiftc/emit/program.js';
import { writeValue } from '../../oracle/swiftc/emit/value.js';
import { diedRunning } from '../../oracle/swiftc/output/crash.js';
import type { Exit } from '../../oracle/swiftc/process/limited-process.js';
import type { Jobs } from '../../oracle/swiftc/process/runner.js';
import { commandAsFound, compileWith, isLevel, symptomOf, type Command } from '../findings/commands.js';
import { failureInWords, isAsFound } from './compiling.js';
import { endOf, showsWrongCode, wrongCodeInWords, type Prediction, type Runs } from './running.js';

/** A finding, and the compilers that bear on it. */
export interface Reported {
  runner: Jobs;
  found: Reproducer;
  /** The newest that shows it. */
  target: Target;
  /** Those that get it right. They must go on doing so, or a regression would be cut down to an old bug. */
  spared: Target[];
  /** The one before `target`, if the finding is only that the two differ. */
  other?: Target;
}

/** What must stay true of a draft. */
export interface Test {
  shows: (draft: Program) => Promise<boolean>;
  spares: (draft: Program) => Promise<boolean>;
  explain: (draft: Program, exit: Exit) => Promise<Pick<WriteUp, 'expected' | 'actual'> | undefined>;
}

/** For a finding that a compile shows. Each compiler must end as it did on the program that was found. */
export function compilingTest(reported: Reported): Test {
  const { runner, found, target, spared } = reported;
  const onFound = new Map<Target, Promise<Exit>>();
  const asFound = (compiler: Target): Promise<Exit> => {
    const exit =
      onFound.get(compiler) ?? compileWith(runner, compiler, commandAsFound(found), found.source, { mayFork: true });
    onFound.set(compiler, exit);
    return exit;
  };
  const isAlike = async (compiler: Target, draft: Program): Promise<boolean> => {
    const exit = await compileWith(runner, compiler, commandAsFound(found), writeReproducer(draft), { mayFork: true });
    if (compiler === target && found.kind === 'hang') return exit.end === 'limit';
    const before = await asFound(compiler);
    return (
      symptomOf(exit, found.kind) === symptomOf(before, found.kind) && (compiler !== target || isAsFound(before, found))
    );
  };
  // A `switch` that misses a value is run on it, and that takes more of the compiler than the finding did.
  const runsIfItMust = async (draft: Program): Promise<boolean> => {
    if (found.kind !== 'unsound-exhaustive' || !draft.run) return true;
    const exit = await compileWith(runner, target, commandOf(found, draft), writeReproducer(draft), { mayFork: true });
    return exit.end === 'success' || diedRunning(exit.stderr);
  };
  return {
    shows: async (draft) => (await isAlike(target, draft)) && runsIfItMust(draft),
    spares: async (draft) => (await Promise.all(spared.map((one) => isAlike(one, draft)))).every(Boolean),
    async explain({ testCase, run }, exit) {
      const [missed] = found.kind === 'unsound-exhaustive' ? (run?.inputs ?? []) : [];
      if (!missed) return failureInWords(found, exit);
      const value = writeValue(testCase.decls, missed, missed.type, { isInContext: true });
      return {
        expected: `An error: no case matches ${value}.`,
        actual: `It compiles, and on ${value} the program ${endOf(exit)}.`,
      };
    },
  };
}

/** For wrong code. Its witness is the reference, the run without `-O`, or the count of its own instances. */
export async function runningTest(
  reported: Reported,
  expectation: Prediction['expectation'],
  whole: Program,
): Promise<Test> {
  const { runner, found, target, spared, other } = reported;
  const { testCase, typing } = expectation;
  const isByReference = found.symptom === 'wrong-output' && found.level === 'plain';
  const program =
    isByReference && typing.verdict === 'accept' && witnessProgram(testCase, typing, whole.run?.inputs ?? []);
  const witness =
    program && witnessed({ program, outcome: await compileAlone(runner, target, program, { mayFork: true }) });
  const prediction = { expectation, describe: witness || guessing(testCase.decls) };

  const run = (compiler: Target, command: Command, draft: Program): Promise<Exit> =>
    compileWith(runner, compiler, command, writeReproducer(draft), { mayFork: true });
  async function runsOn(compiler: Target, draft: Program, given?: Exit): Promise<Runs> {
    const command = commandOf(found, draft);
    const exit = given ?? (await run(compiler, command, draft));
    if (other) return { exit, control: await run(other, command, draft) };
    const unoptimized = command.filter((flag) => !isLevel(flag));
    return { exit, control: found.level === 'optimized' ? await run(compiler, unoptimized, draft) : undefined };
  }
  const isRight = async (compiler: Target, draft: Program): Promise<boolean> => {
    const runs = await runsOn(compiler, draft);
    return runs.exit.end === 'success' && !showsWrongCode(found, draft, prediction, runs);
  };
  return {
    shows: async (draft) => showsWrongCode(found, draft, prediction, await runsOn(target, draft)),
    spares: async (draft) => (await Promise.all(spared.map((one) => isRight(one, draft)))).every(Boolean),
    async explain(draft, exit) {
      const runs = await runsOn(target, draft, exit);
      return showsWrongCode(found, draft, prediction, runs)
        ? wrongCodeInWords(found, draft, prediction, runs)
        : undefined;
    },
  };
}

/** The command that takes a draft as far as it has to go. */
export function commandOf(found: Reproducer, draft: Program): Command {
  if (!draft.run) return commandAsFound(found);
  return ['-frontend', ...flagsOf(draft).filter((flag) => flag !== '-Onone')];
}
