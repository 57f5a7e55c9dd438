import { existsSync } from 'node:fs';
import { mkdir, readdir, rename, rm, statfs } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { execa, ExecaError } from 'execa';
import PQueue from 'p-queue';
import { UserError } from '../../errors.js';
import { findMirror, planDownload } from './apt.js';
import { withFileLock } from './file-lock.js';
import { toolchainOf, type Suite, type Toolchain } from './toolchains.js';

const libraries = 'usr/lib/x86_64-linux-gnu';
const loader = `${libraries}/ld-linux-x86-64.so.2`;
const gigabytesNeeded = 4;

/** Unpacks a Debian suite's Swift into the user's cache. After an interruption it goes on from the files fetched. */
export async function installToolchain(
  suite: Suite,
  say: (line: string) => void,
  signal: AbortSignal,
): Promise<Toolchain> {
  const toolchain = toolchainOf(suite);
  if (existsSync(toolchain.swiftc)) return toolchain;
  const mirror = await findMirror();
  await mkdir(dirname(toolchain.folder), { recursive: true });
  const onWait = (): void => say(`Waiting for another install of Debian ${suite}`);
  try {
    await withFileLock(`${toolchain.folder}.lock`, onWait, signal, async () => {
      if (!existsSync(toolchain.swiftc)) await fetchInto(toolchain, mirror, say, signal);
    });
  } catch (error) {
    if (!(error instanceof ExecaError)) throw error;
    const cause = signal.aborted
      ? 'it was interrupted'
      : String(error.stderr || error.shortMessage)
          .trim()
          .slice(-500);
    throw new UserError(
      `Swift from Debian ${suite} was not installed: ${cause}\nThe same command goes on from what it has fetched.`,
    );
  }
  return toolchain;
}

async function fetchInto(
  { suite, folder }: Toolchain,
  mirror: string,
  say: (line: string) => void,
  signal: AbortSignal,
): Promise<void> {
  const work = `${folder}.partial`;
  const root = join(work, 'root');
  await rm(root, { recursive: true, force: true });
  await mkdir(root, { recursive: true });
  await assertRoom(work);
  say(`Reading the package list of Debian ${suite}`);
  const download = await planDownload(work, `${mirror} ${suite}`, ['swiftlang', 'patchelf'], signal);
  say(`Downloading ${Math.round(download.bytes / 1e6)} MB, which unpack to about 3 GB in ${folder}`);
  const files = await download.fetch(inQuarters((percent) => say(`  ${percent}% of the packages fetched`)));
  await unpack(
    files,
    root,
    inQuarters((percent) => say(`  ${percent}% of the packages unpacked`)),
    signal,
  );
  await useOwnLibraries(root, folder);
  await rm(folder, { recursive: true, force: true });
  await rename(root, folder);
  await rm(work, { recursive: true });
}

async function assertRoom(folder: string): Promise<void> {
  const { bavail, bsize } = await statfs(folder);
  const free = (bavail * bsize) / 1e9;
  if (free < gigabytesNeeded) {
    throw new UserError(
      `Expected ${gigabytesNeeded} GB free in ${folder}, got ${free.toFixed(1)}. XDG_CACHE_HOME names another place.`,
    );
  }
}

async function unpack(
  files: string[],
  root: string,
  onProgress: (share: number) => void,
  signal: AbortSignal,
): Promise<void> {
  let done = 0;
  const extract = async (file: string): Promise<void> => {
    await execa('dpkg-deb', ['-x', file, root], { cancelSignal: signal });
    onProgress(++done / files.length);
  };
  // base-files makes the top-level links, which the other packages must find in place.
  const isBase = (file: string): boolean => basename(file).startsWith('base-files_');
  for (const file of files.filter(isBase)) await extract(file);
  const queue = new PQueue({ concurrency: availableParallelism() });
  await queue.addAll(files.filter((file) => !isBase(file)).map((file) => () => extract(file)));
}

// The suite's Swift needs the suite's glibc. So does its patchelf, which therefore runs through that loader.
async function useOwnLibraries(root: string, destination: string): Promise<void> {
  const patchelf = async (...args: string[]): Promise<string> =>
    (
      await execa(join(root, loader), [
        '--library-path',
        join(root, libraries),
        join(root, 'usr/bin/patchelf'),
        ...args,
      ])
    ).stdout;
  const tools = join(root, 'usr/libexec/swift');
  const binaries = (await readdir(tools, { recursive: true })).filter((path) =>
    /(^|\/)bin\/swift-(driver|frontend)$/.test(path),
  );
  for (const binary of binaries.map((path) => join(tools, path))) {
    const rpath = `${await patchelf('--print-rpath', binary)}:${join(destination, libraries)}`;
    await patchelf('--set-interpreter', join(destination, loader), '--force-rpath', '--set-rpath', rpath, binary);
  }
}

function inQuarters(report: (percent: number) => void): (share: number) => void {
  let reported = 0;
  return (share) => {
    const percent = Math.min(100, Math.floor(share * 4) * 25);
    if (percent > reported) report((reported = percent));
  };
}
