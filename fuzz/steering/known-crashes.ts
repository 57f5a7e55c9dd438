import { clamp } from 'es-toolkit';
import type { Brief, Counters } from '../../db/records.js';
import { isFatal, type Signature } from '../../oracle/judge/divergence.js';
import type { Judgement, JudgeOptions, Target } from '../../oracle/judge/judge.js';
import { typeCheck } from '../../oracle/reference/typing/type-check.js';
import type { Stage } from '../../oracle/swiftc/emit/program.js';
import type { Case } from '../../oracle/syntax/case.js';
import { differingParts, type Facts } from '../shapes/facts.js';
import { finderAmong } from '../shapes/shape.js';
import { smallerChanges, validAmong } from '../shrink/case.js';

type FactsOf = (testCase: Case) => Facts;

/** How a run treats the cases that have the shape of a known crash, each of which would end a process. */
export interface Avoidance {
  /** The case to compile in place of one: itself, a repair of it, or none. Some stay as they are, to show a fix or another bug. */
  standIn: (testCase: Case, stages: Stage[], index: number) => Case | undefined;
  /** What a case that was compiled adds to the run's tally. */
  tallyOf: (judgement: Judgement, stages: Stage[]) => Counters;
}

const rarestSample = 40;
/** A crash costs as much time as about this many cases that compile. */
const costOfCrash = 4;
const mostRepairsTried = 24;

/** Guesses the stages at which a compiler will fail on a valid case. That changes only how files are put together. */
export function suspicionOf(findings: Brief[], factsOf: FactsOf): JudgeOptions['suspectAt'] {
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

/** The more often the cases of a shape have crashed every compiler in this run, the fewer of them are compiled as they are. */
export function avoidanceOf(targets: Target[], findings: Brief[], tally: Counters, factsOf: FactsOf): Avoidance {
  const crashesOf = finderAmong(findings.filter(endsProcess));
  const fitting = (testCase: Case, stages: Stage[]): Brief[] => {
    const alike = crashesOf(factsOf(testCase)).filter(({ stage }) => stage === 'typecheck' || stages.includes(stage));
    const verdict = alike.length > 0 && typeCheck(testCase, 'released').verdict;
    return alike.filter((one) => one.verdict === verdict);
  };
  // A shape has to crash a few times before it counts.
  const oddsOf = ({ id }: Brief): number =>
    clamp(
      Math.floor((costOfCrash * (tally[`crashed:${id}`] ?? 0)) / (costOfCrash + (tally[`passed:${id}`] ?? 0))),
      1,
      rarestSample,
    );
  const oneIn = (testCase: Case, stages: Stage[]): number => Math.max(1, ...fitting(testCase, stages).map(oddsOf));
  // The largest smaller case that has no such shape. A change of context alone seldom takes a need out.
  function repair(testCase: Case, stages: Stage[]): Case | undefined {
    const { verdict } = typeCheck(testCase, 'released');
    const changes = smallerChanges(testCase, (one) => differingParts(one, testCase).length === 0).reverse();
    const stride = Math.ceil(changes.length / mostRepairsTried);
    for (const one of validAmong(changes.filter((_, index) => index % stride === 0)))
      if (oneIn(one, stages) === 1 && typeCheck(one, 'released').verdict === verdict) return one;
    return undefined;
  }
  return {
    standIn: (testCase, stages, index) => (index % oneIn(testCase, stages) === 0 ? testCase : repair(testCase, stages)),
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
