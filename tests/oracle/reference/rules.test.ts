import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse, solve } from '../../../index.js';
import { judge } from '../../../oracle/judge/judge.js';
import { openPoints, ruleDescriptions } from '../../../oracle/reference/rules.js';
import { describeWithSwift, withOracle } from '../../support/compilers.js';

const page = readFileSync(new URL('../../../docs/rules.md', import.meta.url), 'utf8');
const decls = /```swift\n([^]*?)```/.exec(page)[1];
const examples = [...page.matchAll(/^\| (.*?) +\| `(.*?)` +\| `(.*?)` +\| `([a-z]+)( 6)?` +\|/gm)].map(
  ([, what, type, pattern, statement, six]) => {
    const rule = /^`([a-z-]+)`$/.exec(what)?.[1] ?? null;
    const verdict = rule === null ? 'accept' : rule in openPoints ? 'unspecified' : 'reject';
    return { what, rule, verdict, json: { decls, type, patterns: [pattern], statement, languageMode: six ? 6 : 5 } };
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
  [{ type: 'Double' }, "the type 'Double' is not supported"],
  [{ type: 'Result<Int>' }, "'Result' takes 2 generic arguments, got 1"],
  [{ decls: 'typealias A = B; typealias B = A?' }, 'in terms of itself'],
  [{ decls: 'enum A { case a, a(Int) }' }, "declares 'a' twice"],
  [{ statement: 'guard', scope: 'builder' }, "no 'guard' in a result builder"],
  [{ statement: 'if', patterns: ['_', '_'] }, "'if' takes one pattern, got 2"],
  [{ subject: 'tuple' }, 'needs a tuple type'],
])('%j is no case', (change, message) => {
  expect(() => parse({ type: 'Int', patterns: ['_'], ...change })).toThrow(message);
});

describeWithSwift('the real compilers', () => {
  test('agree with every example that has a verdict', async () => {
    const settled = examples.filter(({ verdict }) => verdict !== 'unspecified');
    const judgements = await withOracle((oracle) =>
      judge(
        oracle,
        settled.map(({ json }) => parse(json)),
        { stagesOf: () => [] },
      ),
    );
    const verdicts = judgements.map(({ observations }, index) => [
      settled[index].what,
      ...observations.map(({ typecheck }) => typecheck.outcome.status),
    ]);
    expect(verdicts).toEqual(settled.map(({ what, verdict }) => [what, verdict, verdict]));
  });
});
