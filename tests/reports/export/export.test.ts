import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { beforeAll, expect, test } from 'vitest';
import { checkedScopes } from '../../../oracle/syntax/forms/scopes.js';
import { bugReportExport } from '../../../reports/export/bug-report.js';
import { checksFor, findFileCheck, passesFileCheck } from '../../../reports/export/file-check.js';
import { readableOutput } from '../../../reports/export/filed.js';
import { swiftExport } from '../../../reports/export/swift.js';
import { labelsOf } from '../../../fuzz/wording/labels.js';
import { replayCommand } from '../../../fuzz/wording/words.js';
import { jsonLines, jsonOf, patfuzz } from '../../support/cli.js';
import { describeWith, describeWithSwift, faults, stable, wrapSwiftc } from '../../support/compilers.js';
import { scratchFile, scratchFolder } from '../../support/files.js';
import { evidence, getFinding, storeWith } from '../../support/findings.js';

const findingWith = (changes) => getFinding(storeWith(evidence('a', changes)), 'a');

test("a bug report has the fields of Swift's form, and a compiler's text stays text", () => {
  const report = bugReportExport(
    findingWith({ kind: 'crash', title: '<img> @team\n# x', output: 'dump\n```\n# escaped' }),
  );
  expect(report.match(/^### .*/gm)).toEqual(
    ['Description', 'Reproduction', 'Stack dump', 'Expected behavior', 'Environment', 'Additional information'].map(
      (name) => `### ${name}`,
    ),
  );
  expect(report).toContain('# \\<img\\> \\@team \\# x\n');
  expect(report).toContain('### Stack dump\n\n    dump\n    ```\n    # escaped\n\n');
});

test('text stays text in a comment and in a command', async () => {
  const finding = findingWith({ actual: 'one\nfatalError()', case: { type: 'String', patterns: [`"'$(id)"`] } });
  expect(swiftExport(finding, 'a.swift')).toContain('// Actual: one fatalError()\n');
  const { stdout } = await execa('sh', ['-c', `patfuzz() { printf '%s\\n' "$5"; }; ${replayCommand(finding)}`]);
  expect(stdout).toBe(`"'$(id)"`);
});

test.each([
  [{ '6.0.3': '...', '6.2.3': '..X' }, ['regression in 6.2.3', 'only in result builders']],
  [{ '6.0.3': 'XXX', '6.2.3': '...' }, ['fixed in 6.2.3']],
  [{ '6.0.3': '.??', '6.2.3': '.XX' }, ['only in closures and result builders']],
])('the matrix %j says %j', (rows, labels) => {
  const results = { X: 'shows', '.': 'fine', '?': 'other' };
  const matrix = Object.entries(rows).flatMap(([compiler, row]) =>
    ['function', 'closure', 'builder'].map((scope, index) => ({
      compiler,
      statement: 'switch',
      scope,
      result: results[row[index]],
    })),
  );
  const sightings = matrix.filter(({ scope }) => scope === 'builder');
  expect(labelsOf({ matrix, sightings, isMinimal: true, olderWithBug: [] })).toEqual(labels);
});

test.each([
  [{ switch: '.XX', if: 'XXX', let: '...' }, ['everywhere but a switch in a function']],
  [{ switch: 'XXX', if: 'XXX', let: '...' }, []],
  [{ switch: '...', if: 'XXX', let: 'XXX' }, ['only with if and let']],
  [{ switch: '...', if: 'X..', let: '...' }, ['only in functions', 'only with if']],
])('the contexts %j are labelled %j', (rows, labels) => {
  const matrix = Object.entries(rows).flatMap(([statement, row]) =>
    checkedScopes.map((scope, index) => ({
      compiler: '6.2.3',
      statement,
      scope,
      result: row[index] === 'X' ? 'shows' : 'fine',
    })),
  );
  expect(labelsOf({ matrix, sightings: [], isMinimal: true })).toEqual(labels);
});

test('a dump keeps the frames that have names, and no others', () => {
  const dump = (name) =>
    `Stack dump:\n #0 0x00005613 (/opt/bin/swift-frontend+0x78c2)\n #1 0x00005614 ${name}(/opt/bin/swift-frontend+0x15)`;
  expect(readableOutput(dump('swift::SILFunction::verify() '))).toBe(
    'Stack dump:\n #1 0x00005614 swift::SILFunction::verify() (swift-frontend+0x15)',
  );
  expect(readableOutput(dump('abort '))).toMatch(/^Stack dump:\n\(The frames are left out.*$/);
});

test('without a compiler that shows it, a finding is exported as it was found, and that is said', async () => {
  const { path } = storeWith(evidence('a'));
  const { stdout, stderr, exitCode } = await patfuzz(['export', 'a', '--db', path, '--no-swiftc']);
  expect([exitCode, stderr]).toEqual([0, expect.stringContaining('not cut down')]);
  expect(stdout).toContain('case 1?: break');
});

describeWith(findFileCheck(), 'FileCheck', 'the checks of a lit test', () => {
  test.each(['', '0\n', 'a\n\n[[b]] {{c}}\n'])('hold for %j, and for no longer output', async (output) => {
    const text = checksFor(output)
      .map((line) => `// ${line}\n`)
      .join('');
    expect(await passesFileCheck(findFileCheck(), text, output)).toBe(true);
    expect(await passesFileCheck(findFileCheck(), text, `${output}more\n`)).toBe(false);
  });
});

test("a run's summary comes in Markdown and JSON", async () => {
  const db = ['--db', scratchFile('test.db')];
  await patfuzz(['run', '--no-swiftc', '--cases', '200', '--seed', '4', ...db]);
  expect((await patfuzz(['export', ...db])).stdout).toContain('The run finished: seed 4, self-checks only; 200 cases');
  expect(await jsonOf(['export', ...db])).toMatchObject([{ seed: 4, cases: 200, new: [], seenBefore: [] }]);
});

describeWithSwift('exports of real findings', () => {
  const db = scratchFile('test.db');
  const options = () => ['--db', db, '--swiftc', stable.path];
  const cases = {
    crash: { type: 'Int', patterns: ['.some(_ as Int)'], scope: 'closure' },
    'accepts-invalid': { type: 'Int', patterns: ['(size: 7)'] },
    'false-missing-case': { type: 'Bool?', patterns: ['nil', 'true', 'false'] },
    'poor-diagnostic': { type: 'Int', patterns: ['.a(.b)'], statement: 'if' },
  };
  const ids = {};
  beforeAll(async () => {
    await patfuzz(['check', '-', '--save', '--stages', 'typecheck', ...options()], {
      input: jsonLines(Object.values(cases)),
    });
    for (const { kind, id, examples } of await jsonOf(['list', '--db', db])) if (examples.length > 0) ids[kind] = id;
  });

  test.each([
    ['crash', /Assertion/],
    ['false-missing-case', /must be exhaustive/],
  ])('a %s reproduces by the command in its header, and check reads it', async (kind, output) => {
    const cwd = scratchFolder();
    await patfuzz(['export', ids[kind], '-o', "it's.swift", ...options()], { cwd });
    const command = /^\/\/ Run: (.*)/m.exec(readFileSync(join(cwd, "it's.swift"), 'utf8'))[1];
    const env = { PATH: `${dirname(stable.path)}:${process.env.PATH}` };
    expect((await execa('sh', ['-c', command], { cwd, env, reject: false })).stderr).toMatch(output);
    expect(await jsonOf(['check', "it's.swift", '--stages', 'typecheck', ...options()], { cwd })).toMatchObject([
      { findings: [{ kind }] },
      ...(kind === 'crash' ? [{ case: null, findings: [{ kind }] }] : []),
    ]);
  });

  test.each(Object.keys(cases))('the lit test of a %s holds', async (kind) => {
    const { stdout } = await patfuzz(['export', ids[kind], '--format', 'lit', ...options()]);
    const compiled = await execa(
      stable.path,
      ['-frontend', '-typecheck', '-verify', scratchFile('test.swift', stdout)],
      { reject: false },
    );
    const command =
      kind === 'crash'
        ? 'not --crash %target-swift-frontend -typecheck -swift-version 5 %s'
        : '%target-typecheck-verify-swift -swift-version 5';
    expect(stdout.split('\n')[kind === 'crash' ? 1 : 0]).toBe(`// RUN: ${command}`);
    expect(compiled.signal ?? compiled.exitCode).toBe(kind === 'crash' ? 'SIGABRT' : 0);
    expect(stdout.includes('expected-error')).toBe(kind === 'false-missing-case' || kind === 'poor-diagnostic');
  });

  test('recheck shows what is fixed, and reopens what comes back in a later build', async () => {
    const id = ids['accepts-invalid'];
    const fixed = ['--db', db, '--swiftc', wrapSwiftc(faults.addError('(a: _)'))];
    expect(await jsonOf(['recheck', id, ...fixed])).toMatchObject([{ result: 'fixed', status: 'fixed' }]);
    expect((await patfuzz(['export', id, '--format', 'lit', ...fixed])).stderr).toContain('does not bear out the test');
    expect(await jsonOf(['recheck', id, ...options()])).toMatchObject([{ result: 'still there', status: 'fixed' }]);
    expect(await jsonOf(['recheck', id, '--db', db, '--swiftc', wrapSwiftc('')])).toMatchObject([
      { result: 'reopened', status: 'new', shownBy: ['6.0.3'] },
    ]);
  });
});

describeWithSwift('the lit test of a later stage', () => {
  async function litTestOf(kind, testCase, swiftc) {
    const options = ['--db', scratchFile('test.db'), '--swiftc', swiftc];
    await patfuzz(['check', '-', '--save', ...options], { input: jsonLines([testCase]) });
    const { id } = (await jsonOf(['list', '--kind', kind, ...options])).find(({ examples }) => examples.length > 0);
    return { id, options, text: (await patfuzz(['export', id, '--format', 'lit', ...options])).stdout };
  }

  test('expects a crash in SIL generation', async () => {
    const testCase = { type: '(Int, Int)', patterns: ['_'], subject: 'copy' };
    const { text } = await litTestOf('crash', testCase, stable.path);
    const [, flags] = /^\/\/ RUN: not --crash %target-swift-frontend (-emit-sil .*) %s$/m.exec(text);
    const compiled = execa(stable.path, ['-frontend', ...flags.split(' '), scratchFile('test.swift', text)]);
    await expect(compiled).rejects.toMatchObject({ signal: 'SIGABRT' });
  });

  test('pins what wrong code prints, and is refused by a compiler that is right', async () => {
    const { id, options, text } = await litTestOf(
      'wrong-code',
      { type: 'Int', patterns: ['_'] },
      wrapSwiftc(faults.swapArms),
    );
    expect(text).toContain('%target-run-simple-swift(-Onone -swift-version 5) | %FileCheck %s');
    expect(text).toContain('// REQUIRES: executable_test\n');
    expect(text).toContain('// CHECK: 1\n');
    expect(text).not.toMatch(/CHECK(-NEXT)?: *$/m);
    const { stderr } = await patfuzz(['export', id, '--format', 'lit', ...options.with(-1, stable.path)]);
    expect(stderr).toContain('does not bear out the test');
  });
});
