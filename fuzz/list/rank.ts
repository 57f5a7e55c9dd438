// Furthest point first, after Chen and others, "Taming Compiler Fuzzers" (PLDI 2013). Unlike clustering, an order cannot hide a bug.

import { partition, sortBy } from 'es-toolkit';
import { kinds } from '../../oracle/judge/divergence.js';
import { groupBy } from '../../oracle/lists.js';
import { distances, mostCompared } from '../tuning.js';
import type { Distance } from './distance.js';
import type { Assessed } from './status.js';
import { classOf } from './worth.js';

/** A finding at its place in the list. */
export interface Ranked extends Assessed {
  /** The most similar of the findings that are above it or already settled, if any is similar at all. */
  resembles: string | null;
  isLikelyRepeat: boolean;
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
    ({ status }) => Number(status === 'new'),
    tierOf,
    ({ kind }) => kinds.indexOf(kind),
    'size',
    'id',
  ]);
  const open = inOrder.filter(({ status }) => status !== 'fixed' && status !== 'duplicate');
  const points = [...groupBy(open, classOf).values()].flatMap((ofClass) => rankClass(ofClass, distance));
  const ranked = points.map(({ finding, nearest, distance }) => ({
    ...finding,
    resembles: (distance <= distances.similar && nearest?.id) || null,
    isLikelyRepeat: distance <= distances.repeat,
  }));
  const settled = inOrder.flatMap((one) =>
    one.status === 'new' ? [] : { ...one, resembles: null, isLikelyRepeat: false },
  );
  return sortBy(
    [...ranked, ...settled],
    [({ status }) => statusOrder.indexOf(status), (one) => Number(one.isLikelyRepeat)],
  );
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
  for (const finding of findings) {
    const point = pointOf(finding, distinct);
    if (point.distance > distances.repeat && distinct.length < mostCompared) distinct.push(finding);
    else if (finding.status === 'new') others.push(point);
  }

  const [unread, settled] = partition(distinct, ({ status }) => status === 'new');
  const placed: Point[] = [];
  for (let left = unread.map((finding) => pointOf(finding, settled)); left.length > 0;) {
    const best = Math.min(...left.map(({ finding }) => tierOf(finding)));
    const ready = left.filter(({ finding }) => tierOf(finding) === best);
    const next = ready.reduce((furthest, point) => (point.distance > furthest.distance ? point : furthest));
    placed.push(next);
    left = left.filter((point) => point !== next).map((point) => approach(point, next.finding));
  }
  return [...placed, ...sortBy(others, [(point) => -point.distance])];
}
