import { setImmediate } from 'node:timers/promises';
import { pick, sortBy } from 'es-toolkit';
import { expect, test } from 'vitest';
import { mergeStore } from '../../db/merge.js';
import { readList } from '../../fuzz/list/list.js';
import { build, fault } from './compiler.js';
import { fuzz, newStore, save } from './user.js';

const faulty = build([
  fault('nil', ['pattern:nil'], { message: 'shared' }),
  fault('range', ['pattern:range'], { message: 'shared' }),
  fault('cast', ['pattern:cast', 'scope:closure'], { kind: 'rejects-valid' }),
]);
const contents = ({ rows, get }) =>
  sortBy(rows, ['id']).map(({ id }) => pick(get(id), ['id', 'status', 'duplicateOf', 'hits', 'examples', 'shape']));

async function storeToBreedFrom() {
  const store = newStore();
  await save(store, faulty, { type: 'Int', patterns: ['1...2'] });
  return store;
}

test('a run that is killed again and again, while it breeds and shrinks, ends as an unbroken one does', async () => {
  const settings = { seed: 4, cases: 100, sources: ['mutation', 'crossing', 'focus'] };
  const whole = await fuzz(await storeToBreedFrom(), faulty, settings);
  const store = await storeToBreedFrom();
  // Processes also take other times than in the unbroken run.
  const onProcess = async ({ programs }) => {
    for (let turn = 0; turn < programs % 7; turn++) await setImmediate();
  };
  const stops = [];
  let list = await fuzz(store, faulty, { ...settings, killAt: 3 });
  for (let killAt = 8; list.run.state === 'stopped'; killAt *= 2) {
    stops.push(list.run.progress.cases);
    list = await fuzz(store, faulty, { resume: list.run, killAt, onProcess, jobs: 5 });
  }
  expect(stops.filter((cases) => cases < settings.cases).length).toBeGreaterThan(1);
  expect(whole.rows.length).toBeGreaterThan(1);
  expect(contents(list)).toEqual(contents(whole));
  expect(list.run.progress.counters).toEqual(whole.run.progress.counters);
});

test('merged shards have the findings of one run, with its hits', async () => {
  const settings = { seed: 4, cases: 100, focus: ['typing'] };
  const faulty = build([fault('nil', ['pattern:nil']), fault('label', ['pattern:label'], { kind: 'rejects-valid' })]);
  const [whole, merged] = [await fuzz(newStore(), faulty, settings), newStore()];
  for (const index of [0, 1])
    mergeStore(merged, (await fuzz(newStore(), faulty, { ...settings, shard: { index, count: 2 } })).store);
  const inBrief = (list) => contents(list).map((one) => pick(one, ['id', 'hits', 'examples']));
  expect(whole.rows.length).toBeGreaterThan(1);
  expect(inBrief(readList(merged, []))).toEqual(inBrief(whole));
});
