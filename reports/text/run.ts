import { awaitedBy, compilersOf, countWaiting } from '../../db/backlog.js';
import type { Status, WholeRun } from '../../db/records.js';
import { isShrinkOnly, listRuns, partsOf } from '../../db/runs.js';
import type { Store } from '../../db/store.js';
import { changesOf } from '../../fuzz/list/baseline.js';
import { historyOf } from '../../fuzz/history/history.js';
import type { List } from '../../fuzz/list/list.js';
import { shareSize } from '../../fuzz/run/plan.js';
import { sweepSource } from '../../fuzz/sources/sweep.js';
import { kinds, type Kind } from '../../oracle/judge/divergence.js';
import { groupBy } from '../../oracle/lists.js';
import { foldDuplicates } from '../filter.js';
import { oneLine } from '../style.js';
import { count, duration, list, number } from '../../fuzz/wording/words.js';
import { yieldsInBrief, yieldsOf } from '../yields.js';
import { forecastSentences, historySentence, unreachedLines } from './history.js';
import { findingsTable } from './table.js';
import { unconfirmedSentences } from './unconfirmed.js';

export const noCompilerNotice =
  "No Swift compiler is in use, so this runs only the reference's self-checks and says nothing about swiftc. " +
  "'patfuzz toolchain install' gets a compiler.";

/** What to tell someone whose store has no findings. */
export function emptyStoreLines(path: string): string[] {
  return [
    `No findings in ${oneLine(path)} yet.`,
    '',
    'Fuzz for ten minutes:   patfuzz run --for 10m',
    'Check the set-up:       patfuzz doctor',
    'Open another store:     patfuzz dashboard --db FILE',
  ];
}

/** What a run tests, such as "seed 7 on swiftc 6.0.3 and 6.2.3". */
export function runSubject({ settings, shardIds = [] }: WholeRun): string {
  const { seed, shard, compilers, focus = [], sweep } = settings;
  const share =
    shardIds.length > 1
      ? `, ${shardIds.length} of ${shard.count} shards`
      : shard.count > 1
        ? `, shard ${shard.index}/${shard.count}`
        : '';
  const versions = oneLine(
    list(compilers.map(({ version, isBaseline }) => (isBaseline ? `${version} as baseline` : version))),
  );
  const drawn = sweep
    ? `the ${count(sweepSource(sweep, focus).size, 'case')} ${sizeInWords(sweep, focus)}`
    : `seed ${seed}`;
  return `${isShrinkOnly(settings) ? 'the failures that wait' : drawn}${share}${focus.length > 0 ? `, focus on ${oneLine(list(focus))}` : ''}, ${versions ? `swiftc ${versions}` : 'self-checks only'}`;
}

function sizeInWords(sweep: number, focus: string[]): string {
  return focus.length > 0 ? `on types of up to ${sweep} optionals, pairs and payloads` : `of up to ${sweep} nodes`;
}

/** How many cases a run has tried, in what time and at what rate. */
export function progressLine({ progress, settings, state }: WholeRun, seconds = progress.seconds): string {
  if (isShrinkOnly(settings)) return `${duration(seconds)} of shrinking`;
  const rate = progress.cases / Math.max(seconds, 0.001);
  const rest = settings.sweep && state === 'running' && rate > 0 ? (shareSize(settings) - progress.cases) / rate : 0;
  return `${count(progress.cases, 'case')} in ${duration(seconds)}, ${number(rate)} a second${rest > 0 ? `, about ${duration(rest)} left` : ''}`;
}

/** Whole sentences on what a run covered, and on what it left undone. */
export function coverageLines({ store, rows }: List, run: WholeRun): string[] {
  const { unjudged = 0, repaired = 0, skipped = 0, repeats = 0, dropped = 0 } = run.progress.counters;
  const yields = yieldsOf(run, rows);
  const waiting = countWaiting(store);
  const own = countWaiting(store, partsOf(run));
  const whose = own === waiting || isShrinkOnly(run.settings) ? '' : `, ${number(own)} of them from this run`;
  return [
    yields.length > 1 && `Distinct findings in cases, by source: ${yieldsInBrief(yields)}`,
    repaired > 0 && `Repaired, to get past a known bug: ${count(repaired, 'case')}`,
    skipped > 0 && `Left out, as known bugs: ${count(skipped, 'case')}`,
    repeats > 0 && `Left out, as repeats: ${count(repeats, 'case')}`,
    unjudged > 0 &&
      `Not judged on every compiler, which could not build the code around the match: ${count(unjudged, 'case')}`,
    ...unconfirmedSentences(store, run),
    waiting > 0 &&
      `Waiting to be shrunk, by the next run on compilers of the same versions: ${count(waiting, 'failing case')}${whose}`,
    dropped > 0 &&
      `Not kept, as dozens of unlike cases with their message already wait: ${count(dropped, 'failing case')}`,
    waiting === 0 && sweepLine(rows, run),
  ].flatMap((sentence) => (sentence ? `${sentence}.` : []));
}

/** Names what waits in a store for other compilers or flags than a run's, which that run cannot shrink. */
export function othersWaitingLines(store: Store, run: WholeRun): string[] {
  const byCompilers = groupBy(
    listRuns(store).map(({ id }) => id),
    (id) => awaitedBy(store, id),
  );
  const named = (compilers: string): string => (compilers ? `swiftc ${compilers}` : 'no compiler');
  return [...byCompilers].flatMap(([compilers, runs]) => {
    if (compilers === undefined || compilers === compilersOf(run)) return [];
    return oneLine(
      `Left waiting: ${count(countWaiting(store, runs), 'failing case')} of ${named(compilers)}, since this is ` +
        `${named(compilersOf(run))}. Only the versions and flags that met a failure can shrink it.`,
    );
  });
}

/** Whole sentences on what all the runs on a run's build have added up to, and on what more would add. */
export function historyLines(findings: List, run: WholeRun): string[] {
  if (run.settings.compilers.length === 0) return [];
  const history = historyOf(findings, run);
  const unreached = unreachedLines(history.unreached, 3);
  return [
    historySentence(history),
    ...(unreached.length > 0 && !run.settings.sweep ? [`Not reached yet. ${unreached.slice(0, 3).join('. ')}.`] : []),
    forecastSentences(history.forecast),
  ];
}

/** How many failing cases wait, by kind, such as "3 wrong-code, 40 crash". */
export function waitingInWords(waiting: Partial<Record<Kind, number>>): string {
  return kinds.flatMap((kind) => (waiting[kind] ? `${number(waiting[kind])} ${kind}` : [])).join(', ') || 'nothing';
}

function sweepLine(rows: List['rows'], run: WholeRun): string {
  const {
    settings: { sweep, focus = [], compilers },
    progress,
  } = run;
  if (!sweep || progress.cases < sweepSource(sweep, focus).size) return '';
  const found = foldDuplicates(rows.filter(({ isHit }) => isHit)).length;
  const [tried, sides] =
    compilers.length > 0
      ? [
          ` on swiftc ${oneLine(list(compilers.map(({ version }) => version)))}`,
          compilers[0]?.isBaseline ? 'between the compilers' : 'with the reference',
        ]
      : ['', 'between the two solver designs'];
  const result =
    found === 0
      ? `there is no disagreement ${sides}`
      : `${found === 1 ? 'this finding is' : `these ${number(found)} findings are`} all the disagreements ${sides}`;
  const doubts = (progress.counters.unjudged ?? 0) + (progress.counters.unconfirmed ?? 0);
  return `Every case ${sizeInWords(sweep, focus)}, ${number(progress.cases)} in all, was tried${tried}, and ${result}${doubts > 0 ? `, apart from ${number(doubts)} that could not be judged or confirmed` : ''}`;
}

/** How many findings a run hit, and how those divide up. */
export function summaryLine(findings: List, run: WholeRun): string {
  const changes = changesOf(findings);
  if (changes) {
    const [broken, fixed] = [changes.broken, changes.fixed].map((findings) => number(foldDuplicates(findings).length));
    return `Against the baseline: ${broken} broken, ${fixed} fixed, and ${count(run.progress.counters.shared ?? 0, 'case')} that both get wrong`;
  }
  const hit = findings.rows.filter(({ isHit }) => isHit);
  const news = hit.filter(({ isNews }) => isNews);
  const repeats = news.filter(({ isLikelyRepeat }) => isLikelyRepeat).length;
  const withStatus = (status: Status): number => hit.filter((finding) => finding.status === status).length;
  const rest = Object.entries({
    confirmed: withStatus('confirmed'),
    ignored: withStatus('ignored'),
    'already fixed': withStatus('fixed'),
    'seen before': withStatus('new') - news.length,
  });
  const bugs = foldDuplicates(hit.filter(({ status }) => status === 'known')).length;
  const duplicates = withStatus('duplicate');
  return [
    `${count(hit.length, 'finding')}: ${number(news.length)} new${repeats > 0 ? ` (${count(repeats, 'likely repeat')})` : ''}`,
    `${number(withStatus('known'))} known${bugs < withStatus('known') ? ` (${count(bugs, 'bug')})` : ''}`,
    ...rest.filter(([, amount]) => amount > 0).map(([label, amount]) => `${number(amount)} ${label}`),
    ...(duplicates > 0 ? [count(duplicates, 'duplicate')] : []),
  ].join(', ');
}

/** The last run and every finding, for when there is no terminal to be interactive in. */
export function reportLines(findings: List, width: number): string[] {
  const { run, rows, store } = findings;
  const head = run
    ? [
        `Last run ${run.state}: ${runSubject(run)}; ${progressLine(run)}`,
        summaryLine(findings, run),
        ...historyLines(findings, run),
        '',
      ]
    : [];
  return [...head, ...(rows.length > 0 ? findingsTable(rows, width) : emptyStoreLines(store.path))];
}
