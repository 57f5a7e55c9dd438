import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { generate } from '../../index.js';
import { jsonOf, parseLines, patfuzz } from '../support/cli.js';
import { describeWithSwift, stable } from '../support/compilers.js';
import { scratchFile, scratchFolder } from '../support/files.js';
import { evidence, storeWith } from '../support/findings.js';

const withoutCompilers = () => ({ extendEnv: false, env: { PATH: scratchFolder(), XDG_CACHE_HOME: scratchFolder() } });

test('check prints the documented fields', async () => {
  const args = [
    '--decls',
    'enum Suit { case club, spade }',
    '--type',
    '(Suit, Bool)?',
    '--pattern',
    '(.club, _)',
    '--rules',
    'promotion',
  ];
  expect(await jsonOf(['check', '--no-swiftc', ...args])).toMatchObject([
    {
      case: { type: '(Suit, Bool)?' },
      reference: {
        verdict: 'accept',
        rule: null,
        explicit: ['(.club, _)?'],
        bindings: [{}],
        exhaustive: false,
        missing: ['nil', '(.spade, _)?'],
        redundant: [],
      },
      compilers: [],
      findings: [],
    },
  ]);
});

test('a bad line is named, and the others are judged', async () => {
  const input =
    '{"type":"Int","patterns":["1"],"extra":1}\n\n{oops\n{"type":"(Int","patterns":["_"]}\r\n{"type":"Int","patterns":["true"]}';
  const { stdout, stderr, exitCode } = await patfuzz(['check', '-', '--no-swiftc', '--json'], { input });
  expect(parseLines(stdout).map(({ reference }) => reference.verdict)).toEqual(['accept', 'reject']);
  expect(stderr).toMatch(/line 3: not JSON[^]*line 4: type, line 1, column 5: expected '\)'/);
  expect(exitCode).toBe(2);
});

test('check says that a switch needs a default, and not that it misses a value', async () => {
  const { stdout } = await patfuzz(['check', '--no-swiftc', '--type', 'Int', '--pattern', '1']);
  expect(stdout).toContain("needs a 'default', for _");
});

test('generate prints the cases of the library entry', async () => {
  expect(await jsonOf(['generate', '--cases', '600', '--seed', '9'])).toEqual(generate({ seed: 9, cases: 600 }));
});

test.each([
  [['run', '--for', 'soon'], 'Expected a duration'],
  [['run', '--shard', '2/2'], 'Expected I/N'],
  [['run', '--shard', '0/2'], '--shard needs --seed'],
  [['run', '--stages', 'link'], 'Expected some of typecheck,sil,codegen,optimize,optimized-codegen,run'],
  [['run', '--resume'], 'has no run to resume'],
  [['run', '--swiftc', '/bin/true'], '/bin/true is not a working swiftc'],
  [['run', '--db', 'absent/folder.db'], 'Cannot use absent/folder.db'],
  [['check', 'absent.swift'], 'Cannot read absent.swift: no such file'],
  [['check', '--type', 'Int'], 'at least one --pattern'],
  [['show', 'abc'], "has no finding 'abc'"],
  [['run', '--swiftc', '/usr'], '/usr is a folder'],
  [['list', '--known', 'absent.jsonl'], 'Cannot read absent.jsonl'],
  [['mark', 'abc', 'known', '--link', 'ask Sema'], 'is no link'],
  [['export', '--kind', 'crash'], 'The filters go with --all'],
  [['export', 'abc', '--all', 'out'], '--all takes no id'],
  [['merge', 'absent.db'], 'no such file'],
  [['frobnicate'], 'unknown command'],
])('%j is a wrong call', async (args, message) => {
  const { stderr, exitCode } = await patfuzz(args);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect(exitCode).toBe(2);
});

test('with no compiler, run says so and only checks the reference', async () => {
  const { stdout, stderr, exitCode } = await patfuzz(
    ['run', '--cases', '300', '--seed', '1', '--json', '--fail-on-new'],
    withoutCompilers(),
  );
  expect(stderr).toContain("only the reference's self-checks");
  expect(parseLines(stdout)).toMatchObject([{ seed: 1, cases: 300, findings: 0, newFindings: 0, compilers: [] }]);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining('No compiler gave an answer')]);
});

test('doctor and toolchain install say what to do where there is no compiler to be had', async () => {
  expect(await patfuzz(['doctor'], withoutCompilers())).toMatchObject({
    exitCode: 2,
    stdout: expect.stringContaining('toolchain install'),
  });
  expect(await patfuzz(['toolchain', 'install'], withoutCompilers())).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('swift.org/install'),
  });
});

test('reading a store that is not there makes none', async () => {
  const db = scratchFile('absent.db');
  expect((await patfuzz(['dashboard', '--db', db])).stdout).toContain('patfuzz run --for');
  expect(existsSync(db)).toBe(false);
});

test('mark, list and show', async () => {
  const db = ['--db', storeWith(evidence('aaa1'), evidence('bbb2', { kind: 'crash' })).path];
  await patfuzz(['mark', 'aaa', 'known', '--link', 'https://example.com/1', '--note', 'red \x1b[31m', ...db]);
  expect(await jsonOf(['list', '--status', 'known', ...db])).toMatchObject([
    { id: 'aaa1', hits: 3, compilers: ['6.0.3'], link: 'https://example.com/1' },
  ]);
  expect((await patfuzz(['show', 'aaa', ...db])).stdout).toContain('Note: red \uFFFD[31m');
  expect(await jsonOf(['mark', '--undo', ...db])).toMatchObject([{ id: 'aaa1', status: 'new' }]);
  expect((await patfuzz(['dashboard', ...db])).stdout).toMatch(/crash bbb2[^]*rejects-valid aaa1/);
});

describeWithSwift('with a compiler', () => {
  test('SWIFTC comes before PATH, and --swiftc before both', async () => {
    const pathsWith = async (args, env) =>
      (await jsonOf(['doctor', ...args], { env })).filter(({ check }) => check === 'swiftc');
    const onPath = { PATH: `${dirname(stable.path)}:${process.env.PATH}`, SWIFTC: '' };
    expect(await pathsWith([], onPath)).toMatchObject([{ ok: true, detail: expect.stringContaining('6.0.3') }]);
    await expect(pathsWith([], { ...onPath, SWIFTC: join(scratchFolder(), 'absent') })).rejects.toThrow();
    expect(await pathsWith(['--swiftc', stable.path], { SWIFTC: 'absent' })).toMatchObject([{ ok: true }]);
  });
});
