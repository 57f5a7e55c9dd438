import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeExport, writeNewFile } from '../../../reports/export/write.js';
import { scratchFile } from '../../support/files.js';
import { evidence, storeWith } from '../../support/findings.js';

test('an export is never written over a store, under any of its names', () => {
  const [own, other] = [storeWith(evidence('a')), storeWith(evidence('b'))];
  const [link, absent] = [scratchFile('link.swift'), scratchFile('absent.db')];
  symlinkSync(`${own.path}-wal`, link);
  for (const path of [own.path, `${own.path}-wal`, other.path, link])
    expect(() => writeExport(path, 'text', own.path)).toThrow('it is a store');
  expect(() => writeExport(absent, 'text', absent)).toThrow('it is a store');
  const report = scratchFile('report.md', 'old');
  writeExport(report, 'new', own.path);
  expect(readFileSync(report, 'utf8')).toBe('new');
});

test('a new file takes a free name, and leaves an edited one alone', async () => {
  const name = scratchFile('crash-1.test.swift');
  const first = await writeNewFile(name, () => 'first');
  writeFileSync(first, 'edited');
  const second = await writeNewFile(name, (path) => `named ${path}`);
  expect(second).toBe(name.replace('crash-1', 'crash-1-2'));
  expect([first, second].map((path) => readFileSync(path, 'utf8'))).toEqual(['edited', `named ${second}`]);
});
