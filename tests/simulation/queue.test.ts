// What a run does with a queue that earlier nights have filled, and what it leaves in it.

import { expect, test } from 'vitest';
import { countWaiting } from '../../db/backlog.js';
import { markFinding } from '../../db/decisions.js';
import { listBriefs } from '../../db/findings.js';
import { casesBySignature } from '../../db/messages.js';
import { shrinkNow } from '../../fuzz/findings/shrink-now.js';
import { historyOf } from '../../fuzz/history/history.js';
import { noKnownBugs } from '../../fuzz/known/known-bugs.js';
import { readList } from '../../fuzz/list/list.js';
import { runToResume } from '../../fuzz/run/start.js';
import { hitsToDrop } from '../../fuzz/run/thinning.js';
import { hitsKept } from '../../fuzz/tuning.js';
import { parse } from '../support/cases.js';
import { times } from '../../oracle/lists.js';
import { coverageLines, othersWaitingLines } from '../../reports/text/run.js';
import { build, fault, simulate } from './compiler.js';
import { has, inPatterns } from './swift.js';
import { fuzz, leaveWaiting, newStore, recheckOn, save } from './user.js';

const timed = { cases: null, focus: ['typing'], jobs: 1 };
const numbered = (number, more) => fault(`old ${number}`, [inPatterns(new RegExp(`\\b77${number}\\b`))], more);
const large = (pattern) => ({ type: '(Int, (Bool, String)?)??', patterns: [`(${pattern}, (true, "a")?)??`] });
const stopWhen = (isDone) => (_, fuzzer) => isDone(fuzzer) && fuzzer.stop();

/** A store with a preview of each of some faults, whose cases still wait. */
async function storeOfPreviews(faulty) {
  const store = newStore();
  const cases = faulty.faults.filter(({ name }) => name.startsWith('old')).map((_, index) => large(`77${index}`));
  await leaveWaiting(store, faulty, cases);
  await fuzz(store, faulty, { cases: 0, onProcess: stopWhen(() => listBriefs(store).length >= cases.length) });
  return store;
}

test.each([
  ['a new message', 'planted'],
  ['an old message and a new trigger', 'old 7'],
])("tonight's crash with %s is minimal while older previews still wait", async (_, message) => {
  const olds = times(28, (number) => numbered(number, number < 4 ? { kind: 'rejects-valid' } : {}));
  const faulty = build([...olds, fault('planted', [has.nil], { message })]);
  const store = await storeOfPreviews(faulty);
  const shrunk = [];
  const onFinding = (one) => one.isMinimal && shrunk.push(one.case.patterns.join());
  const list = await fuzz(store, faulty, { ...timed, onFinding, onProcess: stopWhen(() => shrunk.includes('nil')) });
  // The steps on older cases that were under way when the hit came may end first.
  expect(shrunk.indexOf('nil')).toBeOneOf([0, 1, 2]);
  expect(coverageLines(list, list.run).join()).toMatch(/failing cases, \d+ of them from this run/);
});

test('a timed run keeps a few dozen cases of a signature, counts the rest, and drops none of a released store', async () => {
  // Several faults, so that the first finding does not account for all that is dropped.
  const faulty = build(
    ['tuple', 'payload', 'binding', 'nil'].map((name) => fault(name, [has[name]], { kind: 'hang' })),
  );
  const store = newStore();
  await leaveWaiting(store, faulty, times(100, large));
  const onProcess = stopWhen(({ run }) => run.progress.cases >= 500);
  const list = await fuzz(store, faulty, { ...timed, onProcess });
  const { id, progress } = list.run;
  expect(countWaiting(store) - countWaiting(store, [id])).toBe(100);
  expect(countWaiting(store, [id])).toBeLessThanOrEqual(hitsKept.most + 1);
  expect(casesBySignature(store, [id])[0]).toBeGreaterThan(2 * hitsKept.most);
  expect(progress.counters.dropped).toBeGreaterThan(0);
  expect(coverageLines(list, list.run).join()).toContain(`already wait: ${progress.counters.dropped} failing cases`);
});

test('a run with --cases drops nothing', async () => {
  const store = newStore();
  const { run, rows } = await fuzz(store, build([fault('tuple', [has.tuple])]), { cases: 350, focus: ['typing'] });
  expect(run.progress.counters.dropped).toBeUndefined();
  expect(rows.reduce((sum, { hits }) => sum + hits, 0)).toBeGreaterThanOrEqual(casesBySignature(store, [run.id])[0]);
});

test("the cases that stay are those that no finding accounts for, then tonight's, then the least alike", async () => {
  const [store, faulty] = [newStore(), build([fault('range', [has.range])])];
  await save(store, faulty, { type: 'Int', patterns: ['1...2'] });
  const signature = { kind: 'crash', verdict: 'accept', message: 'range', compiler: '6.3', sparedBy: [] };
  const hitOn = (type, pattern, isTonight = true) => ({
    hit: {
      key: pattern,
      divergence: { ...signature, rules: 'released', testCase: parse({ type, patterns: [pattern] }) },
    },
    isTonight,
  });
  const hits = [
    hitOn('Int', '3...4'),
    hitOn('Bool', 'true', false),
    hitOn('Int', '1'),
    hitOn('Int', '2'),
    hitOn('Int?', 'nil'),
  ];
  const droppedFor = (room) => hitsToDrop(simulate([faulty]), listBriefs(store), hits, room).map(({ hit }) => hit.key);
  expect([4, 3, 2].map(droppedFor)).toEqual([['3...4'], ['3...4', 'true'], ['3...4', 'true', '2']]);
});

test('shrinking what a night has left keeps its news, its estimate and its place to resume', async () => {
  const [store, faulty] = [newStore(), build([fault('nil', [has.nil]), fault('tuple', [has.tuple])])];
  const { run } = await fuzz(store, faulty, { ...timed, onProcess: stopWhen(() => listBriefs(store).length > 1) });
  const morning = () => readList(store, noKnownBugs);
  const { forecast, parts } = historyOf(morning(), run);
  expect(countWaiting(store)).toBeGreaterThan(0);

  await fuzz(store, faulty, { cases: 0 });
  expect(countWaiting(store)).toBe(0);
  expect(new Set(morning().rows.map(({ isNews, isMinimal }) => isNews && isMinimal))).toEqual(new Set([true]));
  expect(historyOf(morning(), morning().run)).toMatchObject({ forecast, parts: { length: parts.length } });
  expect(runToResume(store).id).toBe(run.id);
});

test('a new build has seen none of the messages that an earlier one left waiting', async () => {
  const store = newStore();
  const faults = times(5, numbered);
  await leaveWaiting(
    store,
    build(faults),
    times(5, (number) => large(`77${number}`)),
  );
  const list = await fuzz(store, build(faults), { cases: 10 });
  expect(list.rows).toHaveLength(5);
  expect(historyOf(list, list.run).forecast.seen).toBe(0);
});

test('a case that fails on two compilers counts once', async () => {
  const faults = [fault('nil', [has.nil])];
  const countsOn = async (builds) => {
    const { store, run, rows } = await fuzz(newStore(), builds);
    return [casesBySignature(store, [run.id]), rows.map(({ hits }) => hits)];
  };
  expect(await countsOn([build(faults, '6.2'), build(faults)])).toEqual(await countsOn(build(faults)));
});

test('shrinking on other compilers says what waits for which', async () => {
  const store = newStore();
  await leaveWaiting(store, build([numbered(0)], '6.2'), [large('770')]);
  const { run } = await fuzz(store, build([numbered(0)], '6.3'), { cases: 0 });
  expect(othersWaitingLines(store, run)).toEqual([
    expect.stringContaining('1 failing case of swiftc 6.2, since this is swiftc 6.3'),
  ]);
});

test('one chosen finding is shrunk at once, and keeps its id, its run and its marks', async () => {
  const faulty = build(times(3, numbered));
  const store = await storeOfPreviews(faulty);
  const { id, firstRun } = listBriefs(store).find(({ message }) => message === 'old 1');
  markFinding(store, id, { status: 'confirmed' });
  await expect(shrinkNow(simulate([build([])]), store, [], id, () => undefined)).rejects.toThrow(
    'a compiler that shows',
  );
  await shrinkNow(simulate([faulty]), store, [], id, () => undefined);
  const { get, rows } = readList(store, noKnownBugs);
  expect(get(id)).toMatchObject({
    isMinimal: true,
    firstRun,
    status: 'confirmed',
    case: { type: 'Int', patterns: ['771'] },
  });
  expect(rows.filter(({ isMinimal }) => isMinimal)).toHaveLength(1);

  await fuzz(store, faulty, { cases: 0 });
  expect(readList(store, noKnownBugs).rows.filter(({ message }) => message === 'old 1')).toMatchObject([{ hits: 1 }]);
});

test('a recheck compiles the reproducer alone, and keeps of the matrix only what still holds', async () => {
  const [store, faults] = [newStore(), [fault('nil', [has.nil])]];
  const [{ id, matrix }] = await save(store, build(faults), { type: 'Int?', patterns: ['nil'] });
  const newer = await recheckOn(store, build(faults, '6.4'), id);
  const cell = { compiler: '6.4', result: 'shows', statement: 'switch', scope: 'function' };
  expect(new Set(newer.finding.matrix)).toEqual(new Set([...matrix, cell]));
  const rebuilt = await recheckOn(store, build([], '6.3'), id);
  expect(rebuilt.finding.matrix.filter(({ compiler }) => compiler === '6.3')).toMatchObject([{ result: 'fine' }]);
});
