import { memoize, partition, range, uniq } from 'es-toolkit';
import type { Evidence, Hit, Reached, RunSettings } from '../../db/records.js';
import { changeOf } from '../../oracle/judge/baseline.js';
import { judge, type Judgement, type Oracle } from '../../oracle/judge/judge.js';
import { isJudged, trialsOf } from '../../oracle/judge/observe.js';
import { at } from '../../oracle/lists.js';
import { mapWithPauses } from '../../oracle/pace.js';
import type { Stage } from '../../oracle/swiftc/emit/program.js';
import type { Case } from '../../oracle/syntax/tree.js';
import { factsOf, type Facts } from '../shapes/facts.js';
import type { CaseSource } from '../sources/source.js';
import { featuresOf, reachedBy } from './features.js';
import { foresee } from './foresight.js';
import { indexAt, mostLead, stagesAt } from './plan.js';

export interface Batch {
  start: number;
  /** The position after its last case. */
  end: number;
  hits: Hit[];
  counters: Record<string, number>;
  reached: Reached;
}

/** Generates and judges the cases at a range of positions. The `known` findings only speed it up. */
export async function judgeBatch(
  oracle: Oracle,
  { caseAt }: CaseSource,
  settings: RunSettings,
  start: number,
  end: number,
  known: Evidence[],
  run: string,
): Promise<Batch> {
  const drawn = await mapWithPauses(range(start, end), (position) => {
    const index = indexAt(settings, position);
    return { index, testCase: caseAt(index) };
  });
  const factsOfCase = memoize((testCase: Case) => factsOf(testCase, 'released'));
  const settledBefore = start > mostLead ? indexAt(settings, start - mostLead) : 0;
  const isSettled = ({ firstRun, reproducer }: Evidence): boolean =>
    settings.sweep === undefined && (firstRun !== run || (reproducer.index ?? Infinity) < settledBefore);
  const { suspectAt, skips } = foresee(oracle, known, isSettled, factsOfCase);
  const tried = drawn.filter(({ testCase, index }) => !skips(testCase, index));
  const stages = tried.map(({ index }) => stagesAt(settings, index));
  const judgements = await judge(
    oracle,
    tried.map(({ testCase }) => testCase),
    { stagesOf: (offset) => at(stages, offset), suspectAt, priority: end },
  );
  const counters: Record<string, number> = { skipped: drawn.length - tried.length };
  const count = (name: string): void => void (counters[name] = (counters[name] ?? 0) + 1);
  const hits = judgements.flatMap((judgement, offset) => {
    countedIn(judgement, factsOfCase(judgement.testCase)).forEach(count);
    const [shared, own] = partition(
      judgement.divergences,
      (one) => changeOf(one, judgement, oracle.targets) === 'shared',
    );
    if (shared.length > 0 && own.length === 0) count('shared');
    return own.map((divergence) => ({ divergence, seed: settings.seed, index: at(tried, offset).index }));
  });
  const reached = reachedBy(
    judgements.map((one) => ({ features: featuresOf(factsOfCase(one.testCase)), stages: stagesReached(one) })),
  );
  return { start, end, hits, counters, reached };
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
