import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** Builds an earlier commit in a folder, with this checkout's packages. Returns the path of its command line. */
export async function buildCommit(commit: string, folder: string): Promise<string> {
  mkdirSync(folder);
  await execa('git', ['archive', '-o', join(folder, 'source.tar'), '--', commit], { cwd: root });
  await execa('tar', ['-xf', 'source.tar'], { cwd: folder });
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'));
  await execa('npm', ['run', 'build'], { cwd: folder });
  return join(folder, 'dist/bin/patfuzz.js');
}
