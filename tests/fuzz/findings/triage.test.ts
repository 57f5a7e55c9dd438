import { utimesSync } from 'node:fs';
import { expect, test } from 'vitest';
import { jsonLines, jsonOf, patfuzz } from '../../support/cli.js';
import { describeWithSwift, faults, stable, wrapSwiftc } from '../../support/compilers.js';
import { scratchFile } from '../../support/files.js';
import { storeOfFormat } from '../../support/findings.js';

const onlyTypes = ['--stages', 'typecheck'];
const real = () => ['--swiftc', stable.path];
const planted = (fault) => ['--swiftc', wrapSwiftc(fault)];

async function save(db, flags, ...cases) {
  const { stderr, exitCode } = await patfuzz(['check', '-', '--save', '--db', db, ...onlyTypes, ...flags], {
    input: jsonLines(cases),
  });
  expect(exitCode, stderr).toBe(1);
  return (await jsonOf(['list', '--db', db])).filter(({ examples }) => examples.length > 0);
}

// The real compiler accepts a surplus `?` in a loop, and not in a plain switch.
const inLoop = { type: 'Int', patterns: ['_?'], statement: 'for' };
const inSwitch = { type: '(Bool, Int)', patterns: ['(true, _?)'] };
const acceptsInSwitch = faults.dropError("'?' pattern cannot match");

describeWithSwift('a new bug', () => {
  test('beside a known one is new, and does not take its report', async () => {
    const db = scratchFile('test.db');
    const [old] = await save(db, real(), inLoop);
    expect(old).toMatchObject({
      status: 'known',
      title: "Invalid pattern accepted: 'for case _?' on 'Int'",
    });
    const after = await save(db, planted(acceptsInSwitch), inSwitch, inLoop);
    expect(after.filter(({ id }) => id !== old.id)).toMatchObject([
      {
        status: 'new',
        link: null,
        case: { type: 'Int', patterns: ['_?'], statement: 'switch' },
        search: expect.stringContaining('issues?q='),
      },
    ]);
  });

  test('that hides in a hit of a known one comes out when the shape is taken away', async () => {
    const db = scratchFile('test.db');
    const swiftc = planted(`${faults.crashOn('nil')}\n${faults.crashOn('..<')}`);
    await save(db, swiftc, { type: 'Int?', patterns: ['nil'] });
    const after = await save(db, swiftc, { type: 'Int?', patterns: ['nil', '(1..<2)?'] });
    expect(after.map((one) => `${one.status} ${one.case.patterns}`).sort()).toEqual(['new 1..<2', 'new nil']);
  });

  test('that breaks every rule in one statement is one finding', async () => {
    const swiftc = planted(`sed -i -E 's/guard case .* = subject else/guard case _ = subject else/' "$file"`);
    const cases = ['"a"', '.absent', '(_, _)'].map((pattern) => ({
      type: 'Int',
      patterns: [pattern],
      statement: 'guard',
    }));
    expect(await save(scratchFile('test.db'), swiftc, ...cases)).toMatchObject([
      { kind: 'accepts-invalid', status: 'new', hits: 3 },
    ]);
  });
});

describeWithSwift('an old finding', () => {
  test('is new again on a build that newly has it, and when it returns after a fix', async () => {
    const db = scratchFile('test.db');
    const broken = planted(faults.addError('..<'));
    const range = { type: 'Int', patterns: ['1..<2'] };
    const [{ id }] = await save(db, broken, range);
    expect(await jsonOf(['recheck', '--db', db, ...real()])).toMatchObject([{ id, result: 'fixed' }]);
    expect(await save(db, planted(faults.addError('..<')), range)).toMatchObject([{ id, status: 'new' }]);
    await patfuzz(['recheck', '--db', db, ...planted('')]);
    await patfuzz(['mark', id, 'known', '--link', 'report', '--db', db]);
    expect(await save(db, planted(faults.addError('..<')), range)).toMatchObject([
      { id, status: 'new', regression: true },
    ]);
  });

  test('of format 1 keeps its decision, and takes in what a run meets again', async () => {
    const cases = [
      { type: 'Bool', patterns: ['(w: true)'] },
      { type: 'Int?', patterns: ['.some(w: 1)'] },
    ];
    const after = await save(storeOfFormat(1), real(), ...cases);
    expect(after.filter(({ status }) => status !== 'known')).toMatchObject([
      {
        id: '734ce737',
        status: 'confirmed',
        note: 'a note',
        hits: 3,
        shape: expect.arrayContaining(['pattern:label']),
      },
    ]);
  });
});

describeWithSwift('a rebuilt compiler', () => {
  test('has no news of what the one before did, and keeps its known bugs', async () => {
    const [db, swiftc] = [scratchFile('test.db'), wrapSwiftc('')];
    const run = () =>
      patfuzz([
        'run',
        '--seed',
        '11',
        '--cases',
        '100',
        '--focus',
        'typing',
        ...onlyTypes,
        '--swiftc',
        swiftc,
        '--db',
        db,
        '--fail-on-new',
      ]);
    const statuses = async () => (await jsonOf(['list', '--db', db])).map(({ id, status }) => `${id} ${status}`);
    await run();
    const before = await statuses();
    utimesSync(swiftc, new Date(), new Date());
    expect((await run()).exitCode).toBe(0);
    expect(await statuses()).toEqual(before);
    expect(before.join()).toContain('known');
  });
});

describeWithSwift('a baseline', () => {
  const run = (baseline, build) =>
    patfuzz([
      'run',
      '--seed',
      '12',
      '--focus',
      'typing',
      '--cases',
      '100',
      ...onlyTypes,
      '--no-catalogue',
      '--baseline',
      baseline,
      '--swiftc',
      build,
      '--fail-on-new',
      '--json',
    ]);

  test('against itself lists nothing, and counts what both get wrong', async () => {
    const { stdout, exitCode } = await run(stable.path, stable.path);
    expect({ exitCode, ...JSON.parse(stdout) }).toMatchObject({
      exitCode: 0,
      findings: 0,
      baseline: { broken: [], fixed: [] },
    });
    expect(JSON.parse(stdout).baseline.shared).toBeGreaterThan(0);
  });

  test('tells what a build broke from what it fixed', async () => {
    const faulty = wrapSwiftc(faults.addWarning('case nil:'));
    const [broke, fixed] = await Promise.all([run(stable.path, faulty), run(faulty, stable.path)]);
    expect([broke.exitCode, fixed.exitCode]).toEqual([1, 0]);
    expect(JSON.parse(broke.stdout).baseline.broken).toHaveLength(1);
    expect(JSON.parse(fixed.stdout)).toMatchObject({ newFindings: 0, baseline: { fixed: [expect.any(String)] } });
  });

  test('is taken by check and recheck', async () => {
    const db = scratchFile('test.db');
    const flags = ['--baseline', stable.path, ...planted(acceptsInSwitch)];
    const lines = await jsonOf(['check', '-', ...onlyTypes, ...flags], { input: jsonLines([inLoop, inSwitch]) });
    expect(lines.map(({ findings, shared }) => [findings.length, shared.length])).toEqual([
      [0, 2],
      [1, 0],
    ]);
    expect(await save(db, flags, inLoop, inSwitch)).toMatchObject([
      { status: 'new', regression: true, case: { statement: 'switch' } },
    ]);
    expect(await jsonOf(['recheck', '--db', db, ...flags])).toMatchObject([
      { result: 'still there', change: 'broken' },
    ]);
  });
});
