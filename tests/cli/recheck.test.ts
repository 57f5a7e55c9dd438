import { expect, test } from 'vitest';
import { jsonOf, patfuzz } from '../support/cli.js';
import { describeWithSwift, faults, stable, wrapSwiftc } from '../support/compilers.js';
import { scratchFolder } from '../support/files.js';
import { evidence, storeWith } from '../support/findings.js';

const storeOf = (...findings) => ['--db', storeWith(...findings).path];
const matching = (pattern) => ({ ...evidence('').reproducer.case, patterns: [pattern] });

test.each([
  ['an unknown flag', () => ['--swiftc', process.execPath, '--typo'], "unknown option '--typo'"],
  ['a bad value', () => ['--swiftc', process.execPath, '--jobs', 'many'], 'Expected a whole number'],
  ['a flag that conflicts', () => ['--swiftc', process.execPath, '--baseline', 'other'], 'cannot be used with'],
  ['a mistyped compiler', () => ['--swiftc', 'build/bin/swfitc'], 'no program at build/bin/swfitc'],
  ['a folder for a compiler', () => ['--swiftc', scratchFolder()], 'no program at'],
])('%s stops a bisection', async (_, args, message) => {
  expect(await patfuzz(['recheck', 'aaa', '--bisect', ...storeOf(evidence('aaa')), ...args()])).toMatchObject({
    exitCode: 128,
    stderr: expect.stringContaining(message),
  });
});

describeWithSwift('rechecking', () => {
  test('a crash in other words is the same bug to a recheck and to a bisection', async () => {
    const db = storeOf(evidence('aaa', { kind: 'crash', message: 'as a later version words it' }));
    const args = ['recheck', 'aaa', ...db, '--swiftc', wrapSwiftc(faults.crashOn('case 1?'))];
    expect(await patfuzz([...args, '--bisect'])).toMatchObject({
      exitCode: 1,
      stdout: expect.stringMatching(/^aaa bad: .*planted/),
    });
    expect(await jsonOf(args)).toMatchObject([{ result: 'still there' }]);
  });

  test('against a baseline prints what differs, and counts the rest', async () => {
    const crashOn = (id, pattern) => evidence(id, { kind: 'crash', case: matching(pattern) });
    const db = storeOf(crashOn('both', '71?'), crashOn('branch', '72?'), crashOn('neither', '73?'));
    const baseline = wrapSwiftc(faults.crashOn('case 71?'));
    const branch = wrapSwiftc([faults.crashOn('case 71?'), faults.crashOn('case 72?')].join('\n'));
    const args = ['recheck', ...db, '--baseline', baseline, '--swiftc', branch];
    expect((await patfuzz(args)).stdout.split('\n')).toEqual([
      expect.stringMatching(/^branch .*\(the baseline is fine\)/),
      'No different from the baseline: 2 findings.',
    ]);
    expect((await patfuzz([...args, 'both'])).stdout).toContain('(the baseline has it too)');
  });

  test('on an older compiler that is fine says that the finding is a regression', async () => {
    const db = storeOf(evidence('aaa', { compiler: '6.2.3' }));
    expect((await patfuzz(['recheck', ...db, '--swiftc', stable.path])).stdout).toBe(
      'aaa absent on 6.0.3, but a build of 6.2.3 has shown it (regression in 6.2.3): Title of aaa',
    );
  });

  test('on a compiler that is too old for the program says nothing of the bug', async () => {
    const db = storeOf(evidence('aaa', { compiler: '6.2.3', case: { ...matching('_'), type: 'Inline' } }));
    expect(await jsonOf(['recheck', ...db, '--swiftc', stable.path])).toMatchObject([{ result: 'unknown' }]);
  });
});
