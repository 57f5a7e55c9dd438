import { getFinding } from '../../db/findings.js';
import type { Summary, WholeRun } from '../../db/records.js';
import { changesOfRun, findingsOfRun } from '../../db/runs.js';
import type { Store } from '../../db/store.js';
import { foldDuplicates } from '../filter.js';
import { findingJson, runJson } from '../json.js';
import { labelsOf } from '../labels.js';
import { coverageLines, progressLine, runSubject, summaryLine } from '../text/run.js';
import { caseInBrief, kindInWords, number } from '../words.js';
import { code, link, plain } from './markdown.js';

/** What a run did and found, for the morning after. */
export function summaryMarkdown(store: Store, run: WholeRun): string {
  const { fresh, others } = sortFindings(store, run);
  const table = (title: string, findings: Summary[]): string[] => {
    const rows = foldDuplicates(findings).map(({ id }) => {
      const finding = getFinding(store, id);
      const remarks = [...labelsOf(finding).map(plain), ...(finding.link ? [link(finding.link)] : [])].join('; ');
      const brief = code(caseInBrief(finding.case)).replaceAll('|', '\\|');
      const cells = [
        code(id),
        kindInWords(finding),
        plain(finding.title),
        brief,
        plain(finding.compilers.join(', ')),
        number(finding.hits),
        finding.status,
        remarks,
      ];
      return `| ${cells.join(' | ')} |`;
    });
    const head = ['| Id | Kind | Title | Case | Compilers | Hits | Status | Remarks |', `|${' --- |'.repeat(8)}`];
    return rows.length > 0 ? [`## ${title}`, [...head, ...rows].join('\n')] : [];
  };
  const changes = changesOfRun(store, run);
  const parts = [
    `# patfuzz run of ${new Date(run.startedAt).toISOString().slice(0, 16).replace('T', ' ')} UTC`,
    plain(
      `The run ${run.state === 'running' ? 'is running' : run.state}${run.error ? ` (${run.error})` : ''}: ${runSubject(run)}; ${progressLine(run)}.`,
    ),
    `${summaryLine(store, run)}.`,
    ...coverageLines(store, run).map(plain),
    ...(changes
      ? [
          ...table('Broken', changes.broken),
          ...table('Unclear, as the baseline has no assertions', changes.unclear),
          ...table('Fixed', changes.fixed),
        ]
      : [
          ...table('New', fresh),
          ...table(
            'Seen before',
            others.filter(({ status }) => status !== 'duplicate'),
          ),
        ]),
  ];
  return `${parts.join('\n\n')}\n`;
}

/** A run's figures and all the findings that it hit, as `export --json` prints them. */
export function summaryJson(store: Store, run: WholeRun): object {
  const { fresh, others } = sortFindings(store, run);
  const inFull = (findings: Summary[]): object[] => findings.map(({ id }) => findingJson(getFinding(store, id)));
  const { startedAt, error, progress } = run;
  return {
    ...runJson(store, run),
    startedAt: new Date(startedAt).toISOString(),
    error,
    history: progress.history,
    new: inFull(fresh),
    seenBefore: inFull(others),
  };
}

function sortFindings(store: Store, run: WholeRun): { fresh: Summary[]; others: Summary[] } {
  const { hit, fresh } = findingsOfRun(store, run);
  const freshIds = new Set(fresh.map(({ id }) => id));
  return { fresh, others: hit.filter(({ id }) => !freshIds.has(id)) };
}
