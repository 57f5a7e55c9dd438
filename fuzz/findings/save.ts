import { labelAsKnown, labelAsNew, markFinding } from '../../db/decisions.js';
import { addEvidence, fixedIds, getFinding } from '../../db/findings.js';
import { addExamples, examplesKept } from '../../db/hits.js';
import type { Finding } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import { caseToJson } from '../../oracle/syntax/case-json.js';
import { labelDuplicates } from './duplicates.js';
import { findKnownBug, isRegression, type KnownBug } from './known-bugs.js';
import type { Triaged } from './triage.js';

/** Stores a triage's result, within the caller's transaction. Returns the findings that are new or are back. */
export function saveTriaged(
  store: Store,
  { evidence, hits }: Triaged,
  knownBugs: KnownBug[],
  countHits: (id: string, count: number) => void,
): Finding[] {
  const added = new Set(evidence.filter((one) => addEvidence(store, one)).map(({ id }) => id));
  const fixed = fixedIds(store);
  for (const [id, own] of hits) {
    // A bug that was only met while shrinking has been hit once.
    countHits(id, own.length || (added.has(id) ? 1 : 0));
    const examples = own.toSorted((left, right) => (left.index ?? 0) - (right.index ?? 0)).slice(0, examplesKept);
    addExamples(
      store,
      id,
      examples.map(({ divergence, seed, index }) => ({ case: caseToJson(divergence.testCase), seed, index })),
    );
    const finding = getFinding(store, id);
    const known = findKnownBug(knownBugs, id, finding.signs);
    if (known && finding.status === 'new') labelAsKnown(store, id, known.link);
    if (!known && finding.status === 'known' && knownBugs.some((bug) => isRegression(bug, id, finding.signs)))
      labelAsNew(store, id);
    if (fixed.has(id) && evidence.some((one) => one.id === id)) added.add(reopen(store, finding).id);
  }
  if (evidence.length > 0) labelDuplicates(store);
  return [...added].map((id) => getFinding(store, id));
}

export function reopen(store: Store, { id, link }: Finding): Finding {
  return markFinding(store, id, { status: link ? 'known' : 'new' });
}
