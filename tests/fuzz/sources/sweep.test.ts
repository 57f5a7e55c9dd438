import { expect, test } from 'vitest';
import { withCanonicalNames } from '../../../fuzz/shrink/names.js';
import { sweepSource } from '../../../fuzz/sources/sweep.js';
import { parse } from '../../../index.js';
import { times } from '../../../oracle/lists.js';
import { caseKey, caseToJson } from '../../../oracle/syntax/case-json.js';
import { printType } from '../../../oracle/syntax/print.js';
import { nodesOfArms, partsOf } from '../../../oracle/syntax/walk.js';
import { jsonOf, patfuzz } from '../../support/cli.js';

const { size, caseAt } = sweepSource(4);
const cases = times(size, caseAt);
const nodesIn = ({ type, arms }) =>
  partsOf(type).length + nodesOfArms(arms).filter(({ kind }) => kind !== 'binding' && kind !== 'paren').length;

test('a sweep has each case once, smallest first, and all are well formed', () => {
  expect(new Set(cases.map(caseKey)).size).toBe(size);
  expect(cases.map(nodesIn)).toEqual(cases.map(nodesIn).sort());
  expect(new Set(cases.map(nodesIn))).toEqual(new Set([2, 3, 4]));
  for (const one of cases.filter((_, index) => index % 13 === 0)) expect(parse(caseToJson(one))).toEqual(one);
});

test('the smallest cases number what their alphabet gives', () => {
  // 3 types and 6 patterns in 16 places; 2 patterns for 'let' in 3; the enum in 5 ways to catch.
  expect(sweepSource(2).size).toBe(3 * 6 * 16 + 3 * 2 * 3 + 6 * 5);
});

test('it has every type with labels inside, and no renaming', () => {
  const large = sweepSource(7);
  const sample = times(6000, (index) => large.caseAt(large.size - 1 - index * 19));
  expect(new Set(sample.map(caseKey)).size).toBe(sample.length);
  expect(sample.map(({ type }) => printType(type))).toContain('(Hand?, (w: Hand, h: Hand))');
  expect(new Set(cases.map((one) => caseKey(withCanonicalNames(one)))).size).toBe(size);
});

test('with no compiler, a sweep compares the two solvers and says so in a sentence', async () => {
  const { stdout } = await patfuzz(['run', '--sweep', '3', '--rules', 'promotion', '--no-swiftc']);
  expect(stdout).toContain(
    'Every case of up to 3 nodes, 2,424 in all, was tried, and there is no disagreement between the two solver designs.',
  );
  expect((await patfuzz(['run', '--sweep', '3', '--cases', '100', '--no-swiftc'])).stdout).not.toContain('Every case');
  expect(await jsonOf(['generate', '--sweep', '2'])).toEqual(cases.slice(0, sweepSource(2).size).map(caseToJson));
});
