import { countWaiting } from '../../db/backlog.js';
import type { Run } from '../../db/records.js';
import { isShrinkOnly } from '../../db/runs.js';
import { changesOf } from '../../fuzz/list/baseline.js';
import type { List, Summary } from '../../fuzz/list/list.js';
import type { Store } from '../../db/store.js';
import type { Fuzzer } from '../../fuzz/run/loop.js';
import { UserError } from '../../oracle/errors.js';
import { foldDuplicates } from '../../reports/filter.js';
import { whyItSaysNothing } from '../../reports/run-results.js';
import { oneLine } from '../../reports/style.js';
import { followInLines } from '../../reports/text/progress.js';
import { coverageLines, historyLines, progressLine, summaryLine } from '../../reports/text/run.js';
import { findingsTable } from '../../reports/text/table.js';
import { shellCommand } from '../../fuzz/wording/words.js';
import type { GlobalOptions } from './options.js';
import { hasTerminal, outputWidth, prepareInk, say, warn } from './output.js';
import { defaultStore } from './resources.js';

const mostRows = 7;

/** Fuzzes under a live view on a terminal, and with plain lines elsewhere. */
export async function follow(fuzzer: Fuzzer, { json }: GlobalOptions, store: Store): Promise<void> {
  const isLive = !json && hasTerminal();
  if (isLive) prepareInk();
  const stopFollowing = isLive
    ? (await import('../../reports/live-view.js')).followLive(fuzzer)
    : followInLines(fuzzer, json ? warn : say);
  try {
    await fuzzer.fuzz();
  } catch (error) {
    if (error instanceof UserError && fuzzer.run.state === 'died') {
      error.message += `\nAll up to case ${fuzzer.run.progress.cases} is saved. To go on: ${commandOn(store, 'run', '--resume')}`;
    }
    throw error;
  } finally {
    stopFollowing();
  }
}

/** Prints what a run found, and the commands that a person is likely to want next. */
export function summarise(list: List, run: Run, { json, swiftc }: GlobalOptions): void {
  const { store, rows } = list;
  const compilers = (swiftc || []).flatMap((path) => ['--swiftc', path]);
  const hit = rows.filter(({ isHit }) => isHit);
  const changes = changesOf(list);
  // A terminal shows the end of what is printed, so the many rows that need nobody stay in the list.
  const pressing = hit.filter(({ status, isLikelyRepeat }) => status === 'new' && !isLikelyRepeat);
  const best = pressing.filter(({ isMinimal }) => isMinimal).slice(0, mostRows);
  const leftOut = pressing.length - best.length;
  const met = foldDuplicates(hit.filter(({ status }) => status === 'known'));
  const known = met.slice(0, mostRows - best.length);
  const tableOf = (findings: Summary[], ...title: string[]): string[] =>
    json || findings.length === 0 ? [] : ['', ...title, ...findingsTable(findings, outputWidth()), ''];
  const table = changes
    ? [
        ...tableOf(changes.broken, 'Broken: the baseline gets these right.'),
        ...tableOf(
          changes.unclear,
          'Unclear: the baseline has no assertions, or it only differs and may be the one that is wrong.',
        ),
        ...tableOf(changes.fixed, 'Fixed: only the baseline gets these wrong.'),
      ]
    : [
        ...tableOf(
          known,
          met.length > known.length
            ? `The best ${known.length} of ${met.length} known bugs that it met:`
            : 'Known bugs that it met:',
        ),
        ...tableOf(
          best,
          leftOut > 0 ? `The best ${best.length} of ${pressing.length} that need you:` : 'These need you:',
        ),
      ];
  const problem = whyItSaysNothing(run);
  const lines = [
    ...table,
    `${run.state === 'stopped' ? 'Stopped' : 'Finished'}: ${progressLine(run)}. ${summaryLine(list, run)}.`,
    ...(problem ? [problem] : []),
    ...coverageLines(list, run),
    ...historyLines(list, run),
    ...(hit.length > 0 ? [`To triage: ${commandOn(store, 'dashboard', ...compilers)}`] : []),
    ...(countWaiting(store) > 0 ? [`To shrink what waits: ${commandOn(store, 'run', '--shrink-only')}`] : []),
    ...(run.state === 'stopped' && !isShrinkOnly(run.settings)
      ? [`To go on: ${commandOn(store, 'run', '--resume')}`]
      : []),
  ];
  (json ? warn : say)(lines.join('\n'));
}

// Under `npm start` or `npm run patfuzz` there is no `patfuzz` on the user's PATH.
function commandOn({ path }: Store, ...words: string[]): string {
  const launcher = ['start', 'patfuzz'].includes(process.env.npm_lifecycle_event ?? '')
    ? ['npm', 'run', 'patfuzz', '--']
    : ['patfuzz'];
  return oneLine(shellCommand(...launcher, ...words, ...(path === defaultStore ? [] : ['--db', path])));
}
