import { sortBy, sum, sumBy } from 'es-toolkit';
import type { Counters } from '../../db/records.js';
import type { Relative } from './family.js';

/** What one source gave in one batch. */
export interface Harvest {
  cases: number;
  crashes: number;
  /** Diagnostics and combinations of features that the run had not seen. */
  diagnostics: number;
  combinations: number;
}

// Costs are counted, not timed, so that a resumed run makes the same choices. They are in ordinary cases.
const costs = { crash: 15, finding: 300 };
const gains = { newFamily: 1, newShape: 0.2, onInvalidCode: 0.4, diagnostic: 0.1, combination: 0.0002 };
/** Each source starts as if it had given the average yield for this share of all the cost. */
const benefitOfDoubt = 0.03;
const leastShare = 0.15;

/** What a source's harvest adds to a run's lessons. `index` is that of a case in the batch. */
export function tallyHarvest(source: string, harvest: Harvest, index: number): Counters {
  const gain = harvest.diagnostics * gains.diagnostic + harvest.combinations * gains.combination;
  return {
    [`cost:${source}`]: recency(index) * (harvest.cases + harvest.crashes * costs.crash),
    [`gain:${source}`]: recency(index) * gain,
  };
}

/**
 * Scales each source's weight by its recent yield against the average, squared. None falls to nothing, so each gets
 * the chance to prove itself again. `own` are the findings of this run, and `earlier` the store's others.
 */
export function weighByYield(
  sources: [weight: number, name: string][],
  tally: Counters,
  own: Relative[],
  earlier: Relative[],
): [weight: number, name: string][] {
  const families = new Set(earlier.map(({ family }) => family));
  const found = sortBy(own, [({ reproducer }) => reproducer.index, 'id']).map(
    ({ reproducer, sameAs, family, report }) => {
      const isFirst = !families.has(family);
      families.add(family);
      const novelty = isFirst ? gains.newFamily : sameAs.length === 0 && !report ? gains.newShape : 0;
      const weight = recency(reproducer.index ?? 0);
      const gain = weight * novelty * (reproducer.verdict === 'accept' ? 1 : gains.onInvalidCode);
      return { source: reproducer.drawnBy, gain, cost: weight * costs.finding };
    },
  );
  const totals = sources.map(([weight, name]) => {
    const total = (what: 'gain' | 'cost'): number =>
      (tally[`${what}:${name}`] ?? 0) + sum(found.map((one) => (one.source === name ? one[what] : 0)));
    return { weight, name, gain: total('gain'), cost: total('cost') };
  });
  const [allGain, allCost] = [sumBy(totals, ({ gain }) => gain), sumBy(totals, ({ cost }) => cost)];
  if (allGain === 0 || allCost === 0) return sources;
  return totals.map(({ weight, name, gain, cost }) => {
    const relative = (gain / allGain + benefitOfDoubt) / (cost / allCost + benefitOfDoubt);
    return [weight * Math.max(leastShare, relative ** 2), name];
  });
}

// The last quarter of a run, however long, then counts for more than all before it.
function recency(index: number): number {
  return (index / 1000) ** 2;
}
