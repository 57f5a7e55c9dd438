import { clamp, countBy, memoize, sumBy, uniq } from 'es-toolkit';
import type { Brief } from '../../db/records.js';
import { sameSignature, signatureKey } from '../../oracle/judge/divergence.js';
import { groupBy } from '../../oracle/lists.js';
import { contextFromJson } from '../../oracle/syntax/case-json.js';
import { unusualContextFacts } from '../shapes/facts.js';
import { failureOf, type Failure } from '../shapes/same-bug.js';
import { distances, signs } from '../tuning.js';
import type { Assessed } from './status.js';

/** How unlike two findings are: 0 if nothing tells them apart, and 1 if they have nothing in common. */
export type Distance = (one: Assessed, other: Assessed) => number;

const { factors, additions } = signs;

interface Traits {
  /** The places of its needs among all the list's, in rising order, and the sum of their weights. */
  needs: number[];
  weight: number;
  signature: number;
  failure: Failure;
}

/**
 * Makes the distance between the findings of a list. It starts from how much of the simpler one's needs the other lacks.
 * A need weighs more the fewer signatures have it. Counting findings would cheapen the very needs of a bug that has many.
 */
export function distanceAmong(findings: Brief[]): Distance {
  const needsOf = memoize(({ shape, case: json }: Brief) =>
    shape && json ? uniq([...shape.needs, ...unusualContextFacts(contextFromJson(json))]) : [],
  );
  const needsBySignature = [...groupBy(findings, signatureKey).values()].map((alike) => uniq(alike.flatMap(needsOf)));
  const counts = Object.entries(countBy(needsBySignature.flat(), (fact) => fact));
  const places = new Map(counts.map(([fact], place) => [fact, place]));
  const weights = counts.map(([, count]) => Math.log(1 + needsBySignature.length / count));
  const signatures = new Map(findings.map((one, place) => [signatureKey(one), place]));
  const traitsOf = memoize((finding: Brief): Traits => {
    const needs = needsOf(finding).map((fact) => places.get(fact) ?? 0);
    return {
      needs: needs.sort((left, right) => left - right),
      weight: sumBy(needs, (place) => weights[place] ?? 0),
      signature: signatures.get(signatureKey(finding)) ?? 0,
      failure: failureOf(finding),
    };
  });

  return (one, other) => {
    const [left, right] = [traitsOf(one), traitsOf(other)];
    let distance = 1 - (sharedWeight(left.needs, right.needs, weights) / Math.min(left.weight, right.weight) || 0);
    // All wrong code has much the same message, so there it takes one guilty pass to suggest one cause.
    const isSilent = one.kind === 'wrong-code' && (one.phase === '' || one.phase !== other.phase);
    if (left.signature === right.signature && !isSilent) distance *= factors.sameMessage;
    // Most pairs have nothing in common, and a list compares many.
    if (distance === 1) return distance;
    if (one.frames !== null && one.frames === other.frames) distance *= factors.sameCalls;
    if (one.near.includes(other.id) || other.near.includes(one.id)) distance *= factors.oneChangeApart;
    if (left.signature !== right.signature) distance += additions.otherMessage;
    if (one.stage !== other.stage || one.phase !== other.phase) distance += additions.otherPhase;
    if (spares(one, right.failure) || spares(other, left.failure)) distance += additions.sparedContext;
    if (isFineWhereShown(left.failure, right.failure) || isFineWhereShown(right.failure, left.failure))
      distance += additions.toldApartByBuild;
    const least = mayRepeat(one, other) ? 0 : distances.repeat + additions.otherMessage;
    return clamp(distance, least, 1);
  };
}

// To call a finding a likely repeat is to tell its reader to skip it, so in these cases no likeness is enough.
function mayRepeat(one: Assessed, other: Assessed): boolean {
  const isInOtherPhase = one.phase !== '' && other.phase !== '' && one.phase !== other.phase;
  // The pass that is blamed for wrong code may only expose a fault that lies further on.
  if (sameSignature(one, other)) return !isInOtherPhase || one.kind === 'wrong-code';
  // One mistake draws many diagnostics, but a new assertion is worth a look however like a known bug it is.
  const isBesideKnownCrash = one.kind === 'crash' && (one.status === 'known' || other.status === 'known');
  return !isInOtherPhase && one.stage === other.stage && !isBesideKnownCrash;
}

function sharedWeight(left: number[], right: number[], weights: number[]): number {
  let shared = 0;
  for (let one = 0, other = 0; one < left.length && other < right.length;) {
    const difference = (left[one] ?? 0) - (right[other] ?? 0);
    if (difference === 0) shared += weights[left[one] ?? 0] ?? 0;
    if (difference <= 0) one++;
    if (difference >= 0) other++;
  }
  return shared;
}

function spares({ shape }: Brief, { facts }: Failure): boolean {
  return shape?.excludes.some((fact) => facts.has(fact)) ?? false;
}

function isFineWhereShown({ sparedBy }: Failure, { shownBy }: Failure): boolean {
  return sparedBy.some((build) => shownBy.includes(build));
}
