import type { Counters, Evidence, Hit } from '../../db/records.js';
import { previewOf } from '../findings/evidence.js';
import { triage, type Triaged, type TriageOptions } from '../findings/triage.js';
import { judgeBatch, type Batch } from './batch.js';
import type { Workbench } from './workbench.js';

/** The heavy work of a run. Arguments and results are plain data, so another thread can do it. */
export interface Tasks {
  judgeBatch: (start: number, end: number, learnt: Counters) => Promise<Batch>;
  triage: (hits: Hit[], options: TriageOptions) => Promise<Triaged>;
  preview: (hit: Hit) => Promise<Evidence | null>;
}

/** Does the tasks on this thread. */
export function tasksOn(bench: Workbench): Tasks {
  const { oracle, store, run } = bench;
  return {
    judgeBatch: (start, end, learnt) => judgeBatch(bench, start, end, learnt),
    triage: (hits, options) => triage(oracle, store, hits, run, options),
    preview: (hit) => previewOf(oracle, hit, run),
  };
}
