import { at, groupBy, splitEvenly } from '../../lists.js';
import { writeFile } from '../emit/file.js';
import { flagsOf, outputFlags, type Program, type Stage } from '../emit/program.js';
import { crashLine, crashSignature } from '../output/crash.js';
import { errorsOf, outcomeOf, remarksByProgram, type Outcome } from '../output/outcome.js';
import type { Runner } from '../process/runner.js';
import type { Compiler } from '../toolchain/compiler.js';
import { assertWorking, compileAlone } from './compile-alone.js';

export interface Request {
  program: Program;
  /** A guess that it will draw an error or crash. A wrong guess costs time and changes no outcome. */
  doubtful: boolean;
}

export interface BatchOptions {
  /** One process a program. */
  alone?: boolean;
  priority?: number;
  /**
   * Type-check all in one file, and take a program that drew no error for accepted, although the compile failed.
   * That saves processes in experiments, whose result is confirmed alone.
   */
  isRough?: boolean;
  /** Once this holds for a crash, the rest of its file is skipped. */
  stopAt?: (outcome: Outcome) => boolean;
}

const fileSizes: Record<Stage, { cleanSize: number; doubtfulSize: number; millisecondsEach: number }> = {
  typecheck: { cleanSize: 400, doubtfulSize: 300, millisecondsEach: 20 },
  sil: { cleanSize: 400, doubtfulSize: 400, millisecondsEach: 60 },
  run: { cleanSize: 100, doubtfulSize: 100, millisecondsEach: 400 },
};

/** Gets each program's outcome from as few processes as it can. A program is accepted only by a compile that exits 0. */
export async function compileAll(
  runner: Runner,
  compiler: Compiler,
  requests: Request[],
  options: BatchOptions,
): Promise<Map<Program, Outcome>> {
  const outcomes = new Map<Program, Outcome>();
  const { priority, isRough = false } = options;

  // One error keeps a whole file from exiting 0, so doubtful programs go first, in files of their own.
  async function compileGroup(group: Request[]): Promise<void> {
    const { cleanSize, doubtfulSize } = fileSizes[at(group, 0).program.stage];
    const pick = (doubtful: boolean): Program[] =>
      group.filter((request) => (request.doubtful || isRough) === doubtful).map(({ program }) => program);
    const silent = await Promise.all(splitEvenly(pick(true), options.alone ? 1 : doubtfulSize).map(compileOnce));
    await Promise.all(
      splitEvenly([...pick(false), ...silent.flat()], options.alone ? 1 : cleanSize).map(compileUntilDecided),
    );
  }

  async function compileUntilDecided(programs: Program[]): Promise<void> {
    for (let pending = programs; pending.length > 0;) pending = await compileOnce(pending);
  }

  // Decides at least one program, and returns those that a failed compile said nothing against.
  async function compileOnce(programs: Program[]): Promise<Program[]> {
    const [first] = programs;
    if (!first) return [];
    if (programs.length === 1) {
      outcomes.set(first, await compileAlone(runner, compiler, first, priority));
      return [];
    }
    const file = writeFile(programs);
    const extraMilliseconds = programs.length * fileSizes[first.stage].millisecondsEach;
    const exit = await runner.compile(compiler, {
      source: file.text,
      flags: [...flagsOf(first), ...outputFlags],
      extraMilliseconds,
      priority,
    });
    const remarks = remarksByProgram(file, exit.stderr);
    const detailsOf = (index: number): Pick<Outcome, 'remarks'> => ({ remarks: remarks.get(index) ?? [] });
    if (exit.end === 'success') {
      const printed = exit.stdout.split(/^#$\n?/m).slice(1);
      programs.forEach((program, index) =>
        outcomes.set(program, outcomeOf('accept', { ...detailsOf(index), printed: printed[index] ?? '' })),
      );
      return [];
    }

    const died = exit.end !== 'failure';
    const culprit = died ? file.owners[(crashLine(exit.stderr) ?? 0) - 1]?.program : undefined;
    const rejected = [...programs.keys()].filter((index) => index !== culprit && errorsOf(detailsOf(index)).length > 0);
    const hasSharedError = errorsOf({ remarks: remarks.get(null) ?? [] }).length > 0;
    if (hasSharedError || (died ? culprit === undefined : rejected.length === 0)) {
      if (!hasSharedError && !exit.stderr.includes('Stack dump')) await assertWorking(runner, compiler);
      return (await Promise.all(splitEvenly(programs, Math.ceil(programs.length / 2)).map(compileOnce))).flat();
    }
    for (const index of rejected) {
      const isInvalid = errorsOf(detailsOf(index)).some(({ role }) => role === 'frame');
      outcomes.set(at(programs, index), outcomeOf(isInvalid ? 'invalid' : 'reject', detailsOf(index)));
    }
    const undecided = (part: Program[]): Program[] => part.filter((program) => !outcomes.has(program));
    if (isRough && first.stage === 'typecheck') {
      for (const [index, program] of programs.slice(0, culprit).entries())
        if (!outcomes.has(program)) outcomes.set(program, outcomeOf('accept', detailsOf(index)));
    }
    if (culprit === undefined) return undecided(programs);

    // A time-out may have caught an innocent program in a slow batch.
    const outcome =
      exit.end === 'limit'
        ? await compileAlone(runner, compiler, at(programs, culprit), priority)
        : outcomeOf('crash', { ...detailsOf(culprit), cause: crashSignature(exit.stderr) });
    outcomes.set(at(programs, culprit), outcome);
    if (!options.stopAt?.(outcome)) {
      return [...undecided(programs.slice(0, culprit)), ...(await compileOnce(undecided(programs.slice(culprit))))];
    }
    for (const program of undecided(programs)) outcomes.set(program, outcomeOf('skipped'));
    return [];
  }

  await Promise.all([...groupBy(requests, ({ program }) => flagsOf(program).join(' ')).values()].map(compileGroup));
  return outcomes;
}
