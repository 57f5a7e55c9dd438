import type { Counters, Hit } from '../../db/records.js';
import { signatureKey } from '../../oracle/judge/divergence.js';
import { compilingWith } from '../../oracle/judge/rejudge.js';
import { at } from '../../oracle/lists.js';
import { triage, type Triaged } from '../findings/triage.js';
import { judgeBatch, type Batch, type RunContext } from './batch.js';

/** The heavy work of a run. It only reads the store, and its arguments and results are plain data, so another thread can do it. */
export interface Tasks {
  judgeBatch: (start: number, end: number, tally: Counters) => Promise<Batch>;
  triage: (hits: Hit[]) => Promise<Triaged>;
}

/** Saves what the step on a signature has done so far. */
export type Keep = (account: string, soFar: Triaged) => Promise<void>;

/** Does the tasks on this thread. */
export function tasksOn(context: RunContext, keep: Keep): Tasks {
  const { oracle, store, run, knownBugs } = context;
  return {
    judgeBatch: (start, end, tally) => judgeBatch(context, start, end, tally),
    triage(hits) {
      const { divergence } = at(hits, 0);
      const account = signatureKey(divergence);
      const charged = compilingWith(oracle, { account, purpose: `shrink ${divergence.kind}` });
      return triage(charged, store, hits, {
        run: run.id,
        stages: run.settings.stages,
        entries: knownBugs.entries,
        keep: (soFar) => keep(account, soFar),
      });
    },
  };
}
