import type { Counters } from '../../db/records.js';
import { isFatal } from '../../oracle/judge/divergence.js';
import type { Judgement, JudgeOptions, Target } from '../../oracle/judge/judge.js';
import { typeCheck } from '../../oracle/reference/typing/type-check.js';
import type { Stage } from '../../oracle/swiftc/emit/program.js';
import type { Case } from '../../oracle/syntax/tree.js';
import type { Facts } from '../shapes/facts.js';
import { hasShape } from '../shapes/shape.js';
import type { Relative } from './family.js';

type FactsOf = (testCase: Case) => Facts;

/** What a run expects of the cases that have the shape of a known crash. */
export interface Foresight {
  /** Whether to leave a case out. Some are always compiled, in case they show a fix or another bug. */
  skips: (testCase: Case, stages: Stage[], index: number) => boolean;
  /** What a case that was compiled adds to the evidence. */
  tallyOf: (judgement: Judgement, stages: Stage[]) => Counters;
}

/** A shape's record counts once this many cases of it have been compiled. */
const fewestTried = 8;
const leastAccuracy = 0.6;
/** One case in this many is compiled: at first, and after any number of crashes. */
const oneIn = { first: 6, last: 40 };

/** Guesses the stages at which a compiler will fail on a valid case. That changes only how files are put together. */
export function suspicionOf(findings: Relative[], factsOf: FactsOf): JudgeOptions['suspectAt'] {
  const spoilers = findings.filter(
    ({ reproducer }) =>
      reproducer.verdict === 'accept' &&
      (isFatal(reproducer) || ['rejects-valid', 'false-missing-case'].includes(reproducer.kind)),
  );
  return ({ testCase, exhaustive }, { version }) => {
    const facts = factsOf(testCase);
    return spoilers
      .filter(
        ({ reproducer: { kind }, shape, sightings }) =>
          shape &&
          hasShape(facts, shape) &&
          (kind !== 'false-missing-case' || exhaustive) &&
          sightings.some(({ compiler, result }) => compiler === version && result !== 'fine'),
      )
      .map(({ reproducer }) => reproducer.stage);
  };
}

/**
 * Leaves out most cases of a shape on which every compiler has mostly crashed in this run, and more of them the
 * longer that goes on. Until the run has its own evidence, experiments on these very builds stand in for it.
 */
export function foresee(targets: Target[], findings: Relative[], tally: Counters, factsOf: FactsOf): Foresight {
  const crashes = findings.filter(({ reproducer }) => reproducer.kind === 'crash');
  const fitting = (testCase: Case, stages: Stage[]): Relative[] => {
    const facts = factsOf(testCase);
    const alike = crashes.filter(
      ({ shape, reproducer: { stage } }) =>
        shape && (stage === 'typecheck' || stages.includes(stage)) && hasShape(facts, shape),
    );
    const verdict = alike.length > 0 && typeCheck(testCase, 'released').verdict;
    return alike.filter(({ reproducer }) => reproducer.verdict === verdict);
  };
  const sampleOf = ({ id, shape, sightings }: Relative): number => {
    const [tried = 0, crashed = 0] = [tally[`tried:${id}`], tally[`crashed:${id}`]];
    if (tried >= fewestTried)
      return crashed < leastAccuracy * tried ? 1 : Math.min(oneIn.last, Math.max(oneIn.first, Math.floor(crashed / 2)));
    const shows = ({ fingerprint }: Target): boolean =>
      Boolean(shape?.builds.includes(fingerprint)) &&
      sightings.some(({ build, result }) => build === fingerprint && result === 'shows');
    return targets.every(shows) ? oneIn.first : 1;
  };
  return {
    skips: (testCase, stages, index) =>
      targets.length > 0 && index % Math.max(1, ...fitting(testCase, stages).map(sampleOf)) !== 0,
    tallyOf({ testCase, divergences }, stages) {
      const hasCrashed = targets.every(({ version }) =>
        divergences.some((one) => one.compiler === version && one.kind === 'crash'),
      );
      const entries = fitting(testCase, stages).flatMap(({ id }) => [
        [`tried:${id}`, 1],
        [`crashed:${id}`, Number(hasCrashed)],
      ]);
      return Object.fromEntries(entries);
    },
  };
}
