import { EventEmitter } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Activity } from '../../fuzz/run/activity.js';
import { followInLines } from '../../reports/text/progress.js';

test('a log hears from a run every five seconds, all night, even if no batch ends', () => {
  vi.useFakeTimers({ now: 0 });
  onTestFinished(() => vi.useRealTimers());
  const fuzzer = Object.assign(new EventEmitter(), {
    run: { settings: { cases: null }, progress: { cases: 0, seconds: 0 } },
    status: () => ({ seconds: Date.now() / 1000, doing: 'shrinking (hang)', waiting: { hang: 1, crash: 1200 } }),
  });
  const said = [];
  const stop = followInLines(fuzzer, (line) => said.push({ line, at: Date.now() / 1000 }));
  vi.advanceTimersByTime(8 * 3600 * 1000);
  stop();
  expect(said[0].line).toMatch(/Now shrinking \(hang\)\. Waiting to be shrunk: 1,200 crash, 1 hang\.$/);
  const pauses = said.map(({ at }, index) => at - (said[index - 1]?.at ?? 0));
  expect(new Set(pauses)).toEqual(new Set([5]));
  expect(said.at(-1).line).toContain('0 cases in 8h');
});

test('a run is said to be doing the compiles that have a job, and not those that wait for one', async () => {
  const activity = new Activity();
  const seen = [];
  await activity.track({ flags: ['-interpret'] }, async (run) => {
    seen.push(activity.now());
    run.onStart();
    await activity.track({ flags: ['-typecheck'], purpose: 'shrink crash' }, async (shrink) => {
      shrink.onStart();
      seen.push(activity.now());
    });
    seen.push(activity.now());
  });
  expect(seen).toEqual(['making and solving cases', 'running new programs, shrinking (crash)', 'running new programs']);
});
