import { UserError } from '../../errors.js';
import { writeFile } from '../emit/file.js';
import { flagsOf, outputFlags, type Program } from '../emit/program.js';
import { crashSignature, deathInWords, diedRunning, hasDump, needsAssertions, wantsFrames } from '../output/crash.js';
import { machineFaultOf } from '../output/machine-fault.js';
import {
  errorsOf,
  outcomeOf,
  outcomeOfErrors,
  remarksByProgram,
  type CompiledFile,
  type Outcome,
} from '../output/outcome.js';
import type { Exit } from '../process/limited-process.js';
import type { Invocation, Jobs } from '../process/runner.js';
import type { Compiler } from '../toolchain/compiler.js';

const keptOutput = 16_000;

/** Compiles one program's reproducer in a process of its own. */
export async function compileAlone(
  runner: Jobs,
  compiler: Compiler,
  program: Program,
  how: Pick<Invocation, 'priority' | 'mayFork' | 'mostOutput'> = {},
): Promise<Outcome> {
  const file = writeFile([program]);
  const exit = await compileWithFrames(runner, compiler, {
    source: file.text,
    flags: [...flagsOf(program), ...outputFlags],
    ...how,
  });
  const remarks = [...remarksByProgram(file, exit.stderr).values()].flat();
  const compiled = compiledFileOf(compiler, program, file.text, exit);
  // A failure may wait for hours in memory, and an endless output is never compared.
  const printed = exit.end === 'limit' ? clip(exit.stdout) : exit.stdout;
  const details = { remarks, printed, output: compiled.output, file: compiled };
  const errors = errorsOf(details);
  if (exit.end === 'success') return outcomeOf('accept', details);
  const machineFault = machineFaultOf(exit);
  if (machineFault) return outcomeOf('invalid', { ...details, cause: machineFault });
  if (exit.end === 'failure' && errors.length > 0) return outcomeOfErrors(details);

  const isPlainCrash = exit.end === 'signal' && hasDump(exit.stderr);
  if (!isPlainCrash) {
    const control = await assertWorking(runner, compiler);
    // On a machine this busy, running out of time says nothing about the case.
    const isBusy = exit.cause === 'time' && control.milliseconds > runner.limits.milliseconds / 2;
    if (isBusy) return outcomeOf('invalid', { ...details, cause: 'the machine is too busy' });
    if (exit.cause === 'SIGKILL') return outcomeOf('invalid', { ...details, cause: 'the compiler was killed' });
    // The linker of a module says its piece in no form that a diagnostic has.
    if (exit.end === 'failure')
      return outcomeOf('invalid', {
        ...details,
        cause: exit.stderr.trim().split('\n')[0]?.slice(0, 200) || exit.cause,
      });
  }
  const cause = exit.end === 'limit' ? `the ${exit.cause} limit` : crashSignature(exit.stderr);
  const hitLimit = exit.end === 'limit';
  // A program that prints without end is killed, and leaves no dump.
  if (
    diedRunning(exit.stderr, !hitLimit && program.run !== undefined) ||
    (hitLimit && program.run && exit.stdout !== '')
  )
    return outcomeOf('trap', { ...details, hitLimit, cause: hitLimit ? 'never ends' : deathInWords(exit.cause) });
  if (hitLimit) return outcomeOf('hang', { ...details, cause });
  return outcomeOf('crash', { ...details, cause, needsAssertions: needsAssertions(exit.stderr, program.stage) });
}

/** What it takes to repeat a compile of a file whose first program is `program`. */
export function compiledFileOf(compiler: Compiler, program: Program, source: string, exit: Exit): CompiledFile {
  const output = keptOutputOf(exit);
  return { source, flags: [...flagsOf(program), ...compiler.flags], output };
}

/** Compiles a file, and once more if it crashes in a way that only the names of its frames can tell from others. */
export async function compileWithFrames(runner: Jobs, compiler: Compiler, invocation: Invocation): Promise<Exit> {
  const exit = await runner.compile(compiler, invocation);
  if (exit.end !== 'signal' || !exit.stderr.includes('Stack dump') || !wantsFrames(exit.stderr)) return exit;
  const named = await runner.compile(compiler, { ...invocation, namesFrames: true });
  return named.end === 'signal' ? named : exit;
}

/** Stops everything if the compiler fails on a file with nothing wrong in it: then no case is to blame. */
export async function assertWorking(runner: Jobs, compiler: Compiler): Promise<Exit> {
  const invocation = { source: 'func test() {}\n', flags: ['-typecheck', ...outputFlags], extraMilliseconds: 60_000 };
  const exit = await runner.compile(compiler, invocation);
  if (exit.end === 'success') return exit;
  const cause =
    exit.end === 'limit'
      ? `it passed the ${exit.cause} limit`
      : exit.stderr.trim().slice(0, 400) || exit.cause || 'no output';
  throw new UserError(`The compiler ${compiler.path} fails even on an empty function: ${cause}`);
}

/** All that a process printed, shortened for storing. */
export function keptOutputOf({ stdout, stderr }: Exit): string {
  return clip([stdout, stderr].filter(Boolean).join('\n'));
}

/** Shortens a compiler's output for storing, by leaving out its middle. */
export function clip(output: string): string {
  if (output.length <= keptOutput) return output;
  const start = output.slice(0, keptOutput / 2);
  const end = output.slice(-keptOutput / 2);
  // A slice would keep the whole of the output alive.
  return structuredClone(`${start}\n[${output.length - keptOutput} characters left out]\n${end}`);
}
