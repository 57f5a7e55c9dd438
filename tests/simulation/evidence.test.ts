import { expect, test } from 'vitest';
import { markFinding } from '../../db/decisions.js';
import { labelsOf } from '../../fuzz/wording/labels.js';
import { times } from '../../oracle/lists.js';
import { getFinding } from '../support/findings.js';
import { build, fault } from './compiler.js';
import { has, stands } from './swift.js';
import { catalogueOf, crash, fuzz, leaveWaiting, newStore, recheckOn, save } from './user.js';

const range = { type: 'Int', patterns: ['1...2'] };
const rangeInTuple = { type: '(Int, Bool)', patterns: ['(1...2, true)'] };
const crashOn = (...needs) => fault('planted', needs, { message: 'shared' });
const [narrow, wide] = [crashOn(has.range, has.tuple), crashOn(has.range)];

const ageOf = (finding) => [finding.isRegression, labelsOf(finding)];
const regression = [true, ['regression in 6.3']];
const olderBug = [false, ['6.2 gets this program right, but has the bug in a similar one']];

test.each([
  ['fails alike on a case that was counted under it is no regression', [narrow], olderBug],
  ['is fine on all its cases is a regression', [], regression],
  ['has another bug on such a case is a regression', [fault('other', [has.tuple])], regression],
])('a finding whose older version %s', async (_, olderFaults, expected) => {
  const [store, older, newer] = [newStore(), build(olderFaults, '6.2'), build([wide])];
  const [{ id }] = await save(store, newer, rangeInTuple);
  expect(ageOf((await recheckOn(store, older, id)).finding)).toEqual(expected);
  expect(ageOf((await recheckOn(store, newer, id)).finding)).toEqual(expected);
});

test('a program that breaks between two builds of one version is a regression, whatever else the first gets wrong', async () => {
  const [store, base, branch] = [newStore(), build([narrow]), build([wide])];
  const [{ id }] = await save(store, branch, rangeInTuple);
  expect(ageOf((await recheckOn(store, base, id)).finding)).toEqual(regression);
});

test('a finding that the older version shows counts for one that needs less', async () => {
  const [store, older, newer] = [newStore(), build([narrow], '6.2'), build([wide])];
  const [{ id }] = await save(store, [older, newer], range);
  expect(ageOf(getFinding(store, id))).toEqual(regression);
  await save(store, older, rangeInTuple);
  expect(ageOf(getFinding(store, id))).toEqual(olderBug);
});

test('an unlike finding with the same message counts only once a person calls it a duplicate', async () => {
  const onNil = crashOn(has.nil);
  const [store, older, newer] = [newStore(), build([onNil], '6.2'), build([onNil, wide])];
  const [{ id }] = await save(store, [older, newer], range);
  const [other] = await save(store, [older, newer], { type: 'Int?', patterns: ['nil'] });
  expect(ageOf(getFinding(store, id))).toEqual(regression);
  markFinding(store, other.id, { status: 'duplicate', duplicateOf: id });
  expect(ageOf(getFinding(store, id))).toEqual(olderBug);
});

test("a finding is no regression if its entry's file fails on the older version", async () => {
  const knownBugs = await catalogueOf([wide], [range], { seen: { 6.2: crash, 6.3: crash } });
  knownBugs.entries[0].spellings[0].seen['6.2'] = 'fine';
  const store = newStore();
  const [{ id }] = await save(store, [build([], '6.2'), build([wide])], range);
  expect(ageOf(getFinding(store, id, knownBugs))).toEqual(olderBug);
});

test.each([
  ['is fine', [crashOn(has.range, (swift) => !stands.inIf(swift))], true],
  ['crashes in another way', [fault('other', [has.range, stands.inIf]), wide], false],
])("whether a finding's shape excludes a statement that %s", async (_, faults, isExcluded) => {
  const [{ shape }] = await save(newStore(), build(faults), range);
  expect(shape.excludes.includes('statement:if')).toBe(isExcluded);
});

test.each([
  [['typecheck'], ['crash']],
  [
    ['typecheck', 'run'],
    ['crash', 'wrong-code'],
  ],
])('with the stages %j, the rest of a long program gives findings of the kinds %j', async (stages, kinds) => {
  const faulty = build([crashOn(has.defer), fault('behind', [has.range], { kind: 'wrong-code' })]);
  const flow = ['defer { use(first) }', ...times(14, () => 'use(first)'), 'match(first)'].join('; ');
  const store = newStore();
  await leaveWaiting(store, faulty, [{ ...range, flow }]);
  const { rows } = await fuzz(store, faulty, { cases: 0, stages });
  expect(new Set(rows.map(({ kind }) => kind))).toEqual(new Set(kinds));
});
