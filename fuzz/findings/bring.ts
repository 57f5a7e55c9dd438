import { getFinding } from '../../db/findings.js';
import { raiseHits } from '../../db/hits.js';
import type { Finding, Hit } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import { changeOf } from '../../oracle/judge/baseline.js';
import type { Judgement, Oracle } from '../../oracle/judge/judge.js';
import type { KnownBug } from '../known/known-bugs.js';
import { saveTriaged } from './save.js';
import { triage } from './triage.js';

/** Shrinks and stores what a user's own cases show. Saving a case twice counts it once. */
export async function saveJudgements(
  oracle: Oracle,
  store: Store,
  judgements: Judgement[],
  knownBugs: KnownBug[],
): Promise<Finding[]> {
  const hits = judgements.flatMap((judgement) =>
    judgement.divergences
      .filter((divergence) => changeOf(divergence, judgement, oracle.targets) !== 'shared')
      .map((divergence) => ({ divergence, seed: null, index: null })),
  );
  const ids = new Set<string>();
  const countHits = (id: string, count: number): void => raiseHits(store, id, 'check', count);
  for (let pending: Hit[] = hits; pending.length > 0;) {
    const triaged = await triage(oracle, store, pending, null, { isThorough: true });
    store.transaction(() => saveTriaged({ store, oracle, knownBugs, run: null, countHits }, triaged));
    for (const id of triaged.hits.keys()) ids.add(id);
    pending = triaged.incidental;
  }
  return [...ids].map((id) => getFinding(store, id));
}
