// Each claim of a finding, with an input for which it has no witness.

import { expect, test } from 'vitest';
import { parse } from '../../support/cases.js';
import { validityFrom } from '../../../oracle/judge/claims.js';
import { judge } from '../../../oracle/judge/judge.js';
import { whyNotJudged } from '../../../oracle/judge/observation.js';
import { bugReportExport } from '../../../reports/export/bug-report.js';
import { findingLines } from '../../../reports/text/finding.js';
import { labelsOf } from '../../../fuzz/wording/labels.js';
import { jsonLines, jsonOf, patfuzz } from '../../support/cli.js';
import { compilers, describeWithSwift, faults, stable, withOracle, wrapSwiftc } from '../../support/compilers.js';
import { scratchFile } from '../../support/files.js';
import { evidence, getFinding, seen, storeWith } from '../../support/findings.js';

const findingWith = (changes) => getFinding(storeWith(evidence('a', changes)), 'a');

test.each([
  [['accept', 'crash'], true, 'accept'],
  [['reject', 'crash'], false, 'unspecified'],
  [['crash', 'reject'], false, 'reject'],
  [['crash', 'crash'], true, 'accept'],
  [['accept', 'crash'], false, 'unspecified'],
  [['accept', 'reject'], true, 'unspecified'],
])('after the verdicts %j, where having got through SIL is %s, a file is: %s', (verdicts, hasCompiled, validity) => {
  expect(validityFrom(verdicts, hasCompiled)).toBe(validity);
});

test.each([
  [{ kind: 'crash' }, true],
  [{ kind: 'verdicts-differ' }, false],
  [{ kind: 'wrong-code', symptom: 'compilers-differ', level: 'plain' }, false],
])('whether %j that only the newer compiler shows is a regression is %s', (signature, isRegression) => {
  const finding = findingWith({ ...signature, sightings: seen('fine', 'shows') });
  expect([finding.isRegression, labelsOf(finding).includes('regression in 6.1')]).toEqual([isRegression, isRegression]);
});

test('a report names the pass that its own dump names', () => {
  const output = 'Stack dump:\n1.\tWhile running pass #7 SILFunctionTransform "Later" on f';
  const found = { kind: 'crash', pass: 'Earlier' };
  const writeUp = { ...evidence('a').reproducer, output, hasMatch: true, aids: [] };
  expect(bugReportExport(findingWith({ ...found, writeUp })).match(/Earlier|Later/g)).toEqual(['Later', 'Later']);
});

test.each([true, false])('a finding is said to need a match if its reproducer has one: %s', (hasMatch) => {
  const writeUp = { ...evidence('a').reproducer, hasMatch, aids: [] };
  const shape = { needs: ['flow:match', 'flow:loop'], excludes: [] };
  const text = findingLines({ ...findingWith({ writeUp }), shape }, 200).join('\n');
  expect([text.includes('that is matched'), text.includes('no pattern matching')]).toEqual([hasMatch, !hasMatch]);
  expect(text).toContain('a loop');
});

test('the report of a hang has no stack dump, since that came of our own signal', () => {
  const output = 'Please submit a bug report\nStack dump:\n1.\tWhile type-checking f\n0  swift-frontend 0x01';
  const report = bugReportExport(findingWith({ kind: 'hang', output }));
  expect(report).toMatch(/patfuzz stopped it[^]*While type-checking f/);
  expect(report).not.toMatch(/Stack dump|Please submit/);
});

describeWithSwift('what a case is said to do', () => {
  const judged = async (json, swiftc, options = {}) =>
    (
      await withOracle((oracle) => judge(oracle, [parse(json)], { stagesOf: () => ['run'] }), {
        paths: [swiftc],
        ...options,
      })
    )[0];

  test('a value that prints in its own way with no match too is no wrong code', async () => {
    const boxed = { type: '(AnyHashable, Int)', patterns: ['(let a, is Int?)'], bodies: ['use(a)'] };
    expect((await judged(boxed, stable.path)).divergences).toEqual([]);
    const shouting = wrapSwiftc(`sed -i 's/describe($0)/&.uppercased()/' "$file"`);
    const { divergences, observations } = await judged({ type: 'Bool?', patterns: ['let a?'] }, shouting);
    expect([divergences, observations[0].witness.outcome.status]).toEqual([[], 'accept']);
  });

  test('one that prints otherwise only after the match is', async () => {
    const negating = wrapSwiftc(`sed -i 's/show(0, a as/show(0, !a as/' "$file"`);
    expect((await judged({ type: 'Bool?', patterns: ['let a?'] }, negating)).divergences).toMatchObject([
      {
        kind: 'wrong-code',
        expected: expect.stringContaining('binding false'),
        actual: 'It takes arm 0, binding true.',
      },
    ]);
  });

  test('a program that prints without end is no hang of the compiler', async () => {
    const endless = wrapSwiftc(faults.inArm(0, 'while true { print(String(repeating: "a", count: 9999)) }'));
    expect((await judged({ type: 'Int', patterns: ['7'] }, endless)).divergences).toMatchObject([
      { kind: 'wrong-code', symptom: 'never-ends' },
    ]);
  });

  test('a slow rejection of an incomplete switch is no hang on valid code', async () => {
    const slow = wrapSwiftc(`grep -q 'case 7' "$file" && ! grep -q default "$file" && sleep 600`);
    expect((await judged({ type: 'Int', patterns: ['7'] }, slow, { milliseconds: 2000 })).divergences).toMatchObject([
      { kind: 'hang', verdict: 'reject', expected: 'An error: the switch misses cases.' },
    ]);
  });

  test.each([
    ['JIT session error: Symbols not found: [ x ]', 255, 'the interpreter cannot link it'],
    ['LLVM ERROR: IO failure on output stream: No space left on device\\nStack dump:', 134, 'is full'],
    ['/usr/bin/ld: relocation against protected symbol', 1, 'protected symbol'],
  ])('after %j it is not judged, and the cause is given', async (said, status, cause) => {
    const failing = wrapSwiftc(`[[ "$*" == *-interpret* ]] && { printf '${said}\\n' >&2; exit ${status}; }`);
    const { divergences, observations } = await judged({ type: 'Int', patterns: ['7'] }, failing);
    expect([divergences, whyNotJudged(observations[0])]).toEqual([[], expect.stringContaining(cause)]);
  });

  test('an export keeps the default that its switch needs, and show has the same plain Swift at once', async () => {
    const options = ['--db', scratchFile('test.db'), '--swiftc', stable.path];
    const json = {
      decls: 'struct A: Error {}',
      type: 'Result<(Int, a: Int), A>',
      patterns: ['Result.success(_, _)'],
      scope: 'closure',
    };
    await patfuzz(['check', '-', '--save', '--stages', 'typecheck', ...options], { input: jsonLines([json]) });
    const [{ id, writeUp }] = await jsonOf(['list', ...options]);
    expect(writeUp.source).toMatch(/_ = \{\n.*switch[^]*default: break/);
    expect((await patfuzz(['export', id, ...options])).stdout).toContain(writeUp.source.trim());
  });

  test('wrong code is written up with one input and no harness, and stays a regression', async () => {
    const always = `grep -qE 'func (feed|show)|hidden|func run' "$file" || sed -i 's/print(1)/print(5)/' "$file"`;
    const paths = [wrapSwiftc(always), wrapSwiftc(`sed -Ei 's/(show|print)\\(1\\)/\\1(5)/' "$file"`)];
    const options = ['--db', scratchFile('test.db'), ...paths.flatMap((path) => ['--swiftc', path])];
    await patfuzz([
      'check',
      '--type',
      'Bool',
      '--pattern',
      'true',
      '--pattern',
      'false',
      '--stages',
      'run',
      '--save',
      ...options,
    ]);
    const [{ regression, writeUp }] = await jsonOf(['list', ...options]);
    // The older compiler has the same fault where there is no caller, so the caller has to stay.
    expect([regression, writeUp.aids]).toEqual([true, ['match', 'subject', 'caller']]);
    expect(writeUp.source).not.toMatch(/feed|show|inputs/);
    expect(writeUp).toMatchObject({ expected: "It prints '1'.", actual: "It prints '5'." });
  });
});

describeWithSwift('what a file is said to do', () => {
  const both = () => compilers.flatMap(({ path }) => ['--swiftc', path]);
  async function saved(source, ...args) {
    const db = ['--db', scratchFile('test.db')];
    await patfuzz(['check', scratchFile('a.swift', source), '--save', ...db, ...args]);
    return jsonOf(['list', ...db]);
  }
  const onlyWith = (flag, fault) => wrapSwiftc(`if [[ " $* " == *" ${flag} "* ]]; then ${fault}\nfi`);
  const getter = 'struct Gauge {\n  var isLow: Bool { Int.random(in: 0...9) < 2 }\n  func show() { print(isLow) }\n}\n';

  test('a valid file is not cut until a getter returns nothing', async () => {
    const crashing = wrapSwiftc(`if [[ "$*" == *-emit-sil* ]]; then ${faults.crashOn('isLow: Bool {')}; fi`);
    expect(await saved(getter, '--stages', 'sil', '--swiftc', stable.path, '--swiftc', crashing)).toMatchObject([
      { valid: true, regression: true, source: 'var isLow: Bool { fatalError() }\n' },
    ]);
  });

  test('a compiler that is stopped by its verifier can tell without it', async () => {
    const crashing = wrapSwiftc(
      `if [[ "$*" == *-emit-sil* && "$*" != *-sil-verify-none* ]]; then ${faults.crashOn('isLow: Bool {')}; fi`,
    );
    expect(await saved(getter, '--stages', 'sil', '--swiftc', crashing)).toMatchObject([
      { valid: true, source: 'var isLow: Bool { fatalError() }\n' },
    ]);
  });

  test('if none can tell, validity is unknown, and an older compiler that rejects it makes no regression', async () => {
    const [older, newer] = [
      wrapSwiftc(faults.addError('isLow')),
      onlyWith('-emit-sil', faults.crashOn('isLow: Bool {')),
    ];
    expect(await saved(getter, '--stages', 'sil', '--swiftc', older, '--swiftc', newer)).toMatchObject([
      {
        valid: null,
        regression: false,
        source: 'var isLow: Bool { fatalError() }\n',
        expected: expect.stringContaining('unknown'),
      },
    ]);
  });

  test('a fix, or newer syntax, is no regression', async () => {
    expect(await saved('print(1, 2,)\n', '--stages', 'typecheck', ...both())).toMatchObject([
      { kind: 'verdicts-differ', regression: false, labels: ['which compiler is right is unknown'] },
    ]);
  });

  test.each([
    ['func down(_ n: Int) -> Int { n > 0 ? down(n - 1) ^ 1 : 0 }\nprint(down(50_000_000))', 'it overflows its stack'],
    ['fatalError()', 'every run of it traps'],
    ['@_silgen_name("nowhere") func absent()\nabsent()', 'the interpreter cannot link it'],
  ])('%j is not judged', async (source, reason) => {
    const lines = await jsonOf(['check', scratchFile('a.swift', source), '--stages', 'run', '--swiftc', stable.path]);
    expect(lines).toMatchObject([{ findings: [], notRun: expect.stringContaining(reason) }]);
  });

  test('a crash at run is not printed under "accept"', async () => {
    const swiftc = onlyWith('-interpret', faults.crashOn('print'));
    const { stdout } = await patfuzz([
      'check',
      scratchFile('a.swift', 'print(1)\n'),
      '--stages',
      'run',
      '--swiftc',
      swiftc,
    ]);
    expect(stdout).toMatch(/swiftc 6.0.3 +crash at run/);
  });

  test('a match that cannot be run, as in Embedded Swift, is not counted as judged', async () => {
    const swiftc = onlyWith('-interpret', faults.addError('func describe'));
    const file = scratchFile('a.swift', 'func f(_ a: Int?) { if case _? = a {} }\n');
    const { stdout } = await patfuzz(['check', file, '--all', '--stages', 'typecheck,run', '--swiftc', swiftc]);
    expect(stdout).toMatch(/line 1: not judged: at run, planted[^]*0 matches judged, 1 not judged/);
  });
});
