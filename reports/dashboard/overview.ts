import type { Sample, WholeRun } from '../../db/records.js';
import { isNewIn, isPartOf } from '../../db/runs.js';
import { kinds } from '../../oracle/judge/divergence.js';
import { times } from '../../oracle/lists.js';
import { fit, oneLine, paint, paintKind, sideBySide, wrap } from '../style.js';
import { progressLine, runSubject } from '../text/run.js';
import { duration, number } from '../words.js';
import type { Snapshot } from './snapshot.js';

const labelWidth = 10;
const levels = [...'▁▂▃▄▅▆▇█'];

/** How the last run went, and what it exercised. */
export function overviewLines(snapshot: Snapshot, width: number): string[] {
  const { run } = snapshot;
  if (!run) return ['No run has used this store.', '', ...kindLines(snapshot)];
  const leftWidth = 36;
  return [
    ...runLines(snapshot, run, width),
    '',
    ...sideBySide(kindLines(snapshot), exercisedLines(run, width - leftWidth), leftWidth),
  ];
}

function runLines({ findings, now }: Snapshot, run: WholeRun, width: number): string[] {
  const row = (label: string, text: string): string[] =>
    wrap(text, width - labelWidth).map((line, index) => paint.bold(fit(index === 0 ? label : '', labelWidth)) + line);
  const end = run.state === 'running' ? now : run.updatedAt;
  const found = findings.filter(({ firstRun }) => isPartOf(run, firstRun)).map(({ foundAt }) => foundAt);
  const lastNew = findings.reduce(
    (latest, finding) => (isNewIn(run, finding) ? Math.max(latest, finding.foundAt) : latest),
    0,
  );
  const points = Math.max(8, Math.min(100, width - labelWidth - 30));
  const rates = times(points, (point) => rateAt(run.progress.history, (point + 0.5) / points));
  const totals = times(
    points,
    (point) => found.filter((time) => time <= run.startedAt + ((end - run.startedAt) * (point + 1)) / points).length,
  );
  const since = `${duration((now - lastNew) / 1000)} ago${run.state === 'running' ? '' : `, ${duration((end - lastNew) / 1000)} before the run ended`}`;
  const advice = run.state === 'died' || run.state === 'stopped' ? " 'patfuzz run --resume' goes on." : '';
  return [
    ...row('Run', `${stateBadge(run)}, ${runSubject(run)}.${run.error ? ` ${oneLine(run.error)}` : ''}${advice}`),
    ...row('Cases', progressLine(run)),
    ...row('Rate', `${paint.cyan(sparkline(rates))} up to ${number(Math.max(...rates))} a second`),
    ...row('Findings', `${paint.magenta(sparkline(totals))} ${number(found.length)} first found here`),
    ...row('Last new', lastNew > 0 ? since : 'none in this run'),
  ];
}

export function stateBadge({ state }: WholeRun): string {
  return (state === 'running' ? paint.green : state === 'died' ? paint.red.bold : paint.reset)(state);
}

// The rate in the stretch between samples that holds this share of the run's time.
function rateAt(history: Sample[], share: number): number {
  const moment = (history.at(-1)?.seconds ?? 0) * share;
  const index = history.findIndex(({ seconds }) => seconds >= moment);
  const [from = { seconds: 0, cases: 0 }, to] = [history[index - 1], history[index]];
  return to ? (to.cases - from.cases) / Math.max(0.1, to.seconds - from.seconds) : 0;
}

export function sparkline(values: number[]): string {
  const top = Math.max(...values) || 1;
  return values.map((value) => levels[Math.round((value / top) * (levels.length - 1))]).join('');
}

function kindLines({ findings, run }: Snapshot): string[] {
  const rows = kinds.flatMap((kind) => {
    const own = findings.filter((finding) => finding.kind === kind);
    const fresh = own.filter((finding) => isNewIn(run, finding)).length;
    return own.length > 0
      ? paintKind(kind, fit(kind, 19)) + number(own.length).padStart(6) + (fresh > 0 ? number(fresh) : '').padStart(6)
      : [];
  });
  return [paint.bold(`${fit('By kind', 19)}   all   new`), ...(rows.length > 0 ? rows : ['no findings yet'])];
}

function exercisedLines({ progress: { counters, cases } }: WholeRun, width: number): string[] {
  const group = (prefix: string): string[] => {
    const shares = Object.entries(counters)
      .filter(([name]) => name.startsWith(`${prefix}:`))
      .sort(([, left], [, right]) => right - left)
      .map(([name, amount]) =>
        `${oneLine(name.slice(prefix.length + 1))} ${percent(amount / cases)}`.replaceAll(' ', '\u00a0'),
      );
    return shares.length === 0
      ? []
      : wrap(`${paint.dim(`${prefix}s`)} ${shares.join(', ')}`, width).map((line) =>
          line.trim().replaceAll('\u00a0', ' '),
        );
  };
  return [
    paint.bold('Exercised, in % of cases'),
    ...['statement', 'scope', 'subject', 'stage', 'feature'].flatMap(group),
  ];
}

function percent(share: number): string {
  return (share * 100).toFixed(share < 0.01 ? 1 : 0);
}
