// What a run makes of the catalogue, and what the catalogue must not hide.

import { expect, test } from 'vitest';
import { markFinding } from '../../db/decisions.js';
import { mergeStore } from '../../db/merge.js';
import { noKnownBugs } from '../../fuzz/known/known-bugs.js';
import { changesOf } from '../../fuzz/list/baseline.js';
import { readList } from '../../fuzz/list/list.js';
import { foldDuplicates, matchesFilter } from '../../reports/filter.js';
import { build, fault } from './compiler.js';
import { has, inPatterns } from './swift.js';
import { catalogueOf, crash, fuzz, leaveWaiting, newStore, recheckOn, save } from './user.js';

const onNil = fault('nil', [has.nil], { message: 'shared' });
const onRange = fault('range', [has.range], { message: 'shared' });
const [nil, range] = [
  { type: 'Int?', patterns: ['nil'] },
  { type: 'Int', patterns: ['1...2'] },
];
const typing = { focus: ['typing'], cases: 100 };

const inBrief = ({ rows }) => rows.map((row) => `${row.status} ${row.case?.patterns ?? row.title}`).sort();

test('a run knows a catalogued bug without shrinking it, under the id that shrinking gives', async () => {
  const [knownBugs, faulty] = [await catalogueOf([onNil], [nil]), build([onNil])];
  const workOf = async (known) => {
    let processes = 0;
    const onProcess = ({ purpose }) => (processes += Number(purpose === 'shrink crash'));
    const { rows } = await fuzz(newStore(), faulty, { ...typing, knownBugs: known, onProcess });
    return { rows, processes };
  };
  const [knowing, without] = [await workOf(knownBugs), await workOf(noKnownBugs)];
  expect(knowing.rows).toMatchObject([
    { id: without.rows[0].id, status: 'known', isNews: false, isMinimal: true, isHit: true, entry: { name: 'old' } },
  ]);
  expect(knowing.processes).toBeLessThan(without.processes / 4);
});

test('a run stores no entry that it did not meet, and tries none before a hit looks like it', async () => {
  const sources = [];
  const options = {
    ...typing,
    knownBugs: await catalogueOf([onNil], [nil]),
    onProcess: ({ source }) => sources.push(source),
  };
  expect((await fuzz(newStore(), build([]), options)).rows).toEqual([]);
  expect(sources.filter(Boolean)).toEqual([]);
});

test('a new spelling of a catalogued bug is a likely repeat of it, even if no case has met the old one', async () => {
  const onTuple = fault('tuple', [has.tuple, inPatterns(/\.none/)], { message: 'shared' });
  const knownBugs = await catalogueOf([onTuple], [{ type: '(Int?, Int)', patterns: ['(.none, _)'] }]);
  const [store, faulty] = [
    newStore(),
    build([fault('wider', [has.tuple, [has.nil, inPatterns(/\.none/)]], { message: 'shared' })]),
  ];
  await leaveWaiting(store, faulty, [{ type: '(Int?, Int)', patterns: ['(nil, _)'] }]);
  const { rows } = await fuzz(store, faulty, { cases: 0, knownBugs });
  expect(rows).toMatchObject([
    { status: 'new', isNews: true, isLikelyRepeat: true, resembles: rows[1].id },
    { status: 'known', isHit: false },
  ]);
});

test.each([
  ['in a case of its own', [nil, range]],
  ['only beside the known one', [{ type: 'Int?', patterns: ['nil', '(1...2)?'] }]],
])("another bug with an entry's message is new, %s", async (_, cases) => {
  const [store, faulty] = [newStore(), build([onNil, onRange])];
  await leaveWaiting(store, faulty, cases);
  const list = await fuzz(store, faulty, { cases: 0, knownBugs: await catalogueOf([onNil], [nil]) });
  expect(inBrief(list)).toEqual(['known nil', expect.stringMatching(/^new \d\.\.[.<]\d$/)]);
});

test("an entry does not count where its own file is fine, even for its spelling's very case", async () => {
  const knownBugs = await catalogueOf([onNil], [nil], { source: JSON.stringify(range) });
  const store = newStore();
  const list = await fuzz(store, build([onNil]), { ...typing, knownBugs });
  expect(list.rows).toMatchObject([
    { id: knownBugs.entries[0].spellings[0].id, status: 'new', isNews: true, entry: null },
  ]);
  const merged = newStore();
  mergeStore(merged, store);
  expect(inBrief(readList(merged, knownBugs))).toEqual(['new nil']);
});

test('a spelling that outlives the fix of its entry is new again', async () => {
  const knownBugs = await catalogueOf([onRange, onNil], [range, nil]);
  const store = newStore();
  const { rows } = await fuzz(store, build([onRange, onNil]), { ...typing, knownBugs });
  const { id } = rows.find((row) => row.case.patterns[0] === 'nil');
  expect(await recheckOn(store, build([onNil]), id, knownBugs)).toMatchObject({
    result: 'reopened',
    finding: { status: 'new' },
  });
});

test.each([
  ['that it was seen on', {}, '6.3', 'known'],
  ['after that', {}, '6.5', 'known'],
  ['before its fix', { fixedIn: '6.5', upstream: 'fixed' }, '6.4', 'known'],
  ['with its fix', { fixedIn: '6.5', upstream: 'fixed' }, '6.5', 'new'],
  ['that may have its fix', { upstream: 'fixed' }, '6.4', 'new'],
  ['that was fine', { seen: { 6.3: crash, 6.4: 'fine' } }, '6.4', 'new'],
  ['after one that was fine', { seen: { 6.3: crash, 6.4: 'fine' } }, '6.5', 'new'],
  ['between a fine one and its first', { seen: { 6.1: 'fine', 6.3: crash } }, '6.2', 'known'],
])("on a version %s, an entry's bug has the status that follows", async (_, more, version, status) => {
  const knownBugs = await catalogueOf([onNil], [nil], more);
  expect(inBrief(await fuzz(newStore(), build([onNil], version), { ...typing, knownBugs }))).toEqual([`${status} nil`]);
});

test("an entry's bug that comes back after a build without it is news", async () => {
  const [store, knownBugs] = [newStore(), await catalogueOf([onNil], [nil])];
  const nights = [];
  for (const faults of [[onNil], [], [onNil]])
    nights.push((await fuzz(store, build(faults), { ...typing, knownBugs })).rows);
  expect(nights.flat()).toMatchObject([{ status: 'known' }, { status: 'fixed' }, { status: 'new', isNews: true }]);
});

test.each([
  ['the one that the entry records', '6.1', 'known'],
  ['of a bug that the baseline should have', '6.3', 'new'],
])('a baseline run starts with the catalogue, and names a regression that is %s', async (_, version, status) => {
  const knownBugs = await catalogueOf([onNil], [nil], { seen: { 6.1: 'fine', 6.3: crash } });
  const [store, builds] = [newStore(), [build([], version, { isBaseline: true }), build([onNil])]];
  const list = await fuzz(store, builds, { cases: 1, knownBugs });
  expect(changesOf(list).broken).toMatchObject([{ status, isRegression: true, entry: { name: 'old' }, case: null }]);
  expect(await recheckOn(store, build([], '6.4'), list.rows[0].id, knownBugs)).toMatchObject({ result: 'fixed' });
});

test.each(['6.3', '5.9'])(
  'an entry that a baseline of %s has too explains no failure that it is without',
  async (version) => {
    const onBareNil = fault('bare nil', [inPatterns(/^nil$/)], { message: 'shared' });
    const builds = [build([onBareNil], version, { isBaseline: true }), build([onNil])];
    const list = await fuzz(newStore(), builds, { ...typing, knownBugs: await catalogueOf([onNil], [nil]) });
    expect(changesOf(list).broken.length).toBeGreaterThan(0);
    expect(changesOf(list).broken.filter(({ status }) => status !== 'new')).toEqual([]);
  },
);

test('the spellings of an entry are one row, also once a person has marked it, and it is unreported until it has a link', async () => {
  const knownBugs = await catalogueOf([onRange, onNil], [range, nil]);
  const store = newStore();
  await save(store, build([onRange, onNil]), range, nil);
  const unreported = () =>
    foldDuplicates(readList(store, knownBugs).rows.filter((row) => matchesFilter({ unreported: true }, row)));
  expect(unreported()).toMatchObject([
    { status: 'known', isDistinct: true, inside: [{ status: 'known', isDistinct: false }] },
  ]);
  const [{ id }] = unreported()[0].inside;
  markFinding(store, id, { status: 'known', link: 'report' });
  expect(foldDuplicates(readList(store, knownBugs).rows)).toMatchObject([{ id }]);
  expect(unreported()).toEqual([]);
});

test('the search steers past a catalogued crash, and finds a neighbour by mutating its entry', async () => {
  const rare = inPatterns(/\b7654\b/);
  const known = fault('rare', [rare, has.tuple], { message: 'shared' });
  const neighbour = fault('neighbour', [rare]);
  const knownBugs = await catalogueOf([known], [{ type: '(Int, Int)', patterns: ['(7654, _)'] }]);
  const mutating = await fuzz(newStore(), build([known, neighbour]), { sources: ['mutation'], cases: 100, knownBugs });
  expect(mutating.rows).toContainEqual(expect.objectContaining({ message: 'neighbour', drawnBy: 'mutation' }));

  // A run by the clock does not wait for its shrinker, so how many cases go by before it knows the crash depends on the machine.
  const isOver = ({ counters, cases }) => counters.repaired > 0 || cases >= 6000;
  const onProcess = (_, fuzzer) => isOver(fuzzer.run.progress) && fuzzer.stop();
  const options = { ...typing, cases: null, onProcess, knownBugs: await catalogueOf([onNil], [nil]) };
  expect((await fuzz(newStore(), build([onNil]), options)).run.progress.counters.repaired).toBeGreaterThan(0);
});
