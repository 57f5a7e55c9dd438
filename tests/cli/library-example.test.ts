import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/files.js';

const root = fileURLToPath(new URL('../..', import.meta.url));

test("the manual's example of the library runs with a fast-check that has no default export, as 5 has none", async () => {
  const [, example] = /```ts\n([^`]*'fast-check'[^`]*)```/.exec(readFileSync(join(root, 'docs/formats.md'), 'utf8'));
  const folder = scratchFolder();
  const fastCheck = join(folder, 'node_modules/fast-check');
  mkdirSync(fastCheck, { recursive: true });
  writeFileSync(join(fastCheck, 'package.json'), JSON.stringify({ type: 'module', exports: './index.js' }));
  writeFileSync(
    join(fastCheck, 'index.js'),
    `export * from '${join(root, 'node_modules/fast-check/lib/fast-check.js')}';`,
  );
  symlinkSync(root, join(folder, 'node_modules/patfuzz'));
  writeFileSync(join(folder, 'example.mjs'), example);
  const { exitCode, stderr } = await execa(process.execPath, ['example.mjs'], { cwd: folder, reject: false });
  expect([exitCode, stderr]).toEqual([0, '']);
});
