import type { Counters, Hit } from '../../db/records.js';
import { signatureKey } from '../../oracle/judge/divergence.js';
import { compilingWith } from '../../oracle/judge/rejudge.js';
import { at } from '../../oracle/lists.js';
import { nothing, triage, type Triaged } from '../findings/triage.js';
import { judgeBatch, type Batch, type RunContext } from './batch.js';
import { ownError } from './own-errors.js';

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

  async function step(hits: Hit[]): Promise<Triaged> {
    const { kind, message, testCase } = at(hits, 0).divergence;
    const account = signatureKey(at(hits, 0).divergence);
    const charged = compilingWith(oracle, { account, purpose: `shrink ${kind}` });
    try {
      return await triage(charged, store, hits, {
        run: run.id,
        stages: run.settings.stages,
        entries: knownBugs.entries,
        keep: (soFar) => keep(account, soFar),
      });
    } catch (error) {
      const own = ownError(error, `shrinking a case that shows ${kind} '${message}'`, testCase);
      if (hits.length === 1) return { ...nothing, unconfirmed: [own] };
      // Any of them may be to blame, so none is given up until it fails by itself.
      const first = await step(hits.slice(0, 1));
      return { ...first, waiting: [...first.waiting, ...hits.slice(1)] };
    }
  }
  return { judgeBatch: (start, end, tally) => judgeBatch(context, start, end, tally), triage: step };
}
