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
  const ranked = points.map(({ finding, nearest, distance }): Ranked => {
    const original = nearest && originalOf(nearest, byId);
    // What a person has put under a finding does not make a repeat of it.
    const isRepeat = distance <= distances.repeat && original !== finding;
    const isNew = finding.status === 'new';
    return {
      ...finding,
      resembles: (isNew && distance <= distances.similar && original !== finding && original?.id) || null,
      isLikelyRepeat: isNew && isRepeat,
      isDistinct: isDistinct(finding, finding.status === 'known' ? !firstOfReport.has(finding) : isRepeat),
    };
  });
  const fixed = inOrder.flatMap((one) =>
    one.status === 'fixed' ? { ...one, resembles: null, isLikelyRepeat: false, isDistinct: true } : [],
  );
  const places = new Map(inOrder.map(({ id }, place) => [id, place]));
  const listed = sortBy(
    [...ranked, ...fixed],
    [
      ({ status }) => statusOrder.indexOf(status),
      (one) => (one.status === 'new' ? Number(one.isLikelyRepeat) : places.get(one.id)),
    ],
  );
  return pointingUp(listed, points);
}

// A finding that is near a duplicate resembles its original. If that one is further down and still unread, the duplicate says more.
function pointingUp(listed: Ranked[], points: Point[]): Ranked[] {
  const nearestTo = new Map(points.map(({ finding, nearest }) => [finding.id, nearest?.id ?? null]));
  const below = new Set(listed.flatMap(({ id, status }) => (status === 'new' ? id : [])));
  return listed.map((one) => {
    below.delete(one.id);
    return below.has(one.resembles ?? '') ? { ...one, resembles: nearestTo.get(one.id) ?? null } : one;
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
