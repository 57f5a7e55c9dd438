import { memoize, partition } from 'es-toolkit';
import type { Evidence, RunSettings } from '../../db/records.js';
import { changeOf } from '../../oracle/judge/baseline.js';
import { judge, type Judgement, type JudgeOptions, type Oracle } from '../../oracle/judge/judge.js';
import { at, times } from '../../oracle/lists.js';
import { mapWithPauses } from '../../oracle/pace.js';
import type { Case } from '../../oracle/syntax/tree.js';
import type { Hit } from '../findings/triage.js';
import { factsOf, type Facts } from '../shapes/facts.js';
import { hasShape } from '../shapes/shape.js';
import type { CaseSource } from '../sources/source.js';
import { featuresOf } from './features.js';
import { indexAt, stagesAt } from './plan.js';

export interface Batch {
  /** The position after its last case. */
  end: number;
  hits: Hit[];
  counters: Record<string, number>;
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
    isSuspect: suspectsFrom(known, factsOfCase),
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
  return { end, hits, counters };
}

// A valid case that a compiler is likely to refuse must not spoil a file of cases that pass.
function suspectsFrom(known: Evidence[], factsOfCase: (testCase: Case) => Facts): JudgeOptions['isSuspect'] {
  const refusals = known.filter(
    ({ reproducer: { kind } }) => kind === 'rejects-valid' || kind === 'false-missing-case',
  );
  return ({ testCase, exhaustive }, { version }) =>
    refusals.some(
      ({ reproducer: { kind }, shape, sightings }) =>
        (kind === 'rejects-valid' || exhaustive) &&
        shape &&
        sightings.some(({ compiler, result }) => compiler === version && result === 'shows') &&
        hasShape(factsOfCase(testCase), shape),
    );
}

function countedIn({ testCase, typings: { released, promotion }, observations }: Judgement, facts: Facts): string[] {
  const names = [
    `statement:${testCase.statement}`,
    `scope:${testCase.scope}`,
    `subject:${testCase.subject}`,
    `verdict:${released.verdict}`,
  ];
  for (const feature of featuresOf(facts)) names.push(`feature:${feature}`);
  if (released.verdict !== promotion.verdict) names.push('feature:promotion');
  if (observations.length > 0) names.push('stage:typecheck');
  if (observations.some(({ sil }) => sil)) names.push('stage:sil');
  if (observations.some(({ runs }) => runs.length > 0)) names.push('stage:run');
  if (observations.some(({ typecheck }) => typecheck.outcome.status === 'invalid')) names.push('unjudged');
  return names;
}
