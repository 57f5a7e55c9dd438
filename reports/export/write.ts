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
import { join, resolve } from 'node:path';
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
  const text = await textFor(path);
  explainFailure(path, () => writeFileSync(path, text, { flag: 'wx' }));
  return path;
}

/**
 * Writes files into a folder, which is made if need be, and returns their names. A file that is there with other text may have been
 * edited, so it stays and the new one takes a free name, unless `isOurs` says otherwise.
 */
export function writeIntoFolder(
  folder: string,
  texts: Record<string, string>,
  isOurs?: (text: string) => boolean,
): string[] {
  explainFailure(folder, () => mkdirSync(folder, { recursive: true }));
  return Object.entries(texts).map(([name, text]) => {
    const mayTake = (old: string): boolean => old === text || (isOurs?.(old) ?? false);
    const free = firstName(name, (one) => {
      const path = join(folder, one);
      return !existsSync(path) || (isFile(path) && mayTake(readFileSync(path, 'utf8')));
    });
    explainFailure(join(folder, free), () => writeFileSync(join(folder, free), text));
    return free;
  });
}

function firstName(name: string, isFree: (name: string) => boolean): string {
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
