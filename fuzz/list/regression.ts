// An older version may get a finding's reproducer right and still have its bug, since the smallest case is not the whole bug.

import { uniq } from 'es-toolkit';
import type { Brief, Sighting } from '../../db/records.js';
import { regressionsIn } from '../../db/sightings.js';
import { sameSignature } from '../../oracle/judge/divergence.js';
import { bareVersion } from '../../oracle/swiftc/toolchain/versions.js';
import { failureOf } from '../shapes/same-bug.js';
import { hasShape } from '../shapes/shape.js';

/** What it means that some older builds get a reproducer right. */
export interface Age {
  /** Whether one of them is not known to have the bug at all. */
  isRegression: boolean;
  /** The versions among them that fail in the same way on another case of the bug. */
  olderWithBug: string[];
}

type Folded = Brief & { duplicateOf: string | null };

/** The findings that are other cases of one's bug: those folded with it, and those that fail alike and have all that it needs. */
export function kinOf<One extends Folded>(finding: Folded, findings: One[]): One[] {
  const headOf = ({ id, duplicateOf }: Folded): string => duplicateOf ?? id;
  const needs = finding.shape?.needs;
  const isAlike = (other: One): boolean =>
    needs !== undefined && sameSignature(other, finding) && hasShape(failureOf(other).facts, { needs, excludes: [] });
  return findings.filter((other) => other.id !== finding.id && (headOf(other) === headOf(finding) || isAlike(other)));
}

/**
 * The builds that get a reproducer right just before a later version gets it wrong. Between two builds of one version,
 * somebody's change has broken a program, and no older bug excuses that.
 */
export function olderAndFine(finding: Brief): Sighting[] {
  return regressionsIn(finding)
    .filter(({ before, after }) => bareVersion(before.compiler) !== bareVersion(after.compiler))
    .map(({ before }) => before);
}

/** Whether a finding is a regression, given the others and the versions on which the catalogue has its bug. */
export function ageOf(finding: Folded, findings: Folded[], catalogued: string[]): Age {
  const showsKin = (build: string): boolean =>
    kinOf(finding, findings).some(({ sightings }) =>
      sightings.some((one) => one.build === build && (one.result === 'shows' || one.showsOtherCase)),
    );
  const withBug = olderAndFine(finding).filter(
    ({ compiler, build, showsOtherCase }) =>
      showsOtherCase || catalogued.includes(bareVersion(compiler)) || showsKin(build),
  );
  return {
    isRegression: regressionsIn(finding).length > withBug.length,
    olderWithBug: uniq(withBug.map(({ compiler }) => compiler)),
  };
}
