import { combineEvidence } from '../../db/combine.js';
import { readDecisions } from '../../db/decisions.js';
import { getEvidence } from '../../db/findings.js';
import type { Brief, Evidence, Hit } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import type { BriefDivergence } from '../../oracle/judge/divergence.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { factsOf } from '../shapes/facts.js';
import { isBugOf, type Bug } from '../shapes/same-bug.js';
import { hasShape } from '../shapes/shape.js';
import type { Explain } from '../shrink/reduce.js';
import { retry } from './investigate.js';
import { mayComeAndGo } from './sightings.js';

/** Tells which finding would account for a case that fails as a divergence does. Of several, the one that needs most says most. */
export function explainerOf({ targets }: Oracle, findings: Bug[], divergence: BriefDivergence): Explain {
  const buildsOf = (versions: (string | null)[]): string[] =>
    targets.filter(({ version }) => versions.includes(version)).map(({ fingerprint }) => fingerprint);
  const { kind, verdict, message } = divergence;
  const [shownBy, sparedBy] = [buildsOf([divergence.compiler]), buildsOf(divergence.sparedBy)];
  const narrowestFirst = findings.toSorted(
    (one, other) => (other.shape?.needs.length ?? 0) - (one.shape?.needs.length ?? 0),
  );
  return (facts) => {
    const failure = { kind, verdict, message, shownBy, sparedBy, facts };
    return narrowestFirst.find((finding) => isBugOf(finding, failure));
  };
}

/**
 * A finding speaks only for the builds that it has been tried on. This tries it on the others. It tries it again if a person
 * has marked it fixed, or if it may come and go, and one of some hits looks like it on a build where it did not come.
 */
export function retryStale(
  oracle: Oracle,
  store: Store,
  findings: Brief[],
  hits: Hit[],
  run: string | null,
): Promise<Evidence[]> {
  const decisions = readDecisions(store);
  const mayBeBack = ({ id, shape }: Brief, compiler: string): boolean =>
    shape !== null &&
    hits.some(
      ({ divergence: one }) => one.compiler === compiler && hasShape(factsOf(one.testCase, one.rules), shape),
    ) &&
    mayComeAndGo(getEvidence(store, id).reproducer);
  const stale = findings.filter((finding) => {
    const { id, sightings, shape, isMinimal } = finding;
    const { status, decidedAt = 0 } = decisions.get(id) ?? {};
    const since = status === 'fixed' ? decidedAt : 0;
    return oracle.targets.some(({ fingerprint, version }) => {
      const own = sightings.find(({ build }) => build === fingerprint);
      if (!own || own.lastTriedAt < since) return true;
      return own.result === 'shows' ? isMinimal && !shape : own.result === 'fine' && mayBeBack(finding, version);
    });
  });
  const evidence = stale.map(({ id }) => getEvidence(store, id));
  return Promise.all(evidence.map(async (one) => combineEvidence(one, await retry(oracle, one, run))));
}
