import { chmodSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { lastRun, saveRun } from '../../../../db/runs.js';
import { newRun } from '../../../../fuzz/run/start.js';
import { usableProcessors } from '../../../../oracle/swiftc/process/machine.js';
import { chooseMirror } from '../../../../oracle/swiftc/toolchain/apt.js';
import { inspectCompiler } from '../../../../oracle/swiftc/toolchain/compiler.js';
import { compareVersions } from '../../../../oracle/swiftc/toolchain/versions.js';
import { compileCommand } from '../../../../reports/export/filed.js';
import { entry, jsonOf, patfuzz } from '../../../support/cli.js';
import { describeWithSwift, faults, stable, wrapSwiftc } from '../../../support/compilers.js';
import { scratchFile, scratchFolder } from '../../../support/files.js';
import { evidence, storeWith } from '../../../support/findings.js';

const crashing = ['--type', '(Int, Int)', '--pattern', '_', '--subject', 'copy', '--stages', 'sil'];
const withBanner = (swiftc, banner) => {
  writeFileSync(
    swiftc,
    readFileSync(swiftc, 'utf8').replace('\n', `\n[ "$1" = --version ] && { printf '${banner}\\n'; exit; }\n`),
  );
  return swiftc;
};

test('a snapshot comes before its release, and a second build after the first', () => {
  const ordered = ['5.10.1', '6.2.3', '6.3-dev', '6.3-dev#2', '6.3', '6.3#2', '6.10'];
  expect(ordered.toReversed().sort(compareVersions)).toEqual(ordered);
});

test("a third party's source is not taken for Debian's mirror", () => {
  const sources = [
    'https://example.com/deb/ stable main',
    'https://example.org/debian/ bookworm main',
    'https://example.net/m/ stable main',
    'https://example.net/m/ stable-updates main',
  ];
  expect(chooseMirror(sources.join('\n'))).toBe('https://example.net/m/');
  expect(chooseMirror(sources.slice(0, 2).join('\n'))).toBe('https://example.org/debian/');
});

test.each([
  [{ 'cpu.max': '50000 100000' }, true],
  [{ 'cpu/cpu.cfs_quota_us': '100000', 'cpu/cpu.cfs_period_us': '100000' }, true],
  [{ 'cpu.max': 'max 100000' }, false],
])("a container's quota %j limits the jobs", (files, isLimited) => {
  const root = scratchFolder();
  mkdirSync(join(root, 'cpu'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
  expect(usableProcessors(root)).toBe(isLimited ? 1 : usableProcessors(scratchFolder()));
});

test('a run whose process id has been taken by another is not still going', () => {
  const store = storeWith();
  const run = newRun({ seed: 1, shard: { index: 0, count: 1 } }, []);
  saveRun(store, run);
  expect(lastRun(store).state).toBe('running');
  saveRun(store, { ...run, pid: process.ppid });
  expect(lastRun(store).state).toBe('died');
});

test('an old Node is told so', async () => {
  const pretend = scratchFile('old.cjs', "Object.defineProperty(process.versions, 'node', { value: '20.0.0' });");
  expect(await execa(process.execPath, ['-r', pretend, entry, '--help'], { reject: false })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('too old'),
  });
});

describeWithSwift('a compiler', () => {
  test.each([1, 6])('behind a proxy that turns a signal into status %i still shows its crashes', async (status) => {
    const proxy = wrapSwiftc(`real; ended=$?; [ $ended -gt 128 ] && exit ${status}; exit $ended`);
    expect(await jsonOf(['check', ...crashing, '--swiftc', proxy])).toMatchObject([{ findings: [{ kind: 'crash' }] }]);
  });

  test('is found behind swiftly, and changes when the one behind a wrapper does', async () => {
    const swiftly = scratchFile('swiftly', `#!/bin/sh\nexec '${stable.path}' "$@"\n`);
    chmodSync(swiftly, 0o755);
    expect(await inspectCompiler(swiftly)).toMatchObject({
      frontend: stable.frontend,
      fingerprint: stable.fingerprint,
    });
    expect((await inspectCompiler(wrapSwiftc(''))).fingerprint).toContain(stable.fingerprint);
  });

  test('whose crash cannot be seen is refused', async () => {
    const mute = wrapSwiftc('out=$(real 2>&1) && exit 0; grep error: <<<"$out" >&2; exit 1');
    expect(await patfuzz(['doctor', '--swiftc', mute])).toMatchObject({
      exitCode: 2,
      stdout: expect.stringContaining('told to crash'),
    });
  });

  test("without assertions cannot fix one, or make another's a regression", async () => {
    const release = withBanner(
      wrapSwiftc(`[[ "$*" == *-debug-assert* ]] && exit 0; sed -i 's/copy subject/subject/' "$file"`),
      'Swift version 6.0.1',
    );
    const db = scratchFile('test.db');
    await patfuzz(['check', ...crashing, '--save', '--db', db, '--swiftc', release, '--swiftc', stable.path]);
    expect(await jsonOf(['list', '--db', db])).toMatchObject([{ kind: 'crash', regression: false }]);
    expect(await jsonOf(['recheck', '--db', db, '--swiftc', release])).toMatchObject([
      { result: 'unknown', status: expect.not.stringMatching('fixed') },
    ]);
    expect(await jsonOf(['check', ...crashing, '--baseline', release, '--swiftc', stable.path])).toMatchObject([
      { findings: [], unclear: [{ kind: 'crash' }] },
    ]);
  });

  test('that crashes with no assertion is asked for its frames', async () => {
    const frame = '[ -z "$LLVM_DISABLE_SYMBOLIZATION" ] && echo "#4 0x00ab swift::Solver::step(int)" >&2';
    const swiftc = wrapSwiftc(`if grep -q 77 "$file"; then echo 'Stack dump:' >&2; ${frame}; kill -SEGV $$; fi`);
    const [{ compilers }] = await jsonOf(['check', '--type', 'Int', '--pattern', '77', '--swiftc', swiftc]);
    expect(compilers[0].cause).toBe('no assertion, in swift::Solver::step');
  });

  test('with a sanitiser runs without a limit on address space, and its report is a crash', async () => {
    const swiftc =
      wrapSwiftc(`[ $(ulimit -v) = unlimited ] || { echo '==1==ERROR: AddressSanitizer failed to allocate' >&2; exit 1; }
if grep -q 77 "$file"; then echo 'SUMMARY: AddressSanitizer: heap-use-after-free /a/B.cpp:3:4 in swift::visit(int)' >&2; exit 1; fi`);
    const [{ compilers }] = await jsonOf(['check', '--type', 'Int', '--pattern', '77', '--swiftc', swiftc]);
    expect(compilers).toMatchObject([
      { verdict: 'crash', cause: 'AddressSanitizer: heap-use-after-free in swift::visit' },
    ]);
  });

  test('before Swift 6 is not asked what it cannot know, and the summary says so', async () => {
    const asked = scratchFile('asked', '');
    const old = withBanner(wrapSwiftc(`echo "$*" >>'${asked}'`), 'Swift version 5.10');
    const [{ compilers }] = await jsonOf([
      'check',
      '--type',
      'Int',
      '--pattern',
      '1',
      '--language-mode',
      '6',
      '--swiftc',
      old,
    ]);
    expect(compilers).toMatchObject([{ verdict: 'invalid', cause: 'it needs Swift 6' }]);
    expect(readFileSync(asked, 'utf8')).not.toContain('-swift-version');
    const { stdout } = await patfuzz([
      'run',
      '--seed',
      '1',
      '--focus',
      'catch',
      '--cases',
      '20',
      '--stages',
      'typecheck',
      '--swiftc',
      old,
    ]);
    expect(stdout).toContain('Not judged on every compiler');
  });

  test('for macOS gets the SDK, and so does its exported command', async () => {
    const xcrun = scratchFile('xcrun', '#!/bin/sh\necho /made/up.sdk\n');
    chmodSync(xcrun, 0o755);
    const banner = 'Apple Swift version 6.0.3\\nTarget: arm64-apple-macosx15.0';
    const swiftc = withBanner(
      wrapSwiftc(`[ "$2 $3" = '-sdk /made/up.sdk' ] || exit 1; args=("$1" "\${args[@]:3}")`),
      banner,
    );
    const { exitCode } = await patfuzz(
      ['check', '--type', 'Int', '--pattern', '_', '--stages', 'typecheck', '--swiftc', swiftc],
      { env: { PATH: `${join(xcrun, '..')}:${process.env.PATH}` } },
    );
    expect(exitCode).toBe(0);
    expect(compileCommand(evidence('a', { banner: banner.replace('\\n', '\n') }), 'a.swift')).toContain(
      '-sdk "$(xcrun --show-sdk-path)"',
    );
  });

  test("takes the user's flags, which stay with a finding", async () => {
    const swiftc = wrapSwiftc(`if [[ "$*" == *'-D BROKEN'* ]]; then ${faults.addError('77')}; fi`);
    const db = scratchFile('test.db');
    await patfuzz([
      'check',
      '--type',
      'Int',
      '--pattern',
      '77',
      '--stages',
      'typecheck',
      '--save',
      '--db',
      db,
      '--swiftc',
      swiftc,
      '--flags',
      '-D BROKEN',
    ]);
    const [{ id, result }] = await jsonOf(['recheck', '--db', db, '--swiftc', swiftc]);
    expect(result).toBe('still there');
    expect((await patfuzz(['export', id, '--db', db])).stdout).toContain('-typecheck -D BROKEN repro.swift');
  });
});
