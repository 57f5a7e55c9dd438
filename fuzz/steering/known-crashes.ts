import { clamp } from 'es-toolkit';
import type { Brief, Counters } from '../../db/records.js';
import { isFatal, type Signature } from '../../oracle/judge/divergence.js';
import type { Judgement, JudgeOptions, Target } from '../../oracle/judge/judge.js';
import { typeCheck } from '../../oracle/reference/typing/type-check.js';
import type { Stage } from '../../oracle/swiftc/emit/program.js';
import type { Case } from '../../oracle/syntax/case.js';
import type { Facts } from '../shapes/facts.js';
import { hasShape } from '../shapes/shape.js';

type FactsOf = (testCase: Case) => Facts;

/** How a run treats the cases that have the shape of a known crash, each of which would end a process. */
export interface Skipping {
  /** Whether to leave a case out. Some are always compiled, in case they show a fix or another bug. */
  skips: (testCase: Case, stages: Stage[], index: number) => boolean;
  /** What a case that was compiled adds to the run's tally. */
  tallyOf: (judgement: Judgement, stages: Stage[]) => Counters;
}

const rarestSample = 40;

/** Guesses the stages at which a compiler will fail on a valid case. That changes only how files are put together. */
export function suspicionOf(findings: Brief[], factsOf: FactsOf): JudgeOptions['suspectAt'] {
  const spoilers = findings.filter(
    (one) => one.verdict === 'accept' && (isFatal(one) || ['rejects-valid', 'false-missing-case'].includes(one.kind)),
  );
  return ({ testCase, exhaustive }, { version }) => {
    const facts = factsOf(testCase);
    return spoilers
      .filter(
        ({ kind, shape, sightings }) =>
          shape &&
          hasShape(facts, shape) &&
          (kind !== 'false-missing-case' || exhaustive) &&
          sightings.some(({ compiler, result }) => compiler === version && result !== 'fine'),
      )
      .map(({ stage }) => stage);
  };
}

/** If cases of a shape have crashed every compiler n times as often as not in this run, one in n of them is compiled. */
export function skippingOf(targets: Target[], findings: Brief[], tally: Counters, factsOf: FactsOf): Skipping {
  const crashes = findings.filter(endsProcess);
  const fitting = (testCase: Case, stages: Stage[]): Brief[] => {
    const facts = factsOf(testCase);
    const alike = crashes.filter(
      ({ shape, stage }) => shape && (stage === 'typecheck' || stages.includes(stage)) && hasShape(facts, shape),
    );
    const verdict = alike.length > 0 && typeCheck(testCase, 'released').verdict;
    return alike.filter((one) => one.verdict === verdict);
  };
  const oddsOf = ({ id }: Brief): number =>
    clamp(Math.floor((tally[`crashed:${id}`] ?? 0) / (1 + (tally[`passed:${id}`] ?? 0))), 1, rarestSample);
  return {
    skips: (testCase, stages, index) => index % Math.max(1, ...fitting(testCase, stages).map(oddsOf)) !== 0,
    tallyOf({ testCase, divergences }, stages) {
      const crashes = ({ version }: Target): boolean =>
        divergences.some((one) => one.compiler === version && endsProcess(one));
      const outcome = targets.length > 0 && targets.every(crashes) ? 'crashed' : 'passed';
      return Object.fromEntries(fitting(testCase, stages).map(({ id }) => [`${outcome}:${id}`, 1]));
    },
  };
}

function endsProcess(signature: Signature): boolean {
  return isFatal(signature) && signature.kind !== 'hang';
}
