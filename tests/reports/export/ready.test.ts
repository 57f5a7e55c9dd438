// What an export says must be so, and must be what someone who files it would have written.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { searchUrl } from '../../../fuzz/wording/words.js';
import { failureInWords } from '../../../fuzz/write-up/compiling.js';
import { wrongCodeInWords } from '../../../fuzz/write-up/running.js';
import { jsonLines, jsonOf, patfuzz } from '../../support/cli.js';
import { compilers, describeWithSwift, faults, stable, wrapSwiftc } from '../../support/compilers.js';
import { scratchFile, scratchFolder } from '../../support/files.js';
import { evidence, storeWith } from '../../support/findings.js';

const exportOf = (store, ...args) => patfuzz(['export', ...args, '--db', store.path, '--no-swiftc']);

test('a finding that is not minimal says so at the top of its report and reproducer, and in the index', async () => {
  const folder = scratchFolder();
  await exportOf(storeWith(evidence('a', { isPreview: true })), '--all', folder);
  const read = (...path) => readFileSync(join(folder, ...path), 'utf8');
  const report = read('rejects-valid-a', 'report.md');
  expect(report).toMatch(/^# .*\n\n> Not reduced: .*`patfuzz shrink a`/);
  expect(report).not.toContain('and reduced');
  expect(read('rejects-valid-a', 'repro.swift').split('\n')[1]).toContain('// Not reduced');
  expect(read('index.md')).toContain('**not reduced**');
});

test.each([
  [['--limit', '2'], 2],
  [['--minimal'], 2],
  [['--minimal', '--limit', '1'], 1],
])('%j exports %i of three findings', async (flags, count) => {
  const store = storeWith(
    evidence('a', { kind: 'crash', message: 'a', isPreview: true }),
    evidence('b', { message: 'b' }),
    evidence('c', { message: 'c' }),
  );
  const listed = await jsonOf(['list', '--db', store.path]);
  const wanted = listed.filter(({ minimal }) => minimal || !flags.includes('--minimal')).slice(0, count);
  const exported = await jsonOf(['export', '--all', scratchFolder(), ...flags, '--db', store.path, '--no-swiftc']);
  expect(exported.map(({ id }) => id).sort()).toEqual(wanted.map(({ id }) => id).sort());
  expect(exported).toHaveLength(count);
});

test('an assertion and the Swift of a title stand in a report as code, with no backslash', async () => {
  const store = storeWith(
    evidence('a', {
      kind: 'crash',
      title: "Crash: 'case _?' on '[Int]?'",
      actual: 'The compiler crashes: isa<To>(a) && "not_so!" in f',
    }),
  );
  const { stdout } = await exportOf(store, 'a', '--format', 'markdown');
  expect(stdout).toContain('# Crash: `case _?` on `[Int]?`\n');
  expect(stdout).toContain('The compiler crashes: `isa<To>(a) && "not_so!" in f`\n');
});

test("a colon in a program's value starts no compiler's message", async () => {
  const actual = "It compiles, and on A.a(b: 1) the program prints '0'.";
  const { stdout } = await exportOf(storeWith(evidence('a', { actual })), 'a', '--format', 'markdown');
  expect(stdout).toContain('It compiles, and on A.a(b: 1) the program prints `0`.');
});

test('a report links to Compiler Explorer', async () => {
  const { stdout } = await exportOf(storeWith(evidence('a')), 'a', '--format', 'markdown');
  expect(stdout).toMatch(/\[Try it on a nightly compiler\]\(https:\/\/godbolt.org\/clientstate\/[\w-]+\)/);
});

test('a write that the disk has no room for leaves no empty file', async () => {
  const folder = scratchFolder();
  const module = new URL('../../../dist/reports/export/write.js', import.meta.url);
  const script = `(await import('${module}')).writeText('report.md', 'text')`;
  const limited = ['-c', 'ulimit -f 0; exec "$@"', 'sh', process.execPath, '--input-type=module', '-e', script];
  const { stderr } = await execa('sh', limited, { cwd: folder, reject: false });
  expect(stderr).toContain('Cannot write report.md');
  expect(readdirSync(folder)).toEqual([]);
});

test.each([
  ['Incorrect reconstructed type for $s4main\nOriginal type:\n', 'Incorrect reconstructed type for $s4main'],
  ['repro.swift:1:5: warning: unused\nlet a = 1\n~~~~^\n  _\nBad type\n', 'Bad type'],
  ['repro.swift:1:1: error: invalid\n', 'no assertion, while emitting IR'],
  ['', 'no assertion, while emitting IR'],
])('a crash with no assertion that prints %j is told as %j', (printed, words) => {
  const stderr = `${printed}Please submit a bug report\nStack dump:\n1.\tWhile emitting IR for a function`;
  const { actual } = failureInWords({ kind: 'crash', stage: 'codegen' }, { end: 'signal', stderr });
  expect(actual).toBe(`The compiler crashes: ${words}`);
});

test.each([
  ['trap', { end: 'signal', cause: 'SIGSEGV' }, 'It crashes with SIGSEGV.'],
  ['trap', { end: 'signal', cause: 'SIGILL' }, 'It traps.'],
  ['leak', { stdout: 'init\ninit\n' }, "It leaks 2 instances. It prints 'init', then 'init'."],
  ['double-release', { stdout: 'deinit\n' }, "It destroys 1 instance more than it has made. It prints 'deinit'."],
])('wrong code of the sort %s that ends with %j is told as %j', (symptom, exit, words) => {
  const runs = { exit: { end: 'success', stdout: '', ...exit } };
  const { expected, actual } = wrongCodeInWords({ kind: 'wrong-code', symptom }, {}, {}, runs);
  expect(actual).toBe(words);
  expect(expected).not.toContain('exactly once');
});

test("the search for a report of wrong code looks for its Swift, and not for patfuzz's words", () => {
  const url = searchUrl({
    kind: 'wrong-code',
    message: 'it traps',
    title: "Run-time crash: a tuple with 'InlineArray'",
  });
  expect(new URL(url).searchParams.get('q')).toBe('tuple InlineArray');
});

describeWithSwift('on real compilers', () => {
  test('an export tries a finding on a compiler that it has not met, and so calls a regression one', async () => {
    const newer = wrapSwiftc(faults.crashOn('case 7'), compilers.at(-1));
    const db = ['--db', scratchFile('test.db')];
    const input = jsonLines([{ type: 'Int', patterns: ['7'] }]);
    await patfuzz(['check', '-', '--save', '--stages', 'typecheck', '--swiftc', newer, ...db], { input });
    const [{ id, regression }] = await jsonOf(['list', ...db]);
    expect(regression).toBe(false);
    const both = ['--swiftc', stable.path, '--swiftc', newer];
    const { stdout } = await patfuzz(['export', id, '--format', 'markdown', ...both, ...db]);
    expect(stdout).toContain(`regression in ${compilers.at(-1).version}`);
  });

  test("a crash that needs a binding passed 'inout' is exported without patfuzz's check of its type", async () => {
    const options = ['--db', scratchFile('test.db'), '--swiftc', stable.path];
    const input = jsonLines([{ type: '((() -> Int, Int), Int)', patterns: ['let a'] }]);
    await patfuzz(['check', '-', '--save', '--stages', 'typecheck,sil', ...options], { input });
    const [{ id }] = await jsonOf(['list', ...options]);
    const { stdout } = await patfuzz(['export', id, ...options]);
    expect(stdout).toMatch(/^\/\/ SILGen crash: .* with 'inout'/);
    expect(stdout).not.toMatch(/Exactly|boundValues/);
  });

  test('wrong output is expected of the program, for the input that it is given', async () => {
    const input = jsonLines([{ type: 'Int?', patterns: ['nil', '_'] }]);
    const { stdout } = await patfuzz(['check', '-', '--swiftc', wrapSwiftc(faults.swapArms)], { input });
    expect(stdout).toMatch(/Given \S+, it takes arm/);
  });
});
