import { chmodSync, copyFileSync, readdirSync, readFileSync, symlinkSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { markFinding } from '../../db/decisions.js';
import { Store } from '../../db/store.js';
import { jsonOf } from '../support/cli.js';
import { scratchFile } from '../support/files.js';
import { evidence, listFindings, storeOfFormat, storeWith } from '../support/findings.js';

// Root may write to anything, so the test also compares every byte of the folder.
const contentsBeside = (path) =>
  readdirSync(dirname(path)).map((name) => [name, readFileSync(join(dirname(path), name), 'base64')]);

function current() {
  const store = storeWith(evidence('aaaa'));
  store.close();
  return store.path;
}

test.each([1, 2, 3, 4, 5, 'this release'])(
  'a read-only store of format %s is listed, shown and merged from, and left as it is',
  async (format) => {
    const path = typeof format === 'number' ? storeOfFormat(format) : current();
    const before = contentsBeside(path);
    chmodSync(path, 0o444);
    chmodSync(dirname(path), 0o555);
    try {
      const merged = scratchFile('merged.db');
      const [listed] = await Promise.all([
        jsonOf(['list', '--db', path]),
        jsonOf(['merge', path, path, '--db', merged]),
      ]);
      expect(await jsonOf(['show', listed[0].id, '--db', path])).toEqual([listed[0]]);
      expect(
        listFindings(new Store(merged))
          .map(({ id }) => id)
          .sort(),
      ).toEqual(listed.map(({ id }) => id).sort());
      expect(contentsBeside(path)).toEqual(before);
    } finally {
      chmodSync(dirname(path), 0o755);
    }
  },
);

test('a store that is only read has what is still in its log, also through a link, and refuses a change by name', () => {
  const live = storeWith(evidence('aaaa'));
  const copied = scratchFile('copy.db');
  for (const suffix of ['', '-wal']) copyFileSync(live.path + suffix, copied + suffix);
  const links = [live.path, copied].map((path) => {
    const link = scratchFile('link.db');
    symlinkSync(path, link);
    return link;
  });
  for (const path of [live.path, copied, ...links]) {
    const store = new Store(path, { readOnly: true });
    expect(listFindings(store)).toMatchObject([{ id: 'aaaa' }]);
    expect(() => markFinding(store, 'aaaa', { status: 'ignored' })).toThrow(/Cannot use .* readonly/);
  }
  expect(readdirSync(dirname(copied))).toEqual(['copy.db', 'copy.db-wal']);
});

test('two readers leave nothing beside a store, whichever of them ends last', () => {
  const path = current();
  const before = contentsBeside(path);
  const readers = [new Store(path, { readOnly: true }), new Store(path, { readOnly: true })];
  for (const reader of readers) expect(listFindings(reader)).toMatchObject([{ id: 'aaaa' }]);
  for (const reader of readers) reader.close();
  expect(contentsBeside(path)).toEqual(before);
});

test('a store of over 2 GiB is listed and merged from', async () => {
  const path = current();
  // The file is sparse, and SQLite reads only the pages that it needs.
  truncateSync(path, 3 * 2 ** 30);
  expect(await jsonOf(['list', '--db', path])).toMatchObject([{ id: 'aaaa' }]);
  expect(await jsonOf(['merge', path, '--db', scratchFile('merged.db')])).toMatchObject([{ findings: 1 }]);
});
