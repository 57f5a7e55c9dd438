import { expect, onTestFinished, test, vi } from 'vitest';
import { lastRun } from '../../db/runs.js';
import { Fuzzer } from '../../fuzz/run/loop.js';
import { newRun } from '../../fuzz/run/start.js';
import { build, simulate } from './compiler.js';
import { newStore } from './user.js';

test("a run's clock goes on in the store while no batch ends", async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'performance'] });
  onTestFinished(() => vi.useRealTimers());
  const [store, targets] = [newStore(), [build([])]];
  const settings = {
    seed: 1,
    cases: 20,
    seconds: null,
    shard: { index: 0, count: 1 },
    rules: 'auto',
    stages: ['typecheck'],
    sample: null,
  };
  let duringFirstCompile;
  function onProcess() {
    if (duringFirstCompile) return;
    vi.advanceTimersByTime(90_000);
    duringFirstCompile = lastRun(store).progress;
  }
  await new Fuzzer(simulate(targets, { onProcess }), store, newRun(settings, targets), []).fuzz();
  expect(duringFirstCompile).toMatchObject({ cases: 0, seconds: 90 });
});
