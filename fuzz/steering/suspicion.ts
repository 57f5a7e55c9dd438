import type { Brief } from '../../db/records.js';
import { isFatal } from '../../oracle/judge/divergence.js';
import type { JudgeOptions } from '../../oracle/judge/judge.js';
import type { Case } from '../../oracle/syntax/case.js';
import type { Facts } from '../shapes/facts.js';
import { finderAmong } from '../shapes/shape.js';

/** Guesses the stages at which a compiler will fail on a valid case. That changes only how files are put together. */
export function suspicionOf(findings: Brief[], factsOf: (testCase: Case) => Facts): JudgeOptions['suspectAt'] {
  const spoilersOf = finderAmong(
    findings.filter(
      (one) => one.verdict === 'accept' && (isFatal(one) || ['rejects-valid', 'false-missing-case'].includes(one.kind)),
    ),
  );
  return ({ testCase, exhaustive }, { version }) =>
    spoilersOf(factsOf(testCase))
      .filter(
        ({ kind, sightings }) =>
          (kind !== 'false-missing-case' || exhaustive) &&
          sightings.some(({ compiler, result }) => compiler === version && result !== 'fine'),
      )
      .map(({ stage }) => stage);
}
