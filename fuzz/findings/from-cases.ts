import { countBySignature } from '../../db/findings.js';
import { raiseHits } from '../../db/hits.js';
import type { Hit } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import { changeOf } from '../../oracle/judge/baseline.js';
import { signatureKey } from '../../oracle/judge/divergence.js';
import type { Judgement, Oracle } from '../../oracle/judge/judge.js';
import { groupBy } from '../../oracle/lists.js';
import { saveTriaged } from './save.js';
import { triage } from './triage.js';

/** Shrinks and stores what a user's own cases show, and returns the ids. Saving a case twice counts it once. */
export async function saveJudgements(oracle: Oracle, store: Store, judgements: Judgement[]): Promise<string[]> {
  const counts = new Map<string, number>();
  function countHits(id: string, count: number): void {
    counts.set(id, (counts.get(id) ?? 0) + count);
    raiseHits(store, id, 'check', counts.get(id) ?? 0);
  }

  // Returns the divergences of other signatures that were met on the way.
  async function settle(hits: Hit[], isIncidental: boolean): Promise<Hit[]> {
    const met: Hit[] = [];
    for (let rest = hits; rest.length > 0;) {
      const triaged = await triage(oracle, store, rest, { run: null, metBy: null, shrinks: true });
      store.transaction(() => saveTriaged(store, isIncidental ? { ...triaged, filed: [] } : triaged, countHits));
      met.push(...triaged.incidental);
      rest = isIncidental ? [] : triaged.rest;
    }
    return met;
  }

  const hits = judgements.flatMap((judgement) =>
    judgement.divergences
      .filter((divergence) => changeOf(divergence, judgement, oracle.targets) !== 'shared')
      .map((divergence) => ({ divergence, seed: null, index: null })),
  );
  const groups = [...groupBy(hits, ({ divergence }) => signatureKey(divergence)).values()];
  const strays = (await Promise.all(groups.map((alike) => settle(alike, false)))).flat();
  for (const stray of strays)
    if (!countBySignature(store).get(signatureKey(stray.divergence))) strays.push(...(await settle([stray], true)));
  return [...counts.keys()];
}
