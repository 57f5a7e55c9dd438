import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shardFromEnvironment } from '../../../cli/shared/shard.js';
import { addReached } from '../../../db/runs.js';
import { combinations, countedFeatures, countReached, reachedBy } from '../../../fuzz/run/features.js';
import { batchEnd, indexAt, shareSize, stagesAt } from '../../../fuzz/run/plan.js';
import { advance } from '../../../fuzz/run/progress.js';
import { times } from '../../../oracle/lists.js';

test('shards take every case once, in even shares', () => {
  const property = fc.property(fc.integer({ min: 1, max: 2500 }), fc.integer({ min: 1, max: 12 }), (cases, count) => {
    const shares = times(count, (index) => ({ cases, shard: { index, count } }));
    const indices = shares.flatMap((share) => times(shareSize(share), (position) => indexAt(share, position)));
    expect(indices.sort((left, right) => left - right)).toEqual(times(cases, (index) => index));
    expect(Math.max(...shares.map(shareSize)) - Math.min(...shares.map(shareSize))).toBeLessThanOrEqual(1);
  });
  fc.assert(property, { seed: 7, numRuns: 100 });
});

test('the slow stages take a sample, unless they are all that is asked for', () => {
  const taking = (stage, stages, sample = null) =>
    times(20_000, (index) => stagesAt({ seed: 1, stages, sample }, index)).filter((taken) => taken.includes(stage))
      .length;
  expect(taking('sil', ['typecheck', 'sil'])).toBe(20_000);
  expect(taking('run', ['typecheck', 'run'])).toBeGreaterThan(700);
  expect(taking('run', ['typecheck', 'run'])).toBeLessThan(1300);
  expect(taking('run', ['typecheck', 'sil'], 100)).toBe(0);
  expect(taking('run', ['run'])).toBe(20_000);
});

test('a long run takes more of its cases to the slow stages, unless it is a sweep or has a sample of its own', () => {
  const growth = (more) => {
    const settings = { seed: 1, stages: ['typecheck', 'optimize'], sample: null, ...more };
    const taking = (from) =>
      times(20_000, (index) => stagesAt(settings, from + index)).filter(({ length }) => length > 1);
    return Math.round(taking(1e6).length / taking(0).length);
  };
  expect([{}, { sweep: 6 }, { sample: 30 }].map(growth)).toEqual([3, 1, 1]);
});

test("a run's history stays bounded", () => {
  let progress = { cases: 0, seconds: 0, counters: {}, history: [] };
  const settings = { cases: 50_000, shard: { index: 0, count: 1 } };
  for (let batch = 1; batch <= 5000; batch++) {
    const reached = { 'sil pairs': (batch % 16).toString(16) };
    progress = advance({ ...progress, seconds: batch * 6 }, settings, {
      end: batch * 1000,
      tally: { seen: 1 },
      reached,
    });
  }
  expect(progress.tallies.recent).toHaveLength(8);
  expect(progress.reached).toEqual({ 'sil pairs': 'f' });
  expect(progress.history.length).toBeGreaterThan(100);
  expect(progress.history.length).toBeLessThanOrEqual(242);
});

test.each([
  [{}, undefined],
  [
    { SLURM_ARRAY_TASK_ID: '3', SLURM_ARRAY_TASK_MIN: '1', SLURM_ARRAY_TASK_COUNT: '4' },
    { index: 2, count: 4 },
  ],
  [
    { JOB_COMPLETION_INDEX: '0', JOB_COMPLETIONS: '2' },
    { index: 0, count: 2 },
  ],
])('the environment %j', (environment, shard) => {
  expect(shardFromEnvironment(environment)).toEqual(shard);
});

test.each([
  { SLURM_ARRAY_TASK_ID: '2', SLURM_ARRAY_TASK_MIN: '2', SLURM_ARRAY_TASK_MAX: '2', SLURM_ARRAY_TASK_COUNT: '1' },
  { SLURM_ARRAY_TASK_ID: '2', SLURM_ARRAY_TASK_MIN: '2', SLURM_ARRAY_TASK_MAX: '5', SLURM_ARRAY_TASK_COUNT: '2' },
])('tasks that are run again alone have to name their shard', (environment) => {
  expect(() => shardFromEnvironment(environment)).toThrow('Pass --shard I/N');
});

test('each pair and triple of features counts once, for the stages that it reached', () => {
  const all = Object.keys(countedFeatures);
  const reached = addReached(
    reachedBy([
      { features: all, stages: ['typecheck'] },
      { features: all.slice(0, 3), stages: ['typecheck', 'sil'] },
    ]),
    reachedBy([{ features: all.slice(1, 4), stages: ['sil'] }]),
  );
  expect(countReached(reached)).toEqual([
    { stage: 'typecheck', ...combinations },
    { stage: 'sil', pairs: 5, triples: 2 },
  ]);
});

test('an index without a count is an error', () => {
  expect(() => shardFromEnvironment({ JOB_COMPLETION_INDEX: '1' })).toThrow('Set JOB_COMPLETIONS');
});

test('a run of flows and long programs alone saves its work in small batches', () => {
  const share = { cases: null, shard: { index: 0, count: 1 } };
  const endOf = (sources) => batchEnd({ ...share, sources }, 1000);
  expect([['program'], ['flow', 'program'], ['program', 'random']].map(endOf)).toEqual([1020, 1020, 1500]);
});
