import { uniqBy } from 'es-toolkit';
import type { Shape } from '../../db/records.js';
import type { BriefDivergence } from '../../oracle/judge/divergence.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { findShown, judgeAt, showing } from '../../oracle/judge/rejudge.js';
import { at, groupBy } from '../../oracle/lists.js';
import { mapWithPauses } from '../../oracle/pace.js';
import type { Case } from '../../oracle/syntax/case.js';
import { contextFacts, contextParts, factsOf } from '../shapes/facts.js';
import { smallerChanges, validAmong } from '../shrink/case.js';
import { isCandidate, type Explain } from '../shrink/reduce.js';

/** A divergence that has a finding's shape. `explain` knows that finding, and the others of its signature. */
export interface Suspect {
  divergence: BriefDivergence;
  shape: Shape;
  explain: Explain;
}

const mostRepairs = 3;

/**
 * Takes the shape out of each suspect's case. If it was only that bug again the case is cured, and cured cases share a
 * process. Returns each suspect that still fails, with the repaired case: another bug was hiding behind the known one.
 */
export async function findHidden<One extends Suspect>(oracle: Oracle, suspects: One[]): Promise<[One, Case][]> {
  const repairs = await mapWithPauses(
    suspects,
    (one) => repairsOf(one).map((repaired): [One, Case] => [one, repaired]),
    5,
  );
  const groups = groupBy(repairs.flat(), ([{ divergence }]) => `${divergence.compiler} ${divergence.stage}`);
  const failing = [...groups.values()].map(async (group) => {
    const [{ divergence }] = at(group, 0);
    const cases = group.map(([, repaired]) => repaired);
    const judged = await judgeAt(showing(oracle, divergence), divergence.stage, cases, { isRough: true });
    return group.filter((_, index) => findShown(at(judged, index), divergence, divergence.compiler));
  });
  return uniqBy((await Promise.all(failing)).flat(), ([suspect]) => suspect);
}

// The largest smaller cases that no finding accounts for. A second bug may share a need, so each takes out other needs.
function repairsOf({ divergence, shape, explain }: Suspect): Case[] {
  const { testCase, rules } = divergence;
  // Most changes only move the match, which helps only where the bug does not show.
  const mayHelp = (one: Case): boolean =>
    contextParts.every((part) => one[part] === testCase[part]) ||
    contextFacts(one).some((fact) => shape.excludes.includes(fact));
  const repairs = new Map<string, Case>();
  for (const candidate of validAmong(smallerChanges(testCase).filter(mayHelp).reverse())) {
    const facts = factsOf(candidate, rules);
    const takenOut = shape.needs.filter((fact) => !facts.has(fact)).join();
    if (repairs.has(takenOut) || explain(facts) || !isCandidate(candidate, { ...divergence, rule: null })) continue;
    if (repairs.set(takenOut, candidate).size === Math.min(mostRepairs, shape.needs.length)) break;
  }
  return [...repairs.values()];
}
