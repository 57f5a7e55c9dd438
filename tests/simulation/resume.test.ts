import { setImmediate } from 'node:timers/promises';
import { pick, sortBy } from 'es-toolkit';
import { expect, test } from 'vitest';
import { mergeStore } from '../../db/merge.js';
import { noKnownBugs } from '../../fuzz/known/known-bugs.js';
import { readList } from '../../fuzz/list/list.js';
import { stages } from '../../oracle/swiftc/emit/program.js';
import { build, fault } from './compiler.js';
import { has, stands } from './swift.js';
import { fuzz, newStore, save } from './user.js';

const faulty = build([
  fault('nil', [has.nil], { message: 'shared' }),
  fault('range', [has.range], { message: 'shared' }),
  fault('cast', [has.cast, stands.inClosure], { kind: 'rejects-valid' }),
]);
const contents = ({ rows, get }) =>
  sortBy(rows, ['id']).map(({ id }) => pick(get(id), ['id', 'status', 'duplicateOf', 'hits', 'examples', 'shape']));

async function storeToBreedFrom(faulty) {
  const store = newStore();
  await save(store, faulty, { type: 'Int', patterns: ['1...2'] });
  return store;
}

const late = build([
  fault('nil', [has.nil], { stage: 'sil', message: 'shared' }),
  fault('range', [has.range], { message: 'shared' }),
  fault('guard', [has.guard, has.payload], { stage: 'optimize' }),
  fault('fallthrough', [has.fallthrough, has.binding], { kind: 'hang' }),
  fault('var', [has.var], { kind: 'wrong-code', onlyOptimized: true }),
  fault('string', [has.string], { kind: 'wrong-code', effect: 'trap' }),
]);

test.each([
  ['typecheck', faulty, { stages: ['typecheck'], cases: 100 }],
  ['sil', late, { stages: ['typecheck', 'sil'], cases: 70 }],
  ['optimize', late, { stages: ['typecheck', 'sil', 'optimize'], sample: 100, cases: 70 }],
  ['run', late, { stages, sample: 100, cases: 70 }],
  ['run, from the sources for that', late, { stages, sources: ['execution', 'mutation'], seed: 5, cases: 70 }],
])(
  'a run up to %s that is killed again and again, while it breeds and shrinks, ends as an unbroken one does',
  async (_, faulty, own) => {
    const settings = { seed: 4, sources: ['mutation', 'crossing', 'focus'], ...own };
    const whole = await fuzz(await storeToBreedFrom(faulty), faulty, settings);
    const store = await storeToBreedFrom(faulty);
    // Processes also take other times than in the unbroken run.
    const onProcess = async ({ milliseconds }) => {
      for (let turn = 0; turn < milliseconds % 7; turn++) await setImmediate();
    };
    const stops = [];
    let list = await fuzz(store, faulty, { ...settings, killAt: 3 });
    for (let killAt = 5; list.run.state === 'stopped'; killAt = Math.ceil(killAt * 1.3)) {
      stops.push(list.run.progress.cases);
      list = await fuzz(store, faulty, { resume: list.run, killAt, onProcess, jobs: 5 });
    }
    expect(stops.filter((cases) => cases < settings.cases).length).toBeGreaterThan(1);
    expect(stops.filter((cases) => cases === settings.cases).length).toBeGreaterThan(0);
    expect(whole.rows.length).toBeGreaterThan(1);
    expect(contents(list)).toEqual(contents(whole));
    expect(list.run.progress.counters).toEqual(whole.run.progress.counters);
  },
);

test('merged shards have the findings of one run, with its hits', async () => {
  const settings = { seed: 4, cases: 100, focus: ['typing'] };
  const faulty = build([fault('nil', [has.nil]), fault('label', [has.label], { kind: 'rejects-valid' })]);
  const [whole, merged] = [await fuzz(newStore(), faulty, settings), newStore()];
  for (const index of [0, 1])
    mergeStore(merged, (await fuzz(newStore(), faulty, { ...settings, shard: { index, count: 2 } })).store);
  const inBrief = (list) => contents(list).map((one) => pick(one, ['id', 'hits', 'examples']));
  expect(whole.rows.length).toBeGreaterThan(1);
  expect(inBrief(readList(merged, noKnownBugs))).toEqual(inBrief(whole));
});
