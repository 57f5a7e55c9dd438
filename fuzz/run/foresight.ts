import type { Evidence } from '../../db/records.js';
import { isFatal } from '../../oracle/judge/divergence.js';
import type { JudgeOptions, Oracle } from '../../oracle/judge/judge.js';
import { typeCheck } from '../../oracle/reference/typing/type-check.js';
import type { Case } from '../../oracle/syntax/tree.js';
import type { Facts } from '../shapes/facts.js';
import { hasShape } from '../shapes/shape.js';

/** What the store's findings say about a case before it is compiled. */
export interface Foresight {
  /** The stages at which a compiler will probably fail on a valid case. It changes only how files are put together. */
  suspectAt: JudgeOptions['suspectAt'];
  /** Whether to leave a case out, because experiments on these very builds say that each of them crashes on it. */
  skips: (testCase: Case, index: number) => boolean;
}

/** One in this many of the cases that are expected to crash is compiled anyway, in case it shows something else. */
const oneIn = 6;

/** `isSettled` says whether a finding is old enough to be there however the run was timed, or resumed. */
export function foresee(
  { targets }: Oracle,
  known: Evidence[],
  isSettled: (finding: Evidence) => boolean,
  factsOfCase: (testCase: Case) => Facts,
): Foresight {
  const fits = ({ shape }: Evidence, testCase: Case): boolean =>
    shape !== null && hasShape(factsOfCase(testCase), shape);
  const spoilers = known.filter(
    ({ reproducer }) =>
      reproducer.verdict === 'accept' &&
      (isFatal(reproducer) || ['rejects-valid', 'false-missing-case'].includes(reproducer.kind)),
  );
  const crashesOn = targets.map(({ fingerprint }) =>
    spoilers.filter(
      (one) =>
        one.reproducer.kind === 'crash' &&
        one.reproducer.stage === 'sil' &&
        isSettled(one) &&
        one.shape?.builds.includes(fingerprint) &&
        one.sightings.some(({ build, result }) => build === fingerprint && result === 'shows'),
    ),
  );
  return {
    suspectAt: ({ testCase, exhaustive }, { version }) =>
      spoilers
        .filter(
          ({ reproducer: { kind }, sightings }) =>
            (kind !== 'false-missing-case' || exhaustive) &&
            sightings.some(({ compiler, result }) => compiler === version && result !== 'fine'),
        )
        .flatMap((one) => (fits(one, testCase) ? one.reproducer.stage : [])),
    skips: (testCase, index) =>
      index % oneIn !== 0 &&
      targets.length > 0 &&
      crashesOn.every((crashes) => crashes.some((one) => fits(one, testCase))) &&
      typeCheck(testCase, 'released').verdict === 'accept',
  };
}
