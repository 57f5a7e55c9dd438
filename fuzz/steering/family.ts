import type { Evidence } from '../../db/records.js';
import { signatureKey } from '../../oracle/judge/divergence.js';
import { describes, type KnownBug } from '../known/known-bugs.js';

/** A finding, and what it is one of. Its status would say more, but that depends on when others were saved. */
export interface Relative extends Evidence {
  /** The report that describes it, or else its signature. One reported bug can draw dozens of messages. */
  family: string;
  isReported: boolean;
}

/** Places a finding in its family. */
export function withFamily(evidence: Evidence, knownBugs: KnownBug[]): Relative {
  const link = knownBugs.find((bug) => describes(bug, evidence))?.link;
  return { ...evidence, family: link ?? signatureKey(evidence.reproducer), isReported: link !== undefined };
}
