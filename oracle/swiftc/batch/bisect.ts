import { outputFlags } from '../emit/program.js';
import { crashPass, crashSignature, diedRunning } from '../output/crash.js';
import type { Exit } from '../process/limited-process.js';
import type { Jobs } from '../process/runner.js';
import type { Compiler } from '../toolchain/compiler.js';

/** What is blamed for a failure that needs `-O`, and none of the optimiser's passes on SIL. */
export const afterSil = 'after SIL';

/** More passes than a small program takes. */
const allPasses = 2 ** 18;

// These stages run whatever the count is, and number their passes from 0 again.
const mandatoryStage = /^(SILGen|Mandatory|Serialize|Lowering|IRGen)/;

/**
 * The first pass that makes a file fail, found by stopping the optimiser ever earlier; or `afterSil`. It is undefined
 * if the failure does not need optimising, or does not come again. `dump` is what the failing compile said.
 */
export async function findGuiltyPass(
  runner: Jobs,
  compiler: Compiler,
  { source, flags, output: dump }: { source: string; flags: string[]; output: string },
): Promise<string | undefined> {
  const isLevel = (flag: string): boolean => flag === '-O' || flag === '-Osize';
  if (!flags.some(isLevel)) return undefined;
  const named = crashPass(dump);
  if (named) return named;

  const compile = (own: string[], ...llvm: string[]): Promise<Exit> =>
    runner.compile(compiler, { source, flags: [...own, ...llvm.flatMap((flag) => ['-Xllvm', flag]), ...outputFlags] });
  const stopAfter = (count: number, ...more: string[]): Promise<Exit> =>
    compile(flags, `-sil-opt-pass-count=${count}`, ...more);
  const [plain, whole] = await Promise.all([compile(flags.filter((flag) => !isLevel(flag))), stopAfter(allPasses)]);
  // A pipeline that is cut short can crash for that reason alone, which is not this failure.
  const fails = (exit: Exit): boolean =>
    crashOf(exit) === crashOf(whole) && (exit.end !== plain.end || exit.stdout !== plain.stdout);
  if (!fails(whole)) return undefined;
  if (fails(await stopAfter(0))) return afterSil;

  let [good, bad] = [0, allPasses];
  while (bad - good > 1) {
    const middle = Math.floor((good + bad) / 2);
    if (fails(await stopAfter(middle))) bad = middle;
    else good = middle;
  }
  const { stdout, stderr } = await stopAfter(bad, '-sil-print-pass-name');
  const runs = `${stderr}${stdout}`.matchAll(/Run (?:module pass )?#(\d+), stage (.*?), pass \d+: (\w+)/g);
  return [...runs].findLast(([, number, stage = '']) => Number(number) === good && !mandatoryStage.test(stage))?.[3];
}

function crashOf({ end, stderr }: Exit): string | null {
  return end === 'signal' && !diedRunning(stderr) ? crashSignature(stderr) : null;
}
