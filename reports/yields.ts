import { sortBy } from 'es-toolkit';
import type { Summary, WholeRun } from '../db/records.js';
import { isPartOf } from '../db/runs.js';
import { oneLine } from './style.js';
import { number } from './words.js';

/** What one source of cases has given a run. */
export interface Yield {
  source: string;
  cases: number;
  /** Those that it met first, without duplicates. */
  findings: number;
}

/** The yield of each source that a run has drawn from, the most used first. */
export function yieldsOf(run: WholeRun, findings: Summary[]): Yield[] {
  const found = findings.filter(({ firstRun, status }) => isPartOf(run, firstRun) && status !== 'duplicate');
  const yields = Object.entries(run.progress.counters).flatMap(([name, cases]) => {
    const source = /^source:(.*)/.exec(name)?.[1];
    return source ? { source, cases, findings: found.filter(({ drawnBy }) => drawnBy === source).length } : [];
  });
  return sortBy(yields, [({ cases }) => -cases, 'source']);
}

/** Yields in one line, such as "random 5 in 4,000, mutation 2 in 900". The sources that focus count as one. */
export function yieldsInBrief(yields: Yield[]): string {
  const totals = new Map<string, Omit<Yield, 'source'>>();
  for (const { source, cases, findings } of yields) {
    const kind = source.replace(/ on .*/, '');
    const total = totals.get(kind) ?? { cases: 0, findings: 0 };
    totals.set(kind, { cases: total.cases + cases, findings: total.findings + findings });
  }
  return [...totals]
    .map(([kind, { cases, findings }]) => `${oneLine(kind)} ${number(findings)} in ${number(cases)}`)
    .join(', ');
}
