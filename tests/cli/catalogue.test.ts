import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { jsonOf, patfuzz } from '../support/cli.js';
import { compilers, describeWithSwift, faults, stable, wrapSwiftc } from '../support/compilers.js';
import { scratchFile, scratchFolder } from '../support/files.js';

const both = compilers.flatMap(({ path }) => ['--swiftc', path]);
const resultsOf = (lines) =>
  Object.fromEntries(lines.map(({ name, compilers }) => [name, compilers.map(({ result }) => result)]));

test('with no compiler, the entries are listed', async () => {
  const { stdout } = await patfuzz(['catalogue', '--no-swiftc']);
  expect(stdout).toContain("is-any-misses-nil: 'is Any' does not match 'nil' (perhaps by design)");
  expect((await patfuzz(['catalogue', 'is-any-misses-nil', '--no-swiftc'])).stdout).toContain('case is Any');
});

test.each([
  [['nothing-of-the-kind'], "There is no entry 'nothing-of-the-kind'"],
  [['--no-catalogue'], 'There is no entry.'],
  [['add', 'abcd'], "has no finding 'abcd'"],
])('catalogue %j says what is wrong', async (args, message) => {
  expect(await patfuzz(['catalogue', ...args])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining(message),
  });
});

test.each([
  ['a misspelt key', (text) => text.replace('"fixedIn"', '"fixedin"'), /mine.json is no entry .*fixedin/],
  ['a missing comma', (text) => text.replace('",\n', '"\n'), /mine.json is no entry/],
  ['a misspelt need', (text) => text.replace('"type:Bool"', '"type:Bol"'), /needs 'type:Bol'/],
  ['a bad case', (text) => text.replace('"Bool?"', '"Bool?)"'), /mine.swift has a bad case/],
])("a team's entry with %s is named", async (_, spoil, message) => {
  const folder = scratchFolder();
  const read = (suffix) =>
    readFileSync(new URL(`../../catalogue/optional-bool-not-exhaustive.${suffix}`, import.meta.url), 'utf8');
  writeFileSync(join(folder, 'mine.swift'), read('swift'));
  writeFileSync(join(folder, 'mine.json'), spoil(read('json')));
  expect(await patfuzz(['list', '--known', folder])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(message),
  });
});

describeWithSwift('patfuzz catalogue', () => {
  test('says what is still there, fixed and absent', async () => {
    const names = ['optional-bool-not-exhaustive', 'nil-and-bool-in-optional-tuple', 'deinit-for-nil'];
    expect(resultsOf(await jsonOf(['catalogue', ...names, ...both]))).toEqual({
      'optional-bool-not-exhaustive': ['still there', 'fixed'],
      'nil-and-bool-in-optional-tuple': ['absent', 'still there'],
      'deinit-for-nil': ['still there', 'still there'],
    });
  });

  test('sees a fix, and a change, of a wrong verdict', async () => {
    const resultOn = async (fault) =>
      resultsOf(await jsonOf(['catalogue', 'optional-bool-not-exhaustive', '--swiftc', wrapSwiftc(fault)]));
    expect(await resultOn('grep -q "false, true" "$file" && exit 0')).toEqual({
      'optional-bool-not-exhaustive': ['fixed'],
    });
    expect(await resultOn(faults.crashOn('false, true'))).toEqual({ 'optional-bool-not-exhaustive': ['changed'] });
  });

  test("adds findings to a team's folder, as an entry and as a spelling, which another store then knows", async () => {
    const swiftc = ['--swiftc', wrapSwiftc(`${faults.crashOn('case 77')}\n${faults.crashOn('case "sev')}`)];
    const [folder, db] = [join(scratchFolder(), 'team'), ['--db', scratchFile('first.db')]];
    const save = (type, pattern, ...more) =>
      patfuzz(['check', '--type', type, '--pattern', pattern, '--stages', 'typecheck', '--save', ...swiftc, ...more]);
    await save('Int', '77', ...db);
    await save('String', '"seven"', ...db);
    const [first, second] = await jsonOf(['list', ...db]);
    const add = (...args) => patfuzz(['catalogue', 'add', ...args, '--folder', folder, ...swiftc, ...db]);
    expect((await add(first.id, '--name', '../sevens')).stderr).toContain('is no name');
    expect((await add(first.id, '--name', 'sevens', '--link', 'SR-77')).stdout).toContain('Added the entry sevens');
    expect((await add(second.id, '--name', 'sevens')).stderr).toContain("'--to sevens' adds to it");
    expect((await add(second.id, '--to', 'seven')).stderr).toContain('Did you mean sevens');
    expect((await add(second.id, '--to', 'sevens')).exitCode).toBe(0);
    expect((await add(second.id, '--name', 'again')).stderr).toContain('is a spelling of sevens already');
    expect(readdirSync(folder)).toEqual(['sevens.json', 'sevens.swift']);

    const other = ['--db', scratchFile('other.db'), '--known', folder];
    expect((await save('String?', '"seven"', ...other)).stdout).toMatch(
      /\(known\).*\n.*sevens in the catalogue \(reported\)/,
    );
    const onTeam = (...args) => jsonOf(['catalogue', '--no-catalogue', '--known', folder, ...args]);
    expect(resultsOf(await onTeam(...swiftc))).toEqual({ sevens: ['still there'] });
    expect(resultsOf(await onTeam('--swiftc', stable.path))).toEqual({ sevens: ['fixed'] });
  });

  test('a run shows the known bugs that it met, they export, and without the catalogue they are new', async () => {
    const run = [
      'run',
      '--seed',
      '11',
      '--cases',
      '100',
      '--focus',
      'typing',
      '--stages',
      'typecheck',
      '--swiftc',
      stable.path,
    ];
    const [db, bare] = ['with.db', 'without.db'].map((name) => ['--db', scratchFile(name)]);
    const [{ stdout }] = await Promise.all([patfuzz([...run, ...db]), patfuzz([...run, ...bare, '--no-catalogue'])]);
    expect(stdout).toMatch(/known bugs that it met:/i);
    const [known] = await jsonOf(['list', '--status', 'known', ...db]);
    expect(known).toMatchObject({ minimal: true, entry: { name: expect.any(String) } });
    const report = await patfuzz(['export', known.id, '--format', 'markdown', '--swiftc', stable.path, ...db]);
    expect(report).toMatchObject({ stdout: expect.stringContaining('swiftc -typecheck repro.swift'), stderr: '' });
    expect(new Set((await jsonOf(['list', ...bare])).map(({ status }) => status))).toEqual(new Set(['new']));
  });

  test('a run with a baseline names the regressions of the catalogue, which recheck and export', async () => {
    const [folder, db] = [scratchFolder(), ['--db', scratchFile('test.db')]];
    for (const name of ['nil-and-bool-in-optional-tuple', 'array-literal-payload-leak', 'copy-of-tuple'])
      for (const file of [`${name}.swift`, `${name}.json`])
        writeFileSync(join(folder, file), readFileSync(new URL(`../../catalogue/${file}`, import.meta.url)));
    const sides = ['--baseline', stable.path, '--swiftc', compilers[1].path];
    const run = await patfuzz([
      'run',
      '--seed',
      '1',
      '--cases',
      '1',
      '--no-catalogue',
      '--known',
      folder,
      '--fail-on-new',
      '--json',
      ...sides,
      ...db,
    ]);
    const { broken } = JSON.parse(run.stdout).baseline;
    expect([run.exitCode, broken.length]).toEqual([1, 2]);
    expect(await jsonOf(['recheck', ...broken, ...sides, ...db])).toMatchObject(
      broken.map(() => ({ result: 'still there', change: 'broken' })),
    );
    const exported = await jsonOf(['export', '--all', scratchFolder(), '--swiftc', compilers[1].path, ...db]);
    expect(exported.map(({ problems }) => problems)).toEqual([[], []]);
  });
});
