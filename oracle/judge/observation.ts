import { uniq } from 'es-toolkit';
import type { Program } from '../swiftc/emit/program.js';
import type { Outcome } from '../swiftc/output/outcome.js';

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
  return trialsOf(observation).every(({ outcome }) => outcome.status !== 'invalid' && outcome.status !== 'skipped');
}
