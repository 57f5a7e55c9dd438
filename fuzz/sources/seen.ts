import { createHash } from 'node:crypto';
import { caseKey } from '../../oracle/syntax/case-json.js';
import type { Case } from '../../oracle/syntax/case.js';

/** A table of digests of cases. It never grows: a new digest takes an old one's place. Threads can share it. */
export type Seen = Uint32Array;

/** A table with room for about this many cases. */
export function newSeen(size: number): Seen {
  return new Uint32Array(new SharedArrayBuffer(size * Uint32Array.BYTES_PER_ELEMENT));
}

/** Enters a case, and returns whether it was there already. */
export function isRepeat(seen: Seen, testCase: Case): boolean {
  const digest = createHash('sha256').update(caseKey(testCase)).digest();
  const mark = (digest.readUInt32LE(4) | 1) >>> 0;
  return Atomics.exchange(seen, digest.readUInt32LE(0) % seen.length, mark) === mark;
}
