import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { execa } from 'execa';
import { beforeAll, expect, test } from 'vitest';
import { jsonLines, jsonOf, patfuzz } from '../../support/cli.js';
import { describeWithSwift, faults, stable, wrapSwiftc } from '../../support/compilers.js';
import { scratchFile, scratchFolder } from '../../support/files.js';

const cases = {
  noMatch: { type: '(Int, String)', patterns: ['_'], ownership: 'borrowing' },
  guarded: { type: 'Int', patterns: ['var a where check(true, reading: a), var a'] },
  unsound: { type: 'Int?', patterns: ['_?', 'is Int'] },
  invalid: { type: 'Int', patterns: ['_?'], statement: 'for' },
};

describeWithSwift('export --all', () => {
  const [db, out] = [scratchFile('test.db'), scratchFolder()];
  const options = () => ['--db', db, '--swiftc', stable.path];
  const folders = {};
  const read = (name, file) => readFileSync(join(folders[name], file), 'utf8');
  const swiftOf = (name) =>
    read(name, 'repro.swift')
      .replace(/^\/\/.*\n/gm, '')
      .trim();
  beforeAll(async () => {
    const input = jsonLines(Object.values(cases));
    await patfuzz(['check', '-', '--save', '--stages', 'typecheck,sil', ...options()], { input });
    const exported = await jsonOf(['export', '--all', out, ...options()]);
    const findings = await jsonOf(['list', '--db', db]);
    for (const [name, { type, patterns }] of Object.entries(cases)) {
      const isOwn = ({ case: one }) => one.type === type && `${one.patterns}` === `${patterns}`;
      const { id } = findings.find(({ examples }) => examples.some(isOwn));
      folders[name] = exported.find((one) => one.id === id).folder;
    }
  });

  test('says so where a bug needs no match', () => {
    expect(swiftOf('noMatch')).toBe('func test(_ subject: borrowing (Int, String)) {}');
    expect(read('noMatch', 'report.md')).toMatch(/^# "Compiler bug" error: a function that takes [^]*needs no pattern/);
    expect(read('noMatch', 'report.md')).not.toMatch(/crashes|Stack dump/);
  });

  test('takes the harness out, and leaves no bare addresses or paths in the dump', () => {
    expect(swiftOf('guarded')).not.toMatch(/Exactly|boundValues|@_optimize|reading/);
    expect(read('guarded', 'report.md')).toMatch(/swiftc -c repro.swift[^]*Stack dump:/);
    expect(read('guarded', 'report.md')).not.toMatch(/0x0000|toolchains/);
  });

  test('says what an accepted switch does to a user, and leaves an invalid pattern as it is', () => {
    expect(read('unsound', 'report.md')).toContain('It compiles, and on nil the program traps.');
    expect(swiftOf('invalid')).toBe('func test(_ subjects: [Int]) {\n  for case _? in subjects {}\n}');
  });

  test.each([
    ['noMatch', /compiler bug/],
    ['guarded', /Assertion|Stack dump/],
    ['unsound', /While running user code/],
  ])('the command of %s works in an empty folder', async (name, said) => {
    const cwd = dirname(scratchFile('repro.swift', read(name, 'repro.swift')));
    const env = { PATH: `${dirname(stable.path)}:${process.env.PATH}`, TMPDIR: cwd };
    const [, command] = /^\/\/ Run: (.*)/m.exec(read(name, 'repro.swift'));
    expect((await execa('sh', ['-c', command], { cwd, env, reject: false })).stderr).toMatch(said);
  });

  test('does its work once, keeps an edited report, and indexes what the filters select', async () => {
    writeFileSync(join(folders.noMatch, 'report.md'), 'mine');
    const again = await jsonOf(['export', '--all', out, '--search', 'borrowing', '--db', db, '--no-swiftc']);
    expect(again).toMatchObject([{ folder: folders.noMatch, files: ['report-2.md', 'repro.swift'] }]);
    expect(read('noMatch', 'report.md')).toBe('mine');
    expect(readFileSync(join(out, 'index.md'), 'utf8')).toMatch(/# 1 finding[^]*\/report-2.md\)/);
    expect(readdirSync(folders.guarded)).toEqual(['report.md', 'repro.swift', 'test.swift']);
  });

  test('replaces what it wrote itself, and names the new file beside one that was edited', async () => {
    const id = basename(folders.unsound).replace(/.*-/, '');
    const again = async () => (await jsonOf(['export', '--all', out, '--search', id, ...options()]))[0].files;
    await patfuzz(['mark', id, '--note', 'A later note.', '--db', db]);
    expect(await again()).toEqual(['report.md', 'repro.swift', 'test.swift']);
    expect(read('unsound', 'report.md')).toContain('A later note.');

    writeFileSync(join(folders.unsound, 'repro.swift'), 'mine');
    for (const files of [await again(), await again()])
      expect(files).toEqual(['report.md', 'repro-2.swift', 'test.swift']);
    const texts = [
      read('unsound', 'repro-2.swift'),
      read('unsound', 'report.md'),
      readFileSync(join(out, 'index.md'), 'utf8'),
    ];
    for (const text of texts) expect(text).toContain('-interpret repro-2.swift');
    expect(read('unsound', 'repro.swift')).toBe('mine');
  });

  test("a crasher's test starts as upstream's do, and --known reads every test back", async () => {
    const header = JSON.parse(read('guarded', 'test.swift').split('\n')[0].slice(3));
    expect(header).toMatchObject({ kind: 'emit-sil', signature: expect.any(String) });
    expect(await jsonOf(['list', '--status', 'new', '--no-catalogue', '--db', db])).not.toEqual([]);
    expect(await jsonOf(['list', '--status', 'new', '--no-catalogue', '--known', out, '--db', db])).toEqual([]);
  });
});

describeWithSwift('the command of a crash that was met with -O and the verifier', () => {
  const crashIf = (flag) => `[[ " $* " == *" ${flag} "* ]] && { ${faults.crashOn('case 7')}; }`;
  // The script takes every call for one of the frontend, and so needs the driver's flags put right.
  const asDriver = `[ "$1" = -frontend ] || args=(${stable?.frontend.slice(1).join(' ')} $(printf '%s\\n' "$@" | grep -vx -- -Xfrontend))`;

  test.each([
    ['-module-name', 'swiftc -c repro.swift', false],
    ['-O', 'swiftc -O -c repro.swift', false],
    ['-sil-verify-all', 'swiftc -O -c -Xfrontend -sil-verify-all repro.swift', true],
  ])('is the plainest, if it takes %s', async (flag, command, needsVerifier) => {
    const swiftc = wrapSwiftc(`${asDriver}\n[[ " $* " == *" -typecheck "* ]] || { ${crashIf(flag)}; }`);
    const options = ['--db', scratchFile('test.db'), '--swiftc', swiftc];
    await patfuzz(['check', '--type', 'Int', '--pattern', '7', '--stages', 'optimize', '--save', ...options]);
    const [finding] = await jsonOf(['list', ...options]);
    expect(finding.needsVerifier).toBe(needsVerifier);
    expect((await patfuzz(['export', finding.id, ...options])).stdout).toContain(`// Run: ${command}\n`);
  });
});
