import { combineEvidence } from '../../db/combine.js';
import { readDecisions } from '../../db/decisions.js';
import { getEvidence } from '../../db/findings.js';
import type { Brief, Evidence } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import type { BriefDivergence } from '../../oracle/judge/divergence.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { isBugOf } from '../shapes/same-bug.js';
import type { Explain } from '../shrink/reduce.js';
import { retry } from './investigate.js';

/** Tells which finding would account for a case that fails as a divergence does. Of several, the one that needs most says most. */
export function explainerOf({ targets }: Oracle, findings: Brief[], divergence: BriefDivergence): Explain {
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

/** A finding speaks only for the builds that it has been tried on. This tries it on the others, or again if a person has marked it fixed. */
export function retryStale(oracle: Oracle, store: Store, findings: Brief[], run: string | null): Promise<Evidence[]> {
  const decisions = readDecisions(store);
  const stale = findings.filter(({ id, sightings, shape, isMinimal }) => {
    const { status, decidedAt = 0 } = decisions.get(id) ?? {};
    const since = status === 'fixed' ? decidedAt : 0;
    return oracle.targets.some(({ fingerprint }) => {
      const own = sightings.find(({ build }) => build === fingerprint);
      return !own || own.lastTriedAt < since || (own.result === 'shows' && isMinimal && !shape);
    });
  });
  const evidence = stale.map(({ id }) => getEvidence(store, id));
  return Promise.all(evidence.map(async (one) => combineEvidence(one, await retry(oracle, one, run))));
}
