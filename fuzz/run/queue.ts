import { sortBy } from 'es-toolkit';
import type { Entry } from '../../db/backlog.js';
import { signatureKey } from '../../oracle/judge/divergence.js';
import { classOf } from '../list/worth.js';
import { worthOfClass } from '../tuning.js';

export interface QueueState {
  /** The signatures, as keys, that have a step under way. */
  busy: ReadonlySet<string>;
  /** What a signature has had already: its findings, and its turns in this process. */
  hadBy: (entry: Entry) => number;
  jobs: number;
  /** The findings must not depend on timing. */
  isExact: boolean;
  /** Whether the run has cases left to draw. */
  hasCasesLeft: boolean;
}

/** A signature's worth, divided by what it has had already. One that has had nothing goes first, to get its preview. */
export function urgencyOf(entry: Entry, had: number): number {
  return (worthOfClass[classOf(entry)] ?? 1) / had;
}

/** The entries to start a step on: those that are among the most urgent, one for each job, and have none under way. */
export function nextEntries(backlog: Entry[], state: QueueState): Entry[] {
  const { busy, hadBy, jobs } = state;
  const isBusy = (entry: Entry): boolean => busy.has(signatureKey(entry));
  const mostUrgentFirst = sortBy(readyAmong(backlog, state), [
    (entry) => -urgencyOf(entry, hadBy(entry)),
    classOf,
    (entry) => Number(!isBusy(entry)),
  ]);
  return mostUrgentFirst.slice(0, jobs).filter((entry) => !isBusy(entry));
}

// When the work on one signature meets another depends on timing. So an exact run takes such hits last, one step at a time.
function readyAmong(backlog: Entry[], { busy, isExact, hasCasesLeft }: QueueState): Entry[] {
  if (!isExact) return backlog;
  const ofBatches = backlog.filter(({ position }) => position !== null);
  const isIdle = ofBatches.length === 0 && busy.size === 0 && !hasCasesLeft;
  return isIdle ? backlog.slice(0, 1) : ofBatches;
}
