import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { answerCase } from '../../../oracle/reference/answer.js';
import { findFileCheck, passesFileCheck } from '../../../reports/export/file-check.js';
import { suiteFiles } from '../../../reports/suite/files.js';
import { compareOnSweep, reviewPage } from '../../../reports/suite/review.js';
import { compileFor, runTest } from '../../../reports/suite/run-tests.js';
import { parseLines, patfuzz } from '../../support/cli.js';
import { compilers, describeWith, describeWithSwift, stable, withOracle } from '../../support/compilers.js';
import { scratchFile, scratchFolder } from '../../support/files.js';
import { promoting } from './stand-in.js';

const [today, proposed] = [suiteFiles('released'), suiteFiles('promotion')];
const named = (part) => proposed.find(({ name }) => name === `tuple_promotion_${part}.swift`);

test('each topic is there in each scope and statement, in files that are short enough to review', () => {
  for (const topic of ['accept', 'reject', 'exhaustive', 'run'])
    for (const scope of ['function', 'closure', 'builder'])
      expect(named(`${topic}_${scope}`).text).toContain('// RUN: ');
  for (const { text } of [...today, ...proposed]) expect(text.split('\n').length).toBeLessThan(300);
  for (const start of [
    'switch x',
    '= switch x',
    'if case',
    'while case',
    'for case',
    'guard case',
    '} catch .',
    'let (a, b) = x',
  ])
    for (const topic of ['accept', 'reject']) expect(named(`${topic}_closure`).text).toContain(start);
});

test('a promoted pattern is accepted under the proposal, and today is rejected beside its explicit form', () => {
  const holding = (files, text) =>
    files.filter((file) => file.text.includes(text)).map(({ name }) => name.split('_')[2]);
  expect(new Set(holding(proposed, 'if case (1, let b) = x'))).toEqual(new Set(['accept', 'run']));
  expect(new Set(holding(today, 'if case (1, let b) = x'))).toEqual(new Set(['reject']));
  expect(new Set(holding(today, 'if case (1, let b)? = x'))).toEqual(new Set(['accept', 'run']));
});

test('the page says that no valid program changes, and would list one that did', async () => {
  const page = reviewPage('promotion', proposed, await compareOnSweep(2));
  expect(page).toContain('| `(_, _)` | valid | **now** `(_, _)?` | **now** `(_, _)??` | valid | error |');
  expect(page).toContain('None of those that are valid today changes');
  expect(page).toContain('They give the same answer on all');

  const faulty = (testCase, rules, solver) => {
    const answer = answerCase(testCase, rules, solver);
    if (rules === 'promotion' && answer.exhaustive === false) return { ...answer, exhaustive: true };
    return solver === 'member' && answer.rule === 'tuple-arity' ? { ...answer, rule: 'tuple-label' } : answer;
  };
  const other = reviewPage('promotion', proposed, await compareOnSweep(2, faulty));
  expect(other).toContain('- `case (_, _)? on (Int, Int)?` (switch in a function): coverage');
  expect(other).toMatch(/different answers on these:[^#]*- `case \(_, _, _\) on \(Int, Int\)\?`/);
});

test('the command writes the files without a compiler, and never over an edit', async () => {
  const folder = join(scratchFolder(), 'tests');
  const write = () => patfuzz(['suite', folder, '--rules', 'promotion', '--no-swiftc', '--sweep', '2']);
  expect((await write()).stdout).toContain('have not been run');
  expect(readdirSync(folder).sort()).toEqual([...proposed.map(({ name }) => name), 'tuple_promotion_review.md'].sort());
  expect((await write()).exitCode).toBe(0);
  const edited = join(folder, proposed[3].name);
  writeFileSync(edited, '// mine');
  expect(await write()).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('exists with other text') });
  expect(readFileSync(edited, 'utf8')).toBe('// mine');
});

describeWithSwift('on a compiler', () => {
  const onStable = (work) => withOracle(({ runner, targets }) => work(runner, targets[0]), { paths: [stable.path] });

  test("the suite for today's Swift passes, apart from the known bugs", async () => {
    const junit = scratchFile('suite.xml');
    const { stdout, exitCode } = await patfuzz(['suite', 'tests', '--sweep', '2', '--json', '--junit', junit]);
    expect(readFileSync(junit, 'utf8')).toContain('tests="56" failures="0" errors="0" skipped="8"');
    const results = parseLines(stdout);
    expect(results).toHaveLength(today.length * compilers.length);
    expect(results.filter(({ knownBug, result }) => !knownBug && result !== 'PASS')).toEqual([]);
    const known = results.filter(({ knownBug, compiler }) => knownBug && compiler === stable.version);
    expect(known.map(({ result }) => result)).toEqual(['XFAIL', 'XFAIL', 'XFAIL', 'XFAIL']);
    expect(exitCode).toBe(0);
  });

  test('the suite for the proposal fails without it, and the command says where', async () => {
    const args = ['suite', 'tests', '--sweep', '2', '--rules', 'promotion', '--swiftc', stable.path];
    const junit = scratchFile('suite.xml');
    const { stdout, exitCode } = await patfuzz([...args, '--junit', junit]);
    expect(readFileSync(junit, 'utf8')).toMatch(
      /name="tuple_promotion_accept_function.swift">\s*<failure message="line \d+/,
    );
    expect(stdout).toMatch(/FAIL {2}tuple_promotion_accept_function.swift\n +line \d+: .*tuple pattern cannot match/);
    expect(stdout).toContain('6 passed, 18 failed');
    expect(exitCode).toBe(1);
  });

  test('the suite for the proposal is not run on a released compiler that nobody named', async () => {
    expect(await patfuzz(['suite', 'tests', '--sweep', '2', '--rules', 'promotion'])).toMatchObject({
      exitCode: 0,
      stdout: expect.stringContaining('No compiler that was found has tuple promotion'),
    });
  });

  test('it passes on a stand-in that has promotion, around either compiler', () =>
    withOracle(async ({ runner, targets }) => {
      for (const target of targets) {
        const wanted = proposed.filter(({ knownBug }) => !knownBug);
        const results = await Promise.all(wanted.map((file) => runTest(promoting(runner), target, file)));
        expect(results).toEqual(wanted.map(() => ({ result: 'PASS', problems: [] })));
      }
    }));

  test.each([
    ['looks through one layer only', 'accept_function'],
    ['forgets result builders', 'accept_builder'],
    ['forgets payloads without parentheses', 'accept_closure'],
    ['promotes in declarations', 'reject_function'],
    ['does not compare lengths', 'reject_closure'],
    ['lets a tuple pattern cover nil', 'exhaustive_function'],
    ['leaves the bindings of a loop optional', 'accept_function'],
    ['matches nil in a loop when optimising', 'run_builder'],
    ['makes constants of variables', 'accept_features_closure'],
    ['drops the guard', 'run_features_function'],
    ['prefers the optional overload', 'run_features_closure'],
  ])('it catches a stand-in that %s', (mistake, part) =>
    onStable(async (runner, target) => {
      expect((await runTest(promoting(runner, mistake), target, named(part))).result).toBe('FAIL');
    }),
  );

  describeWith(findFileCheck(), 'FileCheck', 'with FileCheck', () => {
    test("a program's CHECK lines hold what it prints, and nothing else", () =>
      onStable(async (runner, target) => {
        const file = today.find(({ name }) => name.endsWith('run_builder.swift'));
        const { text, runLines } = file;
        const { stdout } = await compileFor(runner, target, file, runLines[0]);
        expect(await passesFileCheck(findFileCheck(), text, stdout)).toBe(true);
        expect(await passesFileCheck(findFileCheck(), text, stdout.replace('if [1', 'if [2'))).toBe(false);
      }));
  });
});
