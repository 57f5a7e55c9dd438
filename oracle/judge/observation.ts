import { uniq } from 'es-toolkit';
import type { Program } from '../swiftc/emit/program.js';
import { errorsOf, type Outcome } from '../swiftc/output/outcome.js';

/** One compile of a case. */
export interface Trial {
  program: Program;
  outcome: Outcome;
}

/** Everything that one compiler did with one case. */
export interface Observation {
  /** Gives the verdict. If a later stage had nothing to say against the case, this is that stage's compile. */
  typecheck: Trial;
  /** The `switch` with no `default`. */
  coverage?: Trial;
  /** Those of the stages between type checking and running. */
  compiles: Trial[];
  runs: Trial[];
  /** The values that the runs should print, with no match. It is asked for only if one of them is in doubt. */
  witness?: Trial;
}

/** Every compile of a case, in the order of the stages. */
export function trialsOf({ typecheck, coverage, compiles, runs }: Observation): Trial[] {
  return uniq([typecheck, coverage, ...compiles, ...runs].filter((trial) => trial !== undefined));
}

/** The compiles that say how far a case got: one for each stage, up to the first that did not accept it. */
export function verdictTrials(observation: Observation): Trial[] {
  const trials = trialsOf({ ...observation, coverage: undefined });
  const failed = trials.findIndex(({ outcome }) => outcome.status !== 'accept');
  return failed < 0 ? trials : trials.slice(0, failed + 1);
}

/** Whether every compile of a case gave an answer about it, and none was skipped or failed outside the match. */
export function isJudged(observation: Observation): boolean {
  return whyNotJudged(observation) === undefined;
}

/** The reason, if it is not so. */
export function whyNotJudged(observation: Observation): string | undefined {
  const { witness } = observation;
  if (witness && witness.outcome.status !== 'accept') return 'at run, its values cannot be printed without the match';
  const failed = trialsOf(observation).find(({ outcome }) => ['invalid', 'skipped'].includes(outcome.status));
  if (!failed) return undefined;
  const { program, outcome } = failed;
  return `at ${program.stage}, ${outcome.cause || (errorsOf(outcome)[0]?.message ?? 'it was not compiled')}`;
}
