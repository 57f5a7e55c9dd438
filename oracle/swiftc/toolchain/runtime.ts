// The frontend is itself linked to a Swift runtime, and in a `build-script` build that is the host's. The driver
// sets the library path before it interprets a program. patfuzz goes past the driver, and so must do the same.

import { existsSync, readdirSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';

/** The runtime and the standard library that a compiler's programs use. */
export interface Runtime {
  folder: string;
  /** Those that a fix may land in. */
  files: string[];
  /** Whether it is a part of an installed toolchain, whose frontend finds it by itself. */
  isInstalled: boolean;
}

const platforms = { linux: 'so', macosx: 'dylib' };

/** Where a toolchain keeps its resources, given one of its executables. */
export function resourcesBeside(executable: string): string {
  return join(dirname(executable), '../lib/swift');
}

/** The runtime in the first of some resource folders that has one. */
export function findRuntime(resourceFolders: string[]): Runtime | undefined {
  for (const resources of resourceFolders) {
    for (const [platform, extension] of Object.entries(platforms)) {
      const folder = join(resources, platform);
      if (!existsSync(join(folder, `libswiftCore.${extension}`))) continue;
      const libraries = ['Core', '_Concurrency'].map((name) => join(folder, `libswift${name}.${extension}`));
      const files = [...libraries, ...modulesIn(join(folder, 'Swift.swiftmodule'))];
      return { folder, files, isInstalled: /\/usr\/(lib|libexec|local)\//.test(folder) };
    }
  }
  return undefined;
}

/** The variable that tells the system's loader where to look first. */
export function libraryPathVariable(isMacOS: boolean): string {
  return isMacOS ? 'DYLD_LIBRARY_PATH' : 'LD_LIBRARY_PATH';
}

/** The environment in which the interpreter uses a runtime. */
export function environmentFor({ folder }: Runtime): Record<string, string> {
  const name = libraryPathVariable(process.platform === 'darwin');
  return { [name]: [folder, process.env[name]].filter(Boolean).join(delimiter) };
}

function modulesIn(folder: string): string[] {
  try {
    const names = readdirSync(folder).filter((name) => name.endsWith('.swiftmodule'));
    return names.sort().map((name) => join(folder, name));
  } catch {
    return [folder];
  }
}
