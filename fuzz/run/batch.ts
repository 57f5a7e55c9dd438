import { memoize, partition, range, uniq } from 'es-toolkit';
import { mapEvidence } from '../../db/findings.js';
import type { Counters, Hit, Reached } from '../../db/records.js';
import { addCounters } from '../../db/runs.js';
import { changeOf } from '../../oracle/judge/baseline.js';
import { isFatal } from '../../oracle/judge/divergence.js';
import { judge, type Judgement } from '../../oracle/judge/judge.js';
import { isJudged, trialsOf } from '../../oracle/judge/observe.js';
import { at, groupBy } from '../../oracle/lists.js';
import { mapWithPauses } from '../../oracle/pace.js';
import type { Stage } from '../../oracle/swiftc/emit/program.js';
import { templateOf } from '../../oracle/swiftc/output/diagnostics.js';
import type { Case } from '../../oracle/syntax/tree.js';
import { digestOf } from '../findings/digest.js';
import { factsOf, type Facts } from '../shapes/facts.js';
import { isRepeat, newSeen } from '../sources/seen.js';
import { withFamily, type Relative } from '../steering/family.js';
import { foresee, suspicionOf } from '../steering/foresight.js';
import { mixOf } from '../steering/mix.js';
import { featuresOf, reachedBy } from './features.js';
import { horizonOf, indexAt, isExact, sourceOf, stagesAt } from './plan.js';
import type { Workbench } from './workbench.js';

/** What the cases of one source showed in one batch. */
export interface Sighted {
  source: string;
  cases: number;
  crashes: number;
  reached: Reached;
  /** Digests. */
  diagnostics: string[];
}

export interface Batch {
  start: number;
  /** The position after its last case. */
  end: number;
  hits: Hit[];
  counters: Counters;
  /** Its evidence on known crashes. */
  tally: Counters;
  sources: Sighted[];
}

/** Generates and judges the cases at a range of positions. `learnt` is the tally of the batches up to its horizon. */
export async function judgeBatch(bench: Workbench, start: number, end: number, learnt: Counters): Promise<Batch> {
  const { oracle, store, run, settings, knownBugs, corpus } = bench;
  const known = mapEvidence(store, (one) => withFamily(one, knownBugs)).filter(({ shape }) => shape !== null);
  const settled = settledAmong(known, bench, start);
  const drawAt = mixOf(settings, sourceOf(settings), { run, findings: settled, tally: learnt, corpus });
  const factsOfCase = memoize((testCase: Case) => factsOf(testCase, 'released'));
  const foresight = foresee(oracle.targets, settled, learnt, factsOfCase);
  // What an earlier process has seen is lost with it, so an exact run looks for repeats within a batch only.
  const seen = isExact(settings) ? newSeen(2 ** 16) : bench.seen;
  const counters: Counters = { skipped: 0 };
  const count = (name: string): void => void (counters[name] = (counters[name] ?? 0) + 1);

  const drawn = await mapWithPauses(range(start, end), (position) => {
    const index = indexAt(settings, position);
    const { testCase, source } = drawAt(index);
    const stages = stagesAt(settings, index);
    const isRepeated = oracle.targets.length > 0 && !settings.sweep && isRepeat(seen, testCase);
    const reason = isRepeated ? 'repeats' : foresight.skips(testCase, stages, index) && 'skipped';
    if (reason) count(reason);
    return reason ? [] : [{ index, testCase, source, stages }];
  });
  const tried = drawn.flat();
  const judgements = await judge(
    oracle,
    tried.map(({ testCase }) => testCase),
    { stagesOf: (offset) => at(tried, offset).stages, suspectAt: suspicionOf(known, factsOfCase), priority: end },
  );

  const results = tried.map((one, offset) => ({ ...one, judgement: at(judgements, offset) }));
  const tally = results.map(({ judgement, stages }) => foresight.tallyOf(judgement, stages)).reduce(addCounters, {});
  const hits = results.flatMap(({ index, source, judgement }) => {
    [`source:${source}`, ...countedIn(judgement, factsOfCase(judgement.testCase))].forEach(count);

    const [shared, own] = partition(
      judgement.divergences,
      (one) => changeOf(one, judgement, oracle.targets) === 'shared',
    );
    if (shared.length > 0 && own.length === 0) count('shared');
    const seed = source === 'random' || source === 'sweep' ? settings.seed : null;
    return own.map((divergence) => ({ divergence, seed, index, drawnBy: source }));
  });
  const sources = [...groupBy(results, ({ source }) => source)].map(([source, own]) =>
    sightedIn(
      source,
      own.map(({ judgement }) => judgement),
      factsOfCase,
    ),
  );
  return { start, end, hits, counters, tally, sources };
}

// The findings that would be there however the run was timed, or resumed. A sweep leaves nothing out, so it uses none.
function settledAmong(findings: Relative[], { run, settings }: Workbench, start: number): Relative[] {
  if (settings.sweep !== undefined) return [];
  if (!isExact(settings)) return findings;
  const horizon = horizonOf(settings, start);
  const before = horizon > 0 ? indexAt(settings, horizon) : 0;
  return findings.filter(({ firstRun, reproducer }) => firstRun !== run || (reproducer.index ?? Infinity) < before);
}

function sightedIn(source: string, judgements: Judgement[], factsOfCase: (testCase: Case) => Facts): Sighted {
  const messages = judgements
    .flatMap(({ observations }) => observations.flatMap(trialsOf))
    .flatMap(({ outcome }) => outcome.remarks.map(({ message }) => message));
  return {
    source,
    cases: judgements.length,
    crashes: judgements.filter(({ divergences }) => divergences.some(isFatal)).length,
    reached: reachedBy(
      judgements.map((one) => ({ features: featuresOf(factsOfCase(one.testCase)), stages: stagesReached(one) })),
    ),
    diagnostics: uniq(uniq(messages).map(templateOf)).map(digestOf),
  };
}

function stagesReached({ observations }: Judgement): Stage[] {
  return uniq(observations.flatMap(trialsOf).map(({ program }) => program.stage));
}

function countedIn(judgement: Judgement, facts: Facts): string[] {
  const {
    testCase,
    typings: { released, promotion },
    observations,
  } = judgement;
  const names = [
    `statement:${testCase.statement}`,
    `scope:${testCase.scope}`,
    `subject:${testCase.subject}`,
    `verdict:${released.verdict}`,
  ];
  for (const feature of featuresOf(facts)) names.push(`feature:${feature}`);
  if (released.verdict !== promotion.verdict) names.push('feature:promotion');
  names.push(...stagesReached(judgement).map((stage) => `stage:${stage}`));
  if (!observations.every(isJudged)) names.push('unjudged');
  return names;
}
