// Furthest point first, after Chen and others, "Taming Compiler Fuzzers" (PLDI 2013). Unlike clustering, an order cannot hide a bug.

import { partition, sortBy, uniqBy } from 'es-toolkit';
import { kinds, signatureKey } from '../../oracle/judge/divergence.js';
import { groupBy } from '../../oracle/lists.js';
import { distances, mostCompared } from '../tuning.js';
import type { Distance } from './distance.js';
import type { Assessed } from './status.js';
import { classOf } from './worth.js';

/** A finding at its place in the list. */
export interface Ranked extends Assessed {
  /** The most similar of the findings that are above it or already settled, if any is similar at all. */
  resembles: string | null;
  /** It needs a person, but is likely the bug of the one that it resembles. */
  isLikelyRepeat: boolean;
  /** As far as anyone knows, no other finding stands for its bug. This holds for settled findings too. */
  isDistinct: boolean;
}

/** A finding, and the nearest of those that it has been compared with. */
interface Point {
  finding: Assessed;
  nearest: Assessed | null;
  distance: number;
}

const statusOrder = ['new', 'confirmed', 'known', 'ignored', 'fixed', 'duplicate'];

/** Orders findings: those that need a person, by worth and then unlikeness; then their likely repeats; then all the rest. */
export function rank(findings: Assessed[], distance: Distance): Ranked[] {
  const inOrder = sortBy(findings, [
    classOf,
    (one) => Number(isUnread(one)),
    tierOf,
    ({ kind }) => kinds.indexOf(kind),
    'size',
    'id',
  ]);
  const open = inOrder.filter(({ status }) => status !== 'fixed');
  const points = [...groupBy(open, classOf).values()].flatMap((ofClass) => rankClass(ofClass, distance));
  const byId = new Map(findings.map((one) => [one.id, one]));
  const reported = open.filter(({ status, duplicateOf }) => status === 'known' && !duplicateOf);
  const firstOfReport = new Set(uniqBy(reported, ({ entry, link, id }) => entry?.name ?? link ?? id));
  const fixed = inOrder.flatMap((finding) =>
    finding.status === 'fixed' ? { finding, nearest: null, distance: Infinity } : [],
  );
  const originalNear = ({ nearest }: Point): Assessed | null => nearest && originalOf(nearest, byId);
  // What a person has put under a finding does not make that a repeat.
  const isWithin = (point: Point, most: number): boolean =>
    point.distance <= most && originalNear(point) !== point.finding;
  const places = new Map(inOrder.map((one, place) => [one, place]));
  const listed = sortBy(
    [...points, ...fixed],
    [
      ({ finding }) => statusOrder.indexOf(finding.status),
      (point) =>
        point.finding.status === 'new' ? Number(isWithin(point, distances.repeat)) : places.get(point.finding),
    ],
  );
  const below = new Set<Assessed | null>(findings.filter(({ status }) => status === 'new'));
  return listed.map((point) => {
    const { finding, nearest } = point;
    const isNew = below.delete(finding);
    const isRepeat = isWithin(point, distances.repeat);
    // A duplicate stands for its original, unless that has yet to be read.
    const like = below.has(originalNear(point)) ? nearest : originalNear(point);
    return {
      ...finding,
      resembles: (isNew && isWithin(point, distances.similar) && like?.id) || null,
      isLikelyRepeat: isNew && isRepeat,
      isDistinct: isDistinct(finding, finding.status === 'known' ? !firstOfReport.has(finding) : isRepeat),
    };
  });
}

// A person's word goes before any guess.
function isDistinct({ status }: Assessed, isRepeat: boolean): boolean {
  return status === 'confirmed' || (status !== 'duplicate' && !isRepeat);
}

// A duplicate keeps the place that it had, so its likely repeats stay that, and marking it makes no new work.
function isUnread({ status }: Assessed): boolean {
  return status === 'new' || status === 'duplicate';
}

/** The finding that a chain of duplicates ends in, among some findings. */
export function originalOf<One extends Assessed>(finding: One, byId: Map<string, One>): One {
  const chain = new Set([finding]);
  for (const link of chain) chain.add(byId.get(link.duplicateOf ?? '') ?? link);
  return [...chain].at(-1) ?? finding;
}

// Within a class, what a user's own flags show comes before what only a verifier sees, and both before what is not yet minimal.
function tierOf({ isMinimal, needsVerifier = false }: Assessed): number {
  return isMinimal ? Number(needsVerifier) : 2;
}

// Settled findings come first in `findings`, and then the smallest, so a bug is shown by its plainest reproducer.
function rankClass(findings: Assessed[], distance: Distance): Point[] {
  const pointOf = (finding: Assessed, others: Assessed[]): Point =>
    others.reduce(approach, { finding, nearest: null, distance: Infinity });
  function approach(point: Point, other: Assessed): Point {
    const gap = distance(point.finding, other);
    return gap < point.distance ? { finding: point.finding, nearest: other, distance: gap } : point;
  }

  const distinct: Assessed[] = [];
  const others: Point[] = [];
  // A bug may be known in many spellings, and only one of those is among the distinct.
  const known = groupBy(
    findings.filter(({ status, entry }) => entry && status === 'known'),
    signatureKey,
  );
  for (const finding of findings) {
    const spellings = isUnread(finding) ? (known.get(signatureKey(finding)) ?? []) : [];
    const point = pointOf(finding, [...distinct, ...spellings]);
    if (point.distance > distances.repeat && distinct.length < mostCompared) distinct.push(finding);
    else others.push(point);
  }

  const [unread, settled] = partition(distinct, isUnread);
  const placed: Point[] = [];
  for (let left = unread.map((finding) => pointOf(finding, settled)); left.length > 0;) {
    const best = Math.min(...left.map(({ finding }) => tierOf(finding)));
    const ready = left.filter(({ finding }) => tierOf(finding) === best);
    const next = ready.reduce((furthest, point) => (point.distance > furthest.distance ? point : furthest));
    placed.push(next);
    left = left.filter((point) => point !== next).map((point) => approach(point, next.finding));
  }
  return [
    ...placed,
    ...settled.map((finding) => pointOf(finding, [])),
    ...sortBy(others, [(point) => -point.distance]),
  ];
}
