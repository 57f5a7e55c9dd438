import { expect, test } from 'vitest';
import { factsOf, placesFact } from '../../../fuzz/shapes/facts.js';
import { placesOf } from '../../../fuzz/shapes/places.js';
import { hasShape } from '../../../fuzz/shapes/shape.js';
import { simplerCases } from '../../../fuzz/shrink/case.js';
import { parse, solve } from '../../support/cases.js';
import { caseMatch, declare, match, name, subject, variable } from '../../support/nodes.js';

const inArm = (...body) => parse({ type: '(Int, Int)?', patterns: ['let a?'], program: { bodies: [body] } });
const needs = ['pattern:range', 'pattern:custom'];
const has = (testCase, shape) => hasShape(factsOf(testCase, 'released'), { needs: shape, excludes: [] });

const together = inArm(match(name('a'), '(1...2, Probe(1, true))'), match(name('a'), '_'));
const apart = inArm(match(name('a'), '(1...2, _)'), match(name('a'), '(_, Probe(1, true))'));

test('a program has a shape only if one of its matches has all of it', () => {
  expect([...factsOf(apart, 'released')]).toEqual(expect.arrayContaining(needs));
  expect([has(together, needs), has(apart, needs)]).toEqual([true, false]);
});

test('a shape that needs two matches may be spread over two', () => {
  expect(has(apart, [...needs, placesFact(2)])).toBe(true);
  expect(has(inArm(match(name('a'), '(1...2, Probe(1, true))')), [...needs, placesFact(2)])).toBe(false);
});

test("a match that holds the case's own is a place, and shrinks", () => {
  const flow = [declare(1, 'var', subject), match(variable(1), '(1...2, _)?', caseMatch(variable(1)))];
  const testCase = parse({ type: '(Int, Int)?', patterns: ['(_, Probe(1, true))?'], program: { flow } });
  expect(placesOf(testCase).map((place) => solve(place).verdict)).toEqual(['accept', 'accept']);
  expect(needs.map((fact) => has(testCase, [fact]))).toEqual([true, true]);
  expect(simplerCases(testCase).length).toBeGreaterThan(0);
});

test("a match beside the case's own shares a place with the variables that it uses", () => {
  const beside = match(variable(1), '(1...2, _)?', { kind: 'defer', body: [] });
  const flow = [declare(1, 'observed', subject), caseMatch(variable(1)), beside];
  const testCase = parse({ type: '(Int, Int)?', patterns: ['_'], program: { flow } });
  expect(has(testCase, ['storage:observed', 'flow:other match', 'flow:defer'])).toBe(true);
});

test('a noncopyable case has places, although one of them lacks the throw that types its caught error', () => {
  const ifCase = (subject, pattern, body) => ({
    kind: 'match',
    statement: 'if',
    subject,
    arms: { patterns: [pattern], bodies: [body] },
  });
  const raise = { kind: 'raise', value: { kind: 'fresh', type: 'Int', index: 0 } };
  const attempt = {
    kind: 'attempt',
    slot: 4,
    throwing: 'untyped',
    body: [ifCase({ kind: 'name', name: 'a' }, '"b"', [raise])],
    otherwise: [ifCase({ kind: 'variable', slot: 4 }, '0', [])],
  };
  const testCase = parse({
    decls: 'enum A: ~Copyable { case a(String) }',
    type: 'A',
    patterns: ['let .a(a)'],
    subject: 'literal',
    program: { bodies: [[attempt]] },
  });
  expect(factsOf(testCase, 'released').places).toHaveLength(2);
});
