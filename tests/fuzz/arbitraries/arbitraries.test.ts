import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { armsArbitrary } from '../../../fuzz/arbitraries/arms.js';
import { caseArbitrary } from '../../../fuzz/arbitraries/case.js';
import { coverArbitrary } from '../../../fuzz/arbitraries/cover.js';
import { declsArbitrary } from '../../../fuzz/arbitraries/decls.js';
import { nearMissArbitrary } from '../../../fuzz/arbitraries/near-miss.js';
import { patternArbitrary } from '../../../fuzz/arbitraries/pattern.js';
import { swarmArbitrary } from '../../../fuzz/arbitraries/swarm.js';
import { typeArbitrary } from '../../../fuzz/arbitraries/type.js';
import { countedFeatures, featuresOf } from '../../../fuzz/run/features.js';
import { factsOf } from '../../../fuzz/shapes/facts.js';
import { withCanonicalNames } from '../../../fuzz/shrink/names.js';
import { armsSize, caseSize, patternSize, typeSize } from '../../../fuzz/shrink/size.js';
import { randomSource } from '../../../fuzz/sources/random.js';
import { generate } from '../../../index.js';
import { parse, solve } from '../../support/cases.js';
import { judge } from '../../../oracle/judge/judge.js';
import { times } from '../../../oracle/lists.js';
import { resolveType } from '../../../oracle/reference/types.js';
import { plainArm } from '../../../oracle/syntax/build.js';
import { caseKey, caseToJson } from '../../../oracle/syntax/case-json.js';
import { scopes } from '../../../oracle/syntax/forms/scopes.js';
import { statements } from '../../../oracle/syntax/forms/statements.js';
import { subjects } from '../../../oracle/syntax/forms/subjects.js';

const draw = (arbitrary, seed) => fc.sample(arbitrary, { seed, numRuns: 1 })[0];
const style = { promotes: false, converts: false, binds: true, declares: false };

function setting(seed) {
  const swarm = draw(swarmArbitrary(['typing']), seed);
  const written = draw(typeArbitrary(swarm, 2), seed);
  const base = { ...parse({ type: 'Int', patterns: ['_'] }), decls: swarm.decls, type: written };
  return { seed, swarm, base, type: resolveType(swarm.decls, written) };
}

// A valid value makes a valid case, which prints and parses back to itself.
const expectValid = (testCase) => expect(parse(caseToJson(testCase))).toEqual(testCase);
const withPattern = (base, pattern) => ({ ...base, arms: [plainArm(pattern)] });

const simplest = parse({ type: 'Int', patterns: ['_'] });

const contracts = {
  swarm: {
    make: () => swarmArbitrary(['typing']),
    check: ({ decls }, { base }) => expectValid({ ...base, decls, type: parse({ type: 'Int', patterns: ['_'] }).type }),
  },
  decls: {
    make: ({ swarm }) => declsArbitrary(swarm.features),
    check: (decls) => parse({ ...caseToJson({ ...setting(0).base, decls }), type: 'Suit' }),
  },
  type: {
    make: ({ swarm }) => typeArbitrary(swarm, 3),
    size: typeSize,
    least: typeSize(simplest.type),
    check: (type, { base }) => expectValid({ ...base, type }),
  },
  pattern: {
    make: ({ swarm, type }) => patternArbitrary(swarm, type, style),
    size: patternSize,
    least: patternSize({ kind: 'wildcard' }),
    check: (pattern, { base }) => expectValid(withPattern(base, pattern)),
  },
  'near miss': {
    make: ({ swarm, type }) => nearMissArbitrary(draw(patternArbitrary(swarm, type, style), 0), false),
    size: patternSize,
    least: patternSize({ kind: 'wildcard' }),
    check: (pattern, { base }) => expectValid(withPattern(base, pattern)),
  },
  cover: {
    make: ({ swarm, type }) => coverArbitrary(swarm.decls, type),
    size: (cover) => cover.length,
    least: 1,
    check: (cover) => expect(cover).not.toEqual([]),
  },
  arms: {
    make: ({ swarm, type }) => armsArbitrary(swarm, type, 'switch'),
    size: armsSize,
    least: armsSize(simplest.arms),
    check: (arms, { base }) => expectValid({ ...base, arms }),
  },
  case: { make: ({ swarm }) => caseArbitrary(swarm), size: caseSize, least: caseSize(simplest), check: expectValid },
  program: {
    make: ({ seed }) => caseArbitrary(draw(swarmArbitrary(['bodies', 'ownership', 'catch', 'layouts']), seed)),
    size: caseSize,
    least: caseSize(simplest),
    check: expectValid,
  },
};

describe.each(Object.entries(contracts))('the %s arbitrary', (_, { make, size, least, check }) => {
  const trials = Array.from({ length: 20 }, (_, seed) => ({ seed, around: setting(seed) }));

  test('gives the same value for the same seed', () => {
    for (const { seed, around } of trials) expect(draw(make(around), seed)).toEqual(draw(make(around), seed));
  });

  if (size)
    test('shrinks each value to one of the smallest that there are', () => {
      const drawn = trials.map(({ seed, around }) => [make(around), draw(make(around), seed)]);
      expect(Math.max(...drawn.map(([, value]) => size(value)))).toBeGreaterThan(least);
      for (const [arbitrary, value] of drawn) {
        const fully = (from) => [...arbitrary.shrink(from).take(1)].map((next) => fully(next.value))[0] ?? from;
        expect(size(fully(value))).toBe(least);
      }
    });

  test('gives valid values', () => {
    for (const { seed, around } of trials) check(draw(make(around), seed), around);
  });

  if (size)
    test('has shrinks, which are valid and strictly smaller', () => {
      const shrinks = trials.flatMap(({ seed, around }) => {
        const value = draw(make(around), seed);
        return [...make(around).shrink(value)].map((shrunk) => ({ value, smaller: shrunk.value, around }));
      });
      expect(shrinks).not.toEqual([]);
      for (const { value, smaller } of shrinks) expect(size(smaller)).toBeLessThan(size(value));
      for (const { smaller, around } of shrinks.filter((_, index) => index % 7 === 0)) check(smaller, around);
    });
});

test('a case depends on its seed and index alone', () => {
  expect(generate({ seed: 5, cases: 3, from: 199 })).toEqual(generate({ seed: 5, cases: 202 }).slice(199));
  expect(generate({ seed: 5, cases: 20 })).not.toEqual(generate({ seed: 2 ** 32 + 5, cases: 20 }));
});

describe('the mix', () => {
  const { caseAt } = randomSource(6);
  const cases = Array.from({ length: 4000 }, (_, index) => caseAt(index * 5));
  const share = (holds) => cases.filter(holds).length / cases.length;

  test('has every context and feature', () => {
    for (const [field, values] of Object.entries({
      statement: statements,
      scope: scopes,
      subject: subjects,
      languageMode: [5, 6],
    })) {
      expect(new Set(cases.map((one) => one[field]))).toEqual(new Set(values));
    }
    const met = new Set(cases.flatMap((one) => featuresOf(factsOf(one, 'released'))));
    expect(met).toEqual(new Set(Object.keys(countedFeatures)));
  });

  test('is of valid patterns, promoted ones and near misses, with few unspecified', () => {
    expect(share((one) => solve(one).verdict === 'accept')).toBeGreaterThan(0.5);
    expect(share((one) => solve(one).verdict === 'reject')).toBeGreaterThan(0.08);
    expect(share((one) => solve(one).verdict !== solve(one, { rules: 'promotion' }).verdict)).toBeGreaterThan(0.1);
    expect(share((one) => solve(one).verdict === 'unspecified')).toBeLessThan(0.02);
  });

  test('tries promotion in the contexts of whole programs too', () => {
    const promoted = cases.filter((one) => solve(one).verdict !== solve(one, { rules: 'promotion' }).verdict);
    expect(promoted.map(({ statement }) => statement)).toContain('catch');
    expect(promoted.map(({ scope }) => scope)).toContain('initializer');
    expect(promoted.some(({ ownership }) => ownership)).toBe(true);
  });

  test('seldom repeats a case', () => {
    expect(new Set(cases.map(caseKey)).size / cases.length).toBeGreaterThan(0.99);
  });

  test.each([
    ['catch', 'holds:clauses'],
    ['custom', 'pattern:custom'],
    ['resilient', 'type:resilient enum'],
    ['ownership', 'ownership:stated'],
  ])('has far more of %s with that focus', (focus, fact) => {
    const has = (one) => factsOf(one, 'released').has(fact);
    const focused = times(400, (index) => randomSource(6, [focus]).caseAt(index * 25));
    expect(focused.filter(has).length / focused.length).toBeGreaterThan(2 * share(has));
  });

  test("passes the reference's self-checks", async () => {
    const judgements = await judge({ targets: [] }, cases, {});
    expect(judgements.flatMap(({ divergences }) => divergences)).toEqual([]);
  });

  test('keeps its verdicts under canonical names', () => {
    for (const one of cases.slice(0, 800)) expect(solve(withCanonicalNames(one)).rule).toBe(solve(one).rule);
  });
});
