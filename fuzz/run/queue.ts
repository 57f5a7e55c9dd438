// Which signature is worked on next.

import { sortBy } from 'es-toolkit';
import type { Waiting } from '../../db/backlog.js';
import { isSlow, signatureKey } from '../../oracle/judge/divergence.js';
import { classOf } from '../list/worth.js';
import { firstFindingWorth, worthOfClass } from '../tuning.js';

/** The hits of a signature, and all that decides their place in the queue. */
export interface Queued extends Waiting {
  /** Whether this run met them, and not an earlier one. */
  isTonight: boolean;
  /** The best finding that the store has of the signature. */
  stored: 'none' | 'preview' | 'minimal';
  isCatalogued: boolean;
  /** How many whole turns it has had in this process. */
  turns: number;
}

export interface QueueState {
  /** The signatures, as keys, that have a step under way. */
  busy: ReadonlySet<string>;
  jobs: number;
  /** The findings must not depend on timing. */
  isExact: boolean;
  /** Whether the run has cases left to draw. */
  hasCasesLeft: boolean;
}

// Each of these outranks the next, and the last outranks any worth.
const precedence = { neverSeen: 4e6, notInStore: 2e6, tonight: 1e6 };

/**
 * A signature with no finding has one turn before all else, to get one. Then come tonight's failures, and then older ones.
 * Among equals, a signature's worth is divided by the turns that it has had.
 */
export function urgencyOf(queued: Queued): number {
  const { isTonight, stored, isCatalogued, turns } = queued;
  const isFirstTurn = stored === 'none' && turns === 0;
  const ahead = isFirstTurn ? precedence[isCatalogued ? 'notInStore' : 'neverSeen'] : 0;
  const worth = (worthOfClass[classOf(queued)] ?? 1) * (stored === 'minimal' || isSlow(queued) ? 1 : firstFindingWorth);
  return ahead + (isTonight ? urgencyTonight(worth, turns) : worth / (1 + turns));
}

/** The urgency of some work of this run's own. */
export function urgencyTonight(worth: number, turns: number): number {
  return precedence.tonight + worth / (1 + turns);
}

/** The signatures to start a step on: those that are among the most urgent, one for each job, and have none under way. */
export function nextSteps(queue: Queued[], state: QueueState): Queued[] {
  const isBusy = (queued: Queued): boolean => state.busy.has(signatureKey(queued));
  const mostUrgentFirst = sortBy(readyAmong(queue, state), [
    (queued) => -urgencyOf(queued),
    (queued) => Number(!isBusy(queued)),
  ]);
  return mostUrgentFirst.slice(0, state.jobs).filter((queued) => !isBusy(queued));
}

/** Whether some hits came from a batch of this run. */
export function isOfBatch({ isTonight, position }: Queued): boolean {
  return isTonight && position !== null;
}

// When the work on one signature meets another depends on timing. So an exact run takes such hits last, one step at a time,
// and likewise those of earlier runs.
function readyAmong(queue: Queued[], { busy, isExact, hasCasesLeft }: QueueState): Queued[] {
  if (!isExact) return queue;
  const ofBatches = queue.filter(isOfBatch);
  const isIdle = ofBatches.length === 0 && busy.size === 0 && !hasCasesLeft;
  return isIdle ? queue.slice(0, 1) : ofBatches;
}
