// What differs in a compiler that an engineer has built, or on a machine other than ours.

import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { expect, test, vi } from 'vitest';
import { nodeProblem } from '../../../cli/shared/node-version.js';
import { isCrashOf } from '../../../fuzz/known/crashers.js';
import { loadKnownBugs } from '../../../fuzz/known/known-bugs.js';
import { parse } from '../../support/cases.js';
import { expectationOf, isOutputOpen } from '../../../oracle/judge/expectation.js';
import { typeCheck } from '../../../oracle/reference/checking/type-check.js';
import { crashSignature, parseAssertion } from '../../../oracle/swiftc/output/crash.js';
import { inspectCompiler } from '../../../oracle/swiftc/toolchain/compiler.js';
import { entry, jsonOf, patfuzz } from '../../support/cli.js';
import { describeWithSwift, faults, stable, wrapSwiftc } from '../../support/compilers.js';
import { scratchFile, scratchFolder } from '../../support/files.js';

test('each crash of a pass that is written in Swift has a signature of its own', () => {
  const dump = (first, pass) => `${first}\nStack dump:\n1.\tWhile running pass #9 SILFunctionTransform "${pass}" on f`;
  const signatures = [
    dump('Optimizer/Fold.swift:12: Fatal error: unknown user %4 = load', 'A'),
    dump('Optimizer/Fold.swift:99: Fatal error: unknown user %7 = store', 'B'),
    dump('SIL/Value.swift:3: Precondition failed: no block', 'A'),
    dump('Swift/Array.swift:5: Fatal error: Index out of range', 'A'),
    dump('Assertion failed: (), function  at Lowering.swift:148.', 'A'),
  ].map(crashSignature);
  expect(signatures).toEqual([
    'Fatal error: unknown user in Fold.swift',
    'Fatal error: unknown user in Fold.swift',
    'Precondition failed: no block in Value.swift',
    'Fatal error: Index out of range in Array.swift, while running pass #N SILFunctionTransform "A"',
    'an assertion in Lowering.swift',
  ]);
});

test.each([
  ['void outer(int)::Local::inner(swift::Type (*)(int))', 'outer', 'inner'],
  ['auto swift::A::outer(bool) const::(anonymous class)::operator()(int) const', 'outer', 'operator()'],
  ['void swift::A::only(llvm::function_ref<void (int)>)', 'only', 'only'],
])("glibc's %s is in %s, which upstream calls %s", (declaration, owner, innermost) => {
  const text = `swift-frontend: A.cpp:1: ${declaration}: Assertion \`ok' failed.`;
  expect(parseAssertion(text)).toMatchObject({ owner, innermost });
});

test.each([
  ['SILVerifier::checkLoadInst', true],
  ['SILVerifier::checkStoreInst', false],
  [undefined, false],
])("whether upstream's failure of the verifier in %s is ours is %s", (signatureNext, isOurs) => {
  const signature = 'swift::verificationFailure(llvm::Twine const&)';
  const dump = `SIL verification failed: x\n #4 0x01 ${signature} (f+0x1)\n #5 0x02 (anonymous namespace)::SILVerifier::checkLoadInst(swift::LoadInst*) (f+0x2)`;
  expect(isCrashOf({ kind: 'emit-sil', signature, signatureNext }, { kind: 'crash', stage: 'sil' }, () => dump)).toBe(
    isOurs,
  );
});

test('on Darwin, the reference does not say what a cast takes out of a box', () => {
  const testCase = parse({ type: 'AnyHashable', patterns: ['is Bool'] });
  const expectation = expectationOf(testCase, typeCheck(testCase, 'released'));
  expect([false, true].map((isForDarwin) => isOutputOpen({ ...expectation, isForDarwin }))).toEqual([false, true]);
});

test('a known bug that upstream has fixed says so, and a no-break space in a row is a space', () => {
  expect(loadKnownBugs().entries.find(({ link }) => link?.endsWith('/80307')).fixedIn).toBeDefined();
  const rows = scratchFile('known.jsonl', '{"link":"x","assertion":"bad\u00a0scope"}');
  expect(loadKnownBugs([rows]).rows[0].assertion).toBe('bad scope');
});

test('the versions of Node that abort with SQLite are named', () => {
  expect(['24.18.0', '24.19.0', '24.21.1', '24.22.0', '22.20.0'].filter((one) => nodeProblem(one))).toEqual([
    '24.19.0',
    '24.21.1',
  ]);
});

test("a Result that is not the library's is not taken for it", async () => {
  const file = scratchFile('a.swift', 'func f(_ a: Result) { if case .done = a {} }');
  expect((await patfuzz(['check', file, '--no-swiftc'])).stdout).toContain("the type 'Result' was not read");
});

describeWithSwift('a folder as build-script leaves it', () => {
  // Its runtime is a copy of the real one, and its frontend refuses to run a program on any other.
  function mockBuild(fault = '') {
    const build = join(scratchFolder(), 'Ninja-RelWithDebInfoAssert/swift-linux-x86_64');
    const [swiftc, runtime] = [join(build, 'bin/swiftc'), join(build, 'lib/swift/linux')];
    for (const folder of [dirname(swiftc), runtime]) mkdirSync(folder, { recursive: true });
    copyFileSync(join(stable.runtime.folder, 'libswiftCore.so'), join(runtime, 'libswiftCore.so'));
    const guard = `[[ "$*" != *-interpret* || "\${LD_LIBRARY_PATH%%:*}" -ef '${runtime}' ]] || { echo "host's runtime" >&2; exit 1; }`;
    copyFileSync(wrapSwiftc(`${guard}\n${fault}`), swiftc);
    return { swiftc, runtime };
  }

  test('programs use its runtime, and doctor says which that is', async () => {
    const { swiftc, runtime } = mockBuild();
    expect((await jsonOf(['doctor', '--swiftc', swiftc])).at(-1)).toMatchObject({
      ok: true,
      detail: expect.stringContaining(`all stages work; programs use the runtime in ${runtime}; runs`),
    });
  });

  test('so does an exported command', async () => {
    const { swiftc } = mockBuild(`sed -Ei 's/(show|print)\\(0\\)/\\1(5)/' "$file"`);
    const options = ['--db', scratchFile('test.db'), '--swiftc', swiftc];
    await patfuzz(['check', '--type', 'Int', '--pattern', '_', '--stages', 'run', '--save', ...options]);
    const [{ id }] = await jsonOf(['list', ...options]);
    const { stdout } = await patfuzz(['export', id, ...options]);
    const [cwd, env] = [
      dirname(scratchFile('repro.swift', stdout)),
      { PATH: `${dirname(swiftc)}:${process.env.PATH}` },
    ];
    expect((await execa('sh', ['-c', /^\/\/ Run: (.*)/m.exec(stdout)[1]], { cwd, env })).stdout).toBe('5');
  });

  test('a rebuilt runtime makes a new and later build', async () => {
    const { swiftc, runtime } = mockBuild();
    const before = await inspectCompiler(swiftc);
    const later = new Date(before.builtAt + 60_000);
    utimesSync(join(runtime, 'libswiftCore.so'), later, later);
    const after = await inspectCompiler(swiftc);
    expect([after.fingerprint === before.fingerprint, after.builtAt > before.builtAt]).toEqual([false, true]);
  });
});

describeWithSwift('another machine', () => {
  test('doctor links a module, and says why that fails', async () => {
    const cc = scratchFile('cc', '#!/bin/sh\necho "ld: relocation against protected symbol" >&2; exit 1');
    await execa('chmod', ['+x', cc]);
    const env = { PATH: `${dirname(cc)}:${process.env.PATH}` };
    const checks = await jsonOf(['doctor', '--swiftc', stable.path], { env });
    expect(checks.at(-1).detail).toMatch(/import a module are not run \(at run, ld: relocation.*2\.39/);
  });

  test('a corrupt fork server is built again', async () => {
    const env = { XDG_CACHE_HOME: scratchFolder() };
    const detail = async () => (await jsonOf(['doctor', '--swiftc', stable.path], { env })).at(-1).detail;
    await detail();
    const cache = join(env.XDG_CACHE_HOME, 'patfuzz');
    writeFileSync(join(cache, readdirSync(cache)[0]), 'corrupt');
    expect(await detail()).toContain('runs use a fork server');
  });

  test('a program that sleeps does not outlive kill -9', async () => {
    const pidFile = scratchFile('pid');
    const swiftc = wrapSwiftc(
      `[[ "$*" == *-interpret* ]] && { echo $$ > '${pidFile}.new'; mv '${pidFile}.new' '${pidFile}'; exec sleep 600; }`,
    );
    const args = ['check', scratchFile('a.swift', 'print(1)\n'), '--stages', 'run', '--swiftc', swiftc, '--jobs', '1'];
    const child = execa(process.execPath, [entry, ...args], { reject: false });
    const patiently = { timeout: 120_000 };
    await vi.waitUntil(() => existsSync(pidFile), patiently);
    const pid = Number(readFileSync(pidFile, 'utf8'));
    child.kill('SIGKILL');
    const hasEnded = async () => / Z /.test(await readFile(`/proc/${pid}/stat`, 'utf8').catch(() => ' Z '));
    expect(await vi.waitUntil(hasEnded, patiently)).toBe(true);
  });

  test("the lit test of a verifier's failure needs assertions, and has a signature", async () => {
    const failure = `echo 'SIL verification failed: planted' >&2; echo 'Stack dump:' >&2; kill -ABRT $$`;
    const swiftc = wrapSwiftc(`[[ "$*" != *-typecheck* ]] && grep -q 'case 7' "$file" && { ${failure}; }`);
    const options = ['--db', scratchFile('test.db'), '--swiftc', swiftc];
    await patfuzz(['check', '--type', 'Int', '--pattern', '7', '--stages', 'sil', '--save', ...options]);
    const [{ id }] = await jsonOf(['list', ...options]);
    const { stdout } = await patfuzz(['export', id, '--format', 'lit', ...options]);
    expect(stdout).toMatch(/"signature":"SIL verification failed: planted"[^]*REQUIRES: asserts/);
  });

  test('check says so when the compiler gives up on coverage', async () => {
    const error = 'the compiler is unable to check that this switch is exhaustive in reasonable time';
    const swiftc = wrapSwiftc(`grep -q default "$file" || { ${faults.addError('case 7').replace('planted', error)}; }`);
    const { stdout } = await patfuzz([
      'check',
      '--type',
      'Int',
      '--pattern',
      '7',
      '--stages',
      'typecheck',
      '--swiftc',
      swiftc,
    ]);
    expect(stdout).toContain(`not judged for coverage: ${error}`);
  });
});
