import { sortBy, sumBy } from 'es-toolkit';
import type { WholeRun } from '../db/records.js';
import type { Summary } from '../fuzz/list/list.js';
import { isPartOf } from '../db/runs.js';
import { groupBy } from '../oracle/lists.js';
import { oneLine } from './style.js';
import { number } from '../fuzz/wording/words.js';

/** What one source of cases has given a run. */
export interface Yield {
  source: string;
  cases: number;
  /** Those that it met first, without duplicates and likely repeats. */
  findings: number;
}

/** The findings that a run met before any other did, without duplicates and likely repeats. */
function firstFoundBy(run: WholeRun, findings: Summary[]): Summary[] {
  return findings.filter(({ firstRun, isDistinct }) => isPartOf(run, firstRun) && isDistinct);
}

/** The yield of each source that a run has drawn from, the most used first. */
export function yieldsOf(run: WholeRun, findings: Summary[]): Yield[] {
  const found = firstFoundBy(run, findings);
  const yields = Object.entries(run.progress.counters).flatMap(([name, cases]) => {
    const source = /^source:(.*)/.exec(name)?.[1];
    return source ? { source, cases, findings: found.filter(({ drawnBy }) => drawnBy === source).length } : [];
  });
  return sortBy(yields, [({ cases }) => -cases, 'source']);
}

/** Yields in one line, such as "random 5 in 4,000, mutation 2 in 900". */
export function yieldsInBrief(yields: Yield[]): string {
  return byKind(yields)
    .map(({ source, cases, findings }) => `${oneLine(source)} ${number(findings)} in ${number(cases)}`)
    .join(', ');
}

/** The same yields, with the sources that focus summed up as one. */
export function byKind(yields: Yield[]): Yield[] {
  return [...groupBy(yields, ({ source }) => source.replace(/ on .*/, ''))].map(([source, alike]) => ({
    source,
    cases: sumBy(alike, ({ cases }) => cases),
    findings: sumBy(alike, ({ findings }) => findings),
  }));
}
