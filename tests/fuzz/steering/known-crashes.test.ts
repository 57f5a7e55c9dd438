import { expect, test } from 'vitest';
import { factsOf } from '../../../fuzz/shapes/facts.js';
import { skippingOf } from '../../../fuzz/steering/known-crashes.js';
import { parse } from '../../../index.js';
import { times } from '../../../oracle/lists.js';

const crash = {
  id: 'aaaa',
  kind: 'crash',
  verdict: 'accept',
  stage: 'sil',
  shape: { needs: ['pattern:range'], excludes: [] },
};
const record = (crashed, passed) => ({ 'crashed:aaaa': crashed, 'passed:aaaa': passed });

function skippingOn(builds, tally) {
  const targets = builds.map((fingerprint) => ({ fingerprint, version: fingerprint }));
  return skippingOf(targets, [crash], tally, (one) => factsOf(one, 'released'));
}

test.each([
  ['none before it has seen the shape crash', {}, 'Int', '1...2', 0],
  ['most cases of a shape that mostly crashes', record(12, 1), 'Int', '1...2', 100],
  ['no case of another shape', record(12, 1), 'Int', '1', 0],
  ['no invalid case, which stops before that crash', record(12, 1), 'Bool', '1...2', 0],
  ['none of a shape that passes as often', record(20, 20), 'Int', '1...2', 0],
  ['never all, however many have crashed', record(9000, 0), 'Int', '1...2', 117],
])('of 120 cases, a run leaves out %s', (_, tally, type, pattern, expected) => {
  const { skips } = skippingOn(['one'], tally);
  const testCase = parse({ type, patterns: [pattern] });
  expect(times(120, (index) => skips(testCase, ['sil'], index)).filter(Boolean)).toHaveLength(expected);
});

test('a case counts as a crash only if every compiler crashed', () => {
  const testCase = parse({ type: 'Int', patterns: ['1...2'] });
  const judgement = { testCase, divergences: [{ kind: 'crash', compiler: 'one' }] };
  expect(skippingOn(['one'], {}).tallyOf(judgement, ['sil'])).toEqual({ 'crashed:aaaa': 1 });
  expect(skippingOn(['one', 'two'], {}).tallyOf(judgement, ['sil'])).toEqual({ 'passed:aaaa': 1 });
});

test('a crash at a stage that a case does not take says nothing about it', () => {
  const { skips, tallyOf } = skippingOn(['one'], record(12, 1));
  const testCase = parse({ type: 'Int', patterns: ['1...2'] });
  expect(skips(testCase, ['typecheck'], 1)).toBe(false);
  expect(tallyOf({ testCase, divergences: [] }, ['typecheck'])).toEqual({});
});
