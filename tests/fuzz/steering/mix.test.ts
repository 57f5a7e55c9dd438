import { countBy } from 'es-toolkit';
import { expect, test } from 'vitest';
import { layoutSource } from '../../../fuzz/sources/layouts.js';
import { randomSource } from '../../../fuzz/sources/random.js';
import { mixOf } from '../../../fuzz/steering/mix.js';
import { parentsAmong } from '../../../fuzz/steering/parents.js';
import { talliedUpTo, withTally } from '../../../fuzz/steering/tallies.js';
import { parse } from '../../../index.js';
import { times } from '../../../oracle/lists.js';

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

function sourcesOf(settings, findings, from = 10_000) {
  const drawAt = mixOf(
    { seed: 1, compilers: [{}], stages: ['typecheck'], sample: null, ...settings },
    randomSource(1),
    parentsAmong(findings),
    [],
  );
  const drawn = times(40, (swarm) => ({ index: from + swarm * 50, ...drawAt(from + swarm * 50) }));
  for (const { source, testCase, index } of drawn)
    if (source === 'random') expect(testCase).toEqual(randomSource(1).caseAt(index));
  return countBy(drawn, ({ source }) => source.replace(/ on .*/, ''));
}

test('a run draws from every source, and most from the random cases of its seed', () => {
  const { random, ...others } = sourcesOf({}, [finding('one')]);
  expect(Object.keys(others).sort()).toEqual(['crossing', 'focus', 'mutation']);
  expect(random).toBeGreaterThan(Math.max(...Object.values(others)));
});

test.each([
  ['at its start', {}, 0],
  ['with a focus', { focus: ['catch'] }],
  ['with no compiler', { compilers: [] }],
  ['when told to', { sources: ['random'] }],
])('a run takes random cases only %s', (_, settings, from) => {
  expect(sourcesOf(settings, [finding('one')], from)).toEqual({ random: 40 });
});

test('a third of the cases of a run that may execute are drawn for that, unless the user says how many to run', () => {
  const { layout, execution } = sourcesOf({ stages: ['typecheck', 'run'] }, [], 0);
  expect([layout, execution]).toEqual([9, 4]);
  expect(sourcesOf({ stages: ['typecheck', 'run'], sample: 3 }, [], 0)).toEqual({ random: 40 });
});

test.each([[undefined], [['layout']], [['layout', 'execution']]])(
  'with the sources %j, no layout is left out',
  (sources) => {
    const drawAt = mixOf({ seed: 1, compilers: [{}], stages: ['run'], sample: null, sources }, randomSource(1), [], []);
    const drawn = times(36, (swarm) => drawAt(swarm * 50 + 7)).filter(({ source }) => source === 'layout');
    expect(drawn.map(({ testCase }) => testCase)).toEqual(
      times(Math.max(7, drawn.length), (nth) => layoutSource(1).caseAt(nth * 50 + 7)),
    );
  },
);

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
