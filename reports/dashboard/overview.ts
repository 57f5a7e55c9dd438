// The status screen, after AFL++: what all the runs on a build have found, then boxes of figures.

import { countBy, maxBy, sumBy } from 'es-toolkit';
import type { Sample, WholeRun } from '../../db/records.js';
import { isPartOf } from '../../db/runs.js';
import type { History } from '../../fuzz/history/history.js';
import type { Summary } from '../../fuzz/list/list.js';
import { combinations, countReached } from '../../fuzz/run/features.js';
import { kinds } from '../../oracle/judge/divergence.js';
import { times } from '../../oracle/lists.js';
import { oneLine, paint, paintKind, wrap } from '../style.js';
import { tallyOf } from '../tally.js';
import { forecastSentences, historySentence, unreachedLines } from '../text/history.js';
import { duration, list, number } from '../../fuzz/wording/words.js';
import { byKind, yieldsOf } from '../yields.js';
import { barsOf, inColumns, type Box } from './boxes.js';
import type { Snapshot } from './snapshot.js';

const mostRuns = 8;
const mostNames = 40;

/** What the runs on the last run's build have added up to, how that run went, and what the store holds. */
export function overviewLines(snapshot: Snapshot, width: number): string[] {
  const { run } = snapshot;
  const history = snapshot.history();
  if (!run || !history)
    return ['No run has used this store.', ...inColumns([statusBox(snapshot), kindBox(snapshot)], width)];
  const paragraph = (text: string): string[] => (text ? wrap(text, width).map((line) => line.trim()) : []);
  const unreached = unreachedLines(history.unreached, mostNames);
  const boxes = [
    statusBox(snapshot),
    historyBox(history),
    runBox(snapshot, run),
    kindBox(snapshot),
    stageBox(history),
    sourceBox(snapshot, run),
  ];
  return [
    ...paragraph(stateSentence(run)),
    ...paragraph(historySentence(history)),
    ...plots(history, run, width),
    ...paragraph(forecastSentences(history.forecast)),
    ...inColumns(boxes, width),
    ...(unreached.length > 0 ? [paint.bold('Not reached on this build'), ...unreached.flatMap(paragraph)] : []),
    ...inColumns(shareBoxes(history), width),
  ];
}

function stateSentence({ state, error, progress: { doing } }: WholeRun): string {
  if (state === 'running') return doing ? paint.green(oneLine(`Now ${doing}.`)) : '';
  return state === 'finished' ? '' : oneLine(`${error ?? ''} 'patfuzz run --resume' goes on.`).trim();
}

function plots({ foundAfter, compilerSeconds }: History, run: WholeRun, width: number): string[] {
  const points = Math.max(8, Math.min(100, width - 36));
  const totals = times(
    points,
    (point) => foundAfter.filter((time) => time <= (compilerSeconds * (point + 1)) / points).length,
  );
  const rates = times(points, (point) => rateAt(run.progress.history, (point + 0.5) / points));
  const plot = (label: string, bars: string, top: number): string =>
    `${paint.bold(label.padEnd(24))}${bars} up to ${number(top)}`;
  return [
    plot('Findings over that time', paint.magenta(barsOf(totals)), foundAfter.length),
    plot('Cases/s in the last run', paint.cyan(barsOf(rates)), Math.max(...rates)),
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

function runBox({ rows, now, unconfirmed }: Snapshot, run: WholeRun): Box {
  const { state, settings, progress, updatedAt } = run;
  const own = rows.filter(({ firstRun, isDistinct }) => isDistinct && isPartOf(run, firstRun));
  const lastNew = maxBy(own, ({ foundAt }) => foundAt)?.foundAt ?? 0;
  const quiet = lastNew > 0 ? ((state === 'running' ? now : updatedAt) - lastNew) / 1000 : progress.seconds;
  return [
    `Last run, ${state}`,
    [],
    [
      ['compilers', oneLine(list(settings.compilers.map(({ version }) => version))) || 'none'],
      ['seed', String(settings.seed)],
      ['time', duration(progress.seconds)],
      ['time since a new finding', duration(Math.min(quiet, progress.seconds))],
      ['cases', number(progress.cases)],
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
  return ['MatchStatement', 'Scope', 'Subject', 'Feature'].map((group) => [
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
