import { existsSync, readFileSync } from 'node:fs';
import { parseXml } from '@rgrove/parse-xml';
import { expect, test } from 'vitest';
import { junitXml } from '../../reports/junit.js';
import { jsonOf, patfuzz } from '../support/cli.js';
import { describeWithSwift, faults, stable, wrapSwiftc } from '../support/compilers.js';
import { scratchFile } from '../support/files.js';
import { storeOfFormat } from '../support/findings.js';

const elementsOf = ({ children }) => children.filter(({ type }) => type === 'element');

/** The tests of some XML, as a strict parser reads them. */
function testsIn(xml) {
  return elementsOf(parseXml(xml).root)
    .flatMap(elementsOf)
    .map((one) => {
      const verdict = elementsOf(one).find(({ name }) => name !== 'system-out');
      return { ...one.attributes, ...verdict?.attributes, outcome: verdict?.name ?? 'passed', text: one.text.trim() };
    });
}

async function withJunit(...args) {
  const file = scratchFile('results.xml');
  const { exitCode } = await patfuzz([...args, '--junit', file]);
  const tests = testsIn(readFileSync(file, 'utf8'));
  return { exitCode, tests, outcomes: tests.map(({ outcome }) => outcome) };
}

test.each(['passed', 'skipped', 'failed', 'error'])('any text makes valid XML, in a test that is %s', (outcome) => {
  const text = '<a b="c">&amp; ]]> ]]> \x1b[31mred\x1b[0m \0\x08 \ud800 \uffff 😀';
  const [one, ...others] = testsIn(
    junitXml('run', [{ group: text, name: text, outcome, message: text, details: text }]),
  );
  expect(others).toEqual([]);
  expect(one.name).toMatch(/^<a b="c">&amp; ]]> ]]> .*😀$/);
  expect(one.text).toContain('<a b="c">&amp; ]] > ]] > red ');
});

test('a file that cannot be written stops a run before it starts', async () => {
  const db = scratchFile('night.db');
  const { exitCode, stderr } = await patfuzz([
    'run',
    '--cases',
    '50',
    '--no-swiftc',
    '--db',
    db,
    '--junit',
    'no/a.xml',
  ]);
  expect([exitCode, stderr]).toEqual([2, 'patfuzz: Cannot write no/a.xml: its folder does not exist.']);
  expect(existsSync(db)).toBe(false);
});

test('the results never replace a store', async () => {
  const db = storeOfFormat(5);
  const before = readFileSync(db);
  const { exitCode, stderr } = await patfuzz(['run', '--cases', '50', '--no-swiftc', '--junit', db]);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining('it is a store')]);
  expect(readFileSync(db).equals(before)).toBe(true);
});

test.each([
  ['asks no compiler', ['run', '--cases', '50', '--no-swiftc']],
  ['cannot start', ['run', '--cases', '50', '--swiftc', 'no-such-swiftc']],
  ['has nothing to try the catalogue on', ['catalogue', '--no-swiftc']],
])('a command that %s leaves an error, and exits with 2', async (_, args) => {
  expect(await withJunit(...args)).toMatchObject({ exitCode: 2, outcomes: ['error'] });
});

describeWithSwift('--junit', () => {
  test('fails a run for each new finding, and skips those the next night', async () => {
    const db = scratchFile('night.db');
    const swiftc = wrapSwiftc(faults.crashOn('nil'));
    const args = ['run', '--seed', '1', '--cases', '4', '--stages', 'typecheck', '--db', db, '--swiftc', swiftc];
    const first = await withJunit(...args);
    const findings = await jsonOf(['list', '--new', '--db', db]);
    const failures = first.tests.filter(({ outcome }) => outcome === 'failure');
    expect(first.exitCode).toBe(1);
    expect(failures.map(({ name }) => name)).toEqual(findings.map(({ id, title }) => `${id} ${title}`));
    expect(failures[0].text).toContain('Planted.cpp');

    const second = await withJunit(...args);
    expect(second.exitCode).toBe(0);
    expect(new Set(second.outcomes)).toEqual(new Set(['passed', 'skipped']));
  });

  test.each([
    ['still there', '', 0, 'skipped'],
    ['fixed', 'grep -q "false, true" "$file" && exit 0', 0, 'passed'],
    ['changed', faults.crashOn('false, true'), 1, 'failure'],
  ])('tells of a known bug that is %s', async (result, fault, exitCode, outcome) => {
    const name = 'optional-bool-not-exhaustive';
    const all = await withJunit('catalogue', name, '--swiftc', fault ? wrapSwiftc(fault) : stable.path);
    expect(all).toMatchObject({ exitCode, tests: [{ name, outcome }] });
    expect(all.tests[0].message ?? all.tests[0].text).toMatch(`${result}: `);
  });
});
