// Each source has a floor, and the rest of the search's time goes by what it has lately found for what it has cost.
// Time is reckoned from the number of cases, so that a run with `--cases` does not depend on the clock.

import { minBy, sumBy } from 'es-toolkit';
import type { Brief, Counters } from '../../db/records.js';
import { signatureKey } from '../../oracle/judge/divergence.js';
import { groupBy } from '../../oracle/lists.js';
import { classOf } from '../list/worth.js';
import { benefitOfDoubt, sourceCosts, worthOfClass, type SourceKind } from '../tuning.js';

/** The worth that a source has lately found in a millisecond. */
export type Yields = (kind: SourceKind) => number;

/** What a case adds to a run's tally of its source's effort. */
export function effortOf(source: string, index: number): Counters {
  return { [`effort:${kindOf(source)}`]: recencyOf(index) };
}

/** A tally without its efforts, which mean nothing to another run. */
export function withoutEffort(tally: Counters): Counters {
  return Object.fromEntries(Object.entries(tally).filter(([name]) => !name.startsWith('effort:')));
}

/** The yields at a case of a run. A source is credited with each signature that it was the first to meet. */
export function yieldsAt(index: number, run: string, findings: Brief[], tally: Counters): Yields {
  const firsts = [...groupBy(findings, signatureKey).values()]
    .filter((alike) => alike.every(({ firstRun }) => firstRun === run))
    .flatMap((alike) => minBy(alike, (one) => one.index ?? 0) ?? [])
    // What an earlier run left waiting has an index of that run.
    .filter((one) => (one.index ?? 0) <= index);
  const now = recencyOf(index);
  return (kind) => {
    const own = firsts.filter(({ drawnBy = '' }) => kindOf(drawnBy) === kind);
    const worth = sumBy(own, (one) => ((worthOfClass[classOf(one)] ?? 0) * recencyOf(one.index ?? 0)) / now);
    const milliseconds = ((tally[`effort:${kind}`] ?? 0) / now) * sourceCosts[kind].milliseconds;
    return (worth + benefitOfDoubt.worth) / (milliseconds + benefitOfDoubt.milliseconds);
  };
}

/** How many cases to draw from each of some sources, as whole numbers, so that each gets its share of the time. */
export function caseWeightsOf(kinds: SourceKind[], yields: Yields): [weight: number, SourceKind][] {
  const free = Math.max(0, 1 - sumBy(kinds, (kind) => sourceCosts[kind].floor));
  const total = sumBy(kinds, yields);
  return kinds.map((kind) => {
    const { floor, milliseconds } = sourceCosts[kind];
    const share = floor + (free * yields(kind)) / total;
    return [Math.ceil((1e6 * share) / milliseconds), kind];
  });
}

// What came half a run ago counts a quarter as much. A weight that grows lets old sums stay as they are.
function recencyOf(index: number): number {
  return (index + 1) ** 2;
}

function kindOf(source: string): string {
  return source.replace(/ on .*/, '');
}
