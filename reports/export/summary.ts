import type { Status, WholeRun } from '../../db/records.js';
import { changesOf } from '../../fuzz/list/baseline.js';
import type { List, Summary } from '../../fuzz/list/list.js';
import { foldDuplicates } from '../filter.js';
import { findingJson, runJson } from '../json.js';
import { labelsOf } from '../../fuzz/wording/labels.js';
import { coverageLines, historyLines, progressLine, runSubject, summaryLine } from '../text/run.js';
import { caseInBrief, kindInWords, number, upstreamInWords } from '../../fuzz/wording/words.js';
import { code, link, plain } from './markdown.js';

/** What a run did and found, for the morning after. */
export function summaryMarkdown(list: List, run: WholeRun): string {
  const { fresh, others } = sortFindings(list);
  const table = (title: string, findings: Summary[]): string[] => {
    const rows = foldDuplicates(findings).map(({ id }) => {
      const finding = list.get(id);
      const repeat = finding.isLikelyRepeat ? [`likely repeats ${code(finding.resembles ?? '')}`] : [];
      const entry = finding.entry
        ? [`${code(finding.entry.name)}, ${plain(upstreamInWords(finding.entry, finding.link))}`]
        : [];
      const remarks = [
        ...repeat,
        ...entry,
        ...labelsOf(finding).map(plain),
        ...(finding.link ? [link(finding.link)] : []),
      ].join('; ');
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
  const withStatus = (...statuses: Status[]): Summary[] => others.filter(({ status }) => statuses.includes(status));
  const changes = changesOf(list);
  const parts = [
    `# patfuzz run of ${new Date(run.startedAt).toISOString().slice(0, 16).replace('T', ' ')} UTC`,
    plain(
      `The run ${run.state === 'running' ? 'is running' : run.state}${run.error ? ` (${run.error})` : ''}: ${runSubject(run)}; ${progressLine(run)}.`,
    ),
    `${summaryLine(list, run)}.`,
    ...[...coverageLines(list, run), ...historyLines(list, run)].map(plain),
    ...(changes
      ? [
          ...table('Broken', changes.broken),
          ...table('Unclear, as nothing shows that the baseline is right', changes.unclear),
          ...table('Fixed', changes.fixed),
        ]
      : [
          ...table('New', fresh),
          ...table('Confirmed', withStatus('confirmed')),
          ...table('Seen before, and still to triage', withStatus('new')),
          ...table('Known, ignored or fixed', withStatus('known', 'ignored', 'fixed')),
        ]),
  ];
  return `${parts.join('\n\n')}\n`;
}

/** A run's figures and all the findings that it hit, as `export --json` prints them. */
export function summaryJson(list: List, run: WholeRun): object {
  const { fresh, others } = sortFindings(list);
  const inFull = (findings: Summary[]): object[] => findings.map(({ id }) => findingJson(list.get(id)));
  const { startedAt, error, progress } = run;
  return {
    ...runJson(list, run),
    startedAt: new Date(startedAt).toISOString(),
    error,
    history: progress.history,
    new: inFull(fresh),
    seenBefore: inFull(others),
  };
}

function sortFindings({ rows }: List): { fresh: Summary[]; others: Summary[] } {
  return { fresh: rows.filter(({ isNews }) => isNews), others: rows.filter(({ isHit, isNews }) => isHit && !isNews) };
}
