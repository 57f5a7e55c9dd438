// Does with a link what Compiler Explorer would, on a local driver.

import { readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { execa } from 'execa';
import { split } from 'shlex';

export function sessionOf(url) {
  const [, encoded] = /^https:\/\/godbolt\.org\/clientstate\/([\w-]+)$/.exec(url);
  return JSON.parse(inflateSync(Buffer.from(encoded, 'base64url')).toString()).sessions[0];
}

/** The result of the link's compile and, if it has an executor and compiles, of its program. */
export async function callAsExplorer({ path, runtime }, url, folder) {
  const { source, compilers, executors } = sessionOf(url);
  const options = { cwd: folder, env: { TMPDIR: folder }, reject: false, timeout: 120_000 };
  writeFileSync(join(folder, 'example.swift'), source);
  const drive = (mode, flags) => execa(path, ['-g', '-o', 'output.s', mode, ...split(flags), 'example.swift'], options);
  const compile = await drive('-emit-assembly', compilers[0].options);
  if (!executors || compile.failed) return { compile };

  // An unpacked Debian toolchain can't link by itself, and its runtime takes its own C library.
  await drive('-c', executors[0].compiler.options);
  const root = dirname(dirname(path));
  const libraries = join(
    root,
    'lib',
    readdirSync(join(root, 'lib')).find((name) => name.endsWith('-linux-gnu')),
  );
  const loader = readdirSync(libraries).find((name) => name.startsWith('ld-linux'));
  const start = readdirSync(runtime.folder, { recursive: true }).find((name) => name.endsWith('swiftrt.o'));
  const linked = ['Core', '_Concurrency', 'SwiftOnoneSupport', 'Synchronization', '_StringProcessing'];
  await execa(
    'cc',
    [
      ...['-o', 'program', join(runtime.folder, start), '-Wl,output.s', '-Wl,--allow-shlib-undefined'],
      ...['-L', runtime.folder, ...linked.map((name) => `-lswift${name}`)],
    ],
    { cwd: folder },
  );
  const run = await execa(join(libraries, loader), ['--library-path', `${runtime.folder}:${libraries}`, './program'], {
    ...options,
    timeout: 20_000,
  });
  return { compile, run };
}
