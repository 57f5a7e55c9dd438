import { countBy } from 'es-toolkit';
import { expect, test } from 'vitest';
import { randomSource } from '../../../fuzz/sources/random.js';
import { withFamily } from '../../../fuzz/steering/family.js';
import { talliedUpTo, withTally } from '../../../fuzz/steering/lessons.js';
import { mixOf } from '../../../fuzz/steering/mix.js';
import { parentsAmong } from '../../../fuzz/steering/parents.js';
import { tallyHarvest, weighByYield } from '../../../fuzz/steering/yields.js';
import { parse } from '../../../index.js';
import { times } from '../../../oracle/lists.js';
import { evidence } from '../../support/findings.js';

const shape = { needs: ['pattern:literal'], excludes: [], builds: [] };
const finding = (id, drawnBy, index, more) =>
  withFamily(evidence(id, { shape, firstRun: 'run', drawnBy, index, message: id, ...more }), [
    { link: 'report', rule: 'reported' },
  ]);
const idle = { cases: 5000, crashes: 0, diagnostics: 0, combinations: 0 };
const spent = (harvest) => ({ ...tallyHarvest('a', { ...idle, ...harvest }, 9000), ...tallyHarvest('b', idle, 9000) });
const both = [
  [1, 'a'],
  [1, 'b'],
];

test.each([
  ['a finding', spent(), [finding('1', 'a', 9000)]],
  ['a later finding', spent(), [finding('1', 'a', 9000), finding('2', 'b', 1000)]],
  ['a finding on valid code', spent(), [finding('1', 'a', 9000), finding('2', 'b', 9000, { verdict: 'reject' })]],
  ['a new signature', spent(), [finding('1', 'a', 9000), finding('2', 'b', 9001, { message: '1' })]],
  ['a new diagnostic', spent({ diagnostics: 1 }), []],
  ['a new combination', spent({ combinations: 1 }), []],
])('the source that gave %s gets more, and the other keeps some', (_, tally, found) => {
  const [[more], [less]] = weighByYield(both, tally, found, []);
  expect(more).toBeGreaterThan(2 * less);
  expect(less).toBeGreaterThan(0.1);
});

test('a duplicate is no yield', () => {
  const duplicate = finding('1', 'a', 9000, { message: 'old', sameAs: ['old'] });
  expect(weighByYield(both, spent(), [duplicate], [finding('old', 'a', 1)])).toEqual(both);
});

test('nor is another message of a reported bug', () => {
  const [again, old] = [finding('1', 'a', 9000, { rule: 'reported' }), finding('2', 'a', 1, { rule: 'reported' })];
  expect(weighByYield(both, spent(), [again], [old])).toEqual(both);
});

test.each([
  ['a report that goes by shape alone', { shape: ['pattern:range'] }, true],
  ['a report of one kind of failure', { shape: ['pattern:range'], kind: 'crash' }, false],
])('a mutant that leaves its shape, but not that of %s, is too close: %s', (_, row, isClose) => {
  const needs = ['pattern:range', 'type:optional'];
  const own = evidence('aaaa', { kind: 'crash', shape: { ...shape, needs } });
  const [[, { isTooClose }]] = parentsAmong([withFamily(own, [{ link: 'report', ...row }])]);
  const mutants = [
    ['Int?', '(1...2)?'],
    ['Int', '1...2'],
    ['Int?', '1'],
  ];
  expect(mutants.map(([type, pattern]) => isTooClose(parse({ type, patterns: [pattern] })))).toEqual([
    true,
    isClose,
    false,
  ]);
});

function sourcesOf(settings, findings, from = 10_000) {
  const tally = { ...tallyHarvest('random', idle, 9000), ...tallyHarvest('crossing', { ...idle, cases: 500 }, 9000) };
  const drawAt = mixOf({ seed: 1, compilers: [{}], ...settings }, randomSource(1), {
    run: 'run',
    findings,
    tally,
    corpus: [],
  });
  const drawn = times(40, (swarm) => ({ index: from + swarm * 50, ...drawAt(from + swarm * 50) }));
  for (const { source, testCase, index } of drawn)
    if (source === 'random') expect(testCase).toEqual(randomSource(1).caseAt(index));
  return countBy(drawn, ({ source }) => source);
}

test('a run shifts toward a source that yields, and keeps a share of the random cases of its seed', () => {
  const { crossing, random } = sourcesOf({}, [finding('1', 'crossing', 9000)]);
  expect(crossing).toBeGreaterThan(15);
  expect(random).toBeGreaterThan(10);
});

test.each([
  ['at its start', {}, 0],
  ['with a focus', { focus: ['catch'] }],
  ['with no compiler', { compilers: [] }],
  ['when told to', { sources: ['random'] }],
])('a run takes random cases only %s', (_, settings, from) => {
  expect(sourcesOf(settings, [finding('1', 'crossing', 9000)], from)).toEqual({ random: 40 });
});

test('mutation with nothing to mutate falls back on random cases', () => {
  expect(sourcesOf({ sources: ['mutation'] }, [])).toEqual({ random: 40 });
});

test('what a batch learns does not depend on how many later ones are saved', () => {
  const savedUpTo = (count) =>
    times(count, (index) => index + 1).reduce(
      (lessons, end) => withTally(lessons, end, { sum: end }, end - 3),
      undefined,
    );
  expect([4, 5, 7].map((count) => talliedUpTo(savedUpTo(count), 4))).toEqual(times(3, () => ({ sum: 10 })));
  expect(savedUpTo(50).recent).toHaveLength(3);
});
