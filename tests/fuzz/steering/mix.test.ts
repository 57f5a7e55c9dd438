import { countBy, sumBy } from 'es-toolkit';
import { expect, test } from 'vitest';
import { addCounters } from '../../../db/runs.js';
import { layoutsSweptIn } from '../../../fuzz/run/start.js';
import { layouts, layoutSource } from '../../../fuzz/sources/layouts.js';
import { randomSource } from '../../../fuzz/sources/random.js';
import { mixOf } from '../../../fuzz/steering/mix.js';
import { parentsAmong } from '../../../fuzz/steering/parents.js';
import { caseWeightsOf, effortOf, yieldsAt } from '../../../fuzz/steering/shares.js';
import { talliedUpTo, withTally } from '../../../fuzz/steering/tallies.js';
import { sourceCosts } from '../../../fuzz/tuning.js';
import { parse, solve } from '../../support/cases.js';
import { times } from '../../../oracle/lists.js';
import { resolveType } from '../../../oracle/reference/types.js';
import { stages } from '../../../oracle/swiftc/emit/program.js';
import { partsOf } from '../../../oracle/syntax/walk.js';
import { build } from '../../simulation/compiler.js';
import { fuzz, newStore } from '../../simulation/user.js';

const finding = (message, verdict = 'accept') => ({
  ...{ kind: 'crash', verdict, message, rules: 'released', case: { type: 'Int', patterns: ['1...2'] } },
  shape: { needs: ['pattern:range'], excludes: [] },
});

test('each signature weighs the same as a parent, and valid code weighs more', () => {
  const parents = parentsAmong([finding('one'), finding('two'), finding('two'), finding('three', 'reject')]);
  expect(parents.map(([weight]) => weight)).toEqual([400, 200, 200, 100]);
});

test("a mutant is too close while it has its parent's shape", () => {
  const [[, { isTooClose }]] = parentsAmong([finding('one')]);
  expect(['(1...2)?', '1'].map((pattern) => isTooClose(parse({ type: 'Int?', patterns: [pattern] })))).toEqual([
    true,
    false,
  ]);
});

function drawerOf(settings, findings = []) {
  const all = { seed: 1, compilers: [{}], stages: ['typecheck'], sample: null, ...settings };
  return mixOf(all, randomSource(1), { parents: parentsAmong(findings), corpus: [], yields: () => 1 });
}

function sourcesOf(settings, findings, from = 10_000, swarms = 40) {
  const drawAt = drawerOf(settings, findings);
  const drawn = times(swarms, (swarm) => ({ index: from + swarm * 50, ...drawAt(from + swarm * 50) }));
  for (const { source, testCase, index } of drawn)
    if (source === 'random') expect(testCase).toEqual(randomSource(1).caseAt(index));
  return countBy(drawn, ({ source }) => source.replace(/ on .*/, ''));
}

test('a run draws from every source, and most from the random cases of its seed', () => {
  const { random, ...others } = sourcesOf({}, [finding('one')]);
  expect(Object.keys(others).sort()).toEqual(['crossing', 'focus', 'mutation']);
  expect(random).toBeGreaterThan(Math.max(...Object.values(others)));
});

test('half of a default run matches an optional tuple, a third a nested one, and a tenth differs under promotion', () => {
  const drawAt = drawerOf({ stages }, [finding('one')]);
  const drawn = times(800, (index) => drawAt(2000 + index * 25).testCase);
  const isOptionalTuple = (type) => type.kind === 'optional' && type.wrapped.kind === 'tuple';
  const shareOf = (holds) => drawn.filter(holds).length / drawn.length;
  const partsIn = ({ decls, type }) => partsOf(resolveType(decls, type));
  expect(shareOf((one) => partsIn(one).some(isOptionalTuple))).toBeGreaterThanOrEqual(1 / 2);
  expect(shareOf((one) => partsIn(one).slice(1).some(isOptionalTuple))).toBeGreaterThanOrEqual(1 / 3);
  expect(shareOf((one) => solve(one).verdict !== solve(one, { rules: 'promotion' }).verdict)).toBeGreaterThan(1 / 10);
});

test.each([
  ['at its start', {}, 0],
  ['with a focus', { focus: ['catch'] }],
  ['with no compiler', { compilers: [] }],
  ['when told to', { sources: ['random'] }],
])('a run takes random cases only %s', (_, settings, from) => {
  expect(sourcesOf(settings, [finding('one')], from)).toEqual({ random: 40 });
});

test('a run that may execute draws cases for that, unless the user says how many to run', () => {
  expect(Object.keys(sourcesOf({ stages: ['typecheck', 'run'] }, [], 0, 300)).sort()).toEqual([
    'execution',
    'flow',
    'focus',
    'layout',
    'program',
    'random',
  ]);
  expect(sourcesOf({ stages: ['typecheck', 'run'], sample: 3 }, [], 0)).toEqual({ random: 40 });
});

test.each([
  [undefined, 0],
  [['layout'], 0],
  [['layout', 'execution'], 0],
  [undefined, 1000],
])('with the sources %j, no layout is left out after the first %i', (sources, layoutsSwept) => {
  const drawAt = drawerOf({ stages: ['run'], sources, layoutsSwept });
  const drawn = times(49, (swarm) => drawAt(swarm * 50 + 7)).filter(({ source }) => source === 'layout');
  expect(drawn.map(({ testCase }) => testCase)).toEqual(
    times(Math.max(7, drawn.length), (nth) => layoutSource(1).caseAt(layoutsSwept + nth * 50 + 7)),
  );
});

test('a build that has been swept with every layout is not swept again', () => {
  const drawAt = drawerOf({ stages: ['run'], layoutsSwept: layouts.size });
  const drawn = times(70, (swarm) => drawAt(swarm * 50));
  expect(drawn.filter(({ isSweeping }) => isSweeping)).toEqual([]);
  expect(drawn.filter(({ source }) => source === 'layout').length).toBeLessThan(10);
});

test('a store remembers how far each build has been swept', async () => {
  const [store, swept, other] = [newStore(), build([]), build([])];
  const settings = { stages: ['run'], sources: ['layout'], cases: 10 };
  await fuzz(store, swept, settings);
  await fuzz(store, swept, { ...settings, layoutsSwept: layoutsSweptIn(store, [swept]) });
  expect([[swept], [other], [swept, other]].map((builds) => layoutsSweptIn(store, builds))).toEqual([20, 0, 0]);
});

// The shares of the time at case 10,000, when both sources have drawn as many cases.
function sharesAfter(...findings) {
  const kinds = ['mutation', 'crossing'];
  const tally = times(10_000, (index) => effortOf(kinds[index % 2], index)).reduce(addCounters);
  const found = findings.map((one, place) => ({
    ...finding(`message ${place}`),
    firstRun: 'run',
    index: 9000,
    ...one,
  }));
  const weights = caseWeightsOf(kinds, yieldsAt(10_000, 'run', found, tally));
  const timeOf = ([weight, kind]) => weight * sourceCosts[kind].milliseconds;
  return Object.fromEntries(weights.map((one) => [one[1], timeOf(one) / sumBy(weights, timeOf)]));
}

test('a source gets more time for a find that is recent, worth more, and new in its message', () => {
  const shareFor = (...findings) => sharesAfter(...findings.map((one) => ({ drawnBy: 'mutation', ...one }))).mutation;
  expect(shareFor({})).toBeGreaterThan(shareFor({ index: 1000 }));
  expect(shareFor({ index: 1000 })).toBeGreaterThan(shareFor());
  expect(shareFor({ kind: 'wrong-code' })).toBeGreaterThan(shareFor({}));
  expect(shareFor({ message: 'one' }, { message: 'one' })).toBe(shareFor({}));
  expect(shareFor({ message: 'one' }, { message: 'one', firstRun: 'earlier' })).toBe(shareFor());
});

test('a source that finds nothing keeps its floor', () => {
  const { mutation } = sharesAfter(...times(500, () => ({ drawnBy: 'crossing' })));
  expect(mutation).toBeGreaterThanOrEqual(sourceCosts.mutation.floor);
  expect(mutation).toBeLessThan(2 * sourceCosts.mutation.floor);
});

test('where the floors leave no time over, a source loses none by what it finds', () => {
  const kinds = Object.keys(sourceCosts);
  expect(caseWeightsOf(kinds, (kind) => (kind === 'layout' ? 1000 : 1))).toEqual(caseWeightsOf(kinds, () => 1));
});

test('mutation with nothing to mutate falls back on random cases', () => {
  expect(sourcesOf({ sources: ['mutation'] }, [])).toEqual({ random: 40 });
});

test('what a batch learns does not depend on how many later ones are saved', () => {
  const savedUpTo = (count) =>
    times(count, (index) => index + 1).reduce(
      (tallies, end) => withTally(tallies, end, { sum: end }, end - 3),
      undefined,
    );
  expect([4, 5, 7].map((count) => talliedUpTo(savedUpTo(count), 4))).toEqual(times(3, () => ({ sum: 10 })));
  expect(savedUpTo(50).recent).toHaveLength(3);
});
