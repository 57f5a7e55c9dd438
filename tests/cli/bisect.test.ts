import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { shellCommand } from '../../fuzz/wording/words.js';
import { entry, patfuzz } from '../support/cli.js';
import { describeWithSwift, faults, wrapSwiftc } from '../support/compilers.js';
import { scratchFolder } from '../support/files.js';
import { evidence, storeWith } from '../support/findings.js';

test('an id that is not in the store aborts a bisection, and calls no commit bad', async () => {
  const args = ['recheck', 'zzz', '--bisect', '--db', storeWith(evidence('aaa')).path, '--swiftc', 'swiftc'];
  expect(await patfuzz(args)).toMatchObject({ exitCode: 128, stderr: expect.stringContaining("no finding 'zzz'") });
});

describeWithSwift('git bisect', () => {
  test("the manual's recipe finds the commit that brought a bug, past one whose compiler does not work", async () => {
    const repository = scratchFolder();
    const git = (...args) =>
      execa('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], { cwd: repository });
    const [good, broken, bad] = ['', 'exit 1', faults.addError('case 1?').replace('planted', 'made up')].map((fault) =>
      wrapSwiftc(fault),
    );
    await git('init', '-q');
    for (const [number, swiftc] of [good, good, broken, good, bad, bad].entries()) {
      copyFileSync(swiftc, join(repository, 'swiftc.in'));
      writeFileSync(join(repository, 'number'), String(number));
      await git('add', '.');
      await git('commit', '-qm', `commit ${number}`);
    }

    const { path } = storeWith(evidence('3f2a', { message: 'made up' }));
    const manual = readFileSync(new URL('../../docs/triage.md', import.meta.url), 'utf8');
    const step = /^git bisect run sh -c '(.*)'$/m
      .exec(manual)[1]
      .replace('ninja -C ../build', 'cp swiftc.in swiftc')
      .replace('../build/bin/swiftc', './swiftc')
      .replace('~/patfuzz.db', path)
      .replace(/\bpatfuzz\b(?= recheck)/, shellCommand(process.execPath, entry));
    await git('bisect', 'start', 'HEAD', 'HEAD~5');
    const { stdout } = await git('bisect', 'run', 'sh', '-c', step);
    expect(stdout).toMatch(/3f2a skip[^]*is the first bad commit[^]*commit 4/);
  });
});
