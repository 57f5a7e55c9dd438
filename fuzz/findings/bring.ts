import { getFinding } from '../../db/findings.js';
import { raiseHits } from '../../db/hits.js';
import type { Finding } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import type { Judgement, Oracle } from '../../oracle/judge/judge.js';
import type { KnownBug } from './known-bugs.js';
import { saveTriaged } from './save.js';
import { triage } from './triage.js';

/** Shrinks and stores what a user's own cases show. Saving a case twice counts it once. */
export async function saveJudgements(
  oracle: Oracle,
  store: Store,
  judgements: Judgement[],
  knownBugs: KnownBug[],
): Promise<Finding[]> {
  const hits = judgements.flatMap(({ divergences }) =>
    divergences.map((divergence) => ({ divergence, seed: null, index: null })),
  );
  const triaged = await triage(oracle, store, hits, null, { shrinkAll: true });
  store.transaction(() => saveTriaged(store, triaged, knownBugs, (id, count) => raiseHits(store, id, 'check', count)));
  return [...triaged.hits.keys()].map((id) => getFinding(store, id));
}
