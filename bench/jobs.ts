import { join } from 'node:path';
import { performance } from 'node:perf_hooks';
import { setTimeout } from 'node:timers/promises';
import { Store } from '../db/store.js';
import { noKnownBugs } from '../fuzz/known/known-bugs.js';
import { Fuzzer } from '../fuzz/run/loop.js';
import { newRun } from '../fuzz/run/start.js';
import { threadsFor } from '../fuzz/threads/pool.js';
import type { Target } from '../oracle/judge/judge.js';
import { defaultLimits, Runner, type Jobs } from '../oracle/swiftc/process/runner.js';
import type { Compiler } from '../oracle/swiftc/toolchain/compiler.js';
import { report } from './measure.js';

const jobs = 64;
const sleepSeconds = 1;
const [warmUpSeconds, measuredSeconds] = [20, 20];

/** Runs 64 jobs of a stand-in compiler that only sleeps, and reports how busy they and the main thread are kept. */
export async function benchJobs(folder: string, compiler: Compiler): Promise<void> {
  const frontend = ['sh', '-c', `sleep ${sleepSeconds}`, 'sh'];
  const target: Target = { ...compiler, frontend, rules: 'released', hasPromotion: false, hasAssertions: true };
  for (const threads of [0, threadsFor(jobs)]) {
    const runner = new Runner({ ...defaultLimits, jobs });
    let compiles = 0;
    const counting: Jobs = {
      ...{ limits: runner.limits, close: runner.close },
      compile: (...call) => runner.compile(...call).finally(() => compiles++),
    };
    const store = new Store(join(folder, `jobs-${threads}.db`));
    const bounds = { cases: null, seconds: null, shard: { index: 0, count: 1 } };
    const run = newRun({ ...bounds, seed: 500, rules: 'auto', stages: ['typecheck', 'sil'], sample: null }, [target]);
    const fuzzer = new Fuzzer({ runner: counting, targets: [target] }, store, run, noKnownBugs, { threads });
    const fuzzing = fuzzer.fuzz();
    await setTimeout(warmUpSeconds * 1000);
    const [compilesBefore, loopBefore] = [compiles, performance.eventLoopUtilization()];
    await setTimeout(measuredSeconds * 1000);
    const { utilization, idle, active } = performance.eventLoopUtilization(loopBefore);
    const busy = ((compiles - compilesBefore) * sleepSeconds * 1000) / (idle + active);
    fuzzer.stop();
    await fuzzing;
    store.close();
    report(
      `jobs kept busy / ${jobs}, with ${threads} worker threads`,
      `${(busy / jobs).toFixed(2)}, with the main thread ${(100 * utilization).toFixed(0)}% busy`,
    );
  }
}
