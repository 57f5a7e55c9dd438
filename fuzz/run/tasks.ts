import type { Counters, Evidence, Hit } from '../../db/records.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { compilingWith } from '../../oracle/judge/rejudge.js';
import { at } from '../../oracle/lists.js';
import { previewOf, type Credit } from '../findings/investigate.js';
import { triage, type Triaged, type TriageOptions } from '../findings/triage.js';
import { judgeBatch, type Batch, type RunContext } from './batch.js';

/** The heavy work of a run. It only reads the store, and its arguments and results are plain data, so another thread can do it. */
export interface Tasks {
  judgeBatch: (start: number, end: number, tally: Counters) => Promise<Batch>;
  triage: (hits: Hit[], options: TriageOptions) => Promise<Triaged>;
  preview: (hit: Hit, credit: Credit) => Promise<Evidence | null>;
}

/** Does the tasks on this thread. */
export function tasksOn(context: RunContext): Tasks {
  const { oracle, store } = context;
  // Among waiting compiles, those of wrong code go first, then those of other findings, then the search's.
  const oracleFor = ({ divergence: { kind } }: Hit): Oracle =>
    compilingWith(oracle, { priority: kind === 'wrong-code' ? -1 : 0, purpose: `shrink ${kind}` });
  return {
    judgeBatch: (start, end, tally) => judgeBatch(context, start, end, tally),
    triage: (hits, options) => triage(oracleFor(at(hits, 0)), store, hits, options),
    preview: (hit, credit) => previewOf(oracleFor(hit), hit, credit),
  };
}
