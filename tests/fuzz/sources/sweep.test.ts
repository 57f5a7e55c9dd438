import { describe, expect, test } from 'vitest';
import { withCanonicalNames } from '../../../fuzz/shrink/names.js';
import { sweepSource } from '../../../fuzz/sources/sweep.js';
import { parse } from '../../support/cases.js';
import { times } from '../../../oracle/lists.js';
import { promotionWays } from '../../../oracle/reference/rules.js';
import { promotionsOf, typeCheck } from '../../../oracle/reference/checking/type-check.js';
import { caseKey, caseToJson } from '../../../oracle/syntax/case-json.js';
import { printType } from '../../../oracle/syntax/print.js';
import { patternsIn, partsOf } from '../../../oracle/syntax/walk.js';
import { jsonOf, patfuzz } from '../../support/cli.js';

const { size, caseAt } = sweepSource(4);
const cases = times(size, caseAt);
const nodesIn = ({ type, arms }) =>
  partsOf(type).length + patternsIn({ arms }).filter(({ kind }) => kind !== 'binding' && kind !== 'paren').length;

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

describe('the sweep of promotion', () => {
  const casesUpTo = (most) => {
    const source = sweepSource(most, ['promotion']);
    return times(source.size, source.caseAt);
  };

  test('has the plainest example at its smallest size, and each size starts with the one before', () => {
    const smallest = casesUpTo(2).map(caseKey);
    expect(smallest).toContain(caseKey(parse({ type: '(Int, Int)?', patterns: ['(_, _)'] })));
    expect(casesUpTo(3).slice(0, smallest.length).map(caseKey)).toEqual(smallest);
  });

  test('reaches every way of promoting, and the near misses, with each case once', () => {
    const all = casesUpTo(3);
    expect(new Set(all.map(caseKey)).size).toBe(all.length);
    for (const one of all.filter((_, index) => index % 29 === 0)) expect(parse(caseToJson(one))).toEqual(one);
    const typings = all.map((one) => typeCheck(one, 'promotion'));
    const ways = typings.flatMap((typing) => (typing.verdict === 'accept' ? promotionsOf(typing) : []));
    expect(new Set(ways)).toEqual(new Set(Object.keys(promotionWays)));
    expect([...new Set(typings.map(({ failure }) => failure?.rule))]).toEqual(
      expect.arrayContaining([
        'optional-depth',
        'tuple-arity',
        'tuple-label',
        'tuple-on-non-tuple',
        'tuple-on-optional',
      ]),
    );
  });

  test('is what run and generate take, and no other focus goes with a sweep', async () => {
    const args = ['--sweep', '2', '--focus', 'promotion'];
    expect(await jsonOf(['generate', ...args])).toEqual(casesUpTo(2).map(caseToJson));
    expect((await patfuzz(['run', ...args, '--no-swiftc'])).stdout).toContain(
      'Every case on types of up to 2 optionals, pairs and payloads, 1,233 in all, was tried',
    );
    expect((await patfuzz(['generate', '--sweep', '2', '--focus', 'catch'])).stderr).toContain(
      "no --focus but 'promotion'",
    );
    expect((await patfuzz(['run', '--sweep', '9', '--focus', 'promotion'])).stderr).toContain('a size up to 5');
  });
});
