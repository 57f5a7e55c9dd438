// Exported lit tests, against what the Swift project's lit.cfg does with them.

import { execa } from 'execa';
import { expect, test } from 'vitest';
import { litTestExport } from '../../../reports/export/lit-test.js';
import { describeWithSwift, stable, withOracle } from '../../support/compilers.js';
import { scratchFile } from '../../support/files.js';
import { evidence, getFinding, storeWith } from '../../support/findings.js';

const succeeds = { end: 'success', stdout: '', stderr: '' };
const aborts = (step) => ({ end: 'signal', stdout: '', stderr: `Stack dump:\n1.\t${step}\n` });
const wrongOutput = { kind: 'wrong-code', stage: 'run', flags: ['-interpret', '-O'], output: '' };

const findingWith = (changes) => getFinding(storeWith(evidence('a', changes)), 'a');

/** The test of a made-up finding. `answer` stands for the compiler, and is given all its flags. */
function litTestOf(changes, answer = () => succeeds) {
  const finding = findingWith(changes);
  const runner = { compile: async (compiler, { flags }) => answer([...compiler.flags, ...flags]) };
  return litTestExport(finding, { runner, targets: [{ version: '6.0.3', executables: [], flags: ['-given-later'] }] });
}

const linesOf = (text, keyword) => text.match(new RegExp(`(?<=^// ${keyword}: ).*`, 'gm')) ?? [];

test('a program is built and run, so that it gets the runtime of its compiler', async () => {
  const text = await litTestOf({ ...wrongOutput, flags: ['-interpret', '-O', '-sil-verify-all'] });
  expect(linesOf(text, 'RUN')).toEqual([
    '%target-run-simple-swift(-O -Xfrontend -sil-verify-all -swift-version 5) | %FileCheck %s --allow-empty',
  ]);
  expect(linesOf(text, 'REQUIRES')).toEqual(['executable_test']);
});

test('of a program that traps, only the run may crash', async () => {
  const [command] = linesOf(await litTestOf(wrongOutput, () => aborts('While running user code')), 'RUN');
  expect(command.split(' && ')).toEqual([
    '%empty-directory(%t)',
    '%target-build-swift %s -O -swift-version 5 -module-name main -o %t/a.out',
    '%target-codesign %t/a.out',
    'not --crash %target-run %t/a.out',
  ]);
});

test('output that changes from run to run has no test, and is not taken for a fix', async () => {
  let address = 1000;
  const printing = () => ({ ...succeeds, stdout: `${address++}\n` });
  await expect(litTestOf({ ...wrongOutput, output: '999' }, printing)).rejects.toThrow('something else each time');
});

test('a compiler that dies before the program starts is tested without running one', async () => {
  const text = await litTestOf({ ...wrongOutput, kind: 'crash' }, () => aborts('While emitting IR'));
  expect(linesOf(text, 'RUN')).toEqual([
    'not --crash %target-swift-frontend -emit-object -o /dev/null -O -swift-version 5 %s',
  ]);
  expect(linesOf(text, 'REQUIRES')).not.toContain('executable_test');
});

test.each([
  ['actor A {}', ['executable_test', 'concurrency', 'concurrency_runtime'], true],
  ['import Synchronization\nlet lock = Mutex(0)', ['executable_test', 'synchronization'], true],
  ['let row: InlineArray<1, Int> = [0]', ['executable_test'], true],
  ['// an actor\nlet one: Int? = .some(1)', ['executable_test'], false],
])('%j requires %j, and needs a new runtime: %s', async (source, features, needsNewRuntime) => {
  const text = await litTestOf({ ...wrongOutput, source });
  expect(linesOf(text, 'REQUIRES')).toEqual(features);
  expect(text.includes('-Xfrontend -disable-availability-checking')).toBe(needsNewRuntime);
});

test('flags reach the compiler as they are, through the shell and through lit', async () => {
  const flags = ['-I', "My Dir's $(id)", '-D', '%s'];
  const [command] = linesOf(await litTestOf({ kind: 'hang', flags: ['-typecheck', ...flags] }), 'RUN');
  const substitutions = { '%%': '%', '%target-swift-frontend': "printf '%s\\n'", '%s': 'test.swift' };
  const script = command.replace(/%%|%target-swift-frontend|%s/g, (name) => substitutions[name]);
  const { stdout } = await execa('sh', ['-c', script]);
  expect(stdout.split('\n')).toEqual(['-typecheck', ...flags, '-swift-version', '5', 'test.swift']);
});

test('a parenthesis in a flag does not end a substitution', async () => {
  const text = await litTestOf({ ...wrongOutput, flags: ['-interpret', '-I', 'a (b)'] });
  expect(text).toContain("%target-build-swift %s -Xfrontend -I -Xfrontend 'a (b)' -swift-version 5");
});

test.each(['-show-diagnostics-after-fatal', '-disable-typo-correction'])(
  'a bug that needs %s has it on its RUN line, and no other does',
  async (flag) => {
    const crash = aborts('While type-checking');
    const needing = await litTestOf({ kind: 'crash' }, (flags) => (flags.includes(flag) ? crash : succeeds));
    expect(linesOf(needing, 'RUN')[0]).toContain(flag);
    expect(await litTestOf({ kind: 'crash' }, () => crash)).not.toContain(flag);
  },
);

test('a flag that is not on the RUN line proves nothing', async () => {
  const answer = (flags) => (flags.includes('-given-later') ? aborts('While type-checking') : succeeds);
  await expect(litTestOf({ kind: 'crash' }, answer)).rejects.toThrow('does not bear out the test');
});

describeWithSwift('on a compiler', () => {
  function exported(source, line) {
    const finding = findingWith({ source, output: `repro.swift:${line}:1: error: wrong` });
    return withOracle((oracle) => litTestExport(finding, oracle), { paths: [stable.path] });
  }

  test("a missing member expects the note of lit's typo correction", async () => {
    const text = await exported('enum Suit { case club }\nlet suit = Suit.clab\n', 2);
    expect(text).toContain("enum Suit { case club } // expected-note {{'club' declared here}}");
    const flags = ['-frontend', '-typecheck', '-verify', '-typo-correction-limit', '10'];
    expect((await execa(stable.path, [...flags, scratchFile('test.swift', text)])).exitCode).toBe(0);
  });

  test("a note in the standard library has the flag that main's verifier needs", async () => {
    const withNote = await exported('let one: Optional<Int, Int>\n', 1);
    expect(linesOf(withNote, 'RUN')).toEqual([
      '%target-typecheck-verify-swift -swift-version 5 -verify-ignore-unrelated',
    ]);
    const without = await exported('let one: Int = ""\n', 1);
    expect(linesOf(without, 'RUN')).toEqual(['%target-typecheck-verify-swift -swift-version 5']);
  });
});
