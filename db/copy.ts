import { copyFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { makeScratchFolder, removeFolder } from '../oracle/swiftc/process/scratch.js';

/** Two bytes of a SQLite file's header say whether it uses a write-ahead log, which a database in memory cannot. */
const journalBytes = { start: 18, end: 20, withoutLog: 1 };

/** A database as it is now, in memory. Its file is only read, and no other is made beside it. */
export function copyIntoMemory(path: string): Database.Database {
  const bytes = bytesOf(path);
  if (bytes.length >= journalBytes.end) bytes.fill(journalBytes.withoutLog, journalBytes.start, journalBytes.end);
  return new Database(bytes.length > 0 ? bytes : ':memory:');
}

// Even a read-only connection leaves a log and its index beside the file, and fails in a folder where it cannot.
function bytesOf(path: string): Buffer {
  if (!existsSync(`${path}-wal`)) return readFileSync(path);
  if (existsSync(`${path}-shm`)) return serialize(path);
  const folder = makeScratchFolder();
  try {
    for (const suffix of ['', '-wal']) copyFileSync(path + suffix, join(folder, `store${suffix}`));
    return serialize(join(folder, 'store'));
  } finally {
    removeFolder(folder);
  }
}

function serialize(path: string): Buffer {
  const database = new Database(path, { readonly: true });
  try {
    return database.serialize();
  } finally {
    database.close();
  }
}
