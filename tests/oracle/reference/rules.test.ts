import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse, solve } from '../../support/cases.js';
import { judge } from '../../../oracle/judge/judge.js';
import { verdictTrials } from '../../../oracle/judge/observation.js';
import { openPoints, ruleDescriptions } from '../../../oracle/reference/rules.js';
import { describeWithSwift, stable, withOracle } from '../../support/compilers.js';

const page = readFileSync(new URL('../../../docs/rules.md', import.meta.url), 'utf8');
const decls = /```swift\n([^]*?)```/.exec(page)[1];
const examples = [...page.matchAll(/^\| (.*?) +\| `(.*?)` +\| `(.*?)` +\| `([a-z]+) ?([\w-]*)` +\|/gm)].map(
  ([, what, type, text, statement, more]) => {
    const rule = /^`([a-z-]+)`$/.exec(what)?.[1] ?? null;
    const verdict = rule === null ? 'accept' : rule in openPoints ? 'unspecified' : 'reject';
    const arms = text.split('; case ').map((arm) => arm.split(/: (?=use|borrow|take|change|fallthrough)/));
    const json = {
      ...{ decls, type, statement, patterns: arms.map(([pattern]) => pattern) },
      ...(arms[0].length > 1 && { bodies: arms.map(([, body]) => body) }),
      ...(more && ({ 6: { languageMode: 6 }, borrowing: { ownership: 'borrowing' } }[more] ?? { subject: more })),
    };
    return { what, rule, verdict, json };
  },
);

test('the docs have an example of every rule', () => {
  expect(examples.flatMap(({ rule }) => rule ?? []).sort()).toEqual(Object.keys(ruleDescriptions).sort());
});

test.each(examples)('$what', ({ json, verdict, rule }) => {
  for (const solver of ['unwrap', 'member']) expect(solve(json, { solver })).toMatchObject({ verdict, rule });
});

test.each([
  ['(w: Int, h: Bool?)', '(h: let a?, w: var b)', 'if', { a: 'Bool', b: 'Int' }],
  ['Hand', '.sized(let a)', 'switch', { a: '(w: Int, h: Int)' }],
  ['Base??', 'let a as Leaf?', 'switch', { a: 'Leaf?' }],
  ['Optional<Void>?', 'let a?', 'for', { a: '()?' }],
  ['Result<(Int, Suit), Never>', 'let .success(_, a)', 'switch', { a: 'Suit' }],
])('%s binds %s', (type, pattern, statement, bindings) => {
  expect(solve({ decls, type, patterns: [pattern], statement }).bindings).toEqual([bindings]);
});

test.each([
  ['Int?', '.none?', 'optional-depth'],
  ['(Int, Int)?', '(_, _, _)', 'tuple-on-non-tuple'],
  ['Hand', '.sized(w: _)', 'one-element-tuple'],
  ['(Int, Int)?', '.some((w: _, h: _))', 'tuple-label'],
  ['Int?', 'Int?.some(_)', null],
])('%s with %s in a condition: %s', (type, pattern, rule) => {
  expect(solve({ decls, type, patterns: [pattern], statement: 'if' }).rule).toBe(rule);
});

test.each(['(let a, 1), (1, var a)', '(let a, 1), (1, _)', '(_, 1), (1, let a)'])('%s binds inconsistently', (arm) => {
  expect(solve({ type: '(Int, Int)', patterns: [arm] }).rule).toBe('inconsistent-bindings');
});

test.each([
  [{ type: 'Substring' }, "the type 'Substring' is not supported"],
  [{ type: 'Double', patterns: ['0.1'] }, 'of the fractions, only'],
  [{ decls: 'enum A { case a(Int); static let b = A.a }', type: 'A' }, 'that has no payload'],
  [{ decls: 'enum A { case a; static let a = A.a }', type: 'A' }, 'repeats a name'],
  [{ decls: 'enum A { @available(*, unavailable) case a }', type: 'A' }, 'only unavailable cases'],
  [{ decls: 'typealias A = Any', type: 'A.Type' }, "the metatype 'A.Type' is not supported"],
  [{ imported: ['A'] }, "imported: expected an enum 'A'"],
  [{ decls: 'class B {}; enum A { case a(B) }', type: 'A', imported: ['A'] }, 'no declared type that is not imported'],
  [{ scope: 'returning', bodies: ['return'] }, 'has no body'],
  [{ origin: 'made', subject: 'literal' }, 'subject that is passed in'],
  [{ decls: 'class A {}', type: 'A', origin: 'global' }, 'never destroy its instances'],
  [{ type: 'Result<Int>' }, "'Result' takes 2 generic arguments, got 1"],
  [{ decls: 'typealias A = B; typealias B = A?' }, 'in terms of itself'],
  [{ decls: 'enum A { case a, a(Int) }' }, "declares 'a' twice"],
  [{ statement: 'guard', scope: 'builder' }, "no 'guard' in a result builder"],
  [{ statement: 'if', patterns: ['_', '_'] }, "'if' takes one pattern, got 2"],
  [{ subject: 'tuple' }, 'needs a tuple type'],
  [{ decls: 'enum A { case a(x: Int, x: Int) }' }, "repeats the label 'x'"],
  [{ statement: 'catch' }, "'catch' needs an Error"],
  [{ decls: 'struct A: ~Copyable {}', type: 'A' }, 'needs an ownership'],
  [{ decls: 'struct A: ~Copyable {}', type: '(A, Int)' }, 'cannot hold a noncopyable value'],
  [{ type: 'Any', patterns: ['Result<Int, Int>.failure'] }, "failure must be an Error, got 'Int'"],
  [{ decls: 'enum A {}', type: 'Any', patterns: ['is Result<Int, A>?'] }, "failure must be an Error, got 'A'"],
  [{ bodies: ['fallthrough'] }, "'fallthrough' cannot stand here"],
  [{ bodies: ['', ''] }, 'one for each of the 1 arms'],
  [{ generics: ['T'] }, "expected a typealias 'T'"],
])('%j is no case', (change, message) => {
  expect(() => parse({ type: 'Int', patterns: ['_'], ...change })).toThrow(message);
});

test.each([
  ['Gate', '.open(let t)', 'switch t { case _: take(t); default: break }', { subject: 'call' }],
  ['Gate', '.open(var t)', '', { ownership: 'borrowing' }],
  ['Suit', '.club', '', { ownership: 'borrowing', statement: 'if' }],
  ['Any', '_', '', { ownership: 'borrowing' }],
  ['Base', 'is Leaf', '', { ownership: 'borrowing' }],
])('%s with %s: %s meets a limit of ownership', (type, pattern, body, context) => {
  expect(solve({ decls, type, patterns: [pattern], bodies: [body], ...context }).rule).toBe('ownership-limit');
});

test.each(['if', 'guard', 'while'])("'%s case' borrows a noncopyable value as a switch does", (statement) => {
  const answerFor = (body) =>
    solve({ decls, type: 'Gate', patterns: ['.open(let t)'], bodies: [body], ownership: 'borrowing', statement });
  expect([answerFor('borrow(t)').verdict, answerFor('take(t)').rule]).toEqual(['accept', 'consumes-borrowed']);
});

test('a name in backticks may hold spaces', () => {
  const json = { decls: 'enum `A b` { case `one two`(Int), c }', type: '`A b`?', patterns: ['.`one two`(let `x y`)?'] };
  expect(solve(json)).toMatchObject({ explicit: json.patterns, bindings: [{ 'x y': 'Int' }] });
});

describeWithSwift('the real compilers', () => {
  test('have no finding where only a naive reference would see one', async () => {
    const cases = [
      { type: 'String', patterns: ['"\\u{f1}"', '"n\\u{303}"', '_'] },
      { type: 'String', patterns: ['"z"..."n\\u{303}"', '_'] },
      {
        decls: 'struct S: Equatable { var w: Int??; var h: Int?; static let u = S(w: 1) }',
        type: 'S',
        patterns: ['.u', '_'],
      },
      { type: 'Int', patterns: ['.bitWidth'] },
      { type: 'Int', patterns: ['subject'] },
      { type: '(Int, Int)', patterns: ['let (show, subject)'] },
      { type: '(Int, Bool)', patterns: ['is (Any, Any)'] },
    ].map(parse);
    const judgements = await withOracle((oracle) => judge(oracle, cases, { stagesOf: () => ['run'] }), {
      paths: [stable.path],
    });
    expect(judgements.flatMap(({ divergences }) => divergences.map(({ actual }) => actual))).toEqual([]);
    expect(judgements.map(({ observations }) => observations[0].runs.length)).toEqual([2, 2, 2, 0, 0, 2, 2]);
    expect(solve(cases.at(-1)).exhaustive).toBe(true);
  });

  test('judge a name with spaces only if they know of such names', async () => {
    const cases = [parse({ type: 'Int?', patterns: ['let `x y`?'] })];
    const [{ observations, divergences }] = await withOracle((oracle) =>
      judge(oracle, cases, { stagesOf: () => ['sil'] }),
    );
    expect([observations.map(({ typecheck }) => typecheck.outcome.status), divergences]).toEqual([
      ['invalid', 'accept'],
      [],
    ]);
  });

  test('agree with every example that has a verdict', async () => {
    const settled = examples.filter(({ verdict }) => verdict !== 'unspecified');
    const judgements = await withOracle((oracle) =>
      judge(
        oracle,
        settled.map(({ json }) => parse(json)),
        { stagesOf: () => ['sil'] },
      ),
    );
    const verdicts = judgements.map(({ observations }, index) => [
      settled[index].what,
      ...observations.map((observation) => verdictTrials(observation).at(-1).outcome.status),
    ]);
    expect(verdicts).toEqual(settled.map(({ what, verdict }) => [what, verdict, verdict]));
  });
});
