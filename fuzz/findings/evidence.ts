import { difference, omit, partition, sortBy, uniq } from 'es-toolkit';
import type { Evidence, Hit, Origin, Reproducer, Shape, Sighting } from '../../db/records.js';
import { versionsShowing } from '../../db/worth.js';
import { isFatal, signatureKey, type Divergence } from '../../oracle/judge/divergence.js';
import { expectationOf } from '../../oracle/judge/expectation.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { findShown, judgeAt, withOnly } from '../../oracle/judge/rejudge.js';
import { at } from '../../oracle/lists.js';
import { writeReproducer } from '../../oracle/swiftc/emit/file.js';
import { flagsOf } from '../../oracle/swiftc/emit/program.js';
import { crashFrames } from '../../oracle/swiftc/output/crash.js';
import { caseToJson } from '../../oracle/syntax/case-json.js';
import type { Case } from '../../oracle/syntax/tree.js';
import { isOfFormat1, releasedIdOf } from '../known/released.js';
import { findLargerNeighbours, isLateCrash, study } from '../shapes/experiments.js';
import { caseSize } from '../shrink/size.js';
import { Catalogue } from './catalogue.js';
import { digestOf } from './digest.js';
import { buildMatrix, sightingsOf } from './matrix.js';
import { titleOf } from './title.js';

/** Writes up a minimal case as a finding: what it needs, which compilers show it, and which findings it borders on. */
export async function investigate(
  oracle: Oracle,
  catalogue: Catalogue,
  minimal: Divergence,
  ancestors: Case[],
  origin: Origin & { run: string | null },
): Promise<Evidence> {
  const { shape, matrix, neighbours } = await study(oracle, minimal, ancestors, catalogue.explainerOf(minimal));
  const frames = crashFrames(minimal.trial?.outcome.output ?? '');
  neighbours.push(
    ...catalogue
      .like(minimal)
      .filter((one) => frames !== null && crashFrames(one.reproducer.output) === frames)
      .map(({ id }) => id),
  );
  const larger = catalogue
    .like(minimal)
    .filter(
      ({ id, reproducer }) =>
        !neighbours.includes(id) && reproducer.rule === minimal.rule && reproducer.size > caseSize(minimal.testCase),
    );
  if (shape.needs.length > 0 && neighbours.length === 0)
    neighbours.push(...(await findLargerNeighbours(oracle, minimal, shape, larger)));
  const reproducer = reproducerOf(oracle, minimal, shape, origin);
  const former = catalogue.get(releasedIdOf(reproducer));
  const isFormer =
    former &&
    isOfFormat1(former) &&
    !minimal.sparedBy.some((version) => versionsShowing(former.sightings).includes(version));
  // On another build the same experiment would join a new bug to the old one beside it.
  const build = oracle.targets.find(({ version }) => version === minimal.compiler)?.fingerprint ?? '';
  const [sameAs, near] = partition(
    uniq([
      ...neighbours.filter((id) => catalogue.get(id)?.reproducer.rule === minimal.rule),
      ...(isFormer ? [former.id] : []),
    ]),
    (id) => catalogue.get(id)?.shape?.builds.includes(build) ?? true,
  );

  const others = withOnly(
    oracle,
    difference(
      oracle.targets.map(({ version }) => version),
      [minimal.compiler],
    ),
  );
  const [sightings, otherCells] = await Promise.all([
    sightingsOn(others, minimal),
    sameAs.length === 0 && !isLateCrash(minimal) ? buildMatrix(others, reproducer, isFatal(minimal)) : null,
  ]);
  const { statement, scope } = minimal.testCase;
  const own: Sighting[] = minimal.compiler === null ? [] : [{ compiler: minimal.compiler, build, result: 'shows' }];
  const place = ({ compiler }: Sighting): number => oracle.targets.findIndex(({ version }) => version === compiler);
  return {
    ...{
      id: idOf(reproducer),
      reproducer,
      shape,
      matrix: [...matrix, ...(otherCells ?? sightings.map((one) => ({ ...omit(one, ['build']), statement, scope })))],
      sameAs,
      near,
    },
    sightings: sortBy([...own, ...sightings], [place]),
    ...{ renewedIn: null, foundAt: Date.now(), firstRun: origin.run },
  };
}

/** A hit as a finding that is not yet minimal, if a process of its own shows it. */
export async function previewOf(oracle: Oracle, { divergence, ...origin }: Hit, run: string): Promise<Evidence | null> {
  const judgement = at(await judgeAt(oracle, divergence.stage, [divergence.testCase], { alone: true }), 0);
  const shown = findShown(judgement, divergence, divergence.compiler);
  if (!shown) return null;
  const reproducer: Reproducer = {
    ...reproducerOf(oracle, shown, { needs: [], excludes: [], builds: [] }, origin),
    isPreview: true,
  };
  return {
    ...{
      id: digestOf(['preview', idOf(reproducer)]),
      reproducer,
      shape: null,
      sightings: sightingsOf(oracle, judgement, shown),
    },
    ...{ matrix: [], sameAs: [], near: [], renewedIn: null, foundAt: Date.now(), firstRun: run },
  };
}

// One signature and one minimal case give one id, in every store.
function idOf(reproducer: Reproducer): string {
  return digestOf([signatureKey(reproducer), reproducer.case]);
}

async function sightingsOn(oracle: Oracle, minimal: Divergence): Promise<Sighting[]> {
  return sightingsOf(oracle, at(await judgeAt(oracle, minimal.stage, [minimal.testCase]), 0), minimal);
}

function reproducerOf(
  { targets }: Oracle,
  minimal: Divergence,
  shape: Shape,
  { seed, index, drawnBy }: Origin,
): Reproducer {
  const { kind, rule, message, verdict, testCase, typing, trial, compiler, expected, actual } = minimal;
  const program = trial?.program ?? expectationOf(testCase, typing).program;
  const { banner = '', flags: userFlags = [] } = targets.find(({ version }) => version === compiler) ?? {};
  return {
    ...{ kind, rule, message, verdict, compiler, expected, actual, seed, index },
    ...(drawnBy && { drawnBy }),
    title: titleOf(minimal, shape),
    case: caseToJson(testCase),
    size: caseSize(testCase),
    stage: minimal.stage,
    rules: kind === 'proposal-gap' ? 'promotion' : minimal.rules,
    source: writeReproducer(program),
    flags: [...flagsOf(program), ...userFlags],
    ...(userFlags.length > 0 && { userFlags }),
    banner,
    output: trial?.outcome.output ?? '',
  };
}
