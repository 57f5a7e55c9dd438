// Installs, builds and fetches whatever is missing. Plain JavaScript, because it runs before anything is built.
//
//   set-up.js SUITE        get that compiler, unless the machine has one
//   set-up.js --for-tests  get both compilers that the tests and the benchmark know

import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const [wanted] = process.argv.slice(2);
const run = (command, ...args) => spawnSync(command, args, { stdio: 'inherit' }).status === 0;
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  console.log('Installing packages.');
  if (process.versions.node.startsWith('20.'))
    console.log('On Node 20 that compiles SQLite, which takes a few minutes, a C++ compiler, Python and make.');
  if (!run('npm', 'ci', '--include=dev')) process.exit(2);
}
// This is also the type check.
if (!run('npm', 'run', '--silent', 'build')) process.exit(2);

const { findCompilers } = await import('../dist/oracle/swiftc/toolchain/discover.js');
const isForTests = wanted === '--for-tests';
// A compiler that is named but broken is for the next command to report.
const hasCompiler =
  !isForTests &&
  (await findCompilers().then(
    (found) => found.length > 0,
    () => true,
  ));
if (
  !hasCompiler &&
  !run(process.execPath, 'dist/bin/patfuzz.js', 'toolchain', 'install', ...(isForTests ? [] : [wanted]))
) {
  console.log(isForTests ? 'The tests that need a missing compiler will be skipped.' : 'Going on without a compiler.');
}
