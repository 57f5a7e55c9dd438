import { uniq, uniqBy } from 'es-toolkit';
import { kinds } from '../oracle/judge/divergence.js';
import { compareVersions } from '../oracle/swiftc/toolchain/versions.js';
import type { Cell, Decision, Evidence, Reproducer } from './records.js';

// Each of these gives one result whichever way round its arguments come, which makes merging orderless.

/** Joins two records of one finding, keeping the better reproducer and the earlier discovery. */
export function combineEvidence(left: Evidence, right: Evidence): Evidence {
  const best = least(
    [left, right],
    (one, other) => compareReproducers(one.reproducer, other.reproducer) || compareJson(one, other),
  );
  const { reproducer } = best;
  const { foundAt, firstRun } = least(
    [left, right],
    (one, other) => one.foundAt - other.foundAt || compareJson(one.firstRun, other.firstRun),
  );
  // Experiments describe one reproducer.
  const sides = [best, best === left ? right : left].filter(
    (side) => compareJson(side.reproducer.case, reproducer.case) === 0,
  );
  const cellKey = ({ compiler, statement, scope }: Cell): string => `${compiler} ${statement} ${scope}`;
  const longestFirst = sides.map(({ sightings }) => sightings).sort((one, other) => other.length - one.length);
  return {
    id: left.id,
    reproducer,
    shape: sides.find(({ shape }) => shape)?.shape ?? null,
    sightings: uniqBy(longestFirst.flat(), ({ compiler, build }) => `${compiler} ${build}`),
    matrix: uniqBy(
      sides
        .flatMap(({ matrix }) => matrix)
        .sort(compareJson)
        .reverse(),
      cellKey,
    ),
    sameAs: uniq([...left.sameAs, ...right.sameAs]).sort(),
    near: uniq([...left.near, ...right.near]).sort(),
    renewedIn: [left.renewedIn, right.renewedIn].filter(Boolean).sort()[0] ?? null,
    foundAt,
    firstRun,
  };
}

/** The later status and the later note, each on its own. */
export function combineDecisions(left: Decision, right: Decision): Decision {
  const verdictOf = ({ status, link, duplicateOf }: Decision): (string | null)[] => [link, status, duplicateOf];
  const { status, link, duplicateOf, decidedAt } = least(
    [left, right],
    (one, other) => other.decidedAt - one.decidedAt || compareJson(verdictOf(one), verdictOf(other)),
  );
  const { note, notedAt } = least(
    [left, right],
    (one, other) => other.notedAt - one.notedAt || compareJson(one.note, other.note),
  );
  return { status, link, duplicateOf, decidedAt, note, notedAt };
}

// The better reproducer is of the worse kind, then smaller, then from the newer compiler.
function compareReproducers(left: Reproducer, right: Reproducer): number {
  return (
    kinds.indexOf(left.kind) - kinds.indexOf(right.kind) ||
    Number(left.isPreview ?? false) - Number(right.isPreview ?? false) ||
    left.size - right.size ||
    compareJson(left.case, right.case) ||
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
