import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Store } from '../db/store.js';
import { loadKnownBugs } from '../fuzz/known/known-bugs.js';
import { Fuzzer } from '../fuzz/run/loop.js';
import { newRun } from '../fuzz/run/start.js';
import { probeCompiler } from '../oracle/judge/probe.js';
import { stages } from '../oracle/swiftc/emit/program.js';
import { Runner, type Jobs } from '../oracle/swiftc/process/runner.js';
import type { Compiler } from '../oracle/swiftc/toolchain/compiler.js';
import { withForkServer } from '../oracle/swiftc/toolchain/fork-support.js';
import { report } from './measure.js';

const [warmUpSeconds, measuredSeconds] = [30, 150];

/**
 * Compares how many jobs the main thread could feed, alone and with worker threads. A small machine cannot run that
 * many, so this divides the compilers' time in a real run by the main thread's.
 */
export async function benchJobs(folder: string, compiler: Compiler): Promise<void> {
  const alone = await measureJobsFed(folder, compiler, 0);
  const withWorkers = await measureJobsFed(folder, compiler, 2);
  report(
    'jobs that the main thread could feed: with worker threads / alone',
    `${withWorkers.toFixed(1)} / ${alone.toFixed(1)} = ${(withWorkers / alone).toFixed(2)}`,
  );
}

async function measureJobsFed(folder: string, compiler: Compiler, threads: number): Promise<number> {
  const runner = new Runner();
  const target = await withForkServer(runner, await probeCompiler(runner, compiler, 'auto'));
  let compilerSeconds = 0;
  const timing: Jobs = {
    limits: runner.limits,
    close: runner.close,
    async compile(...call) {
      const exit = await runner.compile(...call);
      compilerSeconds += exit.milliseconds / 1000;
      return exit;
    },
  };
  const store = new Store(join(folder, `jobs-${threads}.db`));
  const bounds = { cases: null, seconds: null, shard: { index: 0, count: 1 } };
  const run = newRun({ ...bounds, seed: 500, rules: 'auto', stages: [...stages], sample: null }, [target]);
  const fuzzer = new Fuzzer({ runner: timing, targets: [target] }, store, run, loadKnownBugs(), { threads });
  const fuzzing = fuzzer.fuzz();

  await setTimeout(warmUpSeconds * 1000);
  compilerSeconds = 0;
  const mainSecondsBefore = processorSecondsOfThisThread();
  await setTimeout(measuredSeconds * 1000);
  const mainSeconds = processorSecondsOfThisThread() - mainSecondsBefore;
  const jobsFed = compilerSeconds / mainSeconds;
  report(
    `with ${threads} worker threads: the compilers' time / the main thread's`,
    `${compilerSeconds.toFixed(0)} / ${mainSeconds.toFixed(1)} s`,
  );

  fuzzer.stop();
  await fuzzing;
  store.close();
  return jobsFed;
}

// Node 20 counts processor time only for the whole process.
function processorSecondsOfThisThread(): number {
  const [nanoseconds] = readFileSync('/proc/thread-self/schedstat', 'utf8').split(' ');
  return Number(nanoseconds) / 1e9;
}
