import type { Shape } from '../../db/records.js';
import type { RuleSet } from '../../oracle/reference/rules.js';
import { typeCheck } from '../../oracle/reference/checking/type-check.js';
import type { Case, Context } from '../../oracle/syntax/case.js';
import { contextFacts, differingParts, factsOf, type Facts } from '../shapes/facts.js';
import { repairLimits } from '../tuning.js';
import { smallerChanges, validAmong } from './case.js';

/**
 * The repairs of a case, largest first: smaller cases with the same verdict that have no known shape. `knownShapesOf` gives
 * the shapes that a case has. A second bug may share a need with the known one, or lie in the part that is cut. So each
 * repair takes out other needs than those before it, or keeps something that they all lost.
 */
export function* repairsOf(testCase: Case, rules: RuleSet, knownShapesOf: (facts: Facts) => Shape[]): Generator<Case> {
  const own = factsOf(testCase, rules);
  const lost = new Set(own);
  const shapes = knownShapesOf(own);
  const needs = shapes.flatMap((shape) => shape.needs);
  const excludes = shapes.flatMap((shape) => shape.excludes);
  if (needs.length === 0 && excludes.length === 0) return;

  // Most changes only move the match, which helps only where the bug does not show.
  const mayHelp = (context: Context): boolean =>
    differingParts(context, testCase).length === 0 || contextFacts(context).some((fact) => excludes.includes(fact));
  const { verdict } = typeCheck(testCase, rules);
  const ways = new Set<string>();
  let patience = Infinity;
  for (const candidate of validAmong(testCase, smallerChanges(testCase, mayHelp).reverse())) {
    if (patience-- === 0) return;
    const facts = factsOf(candidate, rules);
    const way = needs.filter((fact) => !facts.has(fact)).join();
    const isNew = !ways.has(way) || [...lost].some((fact) => facts.has(fact));
    if (!isNew || knownShapesOf(facts).length > 0 || typeCheck(candidate, rules).verdict !== verdict) continue;
    ways.add(way);
    for (const fact of facts) lost.delete(fact);
    patience = repairLimits.patience;
    yield candidate;
  }
}
