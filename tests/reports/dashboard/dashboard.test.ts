import { EventEmitter } from 'node:events';
import { stripVTControlCharacters } from 'node:util';
import { render } from 'ink-testing-library';
import { createElement } from 'react';
import stringWidth from 'string-width';
import { expect, test, vi } from 'vitest';
import { markFinding } from '../../../db/decisions.js';
import { addEvidence } from '../../../db/findings.js';
import { saveRun } from '../../../db/runs.js';
import { Store } from '../../../db/store.js';
import { handleInput } from '../../../reports/dashboard/input.js';
import { LiveView } from '../../../reports/live-view.js';
import { jsonOf } from '../../support/cli.js';
import { evidence, getFinding, listFindings, storeWith } from '../../support/findings.js';
import { open, run } from './open.js';

const three = () =>
  storeWith(
    evidence('aaa', { kind: 'crash', firstRun: run.id }),
    evidence('bbb', { title: 'About 模式 \x1b[2J', actual: 'About 模式 \x1b[2J' }),
    evidence('ccc'),
  );

test('an empty store says what to do', () => {
  expect(open(storeWith()).screen()).toContain('patfuzz run --for 10m');
});

test.each([
  [80, 24],
  [200, 50],
])('every screen fits %ix%i', (columns, rows) => {
  const store = three();
  saveRun(store, run);
  const { frame, lines, type } = open(store, { columns, rows });
  for (const keys of ['j', ' ', 'f', '\r', '\r', '1', '3', '1?', '?2d', 'b']) {
    type(keys);
    expect(lines()).toHaveLength(rows - 1);
    expect(Math.max(...lines().map((line) => stringWidth(line)))).toBeLessThanOrEqual(columns);
    expect(frame()).not.toContain('\x1b[2J');
  }
});

test.each([
  ['a detail', '\r', 'Title of aaa', 'godbolt[^]*'],
  ['the help', '?', 'KEY', 'hits'],
  ['the page of tables', '3', 'On this build', 'resilient'],
])('%s scrolls to its end and no further', async (_, key, first, last) => {
  const store = three();
  saveRun(store, run);
  const { screen, type } = open(store, { columns: 80, rows: 9 });
  type(key);
  await vi.waitFor(() => expect(screen()).toMatch(new RegExp(`${first}[^]*more lines`)));
  type('Gjj');
  expect(screen()).toMatch(new RegExp(`${last}.*\n─+\n`));
  expect(screen()).not.toContain(first);
});

test('keys mark, annotate and undo', () => {
  const store = three();
  const { type } = open(store);
  type('cnlook againx\x7f\rwhttps://example.com/2\rdaaa\riu');
  expect(['aaa', 'bbb', 'ccc'].map((id) => getFinding(store, id))).toMatchObject([
    { status: 'confirmed' },
    { status: 'known', link: 'https://example.com/2', note: 'look again' },
    { status: 'duplicate', duplicateOf: 'aaa' },
  ]);
});

test('the count of what needs a person falls to zero, and every screen agrees on it', () => {
  const store = three();
  saveRun(store, run);
  addEvidence(store, evidence('ddd'));
  addEvidence(store, evidence('eee'));
  markFinding(store, 'ddd', { status: 'duplicate', duplicateOf: 'aaa' });
  markFinding(store, 'eee', { status: 'known', link: 'https://example.com/1' });
  const { screen, type } = open(store);
  expect(screen()).toMatch(/Findings 1\/4.*3 to triage/);
  type('Gi3');
  expect(screen()).toMatch(
    /3 to triage[^]*4 findings[^]*to triage +3 +0 [^]*ignored +1 +0 [^]*all +4 +0 [^]*duplicates +1 /,
  );
  type('2gc');
  expect(screen()).toContain('2 to triage');
  type('  i');
  expect(screen()).toMatch(/nothing left to triage[^]*2 findings are marked ignored/);
  type('u');
  expect(screen()).toContain('2 to triage');
});

test.each([
  ['the list', ''],
  ['a detail', '\r'],
  ['a list of what is left to triage', 'fj\r'],
])('in %s, each mark of a steady rhythm is for the next finding', (_, start) => {
  const ids = ['aaa', 'bbb', 'ccc', 'ddd', 'eee', 'fff'];
  const store = storeWith(...ids.map((id) => evidence(id)));
  open(store).type(`${start}cdaaa\ridaaa\rwhttps://example.com/1\r`);
  expect(ids.map((id) => getFinding(store, id).status)).toEqual([
    'confirmed',
    'duplicate',
    'ignored',
    'duplicate',
    'known',
    'new',
  ]);
});

const withRepeat = () => {
  const shape = { needs: ['type:optional'], excludes: [] };
  return storeWith(
    evidence('aaa', { shape }),
    evidence('bbb'),
    evidence('ccc', { shape, size: 20, source: 'func other() {}' }),
  );
};

test('a line marks where the likely repeats begin, and stays there as they are marked', () => {
  const { screen, type } = open(withRepeat());
  expect(screen()).toMatch(/aaa[^]*bbb[^]*── Likely repeats[^]*ccc/);
  type('Gi');
  expect(screen()).toMatch(/aaa[^]*bbb[^]*── Likely repeats[^]*ccc/);
});

test('d shows both findings side by side before it marks anything, and follows the id that is typed', () => {
  const store = withRepeat();
  const { dashboard, screen, type } = open(store);
  type('Gd');
  expect(screen()).toMatch(/Title of ccc +│ Title of aaa[^]*func other\(\) \{\} +│ func test/);
  type('z');
  expect(screen()).toContain('has no');
  type('\x7fb');
  expect(screen()).toMatch(/Title of ccc +│ Title of bbb/);
  handleInput(dashboard, '', { escape: true });
  expect(getFinding(store, 'ccc').status).toBe('new');
  type('d\r');
  expect(getFinding(store, 'ccc').duplicateOf).toBe('aaa');
});

test('a detail opens on what is wrong, and then has the Swift', () => {
  const { screen, type } = open(three());
  type('\r');
  expect(screen()).toMatch(
    /Title of aaa\nActual, on 6.0.3: An error: made up\nExpected: It compiles.\n.*\n *\nReproducer.*\n +func test/,
  );
});

test('a mark on several findings is made on all or on none', async () => {
  const store = three();
  const { dashboard, type } = open(store);
  type('adbbb\r');
  await vi.waitFor(() => expect(dashboard.state.message).toContain('a duplicate of itself'));
  expect(['aaa', 'bbb', 'ccc'].map((id) => getFinding(store, id).status)).toEqual(['new', 'new', 'new']);
});

test('a duplicate is folded under its original, until it is split off', () => {
  const store = three();
  markFinding(store, 'ccc', { status: 'duplicate', duplicateOf: 'aaa' });
  addEvidence(store, evidence('ddd'));
  markFinding(store, 'ddd', { status: 'duplicate', duplicateOf: 'bbb' });
  const { screen, type } = open(store);
  expect(screen()).toContain('1 duplicate');
  expect(screen()).not.toContain('ccc');
  type('oj');
  expect(screen()).toMatch(/aaa[^]*> +└.*ccc[^]*bbb/);
  expect(screen()).not.toContain('ddd');
  type('s');
  expect(getFinding(store, 'ccc')).toMatchObject({ status: 'new', duplicateOf: null });
});

test('search and filters narrow the list, and a mistake is only a message', async () => {
  const store = three();
  saveRun(store, run);
  const { dashboard, screen, type } = open(store);
  const shownAfter = (keys) => (type(keys), dashboard.visible().map(({ id }) => id));
  expect(screen()).toMatch(/> \*Title of aaa\n> +aaa /);
  expect(shownAfter('/模式\r')).toEqual(['bbb']);
  type('hf');
  expect(screen()).toMatch(/> all +3[^]*new in the last run +1[^]*rejects-valid +2/);
  expect(shownAfter('jjj\r')).toEqual(['aaa']);
  expect(screen()).toContain('only new in the last run');
  expect(shownAfter('hfk\r')).toEqual(['bbb', 'ccc']);
  type('dzzz\r');
  await vi.waitFor(() => expect(dashboard.state.message).toContain("has no finding 'zzz'"));
});

test("another process's findings and its death show up, and the selection stays put", () => {
  const store = three();
  const { dashboard, screen, type } = open(store);
  type('j');
  const other = new Store(store.path);
  addEvidence(other, evidence('ddd', { kind: 'wrong-code' }));
  saveRun(other, { ...run, pid: 2 ** 22 + 1 });
  dashboard.poll();
  expect(screen()).toMatch(/run died[^]*ddd[^]*> .*bbb/);
});

test('the live view shows progress, and findings as they come', async () => {
  const fuzzer = Object.assign(new EventEmitter(), {
    run: { ...run, progress: { ...run.progress, cases: 500, seconds: 5 } },
    status: () => ({ seconds: 5, doing: 'shrinking (crash)', waiting: { crash: 40, 'wrong-code': 2 } }),
  });
  const view = render(createElement(LiveView, { fuzzer }));
  await vi.waitFor(() => expect(fuzzer.listenerCount('finding')).toBe(1));
  fuzzer.emit('finding', getFinding(three(), 'aaa'));
  await vi.waitFor(() =>
    expect(stripVTControlCharacters(view.lastFrame())).toMatch(
      /Title of aaa[^]*█{10}░{10} 500 cases in 5s, 100 a second, 1 new finding\nNow shrinking \(crash\)\n.*: 2 wrong-code, 40 crash/,
    ),
  );
  view.unmount();
});

const twoLines = 'Seen on main too.\rmain is affected';

test.each([
  ['that brackets it', ['[200~', 'Seen on main too.', '\r', 'main is affected\r', '[201~']],
  ['that does not', [twoLines]],
])('two lines that are pasted into a prompt, in a terminal %s, are its text and no keys', (_, events) => {
  const store = three();
  const { type, send } = open(store);
  type('n');
  send(...events);
  type('\r');
  expect(listFindings(store).map(({ status, note }) => [status, note])).toEqual([
    ['new', 'Seen on main too. main is affected'],
    ['new', ''],
    ['new', ''],
  ]);
});

test.each([[['[200~', 'ai', '[201~']], [[twoLines]], [['main is affected']]])(
  'a paste of %j outside a prompt presses no key',
  (events) => {
    const store = three();
    const { send, screen } = open(store);
    send(...events);
    expect(screen()).toContain('Pasted text goes only into a prompt');
    expect(store.all('SELECT * FROM decisions')).toEqual([]);
  },
);

test('keys that come at once are each pressed, and a mark on many is undone in one step after quitting', async () => {
  const store = three();
  open(store).send('c', 'ai');
  expect(listFindings(store).map(({ status }) => status)).toEqual(['ignored', 'ignored', 'ignored']);
  expect(await jsonOf(['mark', '--undo', '--db', store.path])).toHaveLength(3);
  expect(listFindings(store).map(({ status }) => status)).toEqual(['new', 'new', 'confirmed']);
});
