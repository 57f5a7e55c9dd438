import { expect, test } from 'vitest';
import { judgeBatch } from '../../../fuzz/run/batch.js';
import { newSeen } from '../../../fuzz/sources/seen.js';
import { evidence, storeWith, withRows } from '../../support/findings.js';

const shape = { needs: ['pattern:literal'], excludes: [] };

// The counters say what the cases were like. No compiler is needed to draw them.
async function drawnWith(bounds, ...findings) {
  const settings = {
    ...{ seed: 1, shard: { index: 0, count: 1 }, stages: ['typecheck'], sample: null },
    ...{ sources: ['mutation'], compilers: [], ...bounds },
  };
  const context = {
    ...{
      oracle: { targets: [] },
      run: { id: 'run', settings, startedAt: 2000 },
      knownBugs: withRows({ link: 'report', rule: 'reported' }),
      corpus: [],
      seen: newSeen(100),
    },
    store: storeWith(...findings.map((one, index) => evidence(`id${index}`, { shape, ...one }))),
  };
  return (await judgeBatch(context, 10_000, 10_020, {})).counters;
}

test.each([
  ['ignores a recent finding, which a resumed run might not have yet', { cases: 20_000 }, 'run', 2000, 'random'],
  ['breeds from one that is sure to be saved', { cases: 20_000 }, 'run', 1999, 'mutation'],
  ["breeds from an earlier run's", { cases: 20_000 }, 'earlier', 9000, 'mutation'],
  ['breeds from a recent one, if the run ends by the clock', { cases: null }, 'run', 9000, 'mutation'],
])('a batch %s', async (_, bounds, firstRun, index, source) => {
  expect(await drawnWith(bounds, { firstRun, index })).toMatchObject({ [`source:${source}`]: 20 });
});

test('a batch does not breed from what an exact run is shrinking for an earlier one', async () => {
  const late = { firstRun: 'earlier', foundAt: 3000 };
  expect(await drawnWith({ cases: 20_000 }, late)).toMatchObject({ 'source:random': 20 });
});

test('a batch breeds from a reported bug only if there is no other', async () => {
  const reported = { rule: 'reported', case: { type: '(String, Any)', patterns: ['("a", is Int)'] } };
  const [alone, other, both] = await Promise.all(
    [[reported], [{}], [reported, {}]].map((findings) => drawnWith({ cases: 20_000 }, ...findings)),
  );
  expect(alone).toMatchObject({ 'source:mutation': 20 });
  expect(both).toEqual(other);
  expect(both).not.toEqual(alone);
});
