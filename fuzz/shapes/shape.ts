import { countBy, minBy, partition, sortBy, uniq } from 'es-toolkit';
import type { Shape } from '../../db/records.js';
import { flatMap, groupBy } from '../../oracle/lists.js';
import type { Context } from '../../oracle/syntax/case.js';
import { contextFacts, placesFact, unusualContextFacts, type Facts } from './facts.js';

/** One experiment: the facts of a case, and whether it failed as the reproducer does. */
export interface Experiment {
  facts: Facts;
  fails: boolean;
}

/** Whether a case has, in one place, every fact that a shape needs and none that it excludes. Some shapes need several places. */
export function hasShape(facts: Facts, { needs, excludes }: Shape): boolean {
  const places = (facts.places ?? [facts]).filter((place) => !excludes.some((fact) => place.has(fact)));
  const isCovered = (missing: string[], placesUsed: number): boolean =>
    places.some((place) => {
      const [first] = missing;
      if (first !== undefined && !place.has(first)) return false;
      const rest = missing.filter((fact) => !place.has(fact));
      return rest.length === 0 || (needs.includes(placesFact(placesUsed + 1)) && isCovered(rest, placesUsed + 1));
    });
  return isCovered(needs, 1);
}

/** Finds those of many findings whose shape a case has. Each is filed under its rarest need, so that a case is compared with few. */
export function finderAmong<One extends { shape: Shape | null }>(findings: One[]): (facts: Facts) => One[] {
  const needsOf = ({ shape }: One): string[] => shape?.needs ?? [];
  const counts = countBy(flatMap(findings, needsOf), (fact) => fact);
  const filed = groupBy(findings, (one) => minBy(needsOf(one), (fact) => counts[fact] ?? 0));
  return (facts) =>
    flatMap([undefined, ...(facts.places ? union(facts.places) : facts)], (fact) => filed.get(fact) ?? []).filter(
      ({ shape }) => shape && hasShape(facts, shape),
    );
}

function union(places: Facts[]): Set<string> {
  return new Set(places.flatMap((place) => [...place]));
}

/**
 * The facts that a failure needs, of those that its reproducer has. A variant or an ancestor that fails without some
 * facts shows that they are not needed, unless most variants without them pass. Then it fails for a reason of its own.
 */
export function neededFacts(own: string[], variants: Experiment[], ancestors: Facts[]): string[] {
  const kept = (from: string[], facts: Facts): string[] => from.filter((fact) => facts.has(fact));
  const failures = [...variants.filter(({ fails }) => fails).map(({ facts }) => facts), ...ancestors];
  return sortBy(failures, [(facts) => -kept(own, facts).length]).reduce((needs, failure) => {
    const fewer = kept(needs, failure);
    const admitted = variants.filter(
      ({ facts }) => kept(fewer, facts).length === fewer.length && kept(needs, facts).length < needs.length,
    );
    const [failing, passing] = partition(admitted, ({ fails }) => fails);
    return passing.length === 0 || failing.length > passing.length ? fewer : needs;
  }, own);
}

/** A reproducer's unusual subject and scope, as facts, where it failed with no other. Those that it cannot be written in then do not count. */
export function neededContexts(own: Context, tried: { context: Context; fails: boolean }[]): string[] {
  const failing = tried.filter(({ fails }) => fails).map(({ context }) => contextFacts(context));
  return unusualContextFacts(own).filter(
    (fact) => !fact.startsWith('statement:') && failing.every((facts) => facts.includes(fact)),
  );
}

/** The contexts in which a reproducer passed, each said as broadly as the experiments allow. */
export function excludedContexts(own: Context, tried: { context: Context; fails: boolean }[]): string[] {
  const failing = new Set(
    [own, ...tried.filter(({ fails }) => fails).map(({ context }) => context)].flatMap(contextFacts),
  );
  return uniq(tried.flatMap(({ context }) => contextFacts(context).find((fact) => !failing.has(fact)) ?? []));
}
