import { partition } from 'es-toolkit';
import type { Counters, Tallies } from '../../db/records.js';
import { addCounters } from '../../db/runs.js';

const none: Tallies = { settled: {}, recent: [] };

/** Adds a batch's tally. Those that end by `horizon` are summed up, since every later batch will count them. */
export function withTally({ settled, recent } = none, end: number, tally: Counters, horizon: number): Tallies {
  const [old, rest] = partition([...recent, { end, tally }], (one) => one.end <= horizon);
  return { settled: old.map((one) => one.tally).reduce(addCounters, settled), recent: rest };
}

/** The sum of the tallies of the batches that end by `horizon`. */
export function talliedUpTo({ settled, recent } = none, horizon: number): Counters {
  return recent.reduce((sum, { end, tally }) => (end <= horizon ? addCounters(sum, tally) : sum), settled);
}
