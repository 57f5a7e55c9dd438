import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { execa, type Result } from 'execa';
import { UserError } from '../../errors.js';
import { makeScratchFolder, removeFolder } from '../process/scratch.js';

export interface Compiler {
  /** The `swiftc` that was named or found. */
  path: string;
  /** Such as `6.2.3`; a second compiler of one version is `6.2.3#2`. */
  version: string;
  /** All that `--version` prints. */
  banner: string;
  /** The command that starts the frontend. */
  frontend: string[];
  /** Changes when the compiler is rebuilt. */
  fingerprint: string;
  /** Whether it is the compiler that the others are compared with. */
  isBaseline?: boolean;
}

/** Asks a `swiftc` what it is, or says why it does not work. */
export async function inspectCompiler(path: string): Promise<Compiler> {
  const result = await askDriver(path, ['--version']);
  const banner = (result.all ?? '').trim();
  const version = /Swift version ([\w.-]+)/.exec(banner)?.[1];
  if (result.failed || !version) {
    const cause =
      result.code ??
      (result.timedOut
        ? 'no answer in 30 s'
        : `exit ${result.exitCode ?? result.signal}: ${banner.slice(0, 200) || 'no output'}`);
    throw new UserError(`${path} is not a working swiftc: expected --version to print a Swift version, got ${cause}`);
  }
  const frontend = [frontendOf(path), '-frontend', ...(await sdkArguments(path))];
  return { path, version, banner, frontend, fingerprint: fingerprintOf(frontend) };
}

/** Stops a run whose compiler is no longer the one it started with. */
export function assertUnchanged({ path, frontend, fingerprint }: Compiler): void {
  const current = fingerprintOf(frontend);
  if (current === '') throw new UserError(`The compiler ${path} has vanished.`);
  if (current !== fingerprint) throw new UserError(`The compiler ${path} was rebuilt or replaced while in use.`);
}

/** The size and time of a command's executable, which change when it is rebuilt. Empty if it is gone. */
export function fingerprintOf([executable = '']: string[]): string {
  const stats = statSync(executable, { throwIfNoEntry: false });
  return stats ? `${stats.size}:${Math.round(stats.mtimeMs)}` : '';
}

// Going past the driver saves its start-up. Anything else, such as a wrapper script, is called as it is.
function frontendOf(path: string): string {
  const real = realpathSync(path);
  const sibling = join(dirname(real), 'swift-frontend');
  return basename(real) === 'swift-driver' && existsSync(sibling) ? sibling : path;
}

// The frontend does not look for an SDK; the driver does.
async function sdkArguments(path: string): Promise<string[]> {
  const { all = '' } = await askDriver(path, ['-###', '-typecheck', '-']);
  return ['-sdk', '-resource-dir'].flatMap((flag) => {
    const match = new RegExp(` ${flag} (?:'([^']+)'|"([^"]+)"|(\\S+))`).exec(all);
    const value = match?.slice(1).find(Boolean);
    return value ? [flag, value] : [];
  });
}

// The driver leaves a temporary folder behind each time, so it gets a place that is cleared afterwards.
async function askDriver(path: string, args: string[]): Promise<Result<{ all: true; reject: false }>> {
  const TMPDIR = makeScratchFolder();
  try {
    return await execa(path, args, { reject: false, all: true, input: '', timeout: 30_000, env: { TMPDIR } });
  } finally {
    removeFolder(TMPDIR);
  }
}
