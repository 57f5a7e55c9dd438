import { expect, test } from 'vitest';
import { triage } from '../../../fuzz/findings/triage.js';
import { parse } from '../../support/cases.js';
import { judge } from '../../../oracle/judge/judge.js';
import { jsonLines, jsonOf, patfuzz } from '../../support/cli.js';
import { describeWithSwift, faults, stable, withOracle, wrapSwiftc } from '../../support/compilers.js';
import { scratchFile } from '../../support/files.js';
import { storeWith } from '../../support/findings.js';

async function saveAndList(swiftc, cases, ...flags) {
  const db = scratchFile('test.db');
  const { exitCode, stderr } = await patfuzz(['check', '-', '--save', '--db', db, '--swiftc', swiftc, ...flags], {
    input: jsonLines(cases),
  });
  expect(exitCode, stderr).toBe(1);
  return jsonOf(['list', '--db', db]);
}

// The same sub-pattern, buried in two unlike cases.
const buried = (type, pattern) => [
  {
    decls: 'enum Hand { case held(w: Bool, h: (T, String)?), empty }'.replace('T', type),
    type: 'Hand?',
    patterns: ['nil', `.held(_, (${pattern}, _)?)`],
  },
  { type: `(Bool, ${type})?`, patterns: [`(let flag, ${pattern})?`], scope: 'closure' },
];
const onlyTypes = ['--stages', 'typecheck'];

describeWithSwift('a planted fault comes out as one minimal finding', () => {
  test.each([
    [
      'accepts-invalid',
      faults.dropError("expression pattern of type 'String'"),
      buried('Int', '"x"').slice(0, 1),
      onlyTypes,
      'Int',
      ['"x"'],
    ],
    ['rejects-valid', faults.addError('..<'), buried('Int', '1..<7'), onlyTypes, 'Int', ['1..<7']],
    ['crash', faults.crashOn('77'), buried('Int', '77'), onlyTypes, 'Int', ['77']],
    [
      'hang',
      faults.hangOn('77'),
      [{ type: 'Int?', patterns: ['77?'] }],
      [...onlyTypes, '--timeout', '3s'],
      'Int',
      ['77'],
    ],
    ['wrong-code', faults.swapArms, [{ type: 'Bool?', patterns: ['true?', '_'] }], [], 'Int', ['_']],
    ['unsound-exhaustive', faults.dropError('switch must be exhaustive'), buried('Int', '1'), onlyTypes, 'Int', ['0']],
    ['false-redundant', faults.addWarning('77'), buried('Int', '77'), onlyTypes, 'Int', ['77']],
  ])('%s', async (kind, fault, cases, flags, type, patterns) => {
    const findings = await saveAndList(wrapSwiftc(fault), cases, ...flags);
    // Shrinking may also run into the real compiler's bugs.
    const all = findings.filter((finding) => finding.kind === kind && finding.status !== 'known');
    const planted = all.filter(({ status, likelyRepeat }) => status === 'new' && !likelyRepeat);
    expect(planted).toMatchObject([{ case: { type, patterns, statement: 'switch', scope: 'function' } }]);
    // A repair that still fails is one more hit, and its case one more example.
    const examples = all.flatMap((one) => one.examples.map((example) => example.case.type));
    expect(examples).toEqual(expect.arrayContaining(cases.map((one) => one.type)));
  });
});

describeWithSwift("a compiler's own bugs", () => {
  test('are labelled with their reports, and have a matrix', async () => {
    const cases = [
      { type: '(Bool?, Int)', patterns: ['(true, _)', '(nil, let n)', '(false, _)'], scope: 'builder' },
      { decls: 'enum Suit { case club }', type: 'Suit', patterns: ['.absent(.club)'], statement: 'guard' },
    ];
    const findings = await saveAndList(stable.path, cases, ...onlyTypes);
    const [missing, poor] = findings.filter(({ examples }) => examples.length > 0);
    expect(missing).toMatchObject({
      kind: 'false-missing-case',
      status: 'known',
      link: expect.stringContaining('61817'),
      case: { type: 'Bool?' },
    });
    expect(poor).toMatchObject({ kind: 'poor-diagnostic', status: 'known', case: { type: 'Int' } });
    expect(poor.matrix).toContainEqual({ compiler: '6.0.3', statement: 'if', scope: 'function', result: 'shows' });
    expect(poor.matrix).toContainEqual({ compiler: '6.0.3', statement: 'switch', scope: 'function', result: 'fine' });
  });

  test('the proposal gap is one finding for each way of promoting, and hides nothing', async () => {
    const cases = [
      ...['(1, _)', 'let (a, b)', '(_, 2)'].map((pattern) => ({ type: '(Int, Int)?', patterns: [pattern] })),
      { type: '(Bool, (Int, Int)?)', patterns: ['(true, (1, _))'] },
      { type: 'Int', patterns: ['(size: 7)'] },
    ];
    const findings = await saveAndList(stable.path, cases, '--rules', 'promotion', ...onlyTypes);
    expect(findings.map(({ kind, rule, hits }) => `${kind} ${rule} ${hits}`).sort()).toEqual([
      'accepts-invalid one-element-tuple 1',
      'proposal-gap element 1',
      'proposal-gap subject 3',
    ]);
  });

  test('what shows only in a batch is no finding', async () => {
    const inBatches = wrapSwiftc(`if grep -q 'enum Batch' "$file"; then ${faults.addError('77')}; fi`);
    const { evidence: found, unconfirmed } = await withOracle(
      async (oracle) => {
        const judgements = await judge(
          oracle,
          ['77', '1'].map((pattern) => parse({ type: 'Int', patterns: [pattern] })),
          { stagesOf: () => [] },
        );
        const hits = judgements[0].divergences.map((divergence) => ({
          divergence,
          seed: 0,
          index: 0,
          shrinking: { steps: [], passed: [] },
        }));
        return triage(oracle, storeWith(), hits, { run: null, entries: [], keep: async () => undefined });
      },
      { paths: [inBatches] },
    );
    expect({ found, unconfirmed }).toMatchObject({
      found: [],
      unconfirmed: [{ kind: 'rejects-valid', message: 'planted' }],
    });
  });
});
