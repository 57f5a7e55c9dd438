import { expect, test } from 'vitest';
import { saveRun } from '../../../db/runs.js';
import { newRun, withEarlierTallies } from '../../../fuzz/run/start.js';
import { build } from '../../simulation/compiler.js';
import { newStore } from '../../simulation/user.js';

const [same, rebuilt] = [build([]), build([])];

test.each([
  ['a timed run on the same build', same, null, { 'crashed:a': 7 }],
  ['one on another build', rebuilt, null, undefined],
  ['one with --cases', same, 100, undefined],
])('what the last run learned of crashes, for %s', (_, compiler, cases, expected) => {
  const [store, earlier] = [newStore(), newRun({ cases: null }, [same])];
  const tallies = { settled: { 'crashed:a': 5, 'effort:random': 9 }, recent: [{ end: 50, tally: { 'crashed:a': 2 } }] };
  saveRun(store, { ...earlier, progress: { ...earlier.progress, tallies } });
  expect(withEarlierTallies(newRun({ cases }, [compiler]), store).progress.tallies?.settled).toEqual(expected);
});
