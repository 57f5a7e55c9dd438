import { memoize, partition, uniq } from 'es-toolkit';
import type { Evidence, Reached, RunSettings } from '../../db/records.js';
import { changeOf } from '../../oracle/judge/baseline.js';
import { isFatal } from '../../oracle/judge/divergence.js';
import { judge, type Judgement, type JudgeOptions, type Oracle } from '../../oracle/judge/judge.js';
import { isJudged, trialsOf } from '../../oracle/judge/observe.js';
import { at, times } from '../../oracle/lists.js';
import { mapWithPauses } from '../../oracle/pace.js';
import type { Stage } from '../../oracle/swiftc/emit/program.js';
import type { Case } from '../../oracle/syntax/tree.js';
import type { Hit } from '../findings/triage.js';
import { factsOf, type Facts } from '../shapes/facts.js';
import { hasShape } from '../shapes/shape.js';
import type { CaseSource } from '../sources/source.js';
import { featuresOf, reachedBy } from './features.js';
import { indexAt, stagesAt } from './plan.js';

export interface Batch {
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
): Promise<Batch> {
  const indices = times(end - start, (offset) => indexAt(settings, start + offset));

  const stages = indices.map((index) => stagesAt(settings, index));
  const cases = await mapWithPauses(indices, caseAt);
  const factsOfCase = memoize((testCase: Case) => factsOf(testCase, 'released'));
  const judgements = await judge(oracle, cases, {
    stagesOf: (offset) => at(stages, offset),
    suspectAt: suspectsFrom(known, factsOfCase),
    priority: end,
  });
  const counters: Record<string, number> = {};
  const count = (name: string): void => void (counters[name] = (counters[name] ?? 0) + 1);
  const hits = judgements.flatMap((judgement, offset) => {
    countedIn(judgement, factsOfCase(judgement.testCase)).forEach(count);
    const [shared, own] = partition(
      judgement.divergences,
      (one) => changeOf(one, judgement, oracle.targets) === 'shared',
    );
    if (shared.length > 0 && own.length === 0) count('shared');
    return own.map((divergence) => ({ divergence, seed: settings.seed, index: at(indices, offset) }));
  });
  const reached = reachedBy(
    judgements.map((one) => ({ features: featuresOf(factsOfCase(one.testCase)), stages: stagesReached(one) })),
  );
  return { end, hits, counters, reached };
}

// A valid case that a compiler is likely to refuse, or to crash on, must not spoil a file of cases that pass.
function suspectsFrom(known: Evidence[], factsOfCase: (testCase: Case) => Facts): JudgeOptions['suspectAt'] {
  const spoilers = known.filter(
    ({ reproducer }) =>
      reproducer.verdict === 'accept' &&
      (isFatal(reproducer) || ['rejects-valid', 'false-missing-case'].includes(reproducer.kind)),
  );
  return ({ testCase, exhaustive }, { version }) =>
    spoilers.flatMap(({ reproducer: { kind, stage }, shape, sightings }) =>
      (kind !== 'false-missing-case' || exhaustive) &&
      shape &&
      sightings.some(({ compiler, result }) => compiler === version && result !== 'fine') &&
      hasShape(factsOfCase(testCase), shape)
        ? stage
        : [],
    );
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
