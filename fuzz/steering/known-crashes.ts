import { clamp } from 'es-toolkit';
import type { Brief, Counters, Shape } from '../../db/records.js';
import { isFatal, sameSignature, type Signature } from '../../oracle/judge/divergence.js';
import type { Judgement, JudgeOptions, Target } from '../../oracle/judge/judge.js';
import { typeCheck } from '../../oracle/reference/checking/type-check.js';
import type { Stage } from '../../oracle/swiftc/emit/program.js';
import type { Case } from '../../oracle/syntax/case.js';
import { isLong } from '../../oracle/syntax/walk-nodes.js';
import type { Facts } from '../shapes/facts.js';
import { finderAmong } from '../shapes/shape.js';
import { repairsOf } from '../shrink/repair.js';
import { knownCrashes } from '../tuning.js';

type FactsOf = (testCase: Case) => Facts;

/** How a run treats the cases that have the shape of a known crash or miscompilation. */
export interface Avoidance {
  /** The case to compile in place of one: itself, a repair of it, or none. Some stay as they are, to show a fix or another bug. */
  standIn: (testCase: Case, stages: Stage[], index: number) => Case | undefined;
  /** What a case that was compiled adds to the run's tally. */
  tallyOf: (judgement: Judgement, stages: Stage[]) => Counters;
}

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
  const ofShort = shortAvoidance(targets, findings, tally, factsOf);
  const ofLong = longAvoidance(targets, findings, tally, factsOf);
  const avoidanceFor = (testCase: Case): Avoidance => (isLong(testCase) ? ofLong : ofShort);
  return {
    standIn: (testCase, stages, index) => avoidanceFor(testCase).standIn(testCase, stages, index),
    tallyOf: (judgement, stages) => avoidanceFor(judgement.testCase).tallyOf(judgement, stages),
  };
}

function shortAvoidance(targets: Target[], findings: Brief[], tally: Counters, factsOf: FactsOf): Avoidance {
  const crashesOf = finderAmong(findings.filter(spoilsCase));
  const fitting = (facts: Facts, verdict: Signature['verdict'], stages: Stage[]): Brief[] =>
    crashesOf(facts).filter(
      (one) => one.verdict === verdict && (one.stage === 'typecheck' || stages.includes(one.stage)),
    );
  const crashesLike = (testCase: Case, stages: Stage[]): Brief[] => {
    const facts = factsOf(testCase);
    return crashesOf(facts).length > 0 ? fitting(facts, typeCheck(testCase, 'released').verdict, stages) : [];
  };
  const oddsOfCrash = ({ id }: Brief): number => oddsOf(tally, id, knownCrashes.cost);
  const oneIn = (testCase: Case, stages: Stage[]): number =>
    Math.max(1, ...crashesLike(testCase, stages).map(oddsOfCrash));
  function repair(testCase: Case, stages: Stage[]): Case | undefined {
    const { verdict } = typeCheck(testCase, 'released');
    const avoided = (facts: Facts): Shape[] =>
      fitting(facts, verdict, stages).flatMap((one) => (oddsOfCrash(one) > 1 && one.shape) || []);
    const [first] = repairsOf(testCase, 'released', avoided);
    return first;
  }
  return {
    standIn: (testCase, stages, index) => (index % oneIn(testCase, stages) === 0 ? testCase : repair(testCase, stages)),
    tallyOf({ testCase, divergences }, stages) {
      const crashes = ({ version }: Target): boolean =>
        divergences.some((one) => one.compiler === version && spoilsCase(one));
      const outcome = targets.length > 0 && targets.every(crashes) ? 'crashed' : 'passed';
      return Object.fromEntries(crashesLike(testCase, stages).map(({ id }) => [`${outcome}:${id}`, 1]));
    },
  };
}

// A long program may have all that a bug needs, here and there, and be fine. So it has a tally of its own. It is left out, since
// another is drawn sooner than it is repaired.
function longAvoidance(targets: Target[], findings: Brief[], tally: Counters, factsOf: FactsOf): Avoidance {
  const bugsOf = finderAmong(findings.filter((one) => one.verdict === 'accept' && spoilsCase(one)));
  const bugsLike = (testCase: Case): Brief[] => bugsOf(new Set(factsOf(testCase)));
  const oneIn = (testCase: Case): number =>
    Math.max(1, ...bugsLike(testCase).map(({ id }) => oddsOf(tally, `long:${id}`, knownCrashes.costOfLong)));
  return {
    standIn: (testCase, _, index) => (index % oneIn(testCase) === 0 ? testCase : undefined),
    tallyOf({ testCase, divergences }) {
      const shows = (bug: Brief): boolean =>
        targets.every(({ version }) => divergences.some((one) => one.compiler === version && sameSignature(one, bug)));
      return Object.fromEntries(
        bugsLike(testCase).map((bug) => [`${shows(bug) ? 'crashed' : 'passed'}:long:${bug.id}`, 1]),
      );
    },
  };
}

// A shape has to fail a few times before it counts.
function oddsOf(tally: Counters, name: string, cost: number): number {
  const [crashed = 0, passed = 0] = [tally[`crashed:${name}`], tally[`passed:${name}`]];
  return clamp(Math.floor((cost * crashed) / (cost + passed)), 1, knownCrashes.rarest);
}

// Wrong code ends no process, but it hides what else is wrong with its program.
function spoilsCase(signature: Signature): boolean {
  return signature.kind === 'wrong-code' || (isFatal(signature) && signature.kind !== 'hang');
}
