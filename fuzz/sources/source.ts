import { createHash } from 'node:crypto';
import { times } from '../../oracle/lists.js';
import { caseKey } from '../../oracle/syntax/case-json.js';
import type { Case } from '../../oracle/syntax/case.js';

/**
 * Where a run's cases come from. The case at a position does not depend on which were drawn before it, which is what
 * lets a run be resumed and split into shards.
 */
export interface CaseSource {
  caseAt: (position: number) => Case;
  /** How many cases it has, unless it is endless. */
  size?: number;
}

/** A digest of a source's cases. A run is resumed only by a patfuzz whose source has the same. */
export function fingerprintOfSource({ caseAt }: CaseSource): string {
  const sample = times(200, (index) => caseKey(caseAt(index * 20)));
  return createHash('sha256').update(sample.join('\n')).digest('hex').slice(0, 12);
}
