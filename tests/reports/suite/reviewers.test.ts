// What a reviewer of the proposal asks of the suite, and what lit would make of it.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { findFileCheck, passesFileCheck } from '../../../reports/export/file-check.js';
import { suiteFiles } from '../../../reports/suite/files.js';
import { recordTest } from '../../../reports/suite/record.js';
import { compareOnSweep, reviewPage } from '../../../reports/suite/review.js';
import { runTest } from '../../../reports/suite/run-tests.js';
import { patfuzz } from '../../support/cli.js';
import { describeWith, describeWithSwift, stable, wrapSwiftc } from '../../support/compilers.js';
import { scratchFile, scratchFolder } from '../../support/files.js';

const proposed = suiteFiles('promotion');
const named = (part) => proposed.find(({ name }) => name === `tuple_promotion_${part}.swift`);
const page = reviewPage('promotion', proposed, await compareOnSweep(2));
const noDiagnosis = 'failed to produce diagnostic for expression; please submit a bug report';

/** A compiler whose verifier is content, and which has this message for each line that expects an error. */
function saying(message) {
  const compile = async (_, { source, flags }) => {
    if (flags.includes('-verify')) return { end: 'success', stdout: '', stderr: '' };
    const errors = source
      .split('\n')
      .flatMap((line, index) =>
        line.includes('expected-error') ? `repro.swift:${index + 1}:1: error: ${message}` : [],
      );
    return { end: 'failure', stdout: '', stderr: errors.join('\n') };
  };
  return { compile };
}

test.each([
  ['a guard', 'case (let a, let b) where a == 1:'],
  ["a 'var'", 'case (var a, let b):'],
  ['a cast', 'case (let a as Int, let b):'],
  ['a noncopyable type', '(_ x: borrowing Gate)'],
  ["a 'T!'", '(_ x: (Int, Bool)!)'],
  ['an overloaded subject', 'if case (let a, let b) = overloaded(x)'],
])('the suite type-checks and runs %s', (_, swift) => {
  expect(named('accept_features_function').text).toContain(swift);
  expect(named('run_features_function').text).toContain(swift);
});

test("a 'T!' is given nil in a switch, but not in a condition, where the proposal is silent", () => {
  const functions = named('run_features_function').text.split('\n\n');
  const withUnwrapped = (statement) => functions.find((one) => one.includes(')!)') && one.includes(statement));
  expect(withUnwrapped('switch x')).toContain('(nil)');
  expect(withUnwrapped('if case')).not.toContain('(nil)');
});

test('the page says that the proposal leaves an overloaded subject open, and which overload the tests require', () => {
  const [, section] = page.split('## What the proposal leaves open');
  expect(section).toContain('func pair() -> (Int, Int)? { (2, 2) }');
  expect(section).toContain('the tests require the first function');
});

test.each([
  ['a tuple pattern cannot match', 'PASS'],
  [noDiagnosis, 'FAIL'],
  ['type of expression is ambiguous without a type annotation', 'FAIL'],
])('a rejection with %j is a %s', async (message, result) => {
  expect(await runTest(saying(message), {}, named('reject_closure'))).toMatchObject({ result });
});

describeWith(findFileCheck(), 'FileCheck', 'under lit', () => {
  test('a rejection needs a diagnosis too', async () => {
    const { text } = named('reject_closure');
    expect(text).toMatch(/^\/\/ RUN: not %target-swift-frontend -typecheck .* %s 2>&1 \| %FileCheck %s$/m);
    expect(await passesFileCheck(findFileCheck(), text, 'a.swift:1:1: error: no tuple')).toBe(true);
    expect(await passesFileCheck(findFileCheck(), text, `a.swift:1:1: error: ${noDiagnosis}`)).toBe(false);
  });
});

test("recording takes a compiler's words, but never an error that says nothing", async () => {
  const file = named('reject_function');
  const { text } = await recordTest(saying('it costs $& more'), {}, file);
  expect(text).toContain('// expected-error {{it costs $& more}} expected-note');
  expect(text).not.toContain('expected-error {{}}');
  expect(await recordTest(saying(noDiagnosis), {}, file)).toEqual(file);
});

test('recording keeps the XFAIL of a known bug only while the bug is there', async () => {
  const file = named('reject_known_bug_no_diagnosis');
  expect((await recordTest(saying(noDiagnosis), {}, file)).text).toContain('// XFAIL: *');
  expect((await recordTest(saying('one ? too many'), {}, file)).text).not.toMatch(/XFAIL|Known bug/);
});

test('--flags are on the RUN lines, for the frontend and for the driver', async () => {
  const folder = scratchFolder();
  await patfuzz(['suite', folder, '--no-swiftc', '--sweep', '2', '--flags', '-enable-experimental-feature Tuples']);
  const read = (part) => readFileSync(join(folder, `optional_tuple_${part}.swift`), 'utf8');
  expect(read('accept_function')).toMatch(/RUN: .* -enable-experimental-feature Tuples/);
  expect(read('accept_function')).toContain('// REQUIRES: swift_feature_Tuples\n');
  expect(read('run_function')).toMatch(/RUN: .* -Xfrontend -enable-experimental-feature -Xfrontend Tuples/);
});

test('tests that were not run are skipped in JUnit, and do not pass', async () => {
  const junit = scratchFile('suite.xml');
  await patfuzz(['suite', 'tests', '--no-swiftc', '--sweep', '2', '--junit', junit]);
  expect(readFileSync(junit, 'utf8')).toMatch(/tests="([1-9]\d+)" failures="0" errors="0" skipped="\1"/);
});

test('--record needs a compiler', async () => {
  expect(await patfuzz(['suite', 'tests', '--no-swiftc', '--record'])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('--record needs one'),
  });
});

describeWithSwift('on a compiler', () => {
  test("the page's overloaded subject prints what the page says", async () => {
    const [, swift] = /```swift\n(func pair[^`]*)```/.exec(page);
    const { stdout } = await execa(stable.path, ['-frontend', '-interpret', scratchFile('pair.swift', swift)]);
    expect(page).toContain(`this prints ${stdout}.`);
  });

  test('a known bug that is gone fails the suite, as it does under lit, until it is recorded', async () => {
    // A compiler that passes every test at once: it prints what a program must, and rejects what it must.
    const flawless = wrapSwiftc(`if grep -q '^// RUN:' "$file"; then case " $* " in
*" -verify "*) exit 0;;
*" -interpret "*) sed -nE 's,.*// CHECK(-NEXT)?: ,,p' "$file"; exit 0;;
*) grep -n expected-error "$file" | sed -E "s,:.*,:1: error: no such tuple,; s,^,$file:," >&2; exit 1;;
esac; fi`);
    const folder = scratchFolder();
    const suite = (...more) => patfuzz(['suite', folder, '--sweep', '2', '--swiftc', flawless, ...more]);
    expect(await suite()).toMatchObject({
      exitCode: 1,
      stdout: expect.stringMatching(/ 0 failed, \d passed in spite of a known bug/),
    });

    expect(await suite('--record')).toMatchObject({ exitCode: 0, stdout: expect.not.stringContaining('XPASS') });
    const recorded = join(folder, 'optional_tuple_reject_function.swift');
    expect(readFileSync(recorded, 'utf8')).toContain('expected-error {{no such tuple}}');
    writeFileSync(recorded, '// mine');
    expect((await suite('--record')).stderr).toContain('exists with other text');
  });
});
