import { expect, test } from 'vitest';
import { factsOf } from '../../../fuzz/shapes/facts.js';
import { programSource } from '../../../fuzz/sources/random.js';
import { avoidanceOf } from '../../../fuzz/steering/avoidance.js';
import { parse, solve } from '../../support/cases.js';
import { times } from '../../../oracle/lists.js';

const crash = {
  id: 'aaaa',
  kind: 'crash',
  verdict: 'accept',
  message: 'SILGen fails',
  stage: 'sil',
  shape: { needs: ['pattern:range'], excludes: [] },
};
const record = (crashed, passed) => ({ 'crashed:aaaa': crashed, 'passed:aaaa': passed });

function avoidanceOn(builds, tally) {
  const targets = builds.map((fingerprint) => ({ fingerprint, version: fingerprint }));
  return avoidanceOf(targets, [crash], tally, (one) => factsOf(one, 'released'));
}

test.each([
  ['none before it has seen the shape crash', {}, 'Int', '1...2', 0],
  ['none for one crash', record(1, 0), 'Int', '1...2', 0],
  ['most cases of a shape that mostly crashes', record(15, 1), 'Int', '1...2', 110],
  ['no case of another shape', record(15, 1), 'Int', '1', 0],
  ['no invalid case, which stops before that crash', record(15, 1), 'Bool', '1...2', 0],
  ['none of a shape that mostly passes', record(20, 60), 'Int', '1...2', 0],
  ['never all, however many have crashed', record(9000, 0), 'Int', '1...2', 117],
])('of 120 cases, a run changes %s', (_, tally, type, pattern, expected) => {
  const { standIn } = avoidanceOn(['one'], tally);
  const testCase = parse({ type, patterns: [pattern] });
  expect(times(120, (index) => standIn(testCase, ['sil'], index)).filter((one) => one !== testCase)).toHaveLength(
    expected,
  );
});

test('a repair takes out what the crash needs, and keeps the rest', () => {
  const testCase = parse({ type: '(Int, String?)', patterns: ['(1...2, "a"?)', '(_, nil)'], scope: 'closure' });
  const facts = factsOf(avoidanceOn(['one'], record(15, 1)).standIn(testCase, ['sil'], 1), 'released');
  expect(facts).not.toContain('pattern:range');
  expect([...facts]).toEqual(expect.arrayContaining(['pattern:tuple', 'type:optional', 'scope:closure']));
});

test('a case counts as a crash only if every compiler crashed', () => {
  const testCase = parse({ type: 'Int', patterns: ['1...2'] });
  const judgement = { testCase, divergences: [{ ...crash, compiler: 'one' }] };
  expect(avoidanceOn(['one'], {}).tallyOf(judgement, ['sil'])).toEqual({ 'crashed:aaaa': 1 });
  expect(avoidanceOn(['one', 'two'], {}).tallyOf(judgement, ['sil'])).toEqual({ 'passed:aaaa': 1 });
});

test('a shape is not blamed for a crash with another message', () => {
  const testCase = parse({ type: 'Int', patterns: ['1...2'] });
  const judgement = { testCase, divergences: [{ ...crash, message: 'IRGen fails', compiler: 'one' }] };
  expect(avoidanceOn(['one'], {}).tallyOf(judgement, ['sil'])).toEqual({ 'passed:aaaa': 1 });
});

test('a crash at a stage that a case does not take says nothing about it', () => {
  const { standIn, tallyOf } = avoidanceOn(['one'], record(12, 1));
  const testCase = parse({ type: 'Int', patterns: ['1...2'] });
  expect(standIn(testCase, ['typecheck'], 1)).toBe(testCase);
  expect(tallyOf({ testCase, divergences: [] }, ['typecheck'])).toEqual({});
});

test('a run steers past a miscompilation that it keeps meeting, in the cases that it runs', () => {
  const bug = { ...crash, kind: 'wrong-code', stage: 'run' };
  const { standIn, tallyOf } = avoidanceOf([{ version: 'one' }], [bug], record(15, 1), (one) =>
    factsOf(one, 'released'),
  );
  const testCase = parse({ type: 'Int', patterns: ['1...2'] });
  expect(standIn(testCase, ['run'], 1)).not.toBe(testCase);
  expect(standIn(testCase, ['sil'], 1)).toBe(testCase);
  const divergences = [{ ...bug, compiler: 'one' }];
  expect(tallyOf({ testCase, divergences }, ['run'])).toEqual({ 'crashed:aaaa': 1 });
});

test('long programs are left out by their own tally, also for wrong code', () => {
  const testCase = times(10, programSource(1).caseAt).find((one) => solve(one).verdict === 'accept');
  const bug = { ...crash, kind: 'wrong-code', stage: 'run', shape: { needs: ['flow:match'], excludes: [] } };
  const keptWith = (tally) => {
    const { standIn } = avoidanceOf([{ version: 'one' }], [bug], tally, (one) => factsOf(one, 'released'));
    return times(120, (index) => standIn(testCase, ['run'], index)).filter(Boolean).length;
  };
  expect(keptWith(record(15, 1))).toBe(120);
  expect(keptWith({ 'crashed:long:aaaa': 4, 'passed:long:aaaa': 0 })).toBe(30);
  expect(keptWith({ 'crashed:long:aaaa': 4, 'passed:long:aaaa': 100 })).toBe(120);
});
