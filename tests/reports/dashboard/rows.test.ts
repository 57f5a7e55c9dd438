import { expect, test, vi } from 'vitest';
import { patfuzz } from '../../support/cli.js';
import { evidence, getFinding, listFindings, storeWith } from '../../support/findings.js';
import { open } from './open.js';

const crash = (id, message, more) => evidence(id, { kind: 'crash', message, ...more });
const listOf = async (store, ...args) => (await patfuzz(['list', '--db', store.path, ...args])).stdout;

const title = "Type checker crash: a deferred variable in a 'catch' in a closure";
const withLazyVar = () => {
  const helpers = Array.from({ length: 30 }, (_, index) => `func helper${index}() {}\n`).join('');
  const source = `${helpers}func test(_ subject: Int) {\n  lazy var inner = subject\n}\n`;
  const writeUp = { title, source, flags: ['-typecheck'], banner: '', output: '', expected: '', actual: '' };
  const json = { type: 'PackTuple', patterns: ['let a'], bodies: ['lazily(a)'] };
  return storeWith(
    crash('aaa', 'entry && "No pattern binding entry?" in Decl.cpp', { case: json, writeUp }),
    evidence('bbb'),
  );
};

test('a row has the title and the assertion, and no name of the generator', async () => {
  const store = withLazyVar();
  const { screen } = open(store);
  expect(screen()).toContain(`${title}\n>  aaa No pattern binding entry?`);
  const list = await listOf(store);
  expect(list).toContain(`${title}  [crash aaa]`);
  expect(list + screen()).not.toMatch(/lazily|PackTuple/);
});

test('under the list is the Swift of the selected row, from the function under test if not all of it fits', () => {
  const { screen, type } = open(withLazyVar());
  expect(screen()).toMatch(/─\n +func test\(_ subject: Int\) \{\n +lazy var inner[^]*… and \d+ more lines?\n─/);
  type('j');
  expect(screen()).toContain('case 1?: break');
});

test('a search finds a word that only the reproducer has', async () => {
  const store = withLazyVar();
  const { dashboard, type } = open(store);
  type('/lazy\r');
  expect(dashboard.visible().map(({ id }) => id)).toEqual(['aaa']);
  expect((await listOf(store, '--search', 'lazy')).match(/\w+(?=\]$)/m)?.[0]).toBe('aaa');
});

test.each([
  [
    "'_' applied to a value. This is a compiler bug.",
    "An error: 'consume' applied to a value. This is a compiler bug.",
    "'consume' applied to a value.",
  ],
  [
    'no assertion, while running pass #N SILFunctionTransform "MoveOnlyChecker"',
    'The compiler crashes.',
    'no assertion, while running pass MoveOnlyChecker',
  ],
])("a row has the compiler's own words for %s", async (message, actual, words) => {
  expect(await listOf(storeWith(crash('aaa', message, { actual })))).toContain(words);
});

test("a file's row has its Swift, where its title already has the message", async () => {
  const file = crash('aaa', 'bad scope?', { case: null, title: 'IRGen crash: bad scope?', source: 'let a = (1, 2)' });
  expect(await listOf(storeWith(file))).toMatch(/bad scope\?.*\n +let a = \(1, 2\)/);
});

const shape = { needs: ['type:optional'], excludes: [] };
const alikeCrashes = () =>
  storeWith(
    crash('aaa', 'one assertion', { shape }),
    crash('bbb', 'another assertion', { shape, size: 20 }),
    crash('ccc', 'one assertion', { shape, size: 30 }),
  );

test('d offers no crash with another message as the original', async () => {
  const store = alikeCrashes();
  expect(getFinding(store, 'bbb').resembles).toBe('aaa');
  const { screen, type } = open(store);
  type('/bbb\rd');
  expect(screen()).toContain('Type the id of the original');
  type('\r');
  await vi.waitFor(() => expect(screen()).toContain('Nothing is marked'));
  expect(getFinding(store, 'bbb').status).toBe('new');
});

test('d on several rows marks those that have a likely original, and says how many those are', () => {
  const store = alikeCrashes();
  const { screen, type } = open(store);
  type('ad');
  expect(screen()).toContain('Enter: 1 of 3');
  type('\r');
  expect(listFindings(store).filter(({ duplicateOf }) => duplicateOf)).toMatchObject([
    { id: 'ccc', duplicateOf: 'aaa' },
  ]);
});

test('p says so of a finding that is still not minimal', async () => {
  const store = storeWith(crash('aaa', 'one assertion', { case: null, isPreview: true }));
  const { dashboard, type } = open(store, undefined, { withOracle: async () => 'aaa' });
  type('p');
  await vi.waitFor(() => expect(dashboard.state.isBusy).toBe(false));
  expect(dashboard.state.message).toContain('aaa is still not minimal');
});

test.each([80, 120])('a long title is whole at %i columns, and the list still fits the screen', (columns) => {
  const long = `SILGen crash: ${"'case .a(_?)' and ".repeat(5)}a closure`;
  const store = storeWith(...[...'abcdefghij'].map((id) => evidence(id, { title: long })));
  const { lines, screen, type } = open(store, { columns, rows: 24 });
  type('jjj');
  expect(screen()).toMatch(/^> +SILGen crash.*\n> .*a closure *\n> .*made up/m);
  expect(lines()).toHaveLength(23);
  expect(screen()).toMatch(/func test[^]*\n +\}\n[ \n]*─/);
});

test("a 'compiler bug' error that has no write-up gets its names from the output", () => {
  const message = "'_' applied to a value. This is a compiler bug.";
  const output = "repro.swift:3:8: error: 'consume' applied to a value. This is a compiler bug.";
  const { screen, type } = open(storeWith(crash('aaa', message, { actual: `An error: ${message}`, output })));
  expect(screen()).toContain("aaa 'consume' applied");
  type('\r');
  expect(screen()).toContain("An error: 'consume' applied");
});
