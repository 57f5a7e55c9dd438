import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { uniq } from 'es-toolkit';
import { execa, type Result } from 'execa';
import { UserError } from '../../errors.js';
import { makeScratchFolder, removeFolder } from '../process/scratch.js';
import { findRuntime, resourcesBeside, type Runtime } from './runtime.js';

export interface Compiler {
  /** The `swiftc` that was named or found. */
  path: string;
  /** Such as `6.2.3`; a second compiler of one version is `6.2.3#2`. */
  version: string;
  /** Of a snapshot: the latest release whose features it was found to have, if its name does not promise them. */
  featuresOf?: string;
  /** All that `--version` prints. */
  banner: string;
  /** The command that starts the frontend. */
  frontend: string[];
  /** The user's own flags, for every compile. */
  flags: string[];
  /** What is started, and the frontend behind that if it is a proxy. */
  executables: string[];
  /** That of its own build, if one was found. */
  runtime?: Runtime;
  /** Changes when the compiler or its runtime is rebuilt, or is given other flags. */
  fingerprint: string;
  /** When its frontend or its runtime was last built, in milliseconds since 1970. This orders the builds of one version. */
  builtAt: number;
  /** Whether it is the compiler that the others are compared with. */
  isBaseline?: boolean;
  /** Whether it was built with a sanitiser, which reserves far more address space than it uses. */
  isSanitized?: boolean;
  /** The library that makes it a fork server, or else why it has none. */
  forkServer?: string;
  whyNoForkServer?: string;
}

/** Asks a `swiftc` what it is, or says why it does not work. */
export async function inspectCompiler(path: string, flags: string[] = []): Promise<Compiler> {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
    throw new UserError(`${path} is a folder. Name the swiftc in it, such as ${join(path, 'usr/bin/swiftc')}.`);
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
  const job = (await askDriver(path, ['-###', '-typecheck', '-'])).all ?? '';
  const behind = /^'?(\/[^\n']*?\/swift-frontend)\b/m.exec(job)?.[1];
  const real = behind && existsSync(behind) ? behind : null;
  // Going past the driver saves its start-up, and swiftly's proxy garbles signals. A user's own wrapper is called as it is.
  const started = real && ['swift-driver', 'swiftly'].includes(basename(realpathSync(path))) ? real : path;
  const frontend = [started, '-frontend', ...(await sdkArguments(job, banner))];
  const resourcesIn = (words: string[]): string[] => words.filter((_, index) => words[index - 1] === '-resource-dir');
  const runtime = findRuntime([
    ...resourcesIn(flags),
    resourcesBeside(path),
    ...resourcesIn(frontend),
    resourcesBeside(realpathSync(real ?? started)),
  ]);
  const executables = uniq([started, real ?? started]);
  return {
    path,
    version,
    banner,
    frontend,
    flags,
    executables,
    runtime,
    fingerprint: [stampOf({ executables, runtime }), ...flags].join(' '),
    builtAt: Math.max(...[real ?? started, ...(runtime?.files ?? [])].map(timeOf)),
  };
}

/** Flags as the driver takes them, to pass on to the frontend. */
export function forFrontend(flags: string[]): string[] {
  return flags.flatMap((flag) => ['-Xfrontend', flag]);
}

/** Stops a run whose compiler is no longer the one it started with. */
export function assertUnchanged(compiler: Compiler): void {
  const { path, executables, fingerprint } = compiler;
  if (!executables.every((file) => existsSync(file))) throw new UserError(`The compiler ${path} has vanished.`);
  if (stampOf(compiler) !== fingerprint.split(' ')[0])
    throw new UserError(`The compiler ${path} was rebuilt or replaced while in use.`);
}

// The size and time of each file, which change when it is rebuilt.
function stampOf({ executables, runtime }: Pick<Compiler, 'executables' | 'runtime'>): string {
  return [...executables, ...(runtime?.files ?? [])]
    .map((file) => statSync(file, { throwIfNoEntry: false }))
    .map((stats) => `${stats?.size}:${Math.round(stats?.mtimeMs ?? 0)}`)
    .join('+');
}

function timeOf(file: string): number {
  return Math.round(statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0);
}

// The frontend does not look for an SDK. The driver does, but on macOS only the shim in front of it knows where.
async function sdkArguments(job: string, banner: string): Promise<string[]> {
  const found = ['-sdk', '-resource-dir'].flatMap((flag) => {
    const match = new RegExp(` ${flag} (?:'([^']+)'|"([^"]+)"|(\\S+))`).exec(job);
    const value = match?.slice(1).find(Boolean);
    return value ? [flag, value] : [];
  });
  if (found.includes('-sdk') || !isForMacOS(banner)) return found;
  const { failed, stdout } = await execa('xcrun', ['--sdk', 'macosx', '--show-sdk-path'], { reject: false });
  if (failed) throw new UserError("Cannot find the macOS SDK: 'xcrun --show-sdk-path' fails. SDKROOT names one.");
  return ['-sdk', stdout.trim(), ...found];
}

/** Whether what a compiler prints for `--version` says that it builds for macOS. */
export function isForMacOS(banner: string): boolean {
  return /^Target: \w+-apple-macos/m.test(banner);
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
