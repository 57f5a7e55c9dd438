import { copyBacklog } from './backlog.js';
import { combineDecisions } from './combine.js';
import { writeDecision } from './decisions.js';
import { addEvidence, getFinding, listFindings } from './findings.js';
import { addExamples, listHits, raiseHits } from './hits.js';
import { listRuns, saveRun } from './runs.js';
import type { Store } from './store.js';

/** Adds all that one store knows to another. Neither order nor repetition changes the result. */
export function mergeStore(target: Store, source: Store): void {
  target.transaction(() =>
    source.snapshot(() => {
      const known = new Map(listRuns(target).map((run) => [run.id, run]));
      for (const run of listRuns(source))
        if (run.updatedAt > (known.get(run.id)?.updatedAt ?? -1)) saveRun(target, run);

      copyBacklog(target, source);
      for (const { id } of listFindings(source)) {
        const finding = getFinding(source, id);
        const isNew = addEvidence(target, finding);
        writeDecision(target, id, isNew ? finding : combineDecisions(getFinding(target, id), finding));
        addExamples(target, id, finding.examples);
      }
      for (const { id, source: origin, count } of listHits(source)) raiseHits(target, id, origin, count);
    }),
  );
}
