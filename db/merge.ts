import { copyBacklog } from './backlog.js';
import { copyDecisions } from './decisions.js';
import { addEvidence, findEvidence, listBriefs } from './findings.js';
import { addExamples, examplesOf, listHits, raiseHits } from './hits.js';
import { copyMessages } from './messages.js';
import { listRuns, saveRun } from './runs.js';
import type { Store } from './store.js';
import { copyTrials } from './trials.js';
import { copyUnconfirmed } from './unconfirmed.js';

/** Adds all that one store knows to another. Neither order nor repetition changes the result. */
export function mergeStore(target: Store, source: Store): void {
  target.transaction(() =>
    source.snapshot(() => {
      const known = new Map(listRuns(target).map((run) => [run.id, run]));
      for (const run of listRuns(source))
        if (run.updatedAt > (known.get(run.id)?.updatedAt ?? -1)) saveRun(target, run);

      copyBacklog(target, source);
      for (const { id } of listBriefs(source)) {
        const evidence = findEvidence(source, id);
        if (evidence) addEvidence(target, evidence);
        addExamples(target, id, examplesOf(source, id));
      }
      for (const { id, source: origin, count } of listHits(source)) raiseHits(target, id, origin, count);
      copyUnconfirmed(target, source);
      copyMessages(target, source);
      copyTrials(target, source);
      copyDecisions(target, source);
    }),
  );
}
