// A night meets one signature thousands of times, and can shrink a few. The queue keeps the cases that are least alike.

import { maxBy, partition } from 'es-toolkit';
import type { Brief, Hit } from '../../db/records.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { explainerOf } from '../findings/explain.js';
import { factsOf, type Facts } from '../shapes/facts.js';

/** A hit that is dropped, and the finding to count it under if it is that one's bug. */
export interface Dropped {
  hit: Hit;
  finding?: string;
}

interface Candidate extends Dropped {
  facts: Facts;
  isTonight: boolean;
}

/**
 * Chooses the hits of one signature to drop, so that `room` of them stay. What no finding accounts for stays before what one does,
 * and then tonight's before older ones.
 */
export function hitsToDrop(
  oracle: Oracle,
  findings: Brief[],
  hits: { hit: Hit; isTonight: boolean }[],
  room: number,
): Dropped[] {
  const candidates = hits.map(({ hit, isTonight }): Candidate => {
    const facts = factsOf(hit.divergence.testCase, hit.divergence.rules);
    return { hit, facts, isTonight, finding: explainerOf(oracle, findings, hit.divergence)(facts)?.id };
  });
  const byKnowledge = partition(candidates, ({ finding }) => finding === undefined);
  const groups = byKnowledge.flatMap((group) => partition(group, ({ isTonight }) => isTonight));
  const kept = new Set<Candidate>();
  for (const group of groups) for (const one of leastAlike(group, room - kept.size)) kept.add(one);
  return candidates.filter((one) => !kept.has(one));
}

// Furthest point first, from the first.
function leastAlike(group: Candidate[], count: number): Candidate[] {
  const chosen: Candidate[] = [];
  let points = group.map((candidate) => ({ candidate, distance: 1 }));
  while (chosen.length < count) {
    const next = maxBy(points, ({ distance }) => distance)?.candidate;
    if (!next) break;
    chosen.push(next);
    points = points
      .filter(({ candidate }) => candidate !== next)
      .map(({ candidate, distance }) => ({
        candidate,
        distance: Math.min(distance, unlikeness(candidate.facts, next.facts)),
      }));
  }
  return chosen;
}

// Jaccard's distance.
function unlikeness(one: Facts, other: Facts): number {
  const shared = [...one].filter((fact) => other.has(fact)).length;
  return 1 - shared / (one.size + other.size - shared);
}
