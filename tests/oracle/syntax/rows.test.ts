// Each row of the tables of subjects, scopes and opaque types, with nothing written for it but the row.

import { uniq } from 'es-toolkit';
import { expect, test } from 'vitest';
import { factsOf } from '../../../fuzz/shapes/facts.js';
import { simplerCases } from '../../../fuzz/shrink/case.js';
import { withCanonicalNames } from '../../../fuzz/shrink/names.js';
import { flowSource, randomSource } from '../../../fuzz/sources/random.js';
import { parse, print, solve } from '../../support/cases.js';
import { judge } from '../../../oracle/judge/judge.js';
import { trialsOf } from '../../../oracle/judge/observation.js';
import { times } from '../../../oracle/lists.js';
import { writeReproducer } from '../../../oracle/swiftc/emit/file.js';
import { typeCheck } from '../../../oracle/reference/checking/type-check.js';
import { selfCheck } from '../../../oracle/reference/self-check.js';
import { namesDeclaredBy } from '../../../oracle/swiftc/emit/harness.js';
import { opaqueTypes } from '../../../oracle/syntax/forms/opaque-types.js';
import { allRows, rowsOf } from '../../../oracle/syntax/forms/rows.js';
import { matrixScopes, scopes } from '../../../oracle/syntax/forms/scopes.js';
import { subjectForms, subjects } from '../../../oracle/syntax/forms/subjects.js';
import { describeWithSwift, stable, withOracle } from '../../support/compilers.js';

const places = [
  ...subjects.filter((subject) => subjectForms[subject].needsOwnFunction).map((subject) => ({ subject })),
  ...scopes.filter((scope) => !matrixScopes.includes(scope)).map((scope) => ({ scope })),
];
const inPlace = (pattern) => (place) =>
  ['overloaded', 'annotated'].includes(place.subject)
    ? { type: '((Int, String)?, Int)', patterns: [`(${pattern}, _)`], statement: 'if', ...place }
    : { type: '(Int, String)?', patterns: [pattern, 'nil'], ...place };
// A loop over these is miscompiled (unowned-unsafe-loop in the catalogue), so each input gets a call of its own.
const origins = { Unretained: { origin: 'constant' } };
const ofTypes = [...opaqueTypes].map(([name, { isNoncopyable }]) =>
  isNoncopyable
    ? { type: `${name}?`, patterns: ['let a?'], ownership: 'consuming' }
    : { type: `(Int, ${name})?`, patterns: ['(1, let a)?'], ...origins[name] },
);
const flow =
  'second = value(1); loop { match(first) where third = generic(second) then first = value(0) }; defer { use(third) }; later { use(first) }';
const withFlows = ['switch', 'if', 'guard', 'while', 'switch-expr'].map((statement) => ({
  ...{ decls: 'class A {}', type: '(Int, A)?', patterns: ['(7, let a)? where check(true)'], statement, flow },
}));
const withHandoffs = {
  type: '(Int, String)?',
  patterns: ['(1, let a)?'],
  bodies: ['listed(a); awaited(a); chosen(a); paired(a); consumed(a)'],
};
const withCaptures = { ...withHandoffs, bodies: ['nested(a); lazily(a); forced(a)'] };
const unavailable = 'enum A { case a; @available(*, unavailable) case b(String); case c }';
const forced = ['if', 'guard', 'while'].map((statement) => ({
  ...{ type: '((Int, String)?, Int)?', patterns: ['((1, let a)?, _)'], subject: 'implicitly-unwrapped', statement },
}));
const ofLiterals = [
  { type: '(Float, Double?)?', patterns: ['(0.5, -0.25)?', '(0.5..<2.75, let a?)?'] },
  { type: '(Character, Character?)?', patterns: ['("a"..."z", "é")?', '(let a, "\\u{a}")?'] },
  { type: '(LiteralNumber?, MatchedNumber)?', patterns: ['(1, -1)?', '(let a, 2...7)?'] },
  { decls: 'enum A { case a, b; static let c = A.b }', type: '(A?, Int)?', patterns: ['(.c, let a)?'] },
  { decls: unavailable, type: '(A, Bool)?', patterns: ['(.a, _)?', '(.b(let a), true)?', '(.c, _)?', 'nil'] },
];
const all = [
  ...places.map(inPlace('(1, let a)?')),
  ...forced,
  ...ofLiterals,
  ...ofTypes,
  ...withFlows,
  withHandoffs,
  withCaptures,
];

test.each(all)('%j is valid, prints as it was read, and shrinks to the plainest case', (json) => {
  expect(solve(json).verdict).toBe('accept');
  expect(print(parse(json))).toMatchObject(json);
  expect(solve(print(withCanonicalNames(parse(json)))).verdict).toBe('accept');
  let smallest = parse(json);
  for (let next = smallest; next; [next] = simplerCases(next)) smallest = next;
  expect(print(smallest)).toEqual(print(parse({ type: 'Int', patterns: ['_'] })));
});

test('the generator draws every row, and promotes tuples in most subjects and scopes', () => {
  const { caseAt } = randomSource(1);
  const drawn = times(4000, (index) => caseAt(Math.floor(index / 4) * 50 + (index % 4)));
  const placesIn = (cases) =>
    places.filter(({ subject, scope }) => cases.some((one) => one.subject === subject || one.scope === scope));
  expect(placesIn(drawn)).toEqual(places);
  const rows = new Set(drawn.flatMap(rowsOf));
  expect([...opaqueTypes].filter(([, row]) => !rows.has(row))).toEqual([]);
  const promoted = drawn.filter((one) => factsOf(one, 'promotion').has('pattern:promoted'));
  expect(placesIn(promoted).length).toBeGreaterThan(0.7 * places.length);
  expect(drawn.filter((one) => solve(one).verdict === 'unspecified').length).toBeLessThan(0.02 * drawn.length);
});

test('most cases of the source for flows have one', () => {
  const { caseAt } = flowSource(1);
  expect(times(100, (index) => caseAt(index * 10)).filter((one) => one.flow).length).toBeGreaterThan(70);
});

test("an arm's assignment builds its value from the arm's bindings", () => {
  const testCase = parse({
    type: '(Int, String)?',
    patterns: ['(_, let a)?'],
    flow: 'match(first) then second = value(0)',
  });
  const bindings = [[{ name: 'a', type: parse({ type: 'String', patterns: ['_'] }).type }]];
  expect(writeReproducer({ testCase, stage: 'sil', withDefault: true, bindings })).toMatch(
    /slot2 = .*\.some\(\(\d, a\)\)/,
  );
});

test.each([
  [{ type: 'Letter', patterns: ['"a"'] }, 'opaque-type'],
  [{ type: 'Options?', patterns: ['.all'] }, 'opaque-type'],
  [{ type: 'PackTuple', patterns: ['(_, _)'] }, 'opaque-type'],
  [{ type: '(Composition, Int)', patterns: ['is (Int, Int)'] }, 'opaque-type'],
  [{ type: 'Any', patterns: ['is Wide'] }, 'opaque-type'],
  [{ type: 'Letter', patterns: ['let a where a == "a"'] }, 'opaque-type'],
  [{ type: 'Wide', patterns: ['_?'] }, 'optional-depth'],
  [{ type: '(Wide, Int)?', patterns: ['(_, 1)'] }, 'tuple-on-optional'],
  [{ decls: 'struct Wide {}', type: 'Wide', patterns: ['1'] }, 'expression-type'],
  [{ type: 'Int', patterns: ['_?'], subject: 'coalescing', statement: 'if' }, 'subject-conversion'],
  [{ type: 'Never', patterns: ['let a'], statement: 'catch' }, 'subject-conversion'],
  [{ type: 'Int', patterns: ['_?'], subject: 'coalescing' }, 'optional-depth'],
  [{ type: '(Int, Int)?', patterns: ['(1, _)'], subject: 'implicitly-unwrapped' }, 'tuple-on-optional'],
  [{ type: '(Int, Int)', patterns: ['(w: 1, h: _)'], subject: 'annotated', statement: 'if' }, 'tuple-label'],
  [{ type: 'UInt8', patterns: ['0.5'] }, 'expression-type'],
  [{ type: 'Character', patterns: ['"ab"'] }, 'expression-type'],
  [{ decls: 'enum A { case a(Int), b; static let c = A.b }', type: 'A', patterns: ['.c'] }, 'not-equatable'],
  [{ type: 'Int?', patterns: ['_??'], subject: 'implicitly-unwrapped', statement: 'if' }, 'subject-conversion'],
  [{ type: '(Int, Int)', patterns: ['let a'], subject: 'overloaded', statement: 'if' }, 'subject-conversion'],
])('%j meets the rule %s', (json, rule) => {
  expect(solve(json).rule).toBe(rule);
});

test.each(['(Int, Int)?', '(Int, Int)??', '((Int, Int)?, Int)?'])(
  'promotion on a forced %s agrees with itself',
  (type) => {
    const pattern = type.startsWith('((') ? '((1, _), _)' : '(1, _)';
    const testCase = parse({ type, patterns: [pattern], subject: 'implicitly-unwrapped', statement: 'if' });
    const typings = { released: typeCheck(testCase, 'released'), promotion: typeCheck(testCase, 'promotion') };
    expect([typings.promotion.verdict, selfCheck(testCase, typings)]).toEqual(['accept', null]);
  },
);

test('no generic parameter of a row hides a helper, and no two helpers declare one type', () => {
  const helpers = uniq(allRows.flatMap(({ helpers = [], imports = [] }) => [...helpers, ...imports]));
  const parameters = uniq(allRows.flatMap(({ generic }) => /[A-Z]\w*/.exec(generic?.declaration ?? '') ?? []));
  const types = helpers.flatMap((text) => namesDeclaredBy(text).slice(0, 1)).filter((name) => /^[A-Z]/.test(name));
  const names = [...types, ...parameters];
  expect(names.filter((name, index) => names.indexOf(name) < index)).toEqual([]);
});

test('an unavailable case need not be matched, and a static member covers nothing', () => {
  expect(solve({ decls: unavailable, type: 'A?', patterns: ['.a', '.c', 'nil'] }).exhaustive).toBe(true);
  const decls = 'enum A { case a; static let b = A.a }';
  expect(solve({ decls, type: 'A', patterns: ['.b'] }).exhaustive).toBe(false);
});

test('an enum is no instance of the type of its raw values', () => {
  expect(solve({ decls: 'enum A: Int { case a }', type: 'A', patterns: ['is Int'] }).exhaustive).toBe(false);
});

test.each([
  [{ scope: 'defer', statement: 'guard' }, "nothing can leave a 'defer'"],
  [{ scope: 'deinit', subject: 'try' }, "can be 'throws'"],
  [{ scope: 'deinit', subject: 'copy' }, "'copy' takes no property"],
  [{ scope: 'closure', subject: 'async-let' }, 'cannot stand in closures'],
  [{ scope: 'task', languageMode: 6 }, 'only in Swift 5 mode'],
  [{ decls: 'enum A { case a(PackTuple) }', type: 'A' }, 'only the function under test can spell'],
  [{ decls: 'enum A: Int { case a(Int) }', type: 'A' }, 'has raw values'],
  [{ type: 'Int?', subject: 'implicitly-unwrapped', flow: 'match(first)' }, 'cannot stand for'],
  [{ flow: 'use(first)' }, "needs a 'match'"],
  [{ flow: 'defer { match(first) }', statement: 'guard' }, "'return' cannot stand here"],
  [{ flow: 'match(fourth)' }, 'one of first, second, third'],
  [{ patterns: ['let a'], bodies: ['consumed(a); use(a)'] }, 'must be the last use'],
  [{ patterns: ['let a'], bodies: ['nested(a); consumed(a)'] }, 'which nothing may capture'],
  [{ patterns: ['let a'], bodies: ['later { awaited(a) }'] }, 'cannot be deferred or captured'],
])('%j is refused with the reason', (json, reason) => {
  expect(() => parse({ type: 'Int', patterns: ['_'], ...json })).toThrow(reason);
});

describeWithSwift('on real compilers', () => {
  test('every row compiles and runs rightly, unless the compiler is too old to be asked', async () => {
    const options = { stagesOf: () => ['codegen', 'run'], firstStageOf: () => 'codegen' };
    const judgements = await withOracle((oracle) => judge(oracle, all.map(parse), options));
    // The newer compiler moves, so only its agreement on what programs print is held against us.
    const faults = judgements
      .flatMap(({ divergences }) => divergences)
      .filter(({ compiler, kind }) => compiler === stable.version || kind === 'wrong-code');
    // These two are in docs/compiler-bugs.md.
    expect(faults.map(({ testCase, actual }) => [print(testCase).type, actual])).toEqual([
      ['(Int, Sender)?', expect.stringContaining('crashes: Remangling failed')],
      ['(Int, SomeThrower)?', expect.stringContaining('crashes: SIL verification failed: init_existential_addr')],
    ]);
    const unasked = judgements.flatMap(({ observations }) =>
      observations.flatMap(trialsOf).flatMap(({ outcome }) => (outcome.status === 'invalid' ? outcome.cause : [])),
    );
    expect(new Set(unasked)).toEqual(new Set(['it needs Swift 6.2']));
    const notRun = judgements.filter(({ observations }) => observations[1].runs.length === 0);
    expect(notRun.map(({ testCase }) => testCase.scope)).toEqual(['deinit']);
  });

  test('in every subject and scope, a promoted pattern shows the gap, and its explicit form compiles', async () => {
    const cases = places.map(inPlace('(1, let a)')).map(parse);
    const judgements = await withOracle((oracle) => judge(oracle, cases, { stagesOf: () => ['typecheck'] }), {
      paths: [stable.path],
      rules: 'promotion',
    });
    expect(judgements.map(({ divergences }) => divergences.map(({ kind }) => kind))).toEqual(
      cases.map(() => ['proposal-gap']),
    );
  });
});

describeWithSwift('a type with a marker protocol', () => {
  test('is cast to in generic code, since Swift forbids anything else', async () => {
    const testCase = parse({ type: 'Composition?', patterns: ['let a?'], subject: 'optional-cast' });
    const [{ divergences, observations }] = await withOracle((oracle) =>
      judge(oracle, [testCase], { stagesOf: () => ['sil', 'run'] }),
    );
    expect([divergences, observations.map(({ runs }) => runs.length)]).toEqual([[], [2, 2]]);
  });
});

test.each([...opaqueTypes.keys()])("both solvers leave open a payload of two for '%s'", (name) => {
  const testCase = parse({ type: `${name}??`, patterns: ['.some(_, _)'], subject: 'call' });
  const typings = { released: typeCheck(testCase, 'released'), promotion: typeCheck(testCase, 'promotion') };
  expect(typings.promotion.failure.rule).toBe('opaque-type');
  expect(selfCheck(testCase, typings)).toBeNull();
});
