import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arbitraries, parse, parsePattern, parseType, print, printPattern, printType, solve } from '../../../index.js';

const { types, patterns, cases } = arbitraries;
const counterexample = (arbitrary, holds, options = {}) =>
  fc.check(fc.property(arbitrary, holds), { seed: 3, ...options }).counterexample[0];

test("a user's property fails on a minimal case", () => {
  const found = counterexample(cases(), (one) => solve(one).rule !== 'tuple-on-optional', { numRuns: 500 });
  expect(print(found)).toMatchObject({ type: expect.stringMatching(/^\((Int, Int)?\)\?$/), statement: 'switch' });
});

test('the arbitraries still shrink through map, filter and tuple', () => {
  const optionals = types()
    .filter(({ kind }) => kind === 'optional')
    .map(printType);
  const pair = fc.tuple(optionals, patterns().map(printPattern));
  expect(counterexample(pair, ([, pattern]) => !pattern.includes('nil'))).toEqual(['Int?', 'nil']);
});

test('patterns for a type fit it, also when shrunk', () => {
  const matches = types().chain((type) => fc.tuple(fc.constant(type), patterns(type)));
  const property = fc.property(matches, ([type, pattern]) => {
    for (const one of [
      pattern,
      ...patterns(type)
        .shrink(pattern)
        .map(({ value }) => value),
    ])
      expect(solve({ type: printType(type), patterns: [printPattern(one)] }).verdict).toBe('accept');
  });
  fc.assert(property, { seed: 3 });
});

test('each arbitrary owns its own values only, and shrinks an example that a user gives', () => {
  const values = [parseType('(Int, Bool)'), parsePattern('(1, 2)'), parse({ type: 'Int?', patterns: ['1?'] })];
  const strangers = [null, 1, {}, [], { kind: 'optional' }, { ...values[2], statement: 'goto' }];
  for (const [index, arbitrary] of [types(), patterns(), cases()].entries())
    expect([...values, ...strangers].filter((value) => arbitrary.canShrinkWithoutContext(value))).toEqual([
      values[index],
    ]);
  expect(patterns(values[0]).canShrinkWithoutContext(values[1])).toBe(false);
  const found = counterexample(patterns(), (one) => !printPattern(one).includes('77'), {
    examples: [[parsePattern('(1, 77)?')]],
  });
  expect(printPattern(found)).toBe('77');
});

test('programs are valid, also when shrunk, and a property of them fails on a small one', () => {
  const holds = (program) => {
    expect(solve(program, { rules: 'promotion' }).verdict).toBe('accept');
    return !JSON.stringify(print(program)).includes('"append"');
  };
  const { counterexample: found, errorInstance } = fc.check(fc.property(arbitraries.programs(), holds), { seed: 3 });
  expect(errorInstance.message).toContain('returning false');
  const kinds = JSON.stringify(print(found[0]).program).match(/"kind"/g);
  expect(kinds.length).toBeLessThan(12);
});
