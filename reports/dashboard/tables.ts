// The figures behind the overview.

import { countBy, sumBy } from 'es-toolkit';
import type { Sample, WholeRun } from '../../db/records.js';
import type { History } from '../../fuzz/history/history.js';
import type { Summary } from '../../fuzz/list/list.js';
import { combinations, countReached } from '../../fuzz/run/features.js';
import { kinds } from '../../oracle/judge/divergence.js';
import { times } from '../../oracle/lists.js';
import { oneLine, paint, paintKind, paragraph } from '../style.js';
import { tallyOf } from '../tally.js';
import { historySentence, unreachedLines } from '../text/history.js';
import { duration, list, number } from '../../fuzz/wording/words.js';
import { byKind, yieldsOf } from '../yields.js';
import { barsOf, inColumns, type Box } from './boxes.js';
import type { Snapshot } from './snapshot.js';

const mostRuns = 8;
const mostNames = 40;
const ratePoints = 14;

/** What the store holds, how the last run went, and what the cases of all the runs on its build were like. */
export function tablesLines(snapshot: Snapshot, width: number): string[] {
  const { run } = snapshot;
  const history = snapshot.history();
  const ofStore = [statusBox(snapshot), kindBox(snapshot)];
  if (!run || !history) return ['No run has used this store.', ...inColumns(ofStore, width)];
  const unreached = unreachedLines(history.unreached, mostNames).flatMap((line) => paragraph(line, width));
  const ofRuns = [historyBox(history), runBox(snapshot, run), stageBox(history), sourceBox(snapshot, run)];
  return [
    ...(run.error ? paragraph(oneLine(`The last run died: ${run.error}`), width) : []),
    ...paragraph(historySentence(history), width),
    ...inColumns([...ofStore, ...ofRuns, ...shareBoxes(history)], width),
    ...(unreached.length > 0 ? [paint.bold('Not reached on this build'), ...unreached] : []),
  ];
}

// The rate in the stretch between samples that holds this share of the run's time.
function rateAt(history: Sample[], share: number): number {
  const moment = (history.at(-1)?.seconds ?? 0) * share;
  const index = history.findIndex(({ seconds }) => seconds >= moment);
  const [from = { seconds: 0, cases: 0 }, to] = [history[index - 1], history[index]];
  return to ? (to.cases - from.cases) / Math.max(0.1, to.seconds - from.seconds) : 0;
}

// Every row of the list is in one cell, so the counts of all screens can be checked against it.
function statusBox({ rows }: Snapshot): Box {
  const { rows: all, duplicates } = tallyOf(rows);
  const figuresOf = (label: string, own: Summary[]): string[] => {
    const distinct = sumBy(own, ({ isDistinct }) => Number(isDistinct));
    return [label, number(distinct), number(own.length - distinct)];
  };
  const byStatus = (['new', 'confirmed', 'known', 'ignored', 'fixed'] as const).map((status) =>
    figuresOf(
      status === 'new' ? 'to triage' : status,
      all.filter((one) => one.status === status),
    ),
  );
  const folded = duplicates > 0 ? [['duplicates', '', number(duplicates)]] : [];
  return [`${number(all.length)} findings`, ['distinct', 'repeats'], [...byStatus, figuresOf('all', all), ...folded]];
}

function historyBox({ parts }: History): Box {
  const figuresOf = (label: string, own: History['parts']): string[] => [
    label,
    duration(sumBy(own, ({ compilerSeconds }) => compilerSeconds)),
    number(sumBy(own, ({ distinct }) => distinct)),
  ];
  const [earlier, latest] = [parts.slice(0, -mostRuns), parts.slice(-mostRuns)];
  const rows = [
    ...(earlier.length > 0 ? [figuresOf(`${earlier.length} earlier`, earlier)] : []),
    ...latest.map((part) => figuresOf(dateOf(part.night.startedAt), [part])),
  ];
  return ['Runs on this build', ['compiling', 'distinct'], rows];
}

function dateOf(time: number): string {
  const style = { month: 'short', day: 'numeric', hour: '2-digit', minute: '2-digit', hourCycle: 'h23' } as const;
  return new Date(time).toLocaleString('en', style).replace(',', '');
}

function runBox({ unconfirmed }: Snapshot, { state, settings, progress }: WholeRun): Box {
  const rates = times(ratePoints, (point) => rateAt(progress.history, (point + 0.5) / ratePoints));
  return [
    `Last run, ${state}`,
    [],
    [
      ['compilers', oneLine(list(settings.compilers.map(({ version }) => version))) || 'none'],
      ['seed', String(settings.seed)],
      ['time', duration(progress.seconds)],
      ['cases', number(progress.cases)],
      [`up to ${number(Math.max(...rates))} a second`, barsOf(rates, 1).join('')],
      ['failures that did not recur', number(unconfirmed)],
    ],
  ];
}

function kindBox({ rows, waiting }: Snapshot): Box {
  const counts = countBy(tallyOf(rows).rows, ({ kind }) => kind);
  const figures = kinds
    .filter((kind) => counts[kind] ?? waiting[kind])
    .map((kind) => [paintKind(kind), number(counts[kind] ?? 0), number(waiting[kind] ?? 0)]);
  return ['By kind, and cases yet to shrink', ['listed', 'waiting'], figures];
}

function stageBox({ counters, reached }: History): Box {
  const rows = countReached(reached).map(({ stage, pairs }) => [
    stage,
    number(counters[`stage:${stage}`] ?? 0),
    percent(pairs / combinations.pairs),
  ]);
  return ['Stages, and pairs of features', ['cases', 'pairs'], rows];
}

function sourceBox({ rows }: Snapshot, run: WholeRun): Box {
  const figures = byKind(yieldsOf(run, rows)).map(({ source, cases, findings }) => [
    oneLine(source),
    number(cases),
    number(findings),
  ]);
  return ['Sources in the last run', ['cases', 'distinct'], figures];
}

function shareBoxes({ counters, cases }: History): Box[] {
  return ['Statement', 'Scope', 'Subject', 'Feature'].map((group) => [
    `${group}s, as a share of cases`,
    [],
    Object.entries(counters)
      .filter(([name]) => name.startsWith(`${group.toLowerCase()}:`))
      .sort(([, left], [, right]) => right - left)
      .map(([name, amount]) => [oneLine(name.slice(group.length + 1)), percent(amount / cases)]),
  ]);
}

function percent(share: number): string {
  return `${(share * 100).toFixed(share < 0.01 ? 1 : 0)}%`;
}
