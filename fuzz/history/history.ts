import { sumBy } from 'es-toolkit';
import type { Progress, Run } from '../../db/records.js';
import { addCounters, addReached, isPartOf } from '../../db/runs.js';
import type { List } from '../list/list.js';
import { forecastOf, type Forecast } from './forecast.js';
import { compilerSecondsOf, nightsOnBuildOf, shareDoneAt, type Night } from './nights.js';
import { unreachedIn, type Unreached } from './unreached.js';

/** What all the runs on one build have added up to. */
export interface History extends Required<Pick<Progress, 'cases' | 'counters' | 'reached'>> {
  /** Oldest first. */
  parts: Part[];
  compilerSeconds: number;
  /** For each distinct finding of these runs, the compiler time up to it, in rising order. */
  foundAfter: number[];
  /** How many of the list's distinct findings came from other builds, or from `check --save`. */
  elsewhere: number;
  unreached: Unreached;
  forecast: Forecast;
}

/** One run's part of a history. */
export interface Part {
  night: Night;
  compilerSeconds: number;
  /** The distinct findings that it stored first. */
  distinct: number;
}

/** The history of the build that a run tested. */
export function historyOf({ store, rows }: Pick<List, 'store' | 'rows'>, run: Run): History {
  const nights = nightsOnBuildOf(store, run);
  const distinct = rows.filter(({ isDistinct }) => isDistinct);
  const parts: Part[] = [];
  const foundAfter: number[] = [];
  let before = 0;
  for (const night of nights) {
    const compilerSeconds = compilerSecondsOf(night);
    const own = distinct.filter(({ firstRun }) => isPartOf(night, firstRun));
    for (const { firstRun, foundAt } of own) {
      const shard = night.shards.find(({ id }) => id === firstRun) ?? night;
      foundAfter.push(before + compilerSeconds * shareDoneAt(shard, foundAt));
    }
    parts.push({ night, compilerSeconds, distinct: own.length });
    before += compilerSeconds;
  }
  const progress = nights.map((night) => night.progress);
  const counters = progress.map((one) => one.counters).reduce(addCounters, {});
  const reached = progress.map((one) => one.reached ?? {}).reduce(addReached, {});
  return {
    parts,
    compilerSeconds: before,
    cases: sumBy(progress, ({ cases }) => cases),
    counters,
    reached,
    foundAfter: foundAfter.sort((left, right) => left - right),
    elsewhere: distinct.length - foundAfter.length,
    unreached: unreachedIn({ counters, reached }),
    forecast: forecastOf(store, nights),
  };
}
