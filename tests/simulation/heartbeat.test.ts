import { expect, onTestFinished, test, vi } from 'vitest';
import { lastRun } from '../../db/runs.js';
import { build } from './compiler.js';
import { fuzz, newStore } from './user.js';

test("a run's clock goes on in the store while no batch ends", async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'performance'] });
  onTestFinished(() => vi.useRealTimers());
  const store = newStore();
  let duringFirstCompile;
  function onProcess() {
    if (duringFirstCompile) return;
    vi.advanceTimersByTime(90_000);
    duringFirstCompile = lastRun(store).progress;
  }
  await fuzz(store, build([]), { cases: 20, onProcess });
  expect(duringFirstCompile).toMatchObject({ cases: 0, seconds: 90 });
});
