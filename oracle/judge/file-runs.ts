import { at } from '../lists.js';
import { invocationOf, type SwiftText } from '../swiftc/batch/compile-text.js';
import { keptOutputOf } from '../swiftc/batch/compile-alone.js';
import { actions } from '../swiftc/emit/program.js';
import { crashSignature, diedRunning } from '../swiftc/output/crash.js';
import { machineFaultOf, overflowsStack } from '../swiftc/output/machine-fault.js';
import type { Exit } from '../swiftc/process/limited-process.js';
import type { Jobs } from '../swiftc/process/runner.js';
import type { Compiler } from '../swiftc/toolchain/compiler.js';
import { wrongCode, type Signature } from './divergence.js';

/** The flags of each level. `-O` would drop the program's own `assert`s, and so change what it does. */
export const runFlags = { plain: ['-Onone'], optimized: ['-O', '-assert-config', 'Debug'] };

/** One way in which a compiler goes wrong on a file that is run. */
export interface RunFault extends Omit<Signature, 'verdict'> {
  compiler: string;
  flags: string[];
  expected: string;
  actual: string;
  output: string;
}

/** What came of running a file. */
export interface FileRuns {
  faults: RunFault[];
  /** Why what it printed says nothing of the compilers, if that is so. */
  notJudged?: string;
}

interface Run {
  compiler: Compiler;
  flags: string[];
  exit: Exit;
}

/** How often each side of a difference must come again. */
const repeats = 2;

/** Runs a file at both levels on each compiler. Its output and its exit must be the same every time. */
export async function runFile(runner: Jobs, compilers: Compiler[], text: SwiftText): Promise<FileRuns> {
  const run = async (compiler: Compiler, flags: string[]): Promise<Run> => {
    const exit = await runner.compile(compiler, invocationOf(text, [...actions.run, ...flags]));
    return { compiler, flags, exit };
  };
  const atLevel = (flags: string[]): Promise<Run[]> => Promise.all(compilers.map((one) => run(one, flags)));
  const [plain, optimized] = await Promise.all([atLevel(runFlags.plain), atLevel(runFlags.optimized)]);
  const all = [...plain, ...optimized];
  const crashes = plain.flatMap((one, index) => [one, at(optimized, index)].filter(isCrash).slice(0, 1)).map(crashOf);
  const obstacle =
    all.map(({ exit }) => machineFaultOf(exit)).find(Boolean) ??
    (all.some(({ exit }) => overflowsStack(exit)) ? 'it overflows its stack' : undefined) ??
    (plain.every(({ exit }) => exit.end === 'limit') ? 'it passes a limit' : undefined);
  if (obstacle) return { faults: crashes, notJudged: obstacle };

  const differences = [
    // A program that is only slow may pass the limit without `-O`.
    ...plain
      .map((one, index) => ({ right: one, wrong: at(optimized, index) }))
      .filter(({ right }) => right.exit.end !== 'limit'),
    ...plain.slice(1).map((one, index) => ({ right: at(plain, index), wrong: one })),
  ].filter(({ right, wrong }) => !isCrash(right) && !isCrash(wrong) && !isAlike(right, wrong));
  const suspects = differences.flatMap(({ right, wrong }) => Array<Run[]>(repeats).fill([right, wrong]).flat());
  const again = await Promise.all(suspects.map(async (one) => isAlike(one, await run(one.compiler, one.flags))));
  if (again.includes(false)) return { faults: crashes, notJudged: 'its output differs from one run to the next' };

  const faults = differences.map(({ right, wrong }): RunFault => {
    const needsOptimizer = right.compiler === wrong.compiler;
    const does = inWords(right, wrong);
    return {
      ...placeOf(wrong),
      ...(needsOptimizer ? wrongCode('wrong-output', 'optimized') : wrongCode('compilers-differ', 'plain')),
      expected: needsOptimizer
        ? `It ${does}, as with -Onone.`
        : `The compilers agree. On ${right.compiler.version} it ${does}.`,
      actual: `It ${inWords(wrong, right)}.`,
    };
  });
  const alwaysTraps = all.every((one) => one.exit.end === 'signal' && !isCrash(one));
  return {
    faults: [...crashes, ...faults],
    ...(alwaysTraps && faults.length === 0 && { notJudged: 'every run of it traps' }),
  };
}

function isCrash({ exit }: Run): boolean {
  return (
    exit.end === 'signal' && exit.stderr.includes('Stack dump') && !diedRunning(exit.stderr) && !machineFaultOf(exit)
  );
}

function crashOf(run: Run): RunFault {
  const message = crashSignature(run.exit.stderr);
  return { ...placeOf(run), kind: 'crash', message, expected: 'It runs.', actual: `The compiler crashes: ${message}` };
}

function placeOf({ compiler, flags, exit }: Run): Pick<RunFault, 'compiler' | 'flags' | 'output'> {
  return { compiler: compiler.version, flags, output: keptOutputOf(exit) };
}

// Which signal a trap raises depends on the level.
function endOf({ exit: { end, cause } }: Run): string {
  return {
    success: 'exits with status 0',
    failure: `exits with ${cause}`,
    signal: 'traps',
    limit: `passes the ${cause} limit`,
  }[end];
}

function isAlike(one: Run, other: Run): boolean {
  return endOf(one) === endOf(other) && (one.exit.end === 'limit' || one.exit.stdout === other.exit.stdout);
}

// Says the first thing that a run does differently from another.
function inWords(run: Run, other: Run): string {
  if (endOf(run) !== endOf(other)) return endOf(run);
  const [own, others] = [run.exit.stdout.split('\n'), other.exit.stdout.split('\n')];
  const index = [...own, ''].findIndex((line, place) => line !== others[place]);
  return `prints '${own[index]?.slice(0, 200) ?? ''}' on line ${index + 1}`;
}
