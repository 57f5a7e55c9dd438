import { expect, test } from 'vitest';
import { simplerCases } from '../../../fuzz/shrink/case.js';
import { parse, print } from '../../support/cases.js';

test.each([
  ['(let a)?', 'let a?'],
  ['(var a) as Int', 'var a as Int'],
])('%s shrinks to %s', (pattern, simpler) => {
  const smaller = simplerCases(parse({ type: 'Int?', patterns: [pattern] }));
  expect(smaller.map((one) => print(one).patterns.join())).toContain(simpler);
});
