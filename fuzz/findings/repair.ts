import { uniqBy } from 'es-toolkit';
import type { Shape } from '../../db/records.js';
import type { BriefDivergence } from '../../oracle/judge/divergence.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { findShown, judgeAt, roughly, showing } from '../../oracle/judge/rejudge.js';
import { at, groupBy } from '../../oracle/lists.js';
import { mapWithPauses } from '../../oracle/pace.js';
import type { Case, Context } from '../../oracle/syntax/case.js';
import { contextFacts, differingParts, factsOf } from '../shapes/facts.js';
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
 * process. Returns each suspect that still fails, with the repaired case's divergence: another bug was hiding behind the known one.
 */
export async function findHidden<One extends Suspect>(
  oracle: Oracle,
  suspects: One[],
): Promise<[One, BriefDivergence][]> {
  const repairs = await mapWithPauses(suspects, (one) =>
    repairsOf(one).map((repaired): [One, Case] => [one, repaired]),
  );
  const groups = groupBy(repairs.flat(), ([{ divergence }]) => `${divergence.compiler} ${divergence.stage}`);
  const failing = [...groups.values()].map(async (group) => {
    const [{ divergence }] = at(group, 0);
    const cases = group.map(([, repaired]) => repaired);
    const judged = await judgeAt(showing(oracle, divergence), divergence.stage, cases, roughly(divergence));
    return group.flatMap(([suspect, testCase], index): [One, BriefDivergence][] => {
      const shown = findShown(at(judged, index), divergence, divergence.compiler);
      // A repair may break another rule than its case did, and shrinking keeps to the rule.
      return shown ? [[suspect, { ...suspect.divergence, testCase, rule: shown.rule }]] : [];
    });
  });
  return uniqBy((await Promise.all(failing)).flat(), ([suspect]) => suspect);
}

// The largest smaller cases that no finding accounts for. A second bug may share a need, so each takes out other needs. Wrong code
// has no message to tell its bugs apart, so its repairs go on until they have kept, between them, all else that the case has.
function repairsOf({ divergence, shape, explain }: Suspect): Case[] {
  const { testCase, rules } = divergence;
  // Most changes only move the match, which helps only where the bug does not show.
  const mayHelp = (one: Context): boolean =>
    differingParts(one, testCase).length === 0 || contextFacts(one).some((fact) => shape.excludes.includes(fact));
  const isThorough = divergence.kind === 'wrong-code';
  const unkept = new Set(isThorough ? factsOf(testCase, rules) : []);
  const [repairs, ways] = [[] as Case[], new Set<string>()];
  for (const candidate of validAmong(smallerChanges(testCase, mayHelp).reverse())) {
    const facts = factsOf(candidate, rules);
    const takenOut = shape.needs.filter((fact) => !facts.has(fact)).join();
    const keepsMore = [...unkept].some((fact) => facts.has(fact));
    if ((ways.has(takenOut) && !keepsMore) || explain(facts) || !isCandidate(candidate, { ...divergence, rule: null }))
      continue;
    ways.add(takenOut);
    for (const fact of facts) unkept.delete(fact);
    if (repairs.push(candidate) === (isThorough ? 3 * mostRepairs : Math.min(mostRepairs, shape.needs.length))) break;
  }
  return repairs;
}
