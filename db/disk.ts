// What the file system under a store means for SQLite.

import { existsSync, statfsSync, type StatsFs } from 'node:fs';
import { dirname } from 'node:path';

// By the numbers that Linux gives them. Other systems have no fixed ones.
const networkFileSystems = new Map([
  [0x6969, 'NFS'],
  [0x517b, 'SMB'],
  [0xfe534d42, 'SMB'],
  [0xff534d42, 'SMB'],
  [0x0bd00bd0, 'Lustre'],
  [0x47504653, 'GPFS'],
  [0x19830326, 'BeeGFS'],
  [0x00c36400, 'CephFS'],
  [0x5346414f, 'AFS'],
]);

/** SQLite's write-ahead log lets a dashboard read while runs write. But it needs shared memory, which two machines don't have. */
export function journalModeFor(path: string): 'WAL' | 'DELETE' {
  return networkNameOf(fileSystemOf(path)) ? 'DELETE' : 'WAL';
}

/** What is known of why SQLite could not read or write a store, given its error code, as sentences. */
export function causesOfIoError(path: string, code: string): string[] {
  const fileSystem = fileSystemOf(path);
  if (fileSystem?.bavail === 0) return ['The disk is full.'];
  const network = networkNameOf(fileSystem);
  const couldNotGrow = ['SQLITE_IOERR_WRITE', 'SQLITE_IOERR_SHMSIZE'].includes(code);
  return [
    ...(couldNotGrow ? ['A quota or a limit on file size may have been reached.'] : []),
    ...(network
      ? [`It is on a network file system (${network}). Use a local disk, and copy the store afterwards.`]
      : []),
  ];
}

function networkNameOf(fileSystem: StatsFs | undefined): string | undefined {
  return fileSystem && networkFileSystems.get(fileSystem.type);
}

// A file system that has gone away cannot be asked.
function fileSystemOf(path: string): StatsFs | undefined {
  try {
    return statfsSync(existsSync(path) ? path : dirname(path));
  } catch {
    return undefined;
  }
}
