import { existsSync, realpathSync } from 'node:fs';
import { machine } from 'node:os';
import { dirname, join } from 'node:path';
import { memoize } from 'es-toolkit';
import which from 'which';
import { libraryFlagsOf } from '../emit/library.js';
import type { Compiler } from '../toolchain/compiler.js';

// The driver's own link step needs a clang that works, which an unpacked toolchain may lack. The C compiler only needs this object.
const startFileOf = memoize((frontend: string): string | undefined => {
  const path = join(dirname(realpathSync(frontend)), '../lib/swift/linux', machine(), 'swiftrt.o');
  return existsSync(path) && which.sync('cc', { nothrow: true }) ? path : undefined;
});

/** Whether a program that imports a module can be run, and not only compiled. */
export function canLink({ executables }: Compiler): boolean {
  return executables.some((one) => startFileOf(one));
}

/** The commands that build the module of a file in a folder, and the flags with which the file then finds it. */
export function planLibrary(
  { frontend, flags: own, executables }: Compiler,
  source: string,
  flags: string[],
  file: string,
  folder: string,
): { commands: string[][]; flags: string[] } {
  const [module, object] = [join(folder, 'Library.swiftmodule'), join(folder, 'library.o')];
  const compile = [...frontend, ...own, ...libraryFlagsOf(source), '-diagnostic-style', 'llvm'];
  if (!flags.includes('-interpret'))
    return { commands: [[...compile, '-emit-module', '-o', module, file]], flags: ['-I', folder] };
  const level = flags.filter((flag) => /^-O(none|size)?$/.test(flag));
  const startFile = executables.map((one) => startFileOf(one)).filter((path) => path !== undefined);
  return {
    commands: [
      [...compile, ...level, '-c', '-emit-module-path', module, '-o', object, file],
      ['cc', '-shared', '-o', join(folder, 'libLibrary.so'), ...startFile.slice(0, 1), object],
    ],
    flags: ['-I', folder, '-L', folder, '-lLibrary'],
  };
}
