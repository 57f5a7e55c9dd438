import { expect, test } from 'vitest';
import { randomSource } from '../../../fuzz/sources/random.js';
import { parse } from '../../support/cases.js';
import { judge } from '../../../oracle/judge/judge.js';
import { compilers, describeWithSwift, faults, stable, withOracle, wrapSwiftc } from '../../support/compilers.js';

const typecheck = { stagesOf: () => [] };
const outcomes = (judgements) =>
  judgements.map(({ observations, divergences }) => [
    ...observations.map(({ typecheck }) => typecheck.outcome.status),
    ...divergences.map(({ kind }) => kind),
  ]);
const both = ['6.0.3', '6.2.3'];

const bugs = [
  ['accepts-invalid', both, { type: 'Bool', patterns: ['(flag: true)'] }],
  ['accepts-invalid', both, { type: '(Bool, Int)', patterns: ['(x: _, x: 3)'], statement: 'guard', subject: 'tuple' }],
  ['accepts-invalid', both, { type: '(Bool, Int)', patterns: ['(_, let n?)'], statement: 'if' }],
  ['false-missing-case', ['6.0.3'], { type: 'Bool?', patterns: ['true', 'false', '.none'] }],
  [
    'poor-diagnostic',
    both,
    {
      decls: 'enum Pt { case at(x: Int, y: Int, z: Int) }',
      type: 'Pt',
      patterns: ['.at(x: _, y: _)'],
      statement: 'if',
    },
  ],
  ['poor-diagnostic', both, { type: 'Int', patterns: ['.outer(.inner)'], statement: 'if', scope: 'builder' }],
  ['crash', ['6.2.3'], { type: '(Int, Int, Int)??', patterns: ['(_, _)??'], scope: 'builder' }],
  [
    'rejects-valid',
    ['6.2.3'],
    { type: '(Int, (x: Int, y: Int))', patterns: ['(_, (0, _))'], statement: 'for', subject: 'array-literal' },
  ],
];

describeWithSwift('judging with real compilers', () => {
  test('known bugs show on exactly their versions', async () => {
    const judgements = await withOracle((oracle) =>
      judge(
        oracle,
        bugs.map(([, , json]) => parse(json)),
        typecheck,
      ),
    );
    const isKnown = (version) => both.includes(version) && compilers.some((compiler) => compiler.version === version);
    const shownBy = judgements.map(({ divergences }, index) =>
      divergences.filter(({ kind }) => kind === bugs[index][0]).map(({ compiler }) => compiler),
    );
    expect(shownBy.map((versions) => versions.filter(isKnown))).toEqual(
      bugs.map(([, versions]) => versions.filter(isKnown)),
    );
  });

  test('a batch gives the answers of one process a case, across crashes and fatal errors', async () => {
    const { caseAt } = randomSource(11);
    const killers = [bugs[5][2], bugs[6][2], { type: 'Int', patterns: ['.some(_ as Int)'], scope: 'closure' }].map(
      parse,
    );
    const cases = [...killers, ...Array.from({ length: 20 }, (_, index) => caseAt(index * 122)), ...killers];
    await withOracle(async (oracle) => {
      const batched = outcomes(await judge(oracle, cases, typecheck));
      expect(batched).toEqual(outcomes(await judge(oracle, cases, { ...typecheck, alone: true })));
      expect(batched.flat()).toEqual(expect.arrayContaining(['accept', 'reject', 'crash', 'poor-diagnostic']));
    });
  });

  test('all stages pass on matches that a compiler gets right', async () => {
    const decls =
      'enum Box<T> { case one(w: T, h: String), none }; class A {}; class B: A {}; struct S: Equatable { var n: Int; static let u = S(n: 1) }';
    const cases = [
      {
        type: '(Box<Int?>, Bool)?',
        patterns: ['(.one(1, let a), _)', 'let (.one(a, "x"), b)? where b == true', 'nil'],
        scope: 'builder',
      },
      { type: '(w: Any, h: A?)', patterns: ['(h: let a as B, w: let b as S?)'], statement: 'for' },
      {
        type: '(S, Int)',
        patterns: ['(.u, let a), (_, let a) where a != 0', '(_, 0...2)'],
        statement: 'switch-expr',
        subject: 'tuple',
      },
    ].map((json) => parse({ decls, ...json }));
    const judgements = await withOracle((oracle) => judge(oracle, cases, { stagesOf: () => ['sil', 'run'] }));
    expect(
      judgements.flatMap(({ divergences }) => divergences.filter(({ kind }) => kind !== 'poor-diagnostic')),
    ).toEqual([]);
    const statuses = judgements
      .slice(1)
      .flatMap(({ observations }) =>
        observations.flatMap(({ compiles, runs }) => [compiles[0], ...runs].map(({ outcome }) => outcome.status)),
      );
    expect(statuses).toEqual(Array(12).fill('accept'));
  });

  const withFault = (fault, cases, options = typecheck, limits = {}) =>
    withOracle((oracle) => judge(oracle, cases.map(parse), options), { paths: [wrapSwiftc(fault)], ...limits });
  const literals = (...values) => values.map((value) => ({ type: 'Int', patterns: [value] }));

  test('a hang is pinned on its case, and the rest are judged', async () => {
    const judgements = await withFault(faults.hangOn('77'), literals('1', '77', 'true'), typecheck, {
      milliseconds: 3000,
    });
    expect(outcomes(judgements)).toEqual([['accept'], ['hang', 'hang'], ['reject']]);
  });

  test('a compile that fails without a word accepts nothing', async () => {
    expect(outcomes(await withFault(`grep -q 77 "$file" && exit 1`, literals('1', '77')))).toEqual([
      ['accept'],
      ['invalid'],
    ]);
  });

  test('passing the memory or output limit is a hang', async () => {
    const fault = `grep -q 77 "$file" && exec perl -e '$n = 8e9; $x = "a" x $n'; grep -q 88 "$file" && exec yes`;
    const judgements = await withFault(fault, literals('77', '88'), { ...typecheck, alone: true });
    expect(judgements.map(({ observations }) => observations[0].typecheck.outcome.cause)).toEqual([
      'the memory limit',
      'the output limit',
    ]);
  });

  const withoutDump = `echo '@_silgen_name("signal") func handle(_: Int32, _: Int)' >> "$file"
${faults.inArm(1, 'handle(11, 0); UnsafeMutablePointer<Int>(bitPattern: 8)!.pointee = 1')}`;

  test.each([
    ['traps', faults.inArm(1, 'fatalError()')],
    ['crashes with SIGSEGV', withoutDump],
    ['never ends', faults.inArm(1, 'while true { _ = (0..<9).randomElement() }')],
  ])('a program that %s is pinned on its case', async (cause, fault) => {
    const cases = [
      { type: 'Bool', patterns: ['_'] },
      { type: 'Bool', patterns: ['true', 'false'] },
    ];
    const judgements = await withFault(fault, cases, { stagesOf: () => ['run'] }, { milliseconds: 4000 });
    expect(judgements.map(({ divergences }) => divergences.map(({ kind, actual }) => [kind, actual]))).toEqual([
      [],
      [['wrong-code', `The program ${cause}.`]],
    ]);
  });

  test("a binding's type must be exact", async () => {
    const widen = `sed -i 's/case let a?:/case let a:/' "$file"`;
    const [{ divergences }] = await withFault(widen, [{ type: 'Int?', patterns: ['let a?'] }]);
    expect(divergences).toMatchObject([{ kind: 'rejects-valid', message: 'a binding has the wrong type' }]);
  });

  test('a promoted pattern is also tested in explicit form', async () => {
    const [{ divergences }] = await withFault(faults.addError('(77, _)?'), [
      { type: '(Int, Int)?', patterns: ['(77, _)'] },
    ]);
    expect(divergences.map(({ kind, trial }) => [kind, trial.program.testCase.arms[0][0].pattern.kind])).toEqual([
      ['rejects-valid', 'optional'],
    ]);
  });

  test('the probe finds promotion, and holds the compiler to it', async () => {
    const promoting = wrapSwiftc(`sed -i 's/case (_, _):/case (_, _)?:/' "$file"`);
    const cases = ['(_, _)', '(1, _)'].map((pattern) => parse({ type: '(Int, Int)?', patterns: [pattern] }));
    await withOracle(async ({ targets }) => expect(targets[0].rules).toBe('released'), { paths: [stable.path] });
    expect(outcomes(await withOracle((oracle) => judge(oracle, cases, typecheck), { paths: [promoting] }))).toEqual([
      ['accept'],
      ['reject', 'rejects-valid'],
    ]);
  });

  test.each([
    ['exit 0', 'accepts every invalid pattern'],
    [faults.addError('case '), 'rejects every valid pattern'],
    ['echo broken >&2; exit 1', 'fails even on an empty function: broken'],
  ])('a compiler is refused at the start: %#', async (fault, message) => {
    await expect(withFault(fault, [])).rejects.toThrow(message);
  });
});
