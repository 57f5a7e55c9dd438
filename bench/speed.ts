import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { probeCompiler } from '../oracle/judge/probe.js';
import { fileSizes } from '../oracle/swiftc/batch/batch.js';
import { Runner } from '../oracle/swiftc/process/runner.js';
import type { Compiler } from '../oracle/swiftc/toolchain/compiler.js';
import { rateOfFiles, sample, slowPrograms, withoutCrashes } from './compiler.js';
import { ownShareOfRun, rateOfRun, report, reportRatio } from './measure.js';

const seed = 200;

/** Compares a run with what the compiler could do alone, stage by stage, and with itself under other conditions. */
export async function benchSpeed(folder: string, triaged: string, compiler: Compiler): Promise<void> {
  const runner = new Runner();
  const oracle = { runner, targets: [await probeCompiler(runner, compiler, 'auto')] };
  const { jobs } = runner.limits;
  let copies = 0;
  const optionsOn = (store: string | null): string[] => {
    const db = join(folder, `speed-${copies++}.db`);
    if (store) copyFileSync(store, db);
    return ['--seed', String(seed), '--swiftc', compiler.path, '--db', db];
  };
  const rateOn = (store: string | null, ...args: string[]): Promise<number> => rateOfRun(...optionsOn(store), ...args);

  const typeChecking = ['--stages', 'typecheck', '--cases', '4000'];
  const warm = await rateOn(triaged, ...typeChecking);
  const readyMade = await rateOfFiles(oracle, await withoutCrashes(oracle, sample(seed, 2000, 2)), 500);
  reportRatio('typecheck: a run / the compiler alone on ready-made files', warm, readyMade, 0.85);
  const withJobs = (count: number): Promise<number> | number =>
    count === jobs ? warm : rateOn(triaged, ...typeChecking, '--jobs', String(count));
  reportRatio('two jobs / one job', await withJobs(2), await withJobs(1), 1.8);

  const { sil, run } = await slowPrograms(oracle, sample(seed, 500, 2));
  reportRatio(
    'sil: a run / the compiler alone on ready-made files',
    await rateOn(triaged, '--stages', 'sil', '--for', '45s'),
    await rateOfFiles(oracle, sil, 250),
    0.85,
  );
  reportRatio(
    'executed programs, batched / a process a program',
    await rateOfFiles(oracle, run, fileSizes.run.cleanSize),
    await rateOfFiles(oracle, run.slice(0, 30), 1),
    8,
  );
  reportRatio(
    'the first 45 s on an empty store / on a triaged one',
    await rateOn(null, '--for', '45s'),
    await rateOn(triaged, '--for', '45s'),
    0.5,
  );
  const share = await ownShareOfRun(...optionsOn(triaged), '--for', '45s');
  report("patfuzz's own share of the processor time", `${(100 * share).toFixed(0)}%  (target 10%)`);
  runner.close();
}
