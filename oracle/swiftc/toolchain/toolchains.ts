import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** The Debian suites that package Swift, newest first. */
export const suites = ['sid', 'trixie'] as const;
export type Suite = (typeof suites)[number];

export interface Toolchain {
  suite: Suite;
  folder: string;
  swiftc: string;
}

/** patfuzz's folder in the user's cache. */
export function cacheFolder(): string {
  return resolve(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'patfuzz');
}

/** Where a Debian suite's Swift is, or would be, in the user's cache. */
export function toolchainOf(suite: Suite): Toolchain {
  const folder = join(cacheFolder(), 'toolchains', suite);
  return { suite, folder, swiftc: join(folder, 'usr/bin/swiftc') };
}

/** An install takes its place in one rename, so a folder that is there is whole. */
export function installedToolchains(): Toolchain[] {
  return suites.map(toolchainOf).filter(({ swiftc }) => existsSync(swiftc));
}
