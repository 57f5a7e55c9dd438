import { resolve } from 'node:path';
import { uniq } from 'es-toolkit';
import { execa } from 'execa';
import which from 'which';
import { UserError } from '../../errors.js';
import { inspectCompiler, type Compiler } from './compiler.js';
import { installedToolchains } from './toolchains.js';
import { compareVersions, inOrderGiven } from './versions.js';

/**
 * The compilers to use: the baseline if there is one, then the others, oldest first. Builds of one version keep the order in which they were named.
 * One that is named but does not work is an error.
 */
export async function findCompilers(
  named: string[] = [],
  baseline?: string,
  flags: string[] = [],
): Promise<Compiler[]> {
  const paths = await compilerPaths(named);
  const compilers = await Promise.all(uniq(paths).map((path) => inspectCompiler(path, flags)));
  compilers.sort((left, right) => compareVersions(left.version, right.version));
  if (baseline !== undefined) {
    if (compilers.length === 0)
      throw new UserError('--baseline needs a compiler to compare with it. Name one with --swiftc.');
    compilers.unshift({ ...(await inspectCompiler(locate(baseline), flags)), isBaseline: true });
  }
  return inOrderGiven(compilers).map((compiler, index) => {
    const twins = compilers.slice(0, index).filter(({ version }) => version === compiler.version).length;
    return twins === 0 ? compiler : { ...compiler, version: `${compiler.version}#${twins + 1}` };
  });
}

async function compilerPaths(named: string[]): Promise<string[]> {
  const given = named.length > 0 ? named : process.env.SWIFTC ? [process.env.SWIFTC] : [];
  if (given.length > 0) return given.map(locate);
  const system = (await fromXcode()) ?? which.sync('swiftc', { nothrow: true });
  return system ? [system] : installedToolchains().map(({ swiftc }) => swiftc);
}

function locate(name: string): string {
  return resolve(which.sync(name, { nothrow: true }) ?? name);
}

// On macOS `/usr/bin/swiftc` is only a shim, so ask what it stands for.
async function fromXcode(): Promise<string | null> {
  const onPath = which.sync('swiftc', { nothrow: true });
  if (process.platform !== 'darwin' || (onPath && onPath !== '/usr/bin/swiftc')) return null;
  const { failed, stdout } = await execa('xcrun', ['--find', 'swiftc'], { reject: false });
  return failed ? null : stdout;
}
