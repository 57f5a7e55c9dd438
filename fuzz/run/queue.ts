import { sortBy, sumBy } from 'es-toolkit';
import type { Entry } from '../../db/backlog.js';
import { signatureKey } from '../../oracle/judge/divergence.js';
import { at, groupBy } from '../../oracle/lists.js';
import { classOf } from '../list/worth.js';

/** The share of the compiler's time that a run which ends by the clock gives to shrinking. Wrong code has as much again to itself. */
export const shrinkingShare = 0.1;

/** How many divergences of one signature may wait. Wrong code has no bound. */
export const mostWaiting = 1000;

/** One piece of work on an entry of the backlog. */
export interface Step {
  entry: Entry;
  /**
   * Store one divergence as it is; file those that the findings account for; or do that and shrink one of the others.
   * Sorting also shrinks wrong code that has not yet been shrunk, so that never waits.
   */
  action: 'preview' | 'sort' | 'shrink';
  /** Its signature has more waiting than it may, so what is left of this entry is given up. */
  isOverflow: boolean;
}

export interface QueueState {
  /** By signature, as a key: the step under way, and how many times it has been shrunk. One that is quite new has no count. */
  busy: ReadonlyMap<string, Step>;
  shrinks: ReadonlyMap<string, number>;
  jobs: number;
  /** Whether the shrinking of wrong code, and that of all else, has had less than its share. */
  hasTime: { wrongCode: boolean; others: boolean };
  /** The findings must not depend on timing, so each signature takes its entries in order, and none is left. */
  isExact: boolean;
  isSearching: boolean;
}

/**
 * The steps to start now, one for a signature at a time. Previews and sorting start at once, and wrong code takes no turns with
 * the rest. For those, the less a signature has been shrunk and the more it is worth, the sooner comes its turn.
 */
export function nextSteps(backlog: Entry[], state: QueueState): Step[] {
  const { busy, shrinks, jobs, hasTime, isExact, isSearching } = state;
  const shrinksOf = ({ entry }: Step): number => shrinks.get(signatureKey(entry)) ?? 0;
  const hasTimeFor = (entry: Entry): boolean => (isWrongCode(entry) ? hasTime.wrongCode : hasTime.others);
  // Whether a signature that shrinking ran into is new depends on all that came before, so an exact run takes those last, singly.
  const own = backlog.filter(({ isIncidental }) => !isIncidental);
  const isIdle = own.length === 0 && busy.size === 0 && !isSearching;
  const ready = !isExact ? backlog : isIdle ? backlog.slice(0, 1) : own;
  const steps = [...groupBy(ready, signatureKey)]
    .filter(([key]) => !busy.has(key))
    .map(([key, entries]): Step => {
      const first = at(entries, 0);
      const unsorted = !isExact && shrinks.get(key) ? entries.find(({ isSorted }) => !isSorted) : undefined;
      const action = unsorted ? 'sort' : shrinks.has(key) || first.isIncidental ? 'shrink' : 'preview';
      const isOverflow =
        unsorted !== undefined && !isWrongCode(first) && sumBy(entries, ({ count }) => count) > mostWaiting;
      return { entry: unsorted ?? first, action, isOverflow };
    })
    .filter((step) => step.action !== 'shrink' || isExact || shrinksOf(step) === 0 || hasTimeFor(step.entry));

  const takesTurns = ({ entry, action }: Step): boolean => action === 'shrink' && !isWrongCode(entry);
  const inTurn = sortBy(steps.filter(takesTurns), [
    (step) => shrinksOf(step) * classOf(step.entry) ** 2,
    ({ entry }) => classOf(entry),
  ]);
  const free = Math.max(0, jobs - [...busy.values()].filter(takesTurns).length);
  return [...steps.filter((step) => !takesTurns(step)), ...inTurn.slice(0, free)];
}

function isWrongCode({ kind }: Entry): boolean {
  return kind === 'wrong-code';
}
