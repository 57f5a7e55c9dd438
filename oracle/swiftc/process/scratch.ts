import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeOf, messageOf, UserError } from '../../errors.js';

const prefix = `patfuzz-${hostname()}-`;

/** Makes a temporary folder, and clears away those of processes that were killed outright. */
export function makeScratchFolder(): string {
  try {
    for (const name of readdirSync(tmpdir())) {
      const owner = name.startsWith(prefix) ? /^(\d+)-\w{6}$/.exec(name.slice(prefix.length))?.[1] : undefined;
      if (owner && !isAlive(Number(owner))) removeFolder(join(tmpdir(), name));
    }
    return mkdtempSync(join(tmpdir(), `${prefix}${process.pid}-`));
  } catch (error) {
    throw cannotWrite(error);
  }
}

/** Deletes a folder and all in it, if that is allowed. */
export function removeFolder(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch {
    // Another user's folder is theirs to clear.
  }
}

/** Writes temporary files, with a clear error if that fails. */
export function writing(write: () => void): void {
  try {
    write();
  } catch (error) {
    throw cannotWrite(error);
  }
}

function cannotWrite(error: unknown): UserError {
  const cause = codeOf(error) === 'ENOSPC' ? 'the disk is full' : messageOf(error);
  return new UserError(`Cannot write a temporary file in ${tmpdir()}: ${cause}. TMPDIR names another place.`);
}

/** Whether a process with this id exists on this machine. */
export function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}
