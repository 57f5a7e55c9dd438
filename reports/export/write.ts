import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { resolve } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { codeOf, messageOf, UserError } from '../../oracle/errors.js';

const sqliteHeader = 'SQLite format 3\0';

/** Writes a file that the user has named, unless it is a store or a part of one. */
export function writeExport(path: string, text: string, storePath: string): void {
  explainFailure(path, () => {
    // SQLite keeps the latest writes in files beside the store.
    const owner = (isFile(path) ? realpathSync(path) : resolve(path)).replace(/-(wal|shm|journal)$/, '');
    if (owner === resolve(storePath) || isDatabase(owner))
      throw new Error('it is a store, or a part of one. Name another file with -o');
    writeFileSync(path, text);
  });
}

/** Writes a file under the first of `name.md`, `name-2.md` and so on that is free, and returns that name. */
export async function writeNewFile(name: string, textFor: (name: string) => string | Promise<string>): Promise<string> {
  const path = firstName(name, (one) => !existsSync(one));
  writeText(path, await textFor(path));
  return path;
}

/** Makes a folder, and those above it. */
export function makeFolder(folder: string): void {
  explainFailure(folder, () => mkdirSync(folder, { recursive: true }));
}

/** Writes a file whole or not at all, with a clear error if that fails. */
export function writeText(path: string, text: string): void {
  explainFailure(path, () => writeFileAtomic.sync(path, text, { fsync: false }));
}

/** The text of a file, if the path is one. */
export function readIfFile(path: string): string | undefined {
  return isFile(path) ? readFileSync(path, 'utf8') : undefined;
}

/** The first of `name.md`, `name-2.md` and so on that is free. */
export function firstName(name: string, isFree: (name: string) => boolean): string {
  let free = name;
  for (let number = 2; !isFree(free); number++) free = name.replace(/(\.[^/]*)?$/, `-${number}$&`);
  return free;
}

function isFile(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
}

function isDatabase(path: string): boolean {
  if (!isFile(path)) return false;
  const [file, start] = [openSync(path, 'r'), Buffer.alloc(sqliteHeader.length)];
  readSync(file, start);
  closeSync(file);
  return start.toString() === sqliteHeader;
}

function explainFailure(path: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    const causes: Record<string, string> = {
      ENOENT: 'its folder does not exist',
      EEXIST: 'it is a file, and not a folder',
      ENOSPC: 'the disk is full',
    };
    throw new UserError(`Cannot write ${path}: ${causes[codeOf(error)] ?? messageOf(error)}.`);
  }
}
