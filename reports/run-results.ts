// What a run means for CI.

import type { Run } from '../db/records.js';
import { isShrinkOnly } from '../db/runs.js';
import { changesOf } from '../fuzz/list/baseline.js';
import type { Finding, List, Summary } from '../fuzz/list/list.js';
import { explorerLink } from './export/explorer.js';
import { outputOf } from './export/filed.js';
import { swiftExport } from './export/swift.js';
import type { TestResult } from './junit.js';
import { progressLine, runSubject, summaryLine } from './text/run.js';

/** The findings that fail a run: its news or, if it has a baseline, what the build broke. */
export function failingFindings(list: List): Summary[] {
  const broken = changesOf(list)?.broken.filter(({ status }) => status !== 'ignored' && status !== 'duplicate');
  return broken ?? list.rows.filter(({ isNews }) => isNews);
}

/** If a run was to judge cases and no compiler has answered on any, a sentence that says so. */
export function whyItSaysNothing({ settings, progress: { cases, counters } }: Run): string | undefined {
  const hasAnswers = (counters['stage:typecheck'] ?? 0) > (counters.unjudged ?? 0);
  if (hasAnswers || isShrinkOnly(settings)) return undefined;
  const reason = cases === 0 ? 'It ended before its first cases were done' : 'No compiler gave an answer on any case';
  return `${reason}, so this run says nothing about swiftc.`;
}

/** A test for the search itself, one that fails for each failing finding, and one that is skipped for each other that it hit. */
export function runResults(list: List, run: Run): TestResult[] {
  const problem = whyItSaysNothing(run);
  const search: TestResult = {
    group: 'patfuzz',
    name: 'run',
    outcome: problem ? 'error' : 'passed',
    message: problem ?? `${summaryLine(list, run)}.`,
    details: `${runSubject(run)}; ${progressLine(run)}`,
  };
  const failing = failingFindings(list);
  const others = list.rows.filter((row) => row.isHit && !failing.includes(row));
  const testOf = ({ kind, id, title }: Summary): Pick<TestResult, 'group' | 'name'> => ({
    group: kind,
    name: `${id} ${title}`,
  });
  return [
    search,
    ...failing.map((row): TestResult => {
      return { ...testOf(row), outcome: 'failed', message: row.actual, details: detailsOf(list.get(row.id)) };
    }),
    ...others.map((row): TestResult => ({
      ...testOf(row),
      outcome: 'skipped',
      message: `Its status is ${row.status}.`,
    })),
  ];
}

function detailsOf(finding: Finding): string {
  const link = explorerLink(finding);
  const parts = [swiftExport(finding, 'repro.swift'), outputOf(finding), 'url' in link ? `Try it: ${link.url}` : ''];
  return parts.filter(Boolean).join('\n');
}
