import { describe, expect, test } from 'vitest';
import { mutate } from '../../../fuzz/arbitraries/mutations.js';
import { mutantSource } from '../../../fuzz/sources/mutants.js';
import { diceFor, randomSource } from '../../../fuzz/sources/random.js';
import { isRepeat, newSeen } from '../../../fuzz/sources/seen.js';
import { parse, print, solve } from '../../support/cases.js';
import { times } from '../../../oracle/lists.js';
import { caseKey } from '../../../oracle/syntax/case-json.js';

const parent = parse({
  decls: 'enum A { case a(Int, String), b }',
  type: 'A?',
  patterns: ['.a(let x, _) where check(true, reading: x)', 'nil'],
  bodies: ['use(x)', ''],
});
const random = randomSource(3);

describe.each([
  ['mutants', undefined],
  ['crossings', random],
])('%s', (_, donors) => {
  const source = () => mutantSource(1, [[1, { testCase: parent }]], donors);
  const cases = times(150, source().caseAt);

  test('of a valid case are valid, and nearly all differ', () => {
    for (const one of cases) expect(solve(print(one), { rules: 'promotion' }).verdict, caseKey(one)).toBe('accept');
    expect(new Set(cases.map(caseKey)).size).toBeGreaterThan(140);
  });

  test('depend on their index, not on what was drawn before', () => {
    expect([140, 7].map(source().caseAt)).toEqual([cases[140], cases[7]]);
  });

  test('of any generated case read back as they were drawn', () => {
    const parents = times(100, (index) => [1, { testCase: random.caseAt(index * 37) }]);
    for (const one of times(200, mutantSource(2, parents, donors).caseAt))
      expect(print(parse(print(one)))).toEqual(print(one));
  });
});

test('crossings bring in the declarations of other cases', () => {
  const cases = times(100, mutantSource(1, [[1, { testCase: parent }]], random).caseAt);
  expect(cases.some(({ decls }) => ['A', 'Hand'].every((name) => decls.some((decl) => decl.name === name)))).toBe(true);
});

test('no mutant has a literal subject whose only value needs a declaration that is dropped', () => {
  const testCase = parse({ decls: 'struct Slip: Error {}', type: 'any Error', patterns: ['_'] });
  const asLiteral = (one) => ({ ...one, subject: 'literal' });
  expect(mutate(testCase, [[1, asLiteral]], diceFor(1, 1, 'mutant'))).toBe(testCase);
});

test("mutants keep away from their parent's own bug", () => {
  const isTooClose = ({ scope }) => scope === 'function';
  const close = (options) =>
    times(100, mutantSource(1, [[1, { testCase: parent, ...options }]]).caseAt).filter(isTooClose).length;
  expect(close({ isTooClose })).toBeLessThan(close({}) - 10);
});

test('a case is a repeat the second time only, and a full table mistakes no other for it', () => {
  const seen = newSeen(1);
  const other = parse({ type: 'Int', patterns: ['_'] });
  expect([parent, parent, other, other].map((one) => isRepeat(seen, one))).toEqual([false, true, false, true]);
});
