// One test for each way in which a list has misled its reader.

import { expect, test } from 'vitest';
import { countWaiting } from '../../db/backlog.js';
import { markFinding, undoMark } from '../../db/decisions.js';
import { mergeStore } from '../../db/merge.js';
import { unconfirmedIn } from '../../db/unconfirmed.js';
import { changesOf } from '../../fuzz/list/baseline.js';
import { readList } from '../../fuzz/list/list.js';
import { loadKnownBugs, noKnownBugs } from '../../fuzz/known/known-bugs.js';
import { coverageLines } from '../../reports/text/run.js';
import { withRows } from '../support/findings.js';
import { build, fault } from './compiler.js';
import { has, inPatterns } from './swift.js';
import { fuzz, leaveWaiting, newStore, recheckOn, save } from './user.js';

const range = { type: 'Int', patterns: ['1..<2'] };
const nil = { type: 'Int?', patterns: ['nil'] };
const both = { type: 'Int?', patterns: ['nil', '(1..<2)?'] };
const onRange = (more) => fault('range', [has.range], more);
const onNil = (more) => fault('nil', [has.nil], more);
const onGuard = (more) => fault('guard', [has.guard], more);
const inOnePhase = { dump: '1.\tWhile evaluating request ASTLoweringRequest' };
const rowsOf = (store, known = noKnownBugs) => readList(store, known).rows;
const inBrief = (store) =>
  rowsOf(store)
    .map((one) => `${one.status} ${one.case.patterns}`)
    .sort();
const newsOf = ({ rows }) => rows.filter(({ isNews }) => isNews);

test('a case with the makings of two crashes joins neither to the other', async () => {
  const store = newStore();
  const third = fault('both', [has.range, has.nil], inOnePhase);
  await save(store, build([third, onRange(inOnePhase), onNil(inOnePhase)]), range, nil, both);
  expect(
    rowsOf(store)
      .map(({ message, status }) => `${status} ${message}`)
      .sort(),
  ).toEqual(['new both', 'new nil', 'new range']);
});

test('a hang does not take in every later hang', async () => {
  const [store, hanging] = [newStore(), build([onRange({ kind: 'hang' }), onNil({ kind: 'hang' })])];
  await save(store, hanging, range);
  await save(store, hanging, nil);
  expect(inBrief(store)).toEqual(['new 1..<2', 'new nil']);
});

test('a bug that shares its only case with a known one of its message comes out', async () => {
  const store = newStore();
  await save(store, build([onRange({ message: 'one' }), onNil({ message: 'one' })]), both);
  expect(inBrief(store)).toEqual(['new 1..<2', 'new nil']);
});

test('so does wrong code in one of several patterns that share a body', async () => {
  const faults = ['bool', 'alternatives'].map((name) => fault(name, [has[name]], { kind: 'wrong-code' }));
  const store = newStore();
  const shared = {
    type: 'Bool?',
    patterns: ['nil, true?', '(var a)?, (var a)?'],
    bodies: ['later {}; later {}', 'use(a)'],
  };
  await save(store, build(faults), { type: 'Int', patterns: ['_, _'] });
  await save(store, build(faults), shared);
  expect(inBrief(store)).toContain('new true');
});

test('one that no fact tells from a known one gets its row when that is fixed', async () => {
  const on = (number) => fault(number, [inPatterns(new RegExp(number))], { message: 'one' });
  const store = newStore();
  const faulty = build([on('77'), on('88')]);
  for (const pattern of ['77?', '88?']) await save(store, faulty, { type: 'Int?', patterns: [pattern] });
  expect(inBrief(store)).toEqual(['new 77']);
  await save(store, build([on('88')]), { type: 'Int?', patterns: ['88?'] });
  expect(inBrief(store)).toEqual(['fixed 77', 'new 88']);
});

test('wrong code is shrunk however many repeats its signature has had', async () => {
  const store = newStore();
  const spellings = fault('spellings', [[has.question, has.some]], { kind: 'wrong-code' });
  const faulty = build([spellings, fault('var', [has.var], { kind: 'wrong-code' })]);
  for (const pattern of ['_?', '.some(_)']) await save(store, faulty, { type: 'Int?', patterns: [pattern] });
  const { rows } = await fuzz(store, faulty, { stages: ['run'], cases: 30 });
  expect(rows.filter(({ shape }) => shape.needs.includes('pattern:var'))).toMatchObject([
    { status: 'new', isNews: true },
  ]);
  expect(countWaiting(store)).toBe(0);
});

test('a crash that comes back with another assertion is not under the fixed finding', async () => {
  const store = newStore();
  const [{ id }] = await save(store, build([onRange(inOnePhase)]), range);
  expect(await recheckOn(store, build([]), id)).toMatchObject({ result: 'fixed' });
  const reworded = build([onRange({ ...inOnePhase, message: 'reworded' })]);
  expect(await save(store, reworded, range)).toMatchObject([{ status: 'new', duplicateOf: null }]);
  expect(await recheckOn(store, reworded, id)).toMatchObject({ result: 'reopened', finding: { status: 'new' } });
});

test('two spellings each keep a row, and the second is a likely repeat until a build tells them apart', async () => {
  const needs = [has.range, has.tuple];
  const older = build([fault('tuple', [...needs, inPatterns(/\(_, /)])], '6.2');
  const newer = build([fault('tuple', needs)], '6.3');
  const shards = ['(1..<2, _)', '(_, 1..<2)'].map((pattern) => [
    newStore(),
    { type: '(Int, Int)', patterns: [pattern] },
  ]);
  const mergeInto = (store) => (shards.forEach(([shard]) => mergeStore(store, shard)), store);
  const repeatsIn = (store) => rowsOf(store).map(({ status, isLikelyRepeat }) => `${status} ${isLikelyRepeat}`);
  for (const [shard, one] of shards) await save(shard, newer, one);
  const mergedEarly = mergeInto(newStore());
  expect(repeatsIn(mergedEarly)).toEqual(['new false', 'new true']);
  for (const [shard, one] of shards) await save(shard, [older, newer], one);
  for (const store of [mergedEarly, newStore()])
    expect(repeatsIn(mergeInto(store))).toEqual(['new false', 'new false']);
});

test.each([
  ['version', '6.0', '6.2'],
  ['build of its version', '6.2', '6.2'],
])('a recheck on an older %s leaves a confirmed finding confirmed, and is no decision', async (_, before, after) => {
  const [store, older, newer] = [newStore(), build([], before), build([onRange()], after)];
  const [{ id }] = await save(store, newer, range);
  markFinding(store, id, { status: 'confirmed' });
  expect(await recheckOn(store, older, id)).toMatchObject({
    result: 'absent',
    finding: { status: 'confirmed', isRegression: true },
  });
  await new Promise((resolve) => setTimeout(resolve, 3));
  expect(await recheckOn(store, build([], after), id)).toMatchObject({ result: 'fixed' });
  undoMark(store);
  expect(rowsOf(store)).toMatchObject([{ status: 'fixed' }]);
  expect(() => undoMark(store)).toThrow('no decision to undo');
});

test('a rebuild is no news, and a bug that comes back in one is', async () => {
  const [store, faults] = [newStore(), [onGuard(), onNil()]];
  const knownBugs = withRows({ link: 'report', shape: ['pattern:nil'] });
  expect(newsOf(await fuzz(store, build(faults), { knownBugs, cases: 20 }))).toMatchObject([{ message: 'guard' }]);
  const rebuilt = await fuzz(store, build(faults), { knownBugs, cases: 20, seed: 2 });
  expect(rebuilt.rows).toMatchObject([
    { status: 'new', isHit: true, isNews: false },
    { status: 'known', isHit: true },
  ]);
  await recheckOn(store, build([]), rebuilt.rows[0].id);
  expect(newsOf(await fuzz(store, build(faults), { knownBugs, cases: 20 }))).toMatchObject([
    { message: 'guard', isRegression: true },
  ]);
});

// As if a release without the catalogue had stored its findings.
function asReleased(store) {
  store.execute('INSERT OR IGNORE INTO before_catalogue SELECT id FROM findings');
  return store;
}

test("a released store's known bug stays known in another spelling on a rebuilt compiler", async () => {
  const faults = [fault('stack dealloc with empty stack', [has.catch, [has.guard, has.cast]])];
  const store = newStore();
  for (const pattern of ['_ where true', 'is A'])
    await save(store, build(faults, '6.2.3'), {
      decls: 'struct A: Error {}',
      type: 'A',
      patterns: [pattern],
      statement: 'catch',
    });
  expect(rowsOf(asReleased(store), loadKnownBugs()).map(({ status }) => status)).toEqual(['known', 'known']);
});

test('a report does not claim a fault that the other compiler of the run is without', async () => {
  const [store, knownBugs] = [newStore(), withRows({ link: 'report', shape: ['pattern:range'], seenOn: ['6.2'] })];
  await save(store, [build([], '6.2'), build([onRange()], '6.3-dev')], range);
  expect(rowsOf(store, knownBugs)).toMatchObject([{ status: 'new', link: null }]);
  expect(rowsOf(store, withRows({ ...knownBugs.rows[0], seenOn: ['6.3-dev'] }))).toMatchObject([{ status: 'known' }]);
});

test.each([
  ['the ownership verifier', 'Found outside of lifetime use?!\nStack dump:', 'broken'],
  ["Swift's own ASSERT", 'Assertion failed: (ok), function emit at SILGen.cpp:1.', 'broken'],
  ["C's assert", "x: SILGen.cpp:1: void emit(): Assertion `ok' failed.", 'unclear'],
])('against a release, a new failure of %s is told apart where a release could show it', async (_, dump, change) => {
  const release = build([], '6.2', { hasAssertions: false, isBaseline: true });
  const list = await fuzz(newStore(), [release, build([onGuard({ dump })])], { cases: 40 });
  expect(changesOf(list)).toMatchObject({ broken: [], unclear: [], [change]: [{ message: 'guard' }] });
});

test.each([
  ['Found outside of lifetime use', ['6.2.3', '6.3'], '6.4'],
  ['stack dealloc with empty stack', ['6.0.3', '6.2.3'], '6.3'],
])('the closed report of "%s" is true of %j, and not of %s', async (message, reported, later) => {
  const faults = [fault(message, [has.catch])];
  const inCatch = { decls: 'struct A: Error {}', type: 'A', patterns: ['_'], statement: 'catch' };
  const [store, statuses] = [newStore(), []];
  for (const version of [...reported, later]) {
    await save(store, build(faults, version), inCatch);
    statuses.push(rowsOf(asReleased(store), loadKnownBugs())[0].status);
  }
  expect(statuses).toEqual(['known', 'known', 'new']);
});

test('what a run has no time for waits, is counted, and is news of the run that stores it', async () => {
  const [store, faulty] = [newStore(), build([onGuard(), onNil()])];
  const stopOnceWaiting = (_, fuzzer) => countWaiting(store) > 0 && fuzzer.stop();
  const first = await fuzz(store, faulty, { cases: 20, onProcess: stopOnceWaiting });
  expect(coverageLines(first, first.run).join()).toMatch(
    new RegExp(`Waiting to be shrunk.*: ${countWaiting(store)} failing cases`),
  );
  const second = await fuzz(store, faulty, { cases: 1 });
  expect(countWaiting(store)).toBe(0);
  expect(inBrief(store)).toEqual([expect.stringMatching(/^new _ where (true|false)$/), 'new nil']);
  expect(newsOf(first)).toEqual([]);
  expect(newsOf(second)).toHaveLength(2);
});

test('merging a store again brings back nothing that has been shrunk since, whichever way round', async () => {
  const [shard, store, faulty] = [newStore(), newStore(), build([onRange()])];
  await leaveWaiting(shard, faulty, [range]);
  mergeStore(store, shard);
  expect(countWaiting(store)).toBe(1);
  await fuzz(store, faulty, { cases: 0 });
  mergeStore(store, shard);
  mergeStore(shard, store);
  expect([countWaiting(store), countWaiting(shard)]).toEqual([0, 0]);
  expect(rowsOf(shard)).toMatchObject([{ hits: 1 }]);
});

test('a hit that was fixed while it waited is named, also after a merge', async () => {
  const [store, merged] = [newStore(), newStore()];
  await leaveWaiting(store, build([onRange()]), [range]);
  const { run } = await fuzz(store, build([]), { cases: 0 });
  for (let time = 0; time < 2; time++) mergeStore(merged, store);
  expect(unconfirmedIn(merged, run)).toMatchObject([{ kind: 'crash', message: 'range', count: 1 }]);
});

test.each([
  [{}, 'wrong-output', 'plain', ''],
  [{ onlyOptimized: true }, 'wrong-output', 'optimized', 'only with -O'],
  [{ effect: 'trap' }, 'trap', 'plain', 'it traps'],
  [{ effect: 'leak', onlyOptimized: true }, 'leak', 'optimized', 'a leak, only with -O'],
])('wrong code of %j is a %s at the level %s, and keeps its released message', async (how, symptom, level, message) => {
  const found = await save(newStore(), build([onNil({ kind: 'wrong-code', ...how })]), both);
  expect(found).toMatchObject([{ symptom, level, message, case: { patterns: ['nil'] } }]);
});
