import { expect, test } from 'vitest';
import { parse } from '../../support/cases.js';
import { expectedLines } from '../../../oracle/judge/compare-run.js';
import { judge } from '../../../oracle/judge/judge.js';
import { traceOf } from '../../../oracle/reference/evaluation/trace.js';
import { literalValue } from '../../../oracle/reference/evaluation/values.js';
import { typeCheck } from '../../../oracle/reference/checking/type-check.js';
import { neededDecls } from '../../../oracle/syntax/walk.js';
import { describeWithSwift, stable, withOracle, wrapSwiftc } from '../../support/compilers.js';

const decls = `class Base {}; class Leaf: Base {}; protocol Shape {}; struct Dot: Shape {}; typealias T = String
  enum Fault: Error { case lost, late(Int) }; struct Ticket: ~Copyable { deinit {} }; enum Gate: ~Copyable { case open(Ticket), shut }`;
const caseOf = (type, arms, more = {}) => {
  const whole = parse({
    decls,
    type,
    patterns: arms.map(([pattern]) => pattern),
    bodies: arms.map(([, body]) => body),
    ...more,
  });
  return { ...whole, decls: neededDecls(whole) };
};
const shared = caseOf('(Int, Int)', [
  ['(var a, 0), (0, var a)', 'defer { use(a) }; change(&a); fallthrough'],
  ['(_, _) where check(false)', 'return'],
]);
const guarded = caseOf('Base?', [
  ['let a as Leaf where check(true, reading: a)', 'later { use(a) }'],
  ['_', ''],
]);

test('a trace has each arm, guard and binding in order', () => {
  const typing = typeCheck(shared, 'released');
  const traceFor = (...numbers) =>
    expectedLines(
      shared.decls,
      traceOf(shared, typing, { type: typing.type, tag: '', fields: numbers.map(literalValue) }),
    );
  expect(traceFor(0, 7)).toEqual(['0', 'change', 'use 99', '1']);
  expect(traceFor(1, 7)).toEqual(['check', 'end']);
});

describeWithSwift('whole programs', () => {
  const run = (swiftc, cases) =>
    withOracle((oracle) => judge(oracle, cases, { stagesOf: () => ['run'] }), { paths: [swiftc] });

  test('do what the reference predicts', async () => {
    const cases = [
      shared,
      guarded,
      caseOf('Gate', [['.open(let t)', 'borrow(t); take(t)']], { subject: 'consume', ownership: 'consuming' }),
      caseOf('Gate?', [['.open(let t)?', 'borrow(t)']], { subject: 'property', ownership: 'borrowing' }),
      caseOf('Fault', [['.late(let n)', 'use(n); throw Stop()']], { statement: 'catch', scope: 'closure' }),
      caseOf('any Error', [['Fault.lost', '']], { statement: 'catch-rethrow', scope: 'initializer' }),
      caseOf(
        'Fault',
        [
          ['.late(Probe(1, false))', ''],
          ['.late(Probe(2, true))', 'break'],
        ],
        { subject: 'self' },
      ),
      caseOf('(T, any Shape, [Int])?', [['(let a, is Dot, let b)?', 'use(a); use(b); continue']], {
        statement: 'for',
        generics: ['T'],
      }),
      caseOf('(Int?, Bool)?', [['(let a, _)? where case let b? = a', 'if case 0 = b { use(b) }']], {
        statement: 'guard',
        subject: 'chain',
      }),
      caseOf('FloatingPointRoundingRule', [['.up', '']], { unknownDefault: true, scope: 'top-level' }),
    ];
    const judgements = await run(stable.path, cases);
    expect(
      judgements.flatMap(({ divergences }) => divergences.map(({ expected, actual }) => expected + actual)),
    ).toEqual([]);
    expect(judgements.flatMap(({ observations }) => observations[0].runs.map(({ outcome }) => outcome.status))).toEqual(
      Array(20).fill('accept'),
    );
  });

  test.each([
    ['a wrong arm', 's/as Leaf where/as Base where/', '', /takes arm 1/],
    ['a guard that runs twice', 's/where \\(check(true, reading: a)\\)/where \\1 \\&\\& \\1/', '', /prints 'check/],
    ['a leak', 's/later { use(a) }/&; _ = Unmanaged.passRetained(a)/', 'a leak', /exactly once/],
  ])('are caught with %s', async (_, edit, message, expected) => {
    const [{ divergences }] = await run(wrapSwiftc(`sed -i '${edit}' "$file"`), [guarded]);
    expect(divergences).toMatchObject([{ kind: 'wrong-code', message, expected: expect.stringMatching(expected) }]);
  });

  test('go on after a crash in their file, and an error that admits a bug is a crash', async () => {
    const admitted = parse({ type: '(Int, String)', patterns: ['_'], ownership: 'borrowing' });
    const asserted = parse({ type: '(Int, Int)', patterns: ['_'], subject: 'copy' });
    const judgements = await withOracle(
      (oracle) => judge(oracle, [shared, asserted, admitted, guarded], { stagesOf: () => ['sil'] }),
      { paths: [stable.path] },
    );
    expect(judgements.map(({ observations }) => observations[0].compiles[0].outcome.status)).toEqual([
      'accept',
      'crash',
      'crash',
      'accept',
    ]);
  });
});
