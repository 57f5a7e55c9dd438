// A folder of exports remembers what was written into it. So a later export can tell its own files from those that were edited.

import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { z } from 'zod';
import { digestOf } from '../../oracle/digest.js';
import { firstName, makeFolder, readIfFile, writeText } from './write.js';

const recordName = '.patfuzz-export.json';
const recordSchema = z.record(z.string(), z.string());

/** A folder that exports are written into. */
export class ExportFolder {
  private readonly digests: Record<string, string>;

  constructor(private readonly root: string) {
    makeFolder(root);
    this.digests = readRecord(join(root, recordName));
  }

  /**
   * Writes a file, and returns its name. It replaces one that is as it was written, or that `isOurs`. One that was edited
   * stays, and the new one takes a free name.
   */
  write(folder: string, name: string, textFor: (name: string) => string, isOurs?: (text: string) => boolean): string {
    makeFolder(join(this.root, folder));
    const pathOf = (one: string): string => join(this.root, folder, one);
    const keyOf = (one: string): string => relative(this.root, pathOf(one));
    const free = firstName(name, (one) => {
      const old = readIfFile(pathOf(one));
      if (old === undefined) return !existsSync(pathOf(one));
      return old === textFor(one) || digestOf(old) === this.digests[keyOf(one)] || (isOurs?.(old) ?? false);
    });
    writeText(pathOf(free), textFor(free));
    this.digests[keyOf(free)] = digestOf(textFor(free));
    writeText(join(this.root, recordName), JSON.stringify(this.digests));
    return free;
  }
}

// Without a record, every file that differs is taken to be edited.
function readRecord(path: string): Record<string, string> {
  try {
    return recordSchema.parse(JSON.parse(readIfFile(path) ?? '{}'));
  } catch {
    return {};
  }
}
