import type { Brief, Evidence, Sighting } from '../../db/records.js';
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

/** As much of a finding, or of a spelling in the catalogue, as it takes to know its bug again. */
export interface Bug extends Signature, Pick<Brief, 'id' | 'shape' | 'isSteady'> {
  sightings: Pick<Sighting, 'build' | 'result'>[];
}

/**
 * Whether a failure is a finding's bug again. The queue and the shrinker both ask this, and nothing else.
 * It has the finding's signature and shape, and no build tells the two apart. If the bug comes and goes, one pass on a build tells nothing.
 */
export function isBugOf(finding: Bug, failure: Failure): boolean {
  const shows = (build: string): boolean => buildsWhere(finding.sightings, 'shows').includes(build);
  return (
    finding.shape !== null &&
    sameSignature(finding, failure) &&
    hasShape(failure.facts, finding.shape) &&
    (failure.shownBy.length === 0 || failure.shownBy.some(shows)) &&
    (finding.isSteady === false || !failure.sparedBy.some(shows))
  );
}

/** A whole finding, as that. */
export function bugOf({ id, shape, sightings, reproducer: { kind, verdict, message, isSteady } }: Evidence): Bug {
  return { id, shape, sightings, kind, verdict, message, isSteady };
}

/** A finding's own failure, with only those facts that it was found to need, and its context. */
export function failureOf({ kind, verdict, message, sightings, shape, case: json }: Brief): Failure {
  return {
    ...{ kind, verdict, message, shownBy: buildsWhere(sightings, 'shows'), sparedBy: buildsWhere(sightings, 'fine') },
    facts: new Set([...(shape?.needs ?? []), ...(json ? contextFacts(contextFromJson(json)) : [])]),
  };
}

function buildsWhere(sightings: Bug['sightings'], wanted: Sighting['result']): string[] {
  return sightings.filter(({ result }) => result === wanted).map(({ build }) => build);
}
