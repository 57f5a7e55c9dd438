import { readFileSync, writeFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import { sumBy } from 'es-toolkit';
import { expect, test } from 'vitest';
import { countWaiting, listBacklog, nextHits } from '../../db/backlog.js';
import { markFinding, undoMark } from '../../db/decisions.js';
import { addEvidence } from '../../db/findings.js';
import { addExamples } from '../../db/hits.js';
import { mergeStore } from '../../db/merge.js';
import { casesBySignature } from '../../db/messages.js';
import { lastRun } from '../../db/runs.js';
import { Store } from '../../db/store.js';
import { loadKnownBugs } from '../../fuzz/known/known-bugs.js';
import { print } from '../support/cases.js';
import { scratchFile } from '../support/files.js';
import { evidence, getFinding, listFindings, storeOfFormat, storeWith } from '../support/findings.js';

const contents = (store) => listFindings(store).map(({ id }) => getFinding(store, id));
const example = (index) => ({ case: { type: 'Int', patterns: [String(index)] }, seed: 1, index });

test('an id may be shortened, and stays text', () => {
  const store = storeWith(evidence('abc1'), evidence('abd2'));
  expect(getFinding(store, 'abd').id).toBe('abd2');
  expect(() => getFinding(store, 'ab')).toThrow('Several findings');
  for (const id of ['%', "' OR 1=1 --"]) expect(() => getFinding(store, id)).toThrow('has no finding');
});

test('a smaller reproducer replaces a larger, and examples are bounded', () => {
  const store = storeWith(evidence('a', { size: 9, source: 'nine' }));
  for (const size of [3, 20]) addEvidence(store, evidence('a', { size, source: `size ${size}` }));
  addExamples(store, 'a', [9, 8, 7, 6, 5, 4, 3].map(example));
  expect(getFinding(store, 'a')).toMatchObject({
    reproducer: { source: 'size 3' },
    examples: [3, 4, 5, 6, 7].map(example),
  });
});

test('decisions are undone in reverse, and duplicates make no circle', () => {
  const store = storeWith(evidence('a'), evidence('b'));
  markFinding(store, 'a', { status: 'duplicate', duplicateOf: 'b' });
  markFinding(store, 'a', { note: "'; DROP TABLE findings; --" });
  expect(() => markFinding(store, 'b', { status: 'duplicate', duplicateOf: 'a' })).toThrow('a duplicate of itself');
  expect(getFinding(store, ...undoMark(store))).toMatchObject({ status: 'duplicate', note: '' });
  expect(getFinding(store, ...undoMark(store))).toMatchObject({ status: 'new', duplicateOf: null });
  expect(() => undoMark(store)).toThrow('no decision to undo');
});

test('merging is idempotent, orderless, and keeps decisions', () => {
  const left = storeWith(evidence('both', { size: 5, foundAt: 9 }), evidence('left'));
  const right = storeWith(evidence('both', { size: 8, compiler: '6.2.3', foundAt: 4 }), evidence('right'));
  addExamples(left, 'both', [1, 3, 5, 7].map(example));
  addExamples(right, 'both', [2, 4, 6].map(example));
  markFinding(left, 'both', { status: 'confirmed' });
  markFinding(right, 'both', { note: 'seen here too' });
  const merged = (...sources) => {
    const target = storeWith();
    for (const source of sources) mergeStore(target, source);
    return target;
  };
  expect(contents(merged(right, left, left, merged(left, right)))).toEqual(contents(merged(left, right)));
  expect(getFinding(merged(left, right), 'both')).toMatchObject({
    ...{ hits: 6, status: 'confirmed', note: 'seen here too', foundAt: 4, compilers: ['6.0.3', '6.2.3'] },
    ...{ reproducer: { size: 5 }, examples: [1, 2, 3, 4, 5].map(example) },
  });
});

test.each([
  [
    'no database',
    (path) => writeFileSync(path, 'some text, long enough to be read as a header'),
    'is corrupt or is no database',
  ],
  ["another program's", (path) => new Database(path).exec('CREATE TABLE other (a)').close(), 'not one of patfuzz'],
  [
    'newer',
    (path) => (new Store(path).close(), new Database(path).exec('PRAGMA user_version = 99').close()),
    'written by a newer patfuzz',
  ],
])('a file that is %s is refused and left as it is', (_, make, message) => {
  const path = scratchFile('other.db');
  make(path);
  const before = readFileSync(path);
  expect(() => new Store(path)).toThrow(message);
  expect(readFileSync(path).equals(before)).toBe(true);
});

test('a full disk and a lock are named, and lose nothing', () => {
  const store = storeWith(evidence('a'));
  // The lock is never released, so there is no point in waiting long for it.
  store.all('PRAGMA busy_timeout = 50');
  const other = new Database(store.path).exec('BEGIN IMMEDIATE');
  expect(() => markFinding(store, 'a', { status: 'ignored' })).toThrow('locked by another process');
  other.close();
  store.all('PRAGMA max_page_count = 1');
  expect(() => store.transaction(() => addEvidence(store, evidence('b', { output: 'x '.repeat(50_000) })))).toThrow(
    'the disk is full',
  );
  expect(contents(store)).toMatchObject([{ id: 'a', status: 'new' }]);
});

test('a store of format 1 opens whole', () => {
  const store = new Store(storeOfFormat(1));
  expect(lastRun(store)).toMatchObject({ state: 'finished', settings: { seed: 1 }, progress: { cases: 200 } });
  expect(contents(store)).toMatchObject([
    {
      ...{
        id: '734ce737',
        kind: 'accepts-invalid',
        status: 'confirmed',
        title: 'Accepts a label on a lone element that has none',
        verdict: 'reject',
        note: 'a note',
        hits: 2,
        compilers: ['6.0.3'],
      },
      ...{
        reproducer: { source: expect.stringContaining('case (a: _)') },
        examples: [{ seed: 1, index: 7 }],
        matrix: [{ result: 'shows' }],
      },
    },
  ]);
  expect(getFinding(store, ...undoMark(store)).status).toBe('new');
  expect(store.all('PRAGMA foreign_key_check')).toEqual([]);
});

test('a store of format 2 opens whole', () => {
  const path = storeOfFormat(2);
  expect(contents(new Store(path))).toEqual(contents(new Store(storeOfFormat(1))));
  expect(listFindings(new Store(path))).toMatchObject([{ id: '734ce737', note: 'a note', hits: 2 }]);
});

test('a store of format 3 opens whole, and its decisions are undone one by one', () => {
  const path = storeOfFormat(3);
  const database = new Database(path);
  const rows = database.prepare('SELECT * FROM findings').all();
  const steps = database.prepare('SELECT * FROM undo ORDER BY step DESC').all();
  const [waiting, hits] = ['sum(json_array_length(hits)) FROM backlog', 'sum(count) FROM hits'].map((sql) =>
    database.prepare(`SELECT ${sql}`).pluck().get(),
  );
  database.close();

  const store = new Store(path);
  const get = (id) => getFinding(store, id, loadKnownBugs([], false));
  expect(listFindings(store)).toHaveLength(rows.length);
  for (const { id, title, note, status, link, duplicate_of: duplicateOf, decided_at: decidedAt, ...row } of rows) {
    const reproducer = JSON.parse(row.reproducer);
    expect(get(id)).toMatchObject({ title, note, reproducer, compilers: JSON.parse(row.compilers) });
    if (decidedAt > 0 || status !== 'duplicate') expect(get(id)).toMatchObject({ status, link, duplicateOf });
  }
  expect([countWaiting(store), sumBy(listFindings(store), (row) => row.hits)]).toEqual([waiting, hits]);
  expect(steps.length).toBeGreaterThan(3);
  for (const { finding_id: id, decision } of steps) {
    const { status, note, decidedAt } = JSON.parse(decision);
    expect(undoMark(store)).toEqual([id]);
    expect(get(id)).toMatchObject({ note, status: decidedAt === 0 && status === 'duplicate' ? 'new' : status });
  }
  expect(store.all('PRAGMA foreign_key_check')).toEqual([]);
});

test('a store of format 4 opens whole, with its decisions and each hit of its backlog', () => {
  const path = storeOfFormat(4);
  const database = new Database(path);
  const rows = database.prepare('SELECT * FROM findings WHERE successor IS NULL').all();
  const waiting = database
    .prepare('SELECT hits FROM backlog')
    .pluck()
    .all()
    .flatMap((hits) => JSON.parse(hits));
  database.close();

  const store = new Store(path);
  expect(listFindings(store)).toHaveLength(rows.length);
  for (const { id, reproducer, sightings } of rows)
    expect(getFinding(store, id)).toMatchObject({
      reproducer: JSON.parse(reproducer),
      sightings: JSON.parse(sightings),
    });
  expect(['123e8635', '1d0a8720', '77508d60'].map((id) => getFinding(store, id))).toMatchObject([
    { status: 'confirmed', note: 'see the rules of casting', symptom: 'wrong-output', level: 'plain' },
    { status: 'ignored' },
    { status: 'duplicate', duplicateOf: 'ce9b525e' },
  ]);
  const { id: run } = lastRun(store);
  const hits = listBacklog(store, run).flatMap((entry) => nextHits(store, entry));
  const inBrief = (index, message, json) => JSON.stringify([index, message, json]);
  expect(
    hits.map(({ index, divergence }) => inBrief(index, divergence.message, print(divergence.testCase))).sort(),
  ).toEqual(waiting.map((hit) => inBrief(hit.index, hit.message, hit.case)).sort());
  expect(store.all('SELECT DISTINCT compilers FROM backlog')).toEqual([{ compilers: '6.2.3' }]);
  expect(store.all('PRAGMA foreign_key_check')).toEqual([]);
});

test('wrong code of format 4 gets its symptom and level, as a finding and in the backlog', () => {
  const path = storeOfFormat(4);
  new Database(path)
    .exec(
      `UPDATE findings SET message = 'a leak, only with -O' WHERE id = '123e8635';
       UPDATE backlog SET kind = 'wrong-code', message = 'it traps' WHERE kind = 'false-missing-case'`,
    )
    .close();
  const store = new Store(path);
  const leak = { symptom: 'leak', level: 'optimized' };
  expect(getFinding(store, '123e8635')).toMatchObject({ ...leak, reproducer: leak });
  const { id: run } = lastRun(store);
  const entry = listBacklog(store, run).find(({ kind }) => kind === 'wrong-code');
  expect(nextHits(store, entry)).toMatchObject([{ divergence: { symptom: 'trap', level: 'plain' } }]);
});

test('an undone mark stays undone, whichever way two stores are merged', () => {
  const [left, right] = [storeWith(evidence('a')), storeWith()];
  markFinding(left, 'a', { status: 'ignored' });
  mergeStore(right, left);
  undoMark(left);
  mergeStore(left, right);
  mergeStore(right, left);
  expect([left, right].map((store) => getFinding(store, 'a').status)).toEqual(['new', 'new']);
});

test("a preview's id and marks pass to its successor, also after a merge", () => {
  const [left, right] = [0, 1].map(() => storeWith(evidence('preview', { isPreview: true })));
  markFinding(left, 'preview', { status: 'confirmed', note: 'mine' });
  addEvidence(right, evidence('minimal'));
  addEvidence(right, { ...evidence('preview', { isPreview: true }), successor: 'minimal' });
  mergeStore(left, right);
  expect(listFindings(left)).toMatchObject([{ id: 'minimal', status: 'confirmed', note: 'mine' }]);
  expect(getFinding(left, 'prev').id).toBe('minimal');
});

test('a migration that fails leaves the store in its old format', () => {
  const path = storeOfFormat(1);
  new Database(path).exec('CREATE TABLE duplicates (taken)').close();
  expect(() => new Store(path)).toThrow('duplicates');
  expect(new Database(path).prepare('SELECT signs FROM findings').all()).toHaveLength(1);
});

test('a store of format 5 opens whole, and what was known in it stays so with no compiler', () => {
  const path = storeOfFormat(5);
  const database = new Database(path);
  const rows = database.prepare('SELECT * FROM findings WHERE successor IS NULL').all();
  const waiting = database.prepare('SELECT key, hit FROM backlog ORDER BY key').all();
  database.close();

  const store = new Store(path);
  expect(listFindings(store)).toHaveLength(rows.length);
  for (const { id, reproducer } of rows) expect(getFinding(store, id).reproducer).toEqual(JSON.parse(reproducer));
  expect(store.all('SELECT key, hit FROM backlog WHERE NOT may_drop ORDER BY key')).toEqual(waiting);
  expect(casesBySignature(store, [lastRun(store).id]).length).toBeGreaterThan(5);

  // As the release listed them. They are known by its rows alone, whatever spellings the catalogue has.
  const reports = { '7559e5ab': 80632, '7191aa67': 60376, ac616a9e: 80307, '7ef4f961': 74176 };
  const merged = storeWith();
  mergeStore(merged, store);
  for (const one of [store, merged])
    for (const [id, report] of Object.entries(reports))
      expect(getFinding(one, id, loadKnownBugs([], false))).toMatchObject({
        status: 'known',
        link: `https://github.com/swiftlang/swift/issues/${report}`,
      });
  const get = (id) => getFinding(store, id, loadKnownBugs());
  expect(get('f830f4fa')).toMatchObject({ status: 'confirmed', note: 'mine' });
  expect(get('123e8635')).toMatchObject({ status: 'known', entry: { upstream: 'by-design' } });
  expect(get('e785579f')).toMatchObject({ status: 'known', link: expect.stringContaining('90374') });
});
