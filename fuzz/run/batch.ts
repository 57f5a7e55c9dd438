import type { RunSettings, Sign } from '../../db/records.js';
import { judge, type Judgement, type Oracle } from '../../oracle/judge/judge.js';
import { at, times } from '../../oracle/lists.js';
import { mapWithPauses } from '../../oracle/pace.js';
import { suspectsFrom } from '../findings/suspects.js';
import { traitsOf } from '../findings/traits.js';
import type { Hit } from '../findings/triage.js';
import type { CaseSource } from '../sources/source.js';
import { indexAt, stagesAt } from './plan.js';

export interface Batch {
  /** The position after its last case. */
  end: number;
  hits: Hit[];
  counters: Record<string, number>;
}

/** Generates and judges the cases at a range of positions. `signs` only speed it up. */
export async function judgeBatch(
  oracle: Oracle,
  { caseAt }: CaseSource,
  settings: RunSettings,
  start: number,
  end: number,
  signs: Sign[],
): Promise<Batch> {
  const indices = times(end - start, (offset) => indexAt(settings, start + offset));

  const stages = indices.map((index) => stagesAt(settings, index));
  const judgements = await judge(oracle, await mapWithPauses(indices, caseAt), {
    stagesOf: (offset) => at(stages, offset),
    isSuspect: suspectsFrom(signs),
    priority: end,
  });
  const counters: Record<string, number> = {};
  for (const judgement of judgements)
    for (const name of countedIn(judgement)) counters[name] = (counters[name] ?? 0) + 1;
  const hits = judgements.flatMap(({ divergences }, offset) =>
    divergences.map((divergence) => ({ divergence, seed: settings.seed, index: at(indices, offset) })),
  );
  return { end, hits, counters };
}

function countedIn({ testCase, typings: { released, promotion }, observations }: Judgement): string[] {
  const names = [
    `statement:${testCase.statement}`,
    `scope:${testCase.scope}`,
    `subject:${testCase.subject}`,
    `verdict:${released.verdict}`,
  ];
  for (const trait of traitsOf(testCase)) names.push(`feature:${trait}`);
  if (released.verdict !== promotion.verdict) names.push('feature:promotion');
  if (observations.length > 0) names.push('stage:typecheck');
  if (observations.some(({ sil }) => sil)) names.push('stage:sil');
  if (observations.some(({ runs }) => runs.length > 0)) names.push('stage:run');
  if (observations.some(({ typecheck }) => typecheck.outcome.status === 'invalid')) names.push('unjudged');
  return names;
}
