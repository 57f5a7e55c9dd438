// Many programs share a file, a function each, and a file can mislead. So:
//
// - A program is accepted only by a compile that exits 0.
// - Every compile has `-show-diagnostics-after-fatal`, since a fatal error would silence later ones.
// - One type error stops the later stages for a whole file, so each stage takes only what passed the one before.
// - A crash is pinned on its program by the line or the mangled name in its dump, or else by halving the file.
// - If a compile fails without naming a program, the compiler must first pass on an empty function.
// - Experiments may cut these corners. A finding is stored only after a plain process of its own has shown it.

import { at, groupBy, splitEvenly } from '../../lists.js';
import { caseKey, isNonexhaustive } from '../../syntax/case-json.js';
import { rowsOf } from '../../syntax/forms/rows.js';
import { scopeForms } from '../../syntax/forms/scopes.js';
import { isRawName } from '../../syntax/parser/tokens.js';
import { isLong } from '../../syntax/walk-nodes.js';
import { patternsIn } from '../../syntax/walk.js';
import { writeFile, writeReproducer, type SourceFile } from '../emit/file.js';
import { importsLibrary } from '../emit/library.js';
import { flagsOf, outputFlags, type Program, type Stage } from '../emit/program.js';
import {
  crashedProgram,
  crashLine,
  crashSignature,
  diedRunning,
  needsAssertions,
  wantsFrames,
} from '../output/crash.js';
import { machineFaultOf } from '../output/machine-fault.js';
import { errorsOf, outcomeOf, outcomeOfErrors, remarksByProgram, type Outcome } from '../output/outcome.js';
import { canLink } from '../process/library.js';
import type { Exit } from '../process/limited-process.js';
import type { Jobs } from '../process/runner.js';
import type { Compiler } from '../toolchain/compiler.js';
import { hasFeaturesOf } from '../toolchain/snapshot.js';
import { assertWorking, compileAlone, compiledFileOf } from './compile-alone.js';
import { lostAmong, type Death, type LostCrash } from './lost-crashes.js';

export interface Request {
  program: Program;
  /** A guess that it will draw an error or crash. A wrong guess costs time and changes no outcome. */
  doubtful: boolean;
}

export interface BatchOptions {
  /** One plain process a program, as a user would start it. */
  alone?: boolean;
  priority?: number;
  /**
   * Type-check all in one file, and take a program that drew no error for accepted, although the compile failed.
   * That saves processes in experiments, whose result is confirmed alone.
   */
  isExperiment?: boolean;
  /** Files are compiled one at a time, in order, and once this holds for an outcome the rest are skipped. */
  stopAt?: (outcome: Outcome) => boolean;
  /** Is told of each process that died, if none of its programs then died in that way. Memory errors look like that. */
  onLostCrash?: (crash: LostCrash) => void;
}

/** How many programs share a file, and how much each adds to its time limit. */
const fileSizes: Record<Stage, { cleanSize: number; doubtfulSize: number; millisecondsEach: number }> = {
  typecheck: { cleanSize: 400, doubtfulSize: 300, millisecondsEach: 20 },
  sil: { cleanSize: 40, doubtfulSize: 8, millisecondsEach: 100 },
  codegen: { cleanSize: 40, doubtfulSize: 8, millisecondsEach: 200 },
  'optimized-codegen': { cleanSize: 40, doubtfulSize: 8, millisecondsEach: 400 },
  optimize: { cleanSize: 40, doubtfulSize: 8, millisecondsEach: 300 },
  run: { cleanSize: 50, doubtfulSize: 8, millisecondsEach: 600 },
};

/** A program with statements costs nearly as much as a process does. Many crash the compiler, which loses the work on their file. */
const programsInFile = { long: 5, short: 12 };

/** A program that prints without end takes seconds to reach the usual limit. One that is compiled `alone` still has that. */
const mostOutput = { stdout: 1_000_000 };

/** Gets each program's outcome from as few processes as it can. A program is accepted only by a compile that exits 0. */
export async function compileAll(
  runner: Jobs,
  compiler: Compiler,
  requests: Request[],
  options: BatchOptions,
): Promise<Map<Program, Outcome>> {
  const outcomes = new Map<Program, Outcome>();
  const { priority, isExperiment = false, stopAt } = options;
  const how = options.alone ? { priority } : { priority, mayFork: true, mostOutput };
  const deaths: Death[] = [];
  let isStopped = false;

  function decide(program: Program, outcome: Outcome): void {
    outcomes.set(program, outcome);
    isStopped ||= stopAt?.(outcome) ?? false;
  }

  async function each<T, Result>(parts: T[], work: (part: T) => Promise<Result>): Promise<Result[]> {
    if (!stopAt) return Promise.all(parts.map(work));
    const results: Result[] = [];
    for (const part of parts) results.push(await work(part));
    return results;
  }

  // One error keeps a whole file from exiting 0, so doubtful programs go first, in files of their own.
  async function compileGroup(group: Request[]): Promise<void> {
    const { stage, testCase } = at(group, 0).program;
    const { cleanSize, doubtfulSize } = fileSizes[stage];
    const isAlone = options.alone || scopeForms[testCase.scope].isTopLevel;
    const most = isAlone ? 1 : mostInFile(at(group, 0).program);
    const pick = (doubtful: boolean): Program[] =>
      group
        .filter((request) => (isExperiment ? stage === 'typecheck' : request.doubtful) === doubtful)
        .map(({ program }) => program);
    const inFiles = async (programs: Program[], size: number): Promise<Program[]> =>
      (await each(splitEvenly(programs, Math.min(most, size)), compileOnce)).flat();
    let pending = [...pick(false), ...(await inFiles(pick(true), doubtfulSize))];
    // What the failed files of one round leave undecided shares the files of the next.
    while (pending.length > 0) pending = await inFiles(pending, cleanSize);
  }

  // Decides at least one program, and returns those that a failed compile said nothing against.
  async function compileOnce(programs: Program[]): Promise<Program[]> {
    const [first] = programs;
    if (!first || isStopped) return [];
    if (programs.length === 1) {
      decide(first, await compileAlone(runner, compiler, first, how));
      return [];
    }
    const file = writeFile(programs);
    const extraMilliseconds = programs.length * fileSizes[first.stage].millisecondsEach;
    const exit = await runner.compile(compiler, {
      source: file.text,
      flags: [...flagsOf(first), ...outputFlags],
      extraMilliseconds,
      ...how,
    });
    const remarks = remarksByProgram(file, exit.stderr);
    const compiled = compiledFileOf(compiler, first, file.text, exit);
    const detailsOf = (index: number): Pick<Outcome, 'remarks' | 'file'> => ({
      remarks: remarks.get(index) ?? [],
      file: compiled,
    });
    if (exit.end === 'signal') deaths.push({ programs, exit, file: compiled });
    if (exit.end === 'success') {
      const printed = printedByEach(exit.stdout);
      programs.forEach((program, index) =>
        outcomes.set(program, outcomeOf('accept', { ...detailsOf(index), printed: printed[index] ?? '' })),
      );
      return [];
    }

    const died = exit.end !== 'failure';
    const culprit = died ? culpritOf(file, programs, exit) : undefined;
    const rejected = [...programs.keys()].filter((index) => index !== culprit && errorsOf(detailsOf(index)).length > 0);
    // An error with no line, such as a crash's own "fatal error", is no fault in the shared declarations.
    const hasSharedError = errorsOf({ remarks: remarks.get(null) ?? [] }).some(
      ({ line }) => line !== 0 || culprit === undefined,
    );
    if (hasSharedError || machineFaultOf(exit) || (died ? culprit === undefined : rejected.length === 0)) {
      if (!hasSharedError && !exit.stderr.includes('Stack dump')) await assertWorking(runner, compiler);
      return (await each(splitEvenly(programs, Math.ceil(programs.length / 2)), compileOnce)).flat();
    }
    for (const index of rejected) decide(at(programs, index), outcomeOfErrors(detailsOf(index)));
    const undecided = (part: Program[]): Program[] => part.filter((program) => !outcomes.has(program));
    // A crash that came before any error may have come before any checking.
    if (isExperiment && first.stage === 'typecheck' && rejected.length > 0) {
      for (const [index, program] of programs.slice(0, culprit).entries())
        if (!outcomes.has(program)) outcomes.set(program, outcomeOf('accept', detailsOf(index)));
    }
    if (culprit === undefined) return undecided(programs);

    // A time-out may have caught an innocent program in a slow batch, and some crashes need a closer look.
    const outcome =
      exit.end === 'limit' || exit.stdout !== '' || diedRunning(exit.stderr) || wantsFrames(exit.stderr)
        ? await compileAlone(runner, compiler, at(programs, culprit), how)
        : outcomeOf('crash', {
            ...detailsOf(culprit),
            cause: crashSignature(exit.stderr),
            needsAssertions: needsAssertions(exit.stderr, first.stage),
          });
    decide(at(programs, culprit), outcome);
    // What came before the crash is likely sound. Of what came after it, nothing is known yet.
    return [...undecided(programs.slice(0, culprit)), ...(await compileOnce(undecided(programs.slice(culprit))))];
  }

  for (const { program } of requests) {
    const cause = lackOf(compiler, program);
    if (cause) outcomes.set(program, outcomeOf('invalid', { cause }));
  }
  const possible = requests.filter(({ program }) => !outcomes.has(program));
  await each([...groupBy(possible, fileKey).values()], compileGroup);
  for (const { program } of possible) if (!outcomes.has(program)) outcomes.set(program, outcomeOf('skipped'));
  for (const crash of lostAmong(deaths, outcomes, compiler)) options.onLostCrash?.(crash);
  return outcomes;
}

function mostInFile({ testCase, stage }: Program): number {
  if (isLong(testCase) && stage !== 'typecheck') return programsInFile.long;
  return testCase.flow && stage === 'run' ? programsInFile.short : Infinity;
}

function lackOf(compiler: Compiler, program: Program): string | false {
  if (!hasFeaturesOf(compiler, '6.0') && needsSwift6(program)) return 'it needs Swift 6';
  if (!hasFeaturesOf(compiler, '6.2') && hasRawName(program)) return 'it needs Swift 6.2';
  const { since } = rowsOf(program.testCase).find((row) => row.since && !hasFeaturesOf(compiler, row.since)) ?? {};
  if (since) return `it needs Swift ${since}`;
  return program.stage === 'run' && importsLibrary(program) && !canLink(compiler) && "its module needs Linux and 'cc'";
}

function hasRawName({ testCase }: Program): boolean {
  return [...caseKey(testCase).matchAll(/`([^`]*)`/g)].some(([, name = '']) => isRawName(name));
}

function needsSwift6(program: Program): boolean {
  return (
    program.testCase.languageMode === 6 ||
    /~Copyable|throws\(|nonisolated\(|borrowing |consuming /.test(writeReproducer(program))
  );
}

// A custom `~=` is an overload that every pattern of its file would see.
function fileKey({ program }: Request): string {
  const { testCase } = program;
  const hasOverload =
    program.stage === 'typecheck' &&
    (patternsIn(testCase).some(({ kind }) => kind === 'custom') ||
      rowsOf(testCase).some(({ helpers = [] }) => helpers.some((text) => text.includes('func ~='))));
  const traits = [scopeForms[testCase.scope].isTopLevel, hasOverload, importsLibrary(program), mostInFile(program)];
  return [...flagsOf(program), ...traits, testCase.secondFile, testCase.decls.some(isNonexhaustive)].join(' ');
}

function printedByEach(stdout: string): string[] {
  return stdout.split(/^#$\n?/m).slice(1);
}

function culpritOf({ owners }: SourceFile, programs: Program[], { stdout, stderr }: Exit): number | undefined {
  const begun = printedByEach(stdout).length;
  if (begun > 0 && begun <= programs.length) return begun - 1;
  const named = crashedProgram(stderr);
  return (
    owners[(crashLine(stderr) ?? 0) - 1]?.program ?? (named !== null && named < programs.length ? named : undefined)
  );
}
