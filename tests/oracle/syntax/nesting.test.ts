import { expect, test } from 'vitest';
import { times } from '../../../oracle/lists.js';
import { parse } from '../../support/cases.js';

const around = (levels, open, inner, close) => open.repeat(levels) + inner + close.repeat(levels);
const inBlocks = (levels) => times(levels, () => 0).reduce((body) => [{ kind: 'defer', body }], [{ kind: 'defer' }]);

test.each([
  ['optionals', (levels) => ({ type: around(levels, '', 'Int', '?'), patterns: ['_'] })],
  ['arrays', (levels) => ({ type: around(levels, '[', 'Int', ']'), patterns: ['_'] })],
  ['optional patterns', (levels) => ({ type: 'Int', patterns: [around(levels, '', '_', '?')] })],
  ['parentheses', (levels) => ({ type: 'Int', patterns: [around(levels, '(', '_', ')')] })],
  ['blocks', (levels) => ({ type: 'Int', patterns: ['_'], program: { bodies: [inBlocks(levels)] } })],
])('100 levels of %s are read, and 101 are refused', (_, caseOf) => {
  expect(() => parse(caseOf(100))).not.toThrow();
  expect(() => parse(caseOf(101))).toThrow('at most 100 levels of nesting');
});
