import { xor } from 'es-toolkit';
import { Store } from '../db/store.js';
import { noKnownBugs } from '../fuzz/known/known-bugs.js';
import { judgeBatch } from '../fuzz/run/batch.js';
import { newRun } from '../fuzz/run/start.js';
import { newSeen } from '../fuzz/sources/seen.js';
import { signatureKey } from '../oracle/judge/divergence.js';
import type { Target } from '../oracle/judge/judge.js';
import { probeCompiler } from '../oracle/judge/probe.js';
import { stages } from '../oracle/swiftc/emit/program.js';
import { Runner } from '../oracle/swiftc/process/runner.js';
import type { Compiler } from '../oracle/swiftc/toolchain/compiler.js';
import { withForkServer } from '../oracle/swiftc/toolchain/fork-support.js';
import { report, secondsOf } from './measure.js';

const [cases, batchSize] = [10_000, 500];

/** Judges a run's batches with a fork server and without, in turn, and compares the time and the divergences. */
export async function benchFork(compiler: Compiler): Promise<void> {
  const [runner, store] = [new Runner(), new Store(':memory:')];
  const target = await probeCompiler(runner, compiler, 'auto');
  const forking = await withForkServer(runner, target);
  if (!forking.forkServer) return report('fork server', `none, since ${forking.whyNoForkServer}`);
  const bounds = { cases, seconds: null, shard: { index: 0, count: 1 } };
  const run = newRun({ ...bounds, seed: 600, rules: 'auto', stages: [...stages], sample: null, sources: ['random'] }, [
    target,
  ]);

  const sideOf = (one: Target): { target: Target; seconds: number; hits: string[] } => ({
    target: one,
    seconds: 0,
    hits: [],
  });
  const [forked, plain] = [sideOf(forking), sideOf(target)];
  for (let start = 0; start < cases; start += batchSize)
    for (const side of [forked, plain]) {
      const context = {
        oracle: { runner, targets: [side.target] },
        store,
        run,
        knownBugs: noKnownBugs,
        corpus: [],
        seen: newSeen(1),
      };
      side.seconds += await secondsOf(async () => {
        const { hits } = await judgeBatch(context, start, start + batchSize, {});
        side.hits.push(
          ...hits.map(({ index, divergence }) => `case ${index}, ${divergence.stage}: ${signatureKey(divergence)}`),
        );
      });
    }
  runner.close();

  const differing = xor(forked.hits, plain.hits);
  report(
    "the search's time: plain processes / fork server",
    `${plain.seconds.toFixed(0)} / ${forked.seconds.toFixed(0)} s = ${(plain.seconds / forked.seconds).toFixed(2)}`,
  );
  report(
    '  divergences of each, and those that only one has',
    `${plain.hits.length}, ${forked.hits.length}, ${differing.length}`,
  );
  for (const hit of differing.sort()) report(forked.hits.includes(hit) ? '  only forked' : '  only plain', hit);
}
