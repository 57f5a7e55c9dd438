// The status screen, after AFL++'s: it answers four questions, and never has to be scrolled.

import { clamp, maxBy, partition, sum } from 'es-toolkit';
import type { WholeRun } from '../../db/records.js';
import { isPartOf } from '../../db/runs.js';
import type { Forecast } from '../../fuzz/history/forecast.js';
import type { History } from '../../fuzz/history/history.js';
import type { Summary } from '../../fuzz/list/list.js';
import { classOf } from '../../fuzz/list/worth.js';
import { count, duration, number } from '../../fuzz/wording/words.js';
import type { Kind } from '../../oracle/judge/divergence.js';
import { times } from '../../oracle/lists.js';
import { cut, oneLine, paint, paintKind, paragraph } from '../style.js';
import { forecastSentences } from '../text/history.js';
import { emptyStoreLines, progressLine, runSubject } from '../text/run.js';
import { firstRows } from '../text/table.js';
import { barsOf, framed, inOneRow, type Box } from './boxes.js';
import type { Snapshot } from './snapshot.js';
import type { Size } from './state.js';

/** A group has all the kinds that are worth as much as the one that it names. */
const groups: [string, Kind][] = [
  ['wrong code', 'wrong-code'],
  ['crash or hang', 'crash'],
  ['wrong verdict', 'rejects-valid'],
  ['poor diagnostic', 'poor-diagnostic'],
  ['in the reference', 'self-check'],
];

const plotHeights = { least: 1, most: 8 };
const frameHeight = 2;

/** What was found, what is new, the trend, and whether to go on. A tall screen also has the best of the news. */
export function overviewLines(snapshot: Snapshot, { columns, rows }: Size): string[] {
  const { run, store } = snapshot;
  const history = snapshot.history();
  if (!run && snapshot.rows.length === 0) return ['', ...emptyStoreLines(store.path)];
  if (!run || !history) return ['No run has used this store.', ...inOneRow([foundBox(snapshot)], columns)];
  const above = [cut(runLine(run), columns), ...inOneRow([foundBox(snapshot), newsBox(snapshot, run)], columns)];
  const below = framed('Go on?', adviceLines(snapshot, run, history.forecast, columns - 4), columns);
  const room = rows - above.length - below.length;
  const plotHeight = clamp(room - frameHeight, plotHeights.least, plotHeights.most);
  const trend = trendLines(history, { columns, rows: plotHeight });
  return [...above, ...trend, ...below, ...bestNewsLines(snapshot, { columns, rows: room - trend.length })];
}

function runLine(run: WholeRun): string {
  const head = run.state === 'running' ? 'This run:' : 'Last run:';
  return `${paint.bold(head)} ${progressLine(run)}; ${runSubject(run)}`;
}

function foundBox({ rows }: Snapshot): Box {
  const distinct = rows.filter(({ isDistinct }) => isDistinct);
  const figuresOf = (own: Summary[]): string[] => [
    number(own.length),
    number(own.filter(({ status }) => status === 'new').length),
  ];
  const worthOf = (kind: Kind): number => classOf({ kind, verdict: 'accept' });
  const byGroup = groups.flatMap(([name, example]) => {
    const own = distinct.filter(({ kind }) => worthOf(kind) === worthOf(example));
    return example === 'self-check' && own.length === 0 ? [] : [[paintKind(example, name), ...figuresOf(own)]];
  });
  return ['Found, without repeats', ['in all', 'to triage'], [...byGroup, [paint.bold('all'), ...figuresOf(distinct)]]];
}

function newsBox({ rows, now }: Snapshot, run: WholeRun): Box {
  const isOwn = ({ firstRun }: Summary): boolean => isPartOf(run, firstRun);
  const isFixedNow = ({ status, sightings }: Summary): boolean =>
    status === 'fixed' && sightings.some((one) => one.result === 'fine' && isPartOf(run, one.run));
  const news = rows.filter(({ isNews }) => isNews);
  const [found, back] = partition(news, isOwn);
  const [repeats, fresh] = partition(found, ({ isLikelyRepeat }) => isLikelyRepeat);
  const known = rows.filter(({ isHit, isDistinct, status }) => isHit && isDistinct && status === 'known');
  const own = rows.filter((row) => isOwn(row) && row.isDistinct);
  const latest = maxBy(own, ({ foundAt }) => foundAt);
  const end = run.state === 'running' ? now : run.updatedAt;
  const quietSeconds = Math.min(latest ? (end - latest.foundAt) / 1000 : Infinity, run.progress.seconds);
  return [
    run.state === 'running' ? 'In this run' : 'In the last run',
    [],
    [
      [paint.bold('new findings'), number(fresh.length)],
      ['likely repeats', number(repeats.length)],
      ['known bugs that it hit', number(known.length)],
      ['fixed', number(rows.filter(isFixedNow).length)],
      ['back, or newly broken', number(back.length)],
      ['time with nothing new', duration(quietSeconds)],
    ],
  ];
}

function trendLines({ foundAfter, compilerSeconds, parts }: History, { columns, rows }: Size): string[] {
  const top = number(foundAfter.length);
  const points = Math.max(1, columns - top.length - 5);
  const foundBy = (share: number): number => foundAfter.filter((time) => time <= compilerSeconds * share).length;
  const totals = times(points, (point) => foundBy((point + 1) / points));
  const plot = barsOf(totals, rows).map((bars, row) => {
    const scale = row === 0 ? top : row === rows - 1 ? '0' : '';
    return `${paint.dim(scale.padStart(top.length))} ${paint.cyan(bars)}`;
  });
  const span = `${duration(compilerSeconds)} of compiler time, in ${count(parts.length, 'run')}`;
  const lines = foundAfter.length > 0 ? plot : ['None so far.'];
  return framed('Findings on this build, without repeats', lines, columns, span);
}

function adviceLines({ rows, waiting }: Snapshot, run: WholeRun, forecast: Forecast, width: number): string[] {
  const unshrunk = sum(Object.values(waiting));
  const command = run.state === 'running' ? '' : ", by 'patfuzz run --shrink-only'";
  const sentences = [
    `${answerOf(forecast, rows)}${forecastSentences(forecast)}`,
    unshrunk > 0 ? `${count(unshrunk, 'failing case')} still to be shrunk${command}.` : '',
  ];
  // The frame cuts these, as the screen has no more room. The tables have the whole of an error.
  const state = [stateSentence(run), oneLine(run.error ?? '')];
  return [...sentences.flatMap((text) => paragraph(text, width)), ...state].filter(Boolean);
}

function answerOf({ whyNot, asLongAgain, nextHour, nextNight }: Forecast, rows: Summary[]): string {
  if (whyNot) return '';
  const isSure = [asLongAgain, nextHour, nextNight].some((range) => range && range.least > 0);
  if (!isSure) return `${paint.bold('It may find nothing more.')} `;
  // The forecast counts the message of a known bug like any other.
  const [known, others] = partition(
    rows.filter(({ isDistinct }) => isDistinct),
    ({ status }) => status === 'known',
  );
  return `${paint.green.bold(known.length > others.length ? 'Yes, but most so far were known bugs.' : 'Yes.')} `;
}

function stateSentence({ state, progress: { doing } }: WholeRun): string {
  if (state === 'finished') return '';
  if (state === 'running') return doing ? paint.green(oneLine(`Now ${doing}.`)) : '';
  return `The run ${state}; 'patfuzz run --resume' goes on.`;
}

function bestNewsLines(snapshot: Snapshot, { columns, rows }: Size): string[] {
  const news = snapshot.rows.filter(({ isNews, isLikelyRepeat }) => isNews && !isLikelyRepeat);
  const lines = firstRows(news, columns - 4, rows - frameHeight, '');
  return lines.length > 0 ? framed('The best of what is new', lines, columns) : [];
}
