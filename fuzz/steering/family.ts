import { pick } from 'es-toolkit';
import type { Evidence, Reproducer } from '../../db/records.js';
import { signatureKey } from '../../oracle/judge/divergence.js';
import { describes, type KnownBug } from '../known/known-bugs.js';

/** What steering needs of a finding. Its status would say more, but that depends on when others were saved. */
export interface Relative extends Pick<Evidence, 'id' | 'shape' | 'sightings' | 'sameAs' | 'firstRun'> {
  reproducer: Pick<Reproducer, 'kind' | 'verdict' | 'stage' | 'rules' | 'case' | 'index' | 'drawnBy'>;
  /** The report that describes it, or else its signature. One reported bug can draw dozens of messages. */
  family: string;
  report: KnownBug | undefined;
}

/** Places a finding in its family. */
export function withFamily(evidence: Evidence, knownBugs: KnownBug[]): Relative {
  const report = knownBugs.find((bug) => describes(bug, evidence));
  return {
    family: report?.link ?? signatureKey(evidence.reproducer),
    report,
    reproducer: pick(evidence.reproducer, ['kind', 'verdict', 'stage', 'rules', 'case', 'index', 'drawnBy']),
    ...pick(evidence, ['id', 'shape', 'sightings', 'sameAs', 'firstRun']),
  };
}
