import { sumBy, uniqBy } from 'es-toolkit';
import { casesBySignature } from '../../db/messages.js';
import type { Run } from '../../db/records.js';
import { isShrinkOnly } from '../../db/runs.js';
import type { Store } from '../../db/store.js';
import { forecasting } from '../tuning.js';
import { compilerSecondsOf, type Night } from './nights.js';
import { frequenciesOf, newSpeciesIn, type Frequencies, type Range } from './species.js';

/** How many failures with a new message more fuzzing will find. Each of those is at least one new finding. */
export interface Forecast extends Frequencies {
  /** Why there is no estimate at all, if there is none. */
  whyNot: 'no search' | 'sweep' | 'repeated seed' | 'too few cases' | null;
  /** The time that the search so far would take at the pace of the last run. */
  seconds: number;
  /** Each is null where the estimate would reach too far. */
  asLongAgain: Range | null;
  nextHour: Range | null;
  nextNight: Range | null;
}

const hour = 3600;
const night = 8 * hour;

/**
 * Estimates from the runs on one build, oldest first. It counts by message and not by finding: a hit's message is known at once,
 * whereas most hits wait for hours to be told their finding.
 */
export function forecastOf(store: Store, nights: Night[]): Forecast {
  const searches = nights.filter((one) => !isShrinkOnly(one.settings) && compilerSecondsOf(one) > 0);
  const last = searches.at(-1);
  const runIds = nights.flatMap(({ shards }) => shards.map(({ id }) => id));
  const frequencies = frequenciesOf(casesBySignature(store, runIds));
  const seconds = last ? (sumBy(searches, compilerSecondsOf) / compilerSecondsOf(last)) * last.progress.seconds : 0;
  const whyNot = objectionTo(searches);
  const within = (span: number): Range | null =>
    whyNot === null && span <= seconds * forecasting.furthest ? newSpeciesIn(frequencies, span / seconds) : null;
  return {
    ...frequencies,
    whyNot,
    seconds,
    asLongAgain: within(seconds),
    nextHour: within(hour),
    nextNight: within(night),
  };
}

// The estimate takes the cases so far for a random sample of those to come.
function objectionTo(searches: Night[]): Forecast['whyNot'] {
  if (searches.length === 0) return 'no search';
  if (searches.at(-1)?.settings.sweep) return 'sweep';
  const random = searches.filter(({ settings }) => !settings.sweep);
  const casesOf = ({ settings: { seed, shard, focus = [] } }: Run): string =>
    [seed, shard.index, shard.count, ...focus].join();
  const shards = random.flatMap((one) => one.shards);
  if (uniqBy(shards, casesOf).length < shards.length) return 'repeated seed';
  return sumBy(random, ({ progress }) => progress.cases) < forecasting.leastCases ? 'too few cases' : null;
}
