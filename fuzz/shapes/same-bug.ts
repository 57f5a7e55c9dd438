import type { Brief, Sighting } from '../../db/records.js';
import { sameSignature, type Signature } from '../../oracle/judge/divergence.js';
import { contextFromJson } from '../../oracle/syntax/case-json.js';
import { contextFacts, type Facts } from './facts.js';
import { hasShape } from './shape.js';

/** A case that goes wrong: how, on which builds and on which not, and what is true of it. */
export interface Failure extends Signature {
  shownBy: string[];
  sparedBy: string[];
  facts: Facts;
}

/**
 * Whether a failure is a finding's bug again. The queue and the shrinker both ask this, and nothing else.
 * It has the finding's signature and shape, and no build tells the two apart.
 */
export function isBugOf(finding: Brief, failure: Failure): boolean {
  const shows = (build: string): boolean => buildsWhere(finding.sightings, 'shows').includes(build);
  return (
    finding.shape !== null &&
    sameSignature(finding, failure) &&
    hasShape(failure.facts, finding.shape) &&
    (failure.shownBy.length === 0 || failure.shownBy.some(shows)) &&
    !failure.sparedBy.some(shows)
  );
}

/** A finding's own failure, with only those facts that it was found to need, and its context. */
export function failureOf({ kind, verdict, message, sightings, shape, case: json }: Brief): Failure {
  return {
    ...{ kind, verdict, message, shownBy: buildsWhere(sightings, 'shows'), sparedBy: buildsWhere(sightings, 'fine') },
    facts: new Set([...(shape?.needs ?? []), ...(json ? contextFacts(contextFromJson(json)) : [])]),
  };
}

function buildsWhere(sightings: Sighting[], wanted: Sighting['result']): string[] {
  return sightings.filter(({ result }) => result === wanted).map(({ build }) => build);
}
