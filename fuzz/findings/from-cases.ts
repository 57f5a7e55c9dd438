import { partition } from 'es-toolkit';
import { raiseHits } from '../../db/hits.js';
import type { Hit } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import { sameSignature, signatureKey } from '../../oracle/judge/divergence.js';
import type { Judgement, Oracle } from '../../oracle/judge/judge.js';
import { at, groupBy } from '../../oracle/lists.js';
import type { Entry } from '../catalogue/entry.js';
import { hitsOf } from './hits.js';
import { saveTriaged } from './save.js';
import { triage, type Triaged } from './triage.js';

/** Shrinks and stores what a user's own cases show, and returns the ids. Saving a case twice counts it once. */
export async function saveJudgements(
  oracle: Oracle,
  store: Store,
  entries: Entry[],
  judgements: Judgement[],
): Promise<string[]> {
  const counts = new Map<string, number>();
  function countHits(id: string, count: number): void {
    counts.set(id, (counts.get(id) ?? 0) + count);
    raiseHits(store, id, 'check', counts.get(id) ?? 0);
  }

  // Takes the hits of one signature, and returns those of others that were met on the way.
  async function workOff(hits: Hit[]): Promise<Hit[]> {
    const strays: Hit[] = [];
    const keep = async ({ met }: Triaged): Promise<void> => void strays.push(...met);
    for (let waiting = hits; waiting.length > 0;) {
      const triaged = await triage(oracle, store, waiting, { run: null, entries, keep });
      store.transaction(() => saveTriaged(store, triaged, countHits));
      const [alike, others] = partition(triaged.met, (hit) => sameSignature(hit.divergence, at(hits, 0).divergence));
      strays.push(...others);
      waiting = [...triaged.waiting, ...alike];
    }
    return strays;
  }

  let hits = judgements.flatMap((judgement) => hitsOf(judgement, oracle.targets, { seed: null, index: null }));
  while (hits.length > 0) {
    const groups = [...groupBy(hits, ({ divergence }) => signatureKey(divergence)).values()];
    hits = (await Promise.all(groups.map(workOff))).flat();
  }
  return [...counts.keys()];
}
