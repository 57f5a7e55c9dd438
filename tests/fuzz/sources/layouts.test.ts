import { countBy, uniq } from 'es-toolkit';
import { expect, test } from 'vitest';
import { caseSize } from '../../../fuzz/shrink/size.js';
import { simplerCases } from '../../../fuzz/shrink/case.js';
import { layouts, layoutSource } from '../../../fuzz/sources/layouts.js';
import { runningSource } from '../../../fuzz/sources/random.js';
import { parse, print, solve } from '../../support/cases.js';
import { times } from '../../../oracle/lists.js';
import { origins } from '../../../oracle/syntax/forms/origins.js';
import { printType } from '../../../oracle/syntax/print.js';

const sampleOf = (source, step) => times(250, (index) => source.caseAt(index * step));
const samples = { layout: sampleOf(layoutSource(1), 26), execution: sampleOf(runningSource(1), 10) };

test('the layouts are all different, and each pass takes them in the same order with other patterns', () => {
  expect(uniq(times(layouts.size, (index) => printType(layouts.at(index).type))).length).toBeGreaterThan(
    0.99 * layouts.size,
  );
  const [first, second] = [0, layouts.size].map((from) =>
    times(20, (index) => print(layoutSource(1).caseAt(from + index))),
  );
  expect(second.map(({ type }) => type)).toEqual(first.map(({ type }) => type));
  expect(second).not.toEqual(first);
});

test('the layouts have enums on both sides of each power of two', () => {
  const counts = times(layouts.size, (index) => layouts.at(index).decls[0]?.cases?.length);
  for (const bits of [1, 2, 3, 4, 5, 6, 7, 8])
    expect(counts).toEqual(expect.arrayContaining([-1, 0, 1].map((step) => 2 ** bits + step)));
});

test.each(Object.keys(samples))('%s cases are valid, survive printing, and include promoted patterns', (name) => {
  const answers = samples[name].map((one) => [solve(parse(print(one)), { rules: 'promotion' }), solve(one)]);
  expect(answers.filter(([{ verdict }]) => verdict !== 'accept').length).toBeLessThan(0.02 * answers.length);
  expect(answers.some(([promoted, released]) => promoted.verdict !== released.verdict)).toBe(true);
});

test('cases that are drawn to be run have every origin, both levels, and mostly arms that only return', () => {
  const all = Object.values(samples).flat();
  expect(uniq(all.map(({ origin }) => origin)).sort()).toEqual([...origins.toSorted(), undefined]);
  expect(all.some(({ optimizeForSize }) => optimizeForSize)).toBe(true);
  expect(countBy(all, ({ scope }) => scope).returning).toBeGreaterThan(all.length / 2);
});

test('a long enum shrinks in few steps to the length that a bug needs', () => {
  const cases = times(300, (index) => `c${index}`).join(', ');
  let best = parse({ decls: `enum A { case ${cases} }`, type: 'A?', patterns: ['.c299?'], origin: 'made' });
  const needs = ({ decls, origin }) => decls[0]?.cases?.length >= 125 && origin === 'made';
  let steps = 0;
  for (let next; (next = simplerCases(best).find(needs)); steps++) {
    expect(caseSize(next)).toBeLessThan(caseSize(best));
    best = next;
  }
  expect(best.decls[0].cases).toHaveLength(125);
  expect(steps).toBeLessThan(10);
});
