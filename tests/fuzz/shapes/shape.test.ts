import fc from 'fast-check';
import { expect, test } from 'vitest';
import { factsOf } from '../../../fuzz/shapes/facts.js';
import { excludedContexts, finderAmong, hasShape, neededFacts } from '../../../fuzz/shapes/shape.js';
import { parse } from '../../support/cases.js';
import { plainContext } from '../../../oracle/syntax/case.js';

const fails = (facts) => ({ facts: new Set(facts), fails: true });
const passes = (facts) => ({ facts: new Set(facts), fails: false });

test.each([
  ['a fact is dropped once a variant fails without it', [fails('ab'), passes('bc')], [], 'ab'],
  ['a fact that no experiment takes away is kept', [], [], 'abc'],
  ['one failure among passes is another bug', [fails('c'), passes('cx'), passes('cy')], [], 'abc'],
  ['one pass among failures is an exception', [fails('ab'), fails('abx'), passes('aby')], [], 'ab'],
  ['an ancestor drops what no variant tested', [], ['ac'], 'ac'],
  ['ancestors do not outvote a variant', [passes('ac')], ['ac', 'acx'], 'abc'],
])('%s', (_, variants, ancestors, needs) => {
  expect(
    neededFacts(
      [...'abc'],
      variants,
      ancestors.map((facts) => new Set(facts)),
    ).join(''),
  ).toBe(needs);
});

test('a context is excluded as broadly as the experiments allow', () => {
  const place = (statement, scope, failed) => ({ context: { ...plainContext, statement, scope }, fails: failed });
  const tried = [
    place('switch', 'function', false),
    place('switch', 'closure', true),
    place('guard', 'function', false),
  ];
  expect(excludedContexts({ ...plainContext, statement: 'if' }, tried)).toEqual([
    'place:switch in function',
    'statement:guard',
  ]);
});

test('facts say where a pattern stands, what it meets, and where the fault is', () => {
  const facts = factsOf(parse({ type: '(Int, Bool)?', patterns: ['(1?, _)?'], statement: 'if' }), 'released');
  const needs = [
    'pattern:tuple in optional',
    'fault:on Int',
    'fault:in tuple',
    'fault:around literal',
    'rule:optional-depth',
  ];
  expect(hasShape(facts, { needs, excludes: ['statement:switch'] })).toBe(true);
  expect(hasShape(facts, { needs, excludes: ['holds:condition'] })).toBe(false);
  expect(hasShape(facts, { needs: ['fault:outermost'], excludes: [] })).toBe(false);
});

test('a finder gives just the findings whose shape a case has, each once', () => {
  const facts = fc.subarray([...'abcde']);
  const finding = fc.record({ shape: fc.option(fc.record({ needs: facts, excludes: fc.subarray([...'xy']) })) });
  fc.assert(
    fc.property(fc.array(finding), fc.subarray([...'abcdexy']), (findings, own) => {
      const places = (some) => some.map((one) => findings.indexOf(one)).sort((left, right) => left - right);
      const expected = findings.filter(({ shape }) => shape && hasShape(new Set(own), shape));
      expect(places(finderAmong(findings)(new Set(own)))).toEqual(places(expected));
    }),
    { seed: 1 },
  );
});
