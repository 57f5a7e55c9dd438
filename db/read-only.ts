// Opening a store so that its file stays as it is, and nothing is left beside it. Neither way reads it into memory.

import { accessSync, chmodSync, constants, copyFileSync, existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Database from 'better-sqlite3';

/** Whether a store can be changed. SQLite keeps its log beside the file that a link leads to. */
export function isWritable(path: string): boolean {
  try {
    const file = realpathSync(path);
    for (const one of [file, dirname(file)]) accessSync(one, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** A connection to the file itself, if one can come and go without a trace. */
export function openInPlace(path: string): Database.Database | undefined {
  const file = realpathSync(path);
  // Only a connection that may write takes the log away again, as it must with the empty one of another reader.
  // But it would also fold in a log that a killed run has left.
  const hasLog = Boolean(statSync(`${file}-wal`, { throwIfNoEntry: false })?.size);
  if (!hasLog && isWritable(file)) return new Database(file);
  return existsSync(`${file}-shm`) ? new Database(file, { readonly: true }) : undefined;
}

/** A connection to a copy in a folder, which may be upgraded and written. */
export function openCopy(path: string, folder: string): Database.Database {
  const file = realpathSync(path);
  const copy = join(folder, 'store');
  const original = openInPlace(file);
  if (original) {
    // A run may be writing, so SQLite has to make the copy.
    try {
      original.prepare('VACUUM INTO ?').run(copy);
    } finally {
      original.close();
    }
  } else {
    for (const suffix of ['', '-wal', '-journal'].filter((one) => existsSync(file + one))) {
      copyFileSync(file + suffix, copy + suffix);
      chmodSync(copy + suffix, 0o600);
    }
  }
  return new Database(copy);
}
