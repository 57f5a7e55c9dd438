import { omit } from 'es-toolkit';
import { countWaiting, countWaitingByKind } from '../db/backlog.js';
import type { WholeRun } from '../db/records.js';
import { partsOf } from '../db/runs.js';
import { unconfirmedIn, type CountedUnconfirmed } from '../db/unconfirmed.js';
import { historyOf, type History } from '../fuzz/history/history.js';
import { changesOf } from '../fuzz/list/baseline.js';
import type { Finding, List, Summary } from '../fuzz/list/list.js';
import { countReached } from '../fuzz/run/features.js';
import { changeOf, type Change, type Compared } from '../oracle/judge/baseline.js';
import type { Divergence } from '../oracle/judge/divergence.js';
import type { Judgement, Target } from '../oracle/judge/judge.js';
import { verdictTrials, type Observation } from '../oracle/judge/observation.js';
import { at } from '../oracle/lists.js';
import type { ReferenceAnswer } from '../oracle/reference/answer.js';
import { demandsCases } from '../oracle/swiftc/output/diagnostics.js';
import { errorsOf } from '../oracle/swiftc/output/outcome.js';
import { caseToJson } from '../oracle/syntax/case-json.js';
import { entryJson } from './catalogue/survey.js';
import { explorerLink } from './export/explorer.js';
import { foldDuplicates } from './filter.js';
import { labelsOf } from '../fuzz/wording/labels.js';
import { replayCommand, searchUrl } from '../fuzz/wording/words.js';
import { yieldsOf } from './yields.js';
import { placeInWords, type CheckedFile } from './text/file.js';

// Scripts depend on these fields: add to them, and never rename or remove one.

/** A finding as `show --json` and `list --json` print it. */
export function findingJson(finding: Finding): object {
  const { id, kind, title, status, hits, compilers, link, duplicateOf, note, matrix, examples } = finding;
  const { source, flags, stage, rule, compiler, output, expected, actual, seed, index } = finding.reproducer;
  const explorer = explorerLink(finding);
  return {
    ...{ id, kind, title, status, hits, compilers, case: finding.case, source },
    ...{ flags, stage, rule, compiler, output, expected, actual, seed, index },
    ...{ labels: labelsOf(finding), matrix, examples, replay: replayCommand(finding) },
    ...{ link, duplicateOf, note, foundAt: new Date(finding.foundAt).toISOString() },
    entry: finding.entry && entryJson(finding.entry),
    valid: { accept: true, reject: false, unspecified: null }[finding.verdict],
    ...{
      minimal: finding.isMinimal,
      drawnBy: finding.drawnBy ?? null,
      message: finding.message,
      symptom: finding.symptom ?? null,
      level: finding.level ?? null,
      pass: finding.reproducer.pass ?? null,
      needsVerifier: finding.needsVerifier ?? false,
      writeUp: finding.reproducer.writeUp ?? null,
      regression: finding.isRegression,
      shape: finding.shape?.needs ?? null,
    },
    ...{
      duplicates: finding.duplicates.map((one) => one.id),
      near: finding.near,
      resembles: finding.resembles,
      likelyRepeat: finding.isLikelyRepeat,
      distinct: finding.isDistinct,
      search: link ? null : searchUrl(finding),
      explorer: 'url' in explorer ? explorer.url : null,
      whyNoExplorer: 'whyNot' in explorer ? explorer.whyNot : null,
    },
  };
}

/** A run's totals as `run --json` prints them. */
export function runJson(list: List, run: WholeRun): object {
  const hit = list.rows.filter(({ isHit }) => isHit);
  const { settings, progress } = run;
  const changes = changesOf(list);
  const idsOf = (findings: Summary[]): string[] => foldDuplicates(findings).map(({ id }) => id);
  return {
    seed: settings.seed,
    cases: progress.cases,
    seconds: Math.round(progress.seconds * 10) / 10,
    findings: hit.length,
    newFindings: hit.filter(({ isNews }) => isNews).length,
    waiting: countWaiting(list.store),
    state: run.state,
    shard: settings.shard,
    compilers: settings.compilers.map(({ version }) => version),
    waitingFromThisRun: countWaiting(list.store, partsOf(run)),
    // No run counts `deferred` any more, but a script may still read it.
    counters: { deferred: 0, dropped: 0, unconfirmed: 0, ...progress.counters },
    unconfirmed: unconfirmedIn(list.store, run).map((one) => omit(unconfirmedJson(one), ['source', 'flags', 'output'])),
    compilerMilliseconds: progress.spent ?? {},
    combinations: countReached(progress.reached),
    sources: yieldsOf(run, hit),
    waitingByKind: countWaitingByKind(list.store),
    build: buildJson(historyOf(list, run)),
    ...(changes && {
      baseline: {
        broken: idsOf(changes.broken),
        fixed: idsOf(changes.fixed),
        unclear: idsOf(changes.unclear),
        shared: progress.counters.shared ?? 0,
      },
    }),
  };
}

function buildJson({ parts, cases, compilerSeconds, foundAfter, reached, unreached, forecast }: History): object {
  return {
    cases,
    compilerSeconds: Math.round(compilerSeconds),
    distinctFindings: foundAfter.length,
    foundAfterSeconds: foundAfter.map(Math.round),
    runs: parts.map((part) => ({
      seed: part.night.settings.seed,
      startedAt: new Date(part.night.startedAt).toISOString(),
      cases: part.night.progress.cases,
      compilerSeconds: Math.round(part.compilerSeconds),
      distinctFindings: part.distinct,
    })),
    combinations: countReached(reached),
    unreached,
    forecast: { ...forecast, seconds: Math.round(forecast.seconds) },
  };
}

/** A failure that did not come again, as `show --json` prints it. */
export function unconfirmedJson({
  id,
  kind,
  message,
  compiler,
  count,
  file,
}: CountedUnconfirmed): Record<string, unknown> {
  const { source = null, flags = null, output = null } = file ?? {};
  return { id, kind, message, compiler, count, source, flags, output };
}

/** One checked case as `check --json` prints it. */
export function judgementJson(judgement: Judgement, reference: ReferenceAnswer, targets: Target[]): object {
  const { testCase, observations } = judgement;
  const describe = ({ kind, compiler, rule, expected, actual, testCase: own }: Divergence): object => ({
    ...{ kind, compiler, rule, expected, actual },
    ...(own !== testCase && { case: caseToJson(own) }),
  });
  return {
    case: caseToJson(testCase),
    reference,
    compilers: targets.map(({ version, rules }, index) => ({
      version,
      rules,
      ...observationJson(at(observations, index)),
    })),
    ...byChange(judgement.divergences, targets, describe),
  };
}

/** A Swift file as it is written, as `check --json` prints it after the file's matches. */
export function fileJson(checked: CheckedFile, targets: Target[]): object {
  const { name, paths, placeOf, answers, divergences, judged, notRun } = checked;
  const placed = <One extends { line: number }>(one: One): One => (paths ? { ...one, ...placeOf(one.line) } : one);
  const compilers = answers.map((answer) => ({ ...answer, diagnostics: answer.diagnostics.map(placed) }));
  const notJudged = checked.notJudged.map(placed);
  return {
    ...{ file: name, case: null, reference: null, compilers, judged: judged.length, notJudged, notRun },
    ...(notJudged.length > 0 && {
      error: checked.notJudged.map(({ line, reason }) => `${placeInWords(checked, line)}: ${reason}`).join('\n'),
    }),
    ...byChange(divergences, targets, ({ kind, compiler, expected, actual }) => ({
      kind,
      compiler,
      rule: null,
      expected,
      actual,
    })),
  };
}

function byChange<One extends Compared>(divergences: One[], targets: Target[], describe: (one: One) => object): object {
  const listed = (change: Change): object[] =>
    divergences.filter((one) => changeOf(one, { divergences }, targets) === change).map(describe);
  return {
    findings: listed('broken'),
    ...(targets.some(({ isBaseline }) => isBaseline) && {
      fixed: listed('fixed'),
      shared: listed('shared'),
      unclear: listed('unclear'),
    }),
  };
}

function observationJson(observation: Observation): object {
  const {
    typecheck: { outcome },
    coverage,
  } = observation;
  const isIncomplete = coverage && errorsOf(coverage.outcome).some(({ message }) => demandsCases(message));
  return {
    verdict: outcome.status,
    diagnostics: outcome.remarks.map(({ severity, message, role }) => ({
      severity,
      message,
      arm: typeof role === 'string' ? null : role.arm,
    })),
    exhaustive: isIncomplete ? false : coverage?.outcome.status === 'accept' ? true : null,
    ...(outcome.cause && { cause: outcome.cause }),
    stages: Object.fromEntries(verdictTrials(observation).map((trial) => [trial.program.stage, trial.outcome.status])),
  };
}
