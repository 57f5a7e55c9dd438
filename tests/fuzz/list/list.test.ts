import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { markFinding } from '../../../db/decisions.js';
import { addEvidence } from '../../../db/findings.js';
import { mergeStore } from '../../../db/merge.js';
import { noKnownBugs } from '../../../fuzz/known/known-bugs.js';
import { readList } from '../../../fuzz/list/list.js';
import { jsonOf, patfuzz } from '../../support/cli.js';
import { scratchFile } from '../../support/files.js';
import { evidence, listFindings, seen, storeWith, withRows } from '../../support/findings.js';

const needing = (id, needs, more = {}) => evidence(id, { shape: { needs: [...needs], excludes: [] }, ...more });
const idsOf = (store, known) => listFindings(store, known).map(({ id }) => id);
const labelsOf = (store) =>
  Object.fromEntries(listFindings(store).map(({ id, status, duplicateOf }) => [id, duplicateOf ?? status]));

test('findings list by worth', () => {
  const inOrder = [
    evidence('unsound', { kind: 'unsound-exhaustive' }),
    evidence('regression', { sightings: seen('fine', 'shows') }),
    evidence('valid crash', { kind: 'crash' }),
    evidence('only to a verifier', { kind: 'crash', size: 1, needsVerifier: true }),
    evidence('verdict'),
    evidence('invalid crash', { kind: 'crash', verdict: 'reject' }),
    evidence('diagnostic', { kind: 'poor-diagnostic', verdict: 'reject' }),
  ];
  expect(idsOf(storeWith(...inOrder.toReversed()))).toEqual(inOrder.map(({ id }) => id));
});

test('wrong code that is half like another is a likely repeat only if one pass causes both', () => {
  const repeatsWith = (pass) => {
    const wrong = (id, needs) => needing(id, needs, { kind: 'wrong-code', pass });
    return listFindings(storeWith(wrong('one', 'abcd'), wrong('other', 'abxy'))).map((one) => one.isLikelyRepeat);
  };
  expect([repeatsWith(undefined), repeatsWith('Inliner')]).toEqual([
    [false, false],
    [false, true],
  ]);
});

test('the least alike comes next, a likely repeat after all classes, and what is settled last', () => {
  const crash = (id, needs, size, message = id) => needing(id, needs, { kind: 'crash', size, message });
  const store = storeWith(
    ...[
      crash('first', 'abcd', 1),
      crash('alike', 'abxy', 2),
      crash('unlike', 'pq', 3),
      crash('repeat', 'abcz', 4, 'first'),
    ],
    ...[crash('reported', 'k', 5), crash('confirmed', 'm', 6), needing('verdict', 'abcd')],
  );
  markFinding(store, 'confirmed', { status: 'confirmed' });
  expect(listFindings(store, withRows({ link: 'report', shape: ['k'] }))).toMatchObject([
    { id: 'first', resembles: null },
    { id: 'unlike', resembles: null },
    { id: 'alike', resembles: 'first', isLikelyRepeat: false },
    { id: 'verdict' },
    { id: 'repeat', resembles: 'first', isLikelyRepeat: true, status: 'new' },
    { id: 'confirmed' },
    { id: 'reported', status: 'known' },
  ]);
  markFinding(store, 'first', { status: 'confirmed' });
  expect(idsOf(store).indexOf('repeat')).toBeGreaterThan(idsOf(store).indexOf('verdict'));
});

test('a finding that needs just what another does keeps its row, as a likely repeat', () => {
  expect(listFindings(storeWith(needing('a', 'xy'), needing('b', 'xy')))).toMatchObject([
    { id: 'a', status: 'new', isLikelyRepeat: false },
    { id: 'b', status: 'new', isLikelyRepeat: true, resembles: 'a' },
  ]);
});

test('marking a duplicate leaves its likely repeats as they were, under its original', () => {
  const store = storeWith(needing('a', 'pq'), needing('b', 'xy'), needing('c', 'xy'), needing('d', 'xy'));
  const pressing = () =>
    listFindings(store).flatMap(({ id, status, isLikelyRepeat }) => (status === 'new' && !isLikelyRepeat ? id : []));
  expect(pressing()).toEqual(['a', 'b']);
  markFinding(store, 'b', { status: 'duplicate', duplicateOf: 'a' });
  expect(pressing()).toEqual(['a']);
  expect(listFindings(store).find(({ id }) => id === 'c').resembles).toBe('a');
  // The bug must keep a row above the likely repeats.
  markFinding(store, 'b', { status: 'duplicate', duplicateOf: 'c' });
  expect(pressing().sort()).toEqual(['a', 'c']);
});

test('the count of distinct findings does not grow as repeats are settled, and a report counts once', () => {
  const store = storeWith(needing('a', 'xy'), needing('b', 'xy'), needing('c', 'p'), needing('d', 'q'));
  const distinct = () => listFindings(store).filter(({ isDistinct }) => isDistinct).length;
  expect(distinct()).toBe(3);
  markFinding(store, 'b', { status: 'ignored' });
  expect(distinct()).toBe(3);
  for (const id of 'cd') markFinding(store, id, { status: 'known', link: 'https://example.com/1' });
  expect(distinct()).toBe(2);
});

const inPhase = (request) => ({ output: `1.\tWhile evaluating request ${request}` });
const inPass = (pass) => ({ output: `1.\tWhile running pass #1 SILFunctionTransform "${pass}"` });

test.each([
  ['its message, and is known', true, 'a', inPhase('ASTLoweringRequest'), true],
  ['another message', false, 'b', inPhase('ASTLoweringRequest'), true],
  ['another message, and is known', true, 'b', inPhase('ASTLoweringRequest'), false],
  ['another message, from another phase', false, 'b', inPass('MoveOnlyChecker'), false],
  ['another message, from another stage', false, 'b', { stage: 'typecheck' }, false],
  ['its message, from another phase', false, 'a', inPass('MoveOnlyChecker'), false],
])('is a crash a likely repeat of one with the same needs that has %s?', (_, isKnown, message, where, isRepeat) => {
  const crash = (id, more) => needing(id, 'xy', { kind: 'crash', stage: 'sil', message: 'a', ...more });
  const store = storeWith(crash('a', inPhase('ASTLoweringRequest')), crash('b', { message, size: 20, ...where }));
  const rows = listFindings(store, isKnown ? withRows({ link: 'report', id: 'a' }) : noKnownBugs);
  expect(rows.find(({ id }) => id === 'b')).toMatchObject({ isLikelyRepeat: isRepeat, resembles: 'a' });
});

test("a person's duplicate comes out while its original is fixed", () => {
  const store = storeWith(evidence('a'), evidence('b'));
  markFinding(store, 'b', { status: 'duplicate', duplicateOf: 'a' });
  markFinding(store, 'a', { status: 'fixed' });
  expect(labelsOf(store)).toEqual({ a: 'fixed', b: 'new' });
});

test('two people who put each finding under the other leave one open', () => {
  const [left, right] = [0, 1].map(() => storeWith(evidence('a'), evidence('b')));
  markFinding(left, 'a', { status: 'duplicate', duplicateOf: 'b' });
  markFinding(right, 'b', { status: 'duplicate', duplicateOf: 'a' });
  mergeStore(left, right);
  expect(labelsOf(left)).toEqual({ a: 'new', b: 'a' });
});

test.each([
  ['confirmed', ['shows', 'fine'], 'fixed'],
  ['confirmed', ['shows', 'unknown'], 'confirmed'],
  ['confirmed', ['shows', 'other'], 'confirmed'],
  ['confirmed', ['shows', 'fine', 'shows'], 'new'],
  ['ignored', ['shows', 'fine', 'shows'], 'ignored'],
  ['fixed', ['shows'], 'new'],
])('a finding that was marked %s, and is then tried with the results %j, is %s', (status, results, expected) => {
  const store = storeWith(evidence('a', { sightings: seen('shows') }));
  markFinding(store, 'a', { status });
  expect(labelsOf(store)).toEqual({ a: status });
  const later = Date.now() + 1000;
  addEvidence(
    store,
    evidence('a', { sightings: seen(...results).map((one) => ({ ...one, firstTriedAt: later, lastTriedAt: later })) }),
  );
  expect(labelsOf(store)).toEqual({ a: expected });
});

test.each([
  ['spells an older one at more length', needing('b', 'xyz', { size: 20 }), false],
  ['is smaller than the older one, whose shrinking would have found it', needing('b', 'xyz', { size: 5 }), true],
  ['has another message', needing('b', 'xy', { message: 'other' }), true],
  ['needs other things', needing('b', 'pq', { size: 20 }), true],
])('is it news when a finding %s?', (_, found, isNews) => {
  const store = storeWith(needing('a', 'xy', { firstRun: 'earlier' }), { ...found, firstRun: 'run' });
  expect(readList(store, noKnownBugs, { id: 'run' }).get('b')).toMatchObject({ status: 'new', isNews });
});

test('a longer spelling of an old regression is no news either', () => {
  const sightings = seen('fine', 'shows').map((one) => ({ ...one, run: 'run' }));
  const old = needing('a', 'xy', { firstRun: 'earlier', sightings: seen('fine', 'shows') });
  const store = storeWith(old, needing('b', 'xyz', { firstRun: 'run', size: 20, sightings }));
  expect(readList(store, noKnownBugs, { id: 'run' }).get('b')).toMatchObject({ status: 'new', isNews: false });
});

test('the list for people folds duplicates, and the one for scripts has them all', async () => {
  const store = storeWith(needing('aaaa', 'x'), needing('bbbb', 'x'));
  markFinding(store, 'bbbb', { status: 'duplicate', duplicateOf: 'aaaa' });
  const db = ['--db', store.path];
  const { stdout } = await patfuzz(['list', ...db]);
  expect(stdout).toContain('1 duplicate');
  expect(stdout).not.toContain('bbbb');
  expect(await jsonOf(['list', ...db])).toMatchObject([{ duplicates: ['bbbb'] }, { duplicateOf: 'aaaa' }]);
});

test("a changed file of known bugs takes effect at once, and a list goes by the last run's", async () => {
  const [db, known] = [
    ['--db', storeWith(evidence('aaaa')).path],
    scratchFile('known.jsonl', '{"link":"mine","id":"aaaa"}'),
  ];
  await patfuzz(['run', '--no-swiftc', '--cases', '1', '--known', known, ...db]);
  expect(await jsonOf(['list', ...db])).toMatchObject([{ status: 'known', link: 'mine' }]);
  writeFileSync(known, '{"link":"mine","id":"bbbb"}');
  expect(await jsonOf(['list', '--known', known, ...db])).toMatchObject([{ status: 'new', link: null }]);
});

test('a finding that is as small as an older one like it, and needs less, is news', () => {
  const needing = (...needs) => ({ needs, excludes: [] });
  const isNews = (old, found) =>
    readList(storeWith(evidence('a', { shape: old }), evidence('b', { shape: found, firstRun: 'run' })), noKnownBugs, {
      id: 'run',
    }).get('b').isNews;
  const [broad, narrow] = [needing('pattern:qualifier'), needing('pattern:qualifier', 'type:Any')];
  expect([isNews(narrow, broad), isNews(broad, narrow)]).toEqual([true, false]);
});
