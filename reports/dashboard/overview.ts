// The status screen, after AFL++: two plots, and boxes of figures in columns.

import { sumBy } from 'es-toolkit';
import type { Progress, Sample, WholeRun } from '../../db/records.js';
import { combinations, countReached } from '../../fuzz/run/features.js';
import { kinds } from '../../oracle/judge/divergence.js';
import { times } from '../../oracle/lists.js';
import { fit, oneLine, paint, paintKind, sideBySide, widthOf, wrap } from '../style.js';
import { tallyOf } from '../tally.js';
import { duration, list, number } from '../words.js';
import { byKind, firstFoundBy, yieldsOf } from '../yields.js';
import type { Snapshot } from './snapshot.js';

/** A title, the heads of the columns of figures if there are several, and the rows: a label, then its figures. */
type Box = [title: string, heads: string[], rows: string[][]];

const boxWidth = 38;
const levels = [...'▁▂▃▄▅▆▇█'];

/** How the last run went, and what the store holds. */
export function overviewLines(snapshot: Snapshot, width: number): string[] {
  const { run } = snapshot;
  if (!run) return ['No run has used this store.', ...inColumns([statusBox(snapshot), kindBox(snapshot)], width)];
  const advice = run.state === 'died' || run.state === 'stopped' ? "'patfuzz run --resume' goes on." : '';
  const trouble = oneLine([run.error, advice].filter(Boolean).join(' '));
  const boxes = [
    runBox(snapshot, run),
    statusBox(snapshot),
    kindBox(snapshot),
    stageBox(run),
    sourceBox(snapshot, run),
  ];
  return [
    ...(trouble ? wrap(trouble, width) : []),
    ...plots(snapshot, run, width),
    ...inColumns([...boxes, ...shareBoxes(run.progress)], width),
  ];
}

function plots({ rows, now }: Snapshot, run: WholeRun, width: number): string[] {
  const end = run.state === 'running' ? now : run.updatedAt;
  const found = firstFoundBy(run, rows).map(({ foundAt }) => foundAt);
  const points = Math.max(8, Math.min(100, width - 32));
  const rates = times(points, (point) => rateAt(run.progress.history, (point + 0.5) / points));
  const totals = times(
    points,
    (point) => found.filter((time) => time <= run.startedAt + ((end - run.startedAt) * (point + 1)) / points).length,
  );
  const plot = (label: string, values: number[], colour: (text: string) => string, remark: string): string => {
    const top = Math.max(...values) || 1;
    const bars = values.map((value) => levels[Math.round((value / top) * (levels.length - 1))]).join('');
    return `${paint.bold(label.padEnd(19))}${colour(bars)} ${remark}`;
  };
  return [
    plot('Cases a second', rates, paint.cyan, `up to ${number(Math.max(...rates))}`),
    plot('Found, no repeats', totals, paint.magenta, `${number(found.length)} in all`),
  ];
}

// The rate in the stretch between samples that holds this share of the run's time.
function rateAt(history: Sample[], share: number): number {
  const moment = (history.at(-1)?.seconds ?? 0) * share;
  const index = history.findIndex(({ seconds }) => seconds >= moment);
  const [from = { seconds: 0, cases: 0 }, to] = [history[index - 1], history[index]];
  return to ? (to.cases - from.cases) / Math.max(0.1, to.seconds - from.seconds) : 0;
}

function runBox(
  { rows, now, waiting, unconfirmed }: Snapshot,
  { state, settings, progress, updatedAt }: WholeRun,
): Box {
  const lastNew = rows.reduce((latest, one) => (one.isNews ? Math.max(latest, one.foundAt) : latest), 0);
  const since =
    state === 'running'
      ? `${duration((now - lastNew) / 1000)} ago`
      : `${duration((updatedAt - lastNew) / 1000)} before the end`;
  return [
    `Last run, ${state}`,
    [],
    [
      ['compilers', oneLine(list(settings.compilers.map(({ version }) => version))) || 'none'],
      ['seed', String(settings.seed)],
      ['time', duration(progress.seconds)],
      ['cases', number(progress.cases)],
      ['failures not yet shrunk', number(waiting)],
      ['failures that did not recur', number(unconfirmed)],
      ['last news', lastNew > 0 ? since : 'none'],
    ],
  ];
}

function statusBox({ rows }: Snapshot): Box {
  const { rows: all, byStatus, toTriage, likelyRepeats, duplicates } = tallyOf(rows);
  const settled = (['confirmed', 'known', 'ignored', 'fixed'] as const).map((status) => [
    status,
    number(byStatus[status] ?? 0),
  ]);
  const repeats = likelyRepeats > 0 ? ` (${number(likelyRepeats)} likely repeats)` : '';
  const figures = [
    [`to triage${repeats}`, number(toTriage)],
    ...settled,
    ['duplicates under these', number(duplicates)],
  ];
  return [`${number(all.length)} findings, by status`, [], figures];
}

function kindBox({ rows }: Snapshot): Box {
  const all = tallyOf(rows).rows;
  const figures = kinds.flatMap((kind) => {
    const own = all.filter((one) => one.kind === kind);
    const left = sumBy(own, ({ status }) => Number(status === 'new'));
    return own.length > 0 ? [[paintKind(kind), number(own.length), number(left)]] : [];
  });
  return ['By kind', ['all', 'to triage'], figures];
}

function stageBox({ progress: { counters, reached } }: WholeRun): Box {
  const rows = countReached(reached).map(({ stage, pairs }) => [
    stage,
    number(counters[`stage:${stage}`] ?? 0),
    percent(pairs / combinations.pairs),
  ]);
  return ['Stages', ['cases', 'feature pairs'], rows];
}

function sourceBox({ rows }: Snapshot, run: WholeRun): Box {
  const figures = byKind(yieldsOf(run, rows)).map(({ source, cases, findings }) => [
    oneLine(source),
    number(cases),
    number(findings),
  ]);
  return ['Sources', ['cases', 'found'], figures];
}

function shareBoxes({ counters, cases }: Progress): Box[] {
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

// Each box goes under the shortest column so far.
function inColumns(boxes: Box[], width: number): string[] {
  const count = Math.max(1, Math.min(4, Math.floor(width / (boxWidth + 1))));
  const each = Math.min(48, Math.floor(width / count));
  const columns = times(count, (): string[] => []);
  for (const box of boxes.filter(([, , rows]) => rows.length > 0))
    columns.reduce((shortest, one) => (one.length < shortest.length ? one : shortest)).push(...draw(box, each - 1));
  return columns.reduce((left, right, index) => sideBySide(left, right, index * each));
}

function draw([title, heads, rows]: Box, width: number): string[] {
  const all = heads.length > 0 ? [['', ...heads], ...rows] : rows;
  const lines = all.map(([label = '', ...figures], index) => {
    const widthAt = (column: number): number =>
      heads.length > 0 ? Math.max(...all.map((row) => row[column + 1]?.length ?? 0)) : 0;
    const right = figures.map((figure, column) => figure.padStart(widthAt(column))).join('  ');
    const text = fit(`${fit(label, Math.max(0, width - 5 - right.length))} ${right}`, width - 4);
    return `${paint.dim('│')} ${heads.length > 0 && index === 0 ? paint.dim(text) : text} ${paint.dim('│')}`;
  });
  return [
    `${paint.dim('┌─')} ${paint.bold(title)} ${paint.dim(`${'─'.repeat(Math.max(0, width - 5 - widthOf(title)))}┐`)}`,
    ...lines,
    paint.dim(`└${'─'.repeat(Math.max(0, width - 2))}┘`),
  ];
}
