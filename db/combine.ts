import { uniq, uniqBy } from 'es-toolkit';
import { kinds } from '../oracle/judge/divergence.js';
import { compareVersions } from '../oracle/swiftc/toolchain/versions.js';
import type { Cell, Evidence, Reproducer } from './records.js';
import { joinSightings } from './sightings.js';

/** Joins two records of one finding. The result is the same whichever way round they come, which makes merging orderless. */
export function combineEvidence(left: Evidence, right: Evidence): Evidence {
  const { reproducer } = least([left, right], (one, other) => compareReproducers(one.reproducer, other.reproducer));
  const { foundAt, firstRun } = least(
    [left, right],
    (one, other) => one.foundAt - other.foundAt || compareJson(one.firstRun, other.firstRun),
  );
  // Experiments describe one reproducer, and an old store may have another under the same id.
  const sides = [left, right].filter((side) => compareJson(side.reproducer.case, reproducer.case) === 0);
  const cellKey = ({ compiler, statement, scope }: Cell): string => `${compiler} ${statement} ${scope}`;
  const cells = sides.flatMap(({ matrix }) => matrix).sort(compareJson);
  return {
    id: left.id,
    reproducer,
    shape: sides.flatMap(({ shape }) => shape ?? []).sort(compareJson)[0] ?? null,
    sightings: joinSightings(sides.flatMap(({ sightings }) => sightings)),
    matrix: uniqBy(cells.reverse(), cellKey),
    near: uniq([...left.near, ...right.near]).sort(),
    successor: [left.successor, right.successor].filter(Boolean).sort()[0] ?? null,
    foundAt,
    firstRun,
  };
}

// The better reproducer is of the worse kind, then smaller, then written up, then from the newer compiler.
function compareReproducers(left: Reproducer, right: Reproducer): number {
  return (
    kinds.indexOf(left.kind) - kinds.indexOf(right.kind) ||
    Number(left.isPreview ?? false) - Number(right.isPreview ?? false) ||
    left.size - right.size ||
    compareJson(left.case, right.case) ||
    Number(!left.writeUp) - Number(!right.writeUp) ||
    Number(!left.writeUp?.aids) - Number(!right.writeUp?.aids) ||
    compareVersions(right.compiler ?? '', left.compiler ?? '') ||
    (left.index ?? 0) - (right.index ?? 0) ||
    compareJson(left, right)
  );
}

function least<T>([left, right]: [T, T], compare: (one: T, other: T) => number): T {
  return compare(left, right) <= 0 ? left : right;
}

function compareJson(left: unknown, right: unknown): number {
  const [one, other] = [JSON.stringify(left), JSON.stringify(right)];
  return one < other ? -1 : one > other ? 1 : 0;
}
