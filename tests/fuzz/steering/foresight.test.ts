import { expect, test } from 'vitest';
import { factsOf } from '../../../fuzz/shapes/facts.js';
import { foresee } from '../../../fuzz/steering/foresight.js';
import { parse } from '../../../index.js';
import { times } from '../../../oracle/lists.js';
import { evidence } from '../../support/findings.js';

const crash = evidence('aaaa', {
  ...{ kind: 'crash', stage: 'sil', shape: { needs: ['pattern:range'], excludes: [], builds: ['one', 'two'] } },
  sightings: [
    { compiler: 'one', build: 'one', result: 'shows' },
    { compiler: 'two', build: 'two', result: 'fine' },
    { compiler: 'new', build: 'new', result: 'shows' },
  ],
});
const record = (tried, crashed) => ({ 'tried:aaaa': tried, 'crashed:aaaa': crashed });

function foresightOn(builds, tally) {
  const targets = builds.map((fingerprint) => ({ fingerprint, version: fingerprint }));
  return foresee(targets, [crash], tally, (one) => factsOf(one, 'released'));
}

test.each([
  ['most cases of a known crash', ['one'], {}, 'Int', '1...2', 100],
  ['no case of another shape', ['one'], {}, 'Int', '1', 0],
  ['no invalid case, which stops before that crash', ['one'], {}, 'Bool', '1...2', 0],
  ['none that another compiler can go on with', ['one', 'two'], {}, 'Int', '1...2', 0],
  ['none on a build that the experiments did not run on', ['new'], {}, 'Int', '1...2', 0],
  ['most on that build too, once it has crashed on them', ['new'], record(8, 8), 'Int', '1...2', 100],
  ['none of a shape that mostly passes', ['one'], record(20, 5), 'Int', '1...2', 0],
  ['never all, however many have crashed', ['one'], record(9000, 9000), 'Int', '1...2', 117],
])('of 120 cases, a run leaves out %s', (_, builds, tally, type, pattern, expected) => {
  const { skips } = foresightOn(builds, tally);
  const testCase = parse({ type, patterns: [pattern] });
  expect(times(120, (index) => skips(testCase, ['sil'], index)).filter(Boolean)).toHaveLength(expected);
});

test('a case counts as a crash only if every compiler crashed', () => {
  const testCase = parse({ type: 'Int', patterns: ['1...2'] });
  const judgement = { testCase, divergences: [{ kind: 'crash', compiler: 'one' }] };
  expect(foresightOn(['one'], {}).tallyOf(judgement, ['sil'])).toEqual(record(1, 1));
  expect(foresightOn(['one', 'two'], {}).tallyOf(judgement, ['sil'])).toEqual(record(1, 0));
});

test('a crash at a stage that a case does not take says nothing about it', () => {
  const { skips, tallyOf } = foresightOn(['one'], {});
  const testCase = parse({ type: 'Int', patterns: ['1...2'] });
  expect(skips(testCase, ['typecheck'], 1)).toBe(false);
  expect(tallyOf({ testCase, divergences: [] }, ['typecheck'])).toEqual({});
});
