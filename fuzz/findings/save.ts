import { addEvidence, getEvidence, listBriefs } from '../../db/findings.js';
import { addExamples } from '../../db/hits.js';
import type { Store } from '../../db/store.js';
import { addTrials } from '../../db/trials.js';
import { at, groupBy } from '../../oracle/lists.js';
import { caseKey, caseToJson } from '../../oracle/syntax/case-json.js';
import type { Triaged } from './triage.js';

/** Stores a step's result, within the caller's transaction. Returns the ids that it has met for the first time. */
export function saveTriaged(
  store: Store,
  { evidence, filed, shrunk, adopted, trials }: Triaged,
  countHits: (id: string, count: number) => void,
): string[] {
  addTrials(store, trials);
  for (const finding of adopted) addEvidence(store, finding);
  const added = evidence.filter((one) => addEvidence(store, one)).map(({ id }) => id);
  for (const id of added) countHits(id, 0);
  for (const [id, own] of groupBy(filed, ([id]) => id)) {
    countHits(id, own.length);
    const examples = own.map(([, { divergence, seed, index }]) => ({
      case: caseToJson(divergence.testCase),
      seed,
      index,
    }));
    addExamples(store, id, examples);
  }
  const explained = [...shrunk, ...filed];
  const previews = explained.length > 0 ? listBriefs(store, at(explained, 0)[1].divergence) : [];
  for (const preview of previews.filter(({ isMinimal, successor }) => !isMinimal && !successor)) {
    const [successor] =
      explained.find(([, hit]) => caseKey(hit.divergence.testCase) === JSON.stringify(preview.case)) ?? [];
    if (successor) addEvidence(store, { ...getEvidence(store, preview.id), successor });
  }
  const met = adopted.filter(({ id }) => filed.some(([own]) => own === id));
  return [...added, ...met.map(({ id }) => id)];
}
