// What a compiler is asked about one case. That depends on the question and the answers so far, and on nothing else.
//
// A case climbs a ladder: typecheck, sil, code generation, the same two with -O, and a run at each level. A rung does
// the checks of those below, so a valid case may start high. If it fails there, it climbs from the bottom to find the first rung that fails.

import { sortBy } from 'es-toolkit';
import { at } from '../lists.js';
import { passesTypeChecker } from '../reference/checking/type-check.js';
import type { Program, Stage } from '../swiftc/emit/program.js';
import { callsDead, isAboutCoverage } from '../swiftc/output/diagnostics.js';
import { errorsOf } from '../swiftc/output/outcome.js';
import { compareRun, needsWitness } from './compare-run.js';
import type { Level } from './divergence.js';
import { hasGapToCheck, inputsToRun, isOutputOpen, type Expectation } from './expectation.js';
import type { Observation, Trial } from './observation.js';
import { witnessProgram } from './wrong-value.js';

export interface Question {
  expectation: Expectation;
  stages: readonly Stage[];
  /** The stage that it starts at if it is valid. */
  firstStage: Stage;
  /** An experiment, which wants to know only what its stages say. It does not ask which earlier stage would have failed. */
  isExperiment?: boolean;
  level?: Level;
}

/** The programs to compile next. There are none once the question is answered. */
export function nextPrograms(question: Question, answers: Trial[]): Program[] {
  const ladder = ladderOf(question, answers);
  const rung = nextRung(question, ladder, answers);
  const uncovered = withoutDefault(question, ladder);
  const wanted = [rung, uncovered].filter((program) => program !== undefined);
  const unanswered = wanted.filter((program) => !answerTo(program, answers));
  return unanswered.length > 0 ? unanswered : witnessesFor(question.expectation, answers);
}

/** What the answers to a question add up to. Those past the first rung that failed say nothing more. */
export function observationOf(question: Question, answers: Trial[]): Observation {
  const ladder = ladderOf(question, answers);
  const climbed = ladder.flatMap((program) => answerTo(program, answers) ?? []);
  const failed = climbed.findIndex((trial) => !hasPassed(trial));
  const trials = failed < 0 ? climbed : climbed.slice(0, failed + 1);
  const runs = trials.filter(({ program }) => program.run);

  const { exhaustive, program } = question.expectation;
  const uncovered = withoutDefault(question, ladder);
  // A compiler that calls an exhaustive `switch` incomplete has said so of the program without `default`.
  const ofCoverage = exhaustive ? (answerTo(program, answers) ?? trials[0]) : uncovered && answerTo(uncovered, answers);
  return {
    typecheck: at(trials, 0),
    coverage: ofCoverage?.program.withDefault ? undefined : ofCoverage,
    compiles: trials.filter(({ program }) => program.stage !== 'typecheck' && program.stage !== 'run'),
    runs: sortBy(runs, [({ program }) => Number(program.run?.optimized)]),
    witness: witnessAmong(answers),
  };
}

function witnessesFor(expectation: Expectation, answers: Trial[]): Program[] {
  const { testCase, typing } = expectation;
  if (typing.verdict !== 'accept' || witnessAmong(answers)) return [];
  const doubted = answers.find((trial) => trial.program.run && needsWitness(expectation, trial));
  return doubted ? [witnessProgram(testCase, typing, doubted.program.run?.inputs ?? [])] : [];
}

function witnessAmong(answers: Trial[]): Trial | undefined {
  return answers.find(({ program }) => program.printing);
}

function nextRung(question: Question, ladder: Program[], answers: Trial[]): Program | undefined {
  const upper = ladder.slice(startOf(question, ladder));
  const trials = upper.flatMap((program) => answerTo(program, answers) ?? []);
  const [first] = trials;
  if (!first) return upper[0];
  if (!trials.every(hasPassed)) return firstUnanswered(ladder, answers);
  // Only the type checker by itself can be blamed for coverage.
  if (!isClean(first) && !answerTo(at(ladder, 0), answers)) return ladder[0];
  return isRightWhenOptimized(question, trials, witnessAmong(answers)) ? undefined : firstUnanswered(upper, answers);
}

// The lowest rung that has not been tried, unless one below it has failed.
function firstUnanswered(rungs: Program[], answers: Trial[]): Program | undefined {
  for (const program of rungs) {
    const trial = answerTo(program, answers);
    if (!trial) return program;
    if (!hasPassed(trial)) break;
  }
  return undefined;
}

// Most experiments on a bug that needs -O pass, and then the run without it is not needed.
function isRightWhenOptimized({ expectation, level }: Question, trials: Trial[], witness?: Trial): boolean {
  const runs = trials.filter(({ program }) => program.run);
  if (level !== 'optimized' || runs.length === 0 || isOutputOpen(expectation)) return false;
  return compareRun(expectation, { runs, witness }).length === 0;
}

function startOf({ expectation, firstStage }: Question, ladder: Program[]): number {
  if (expectation.typing.verdict !== 'accept' || firstStage === 'typecheck') return 0;
  const rungs = [firstStage, 'sil'].map((stage) => ladder.findIndex((program) => program.stage === stage));
  return rungs.find((rung) => rung >= 0) ?? 0;
}

// Where this compiler wrongly calls a `switch` incomplete, every rung gets a `default`, so that the bug hides no other.
function ladderOf(question: Question, answers: Trial[]): Program[] {
  const ladder = plainLadderOf(question);
  const lowest = answerTo(at(ladder, 0), answers);
  return lowest && lacksDefault(lowest) ? ladder.map((program) => ({ ...program, withDefault: true })) : ladder;
}

const ladders = new WeakMap<Question, Program[]>();

// Choosing inputs is costly, so each question does it once.
function plainLadderOf(question: Question): Program[] {
  const ladder = ladders.get(question) ?? rungsOf(question);
  ladders.set(question, ladder);
  return ladder;
}

// `optimize` does not stand in for `sil`, since `-Onone` has passes of its own.
function rungsOf({ expectation, stages, isExperiment, level }: Question): Program[] {
  const { testCase, typing, program } = expectation;
  const isValid = typing.verdict === 'accept';
  const later: Program[] = [];
  if (stages.includes('sil') && (typing.verdict !== 'reject' || passesTypeChecker(typing)))
    later.push({ ...program, stage: 'sil' });
  for (const stage of ['codegen', 'optimize', 'optimized-codegen'] as const)
    if (stages.includes(stage) && isValid) later.push({ ...program, stage });
  const inputs = stages.includes('run') && isValid ? inputsToRun(testCase, typing) : [];
  const levels = { plain: [false], optimized: [true, false], both: [false, true] }[level ?? 'both'];
  if (inputs.length > 0)
    for (const optimized of levels) later.push({ ...program, stage: 'run', run: { inputs, optimized } });
  return isExperiment && isValid && later.length > 0 ? later : [program, ...later];
}

// A `switch` with a gap climbs with a `default`. The type checker is also asked about it without.
function withoutDefault({ expectation }: Question, ladder: Program[]): Program | undefined {
  const isAsked = at(ladder, 0).stage === 'typecheck' && hasGapToCheck(expectation);
  return isAsked ? { ...expectation.program, withDefault: false, bindings: [] } : undefined;
}

function answerTo({ stage, withDefault, run }: Program, answers: Trial[]): Trial | undefined {
  return answers.find(
    ({ program }) =>
      !program.printing &&
      program.stage === stage &&
      program.withDefault === withDefault &&
      program.run?.optimized === run?.optimized,
  );
}

// A program that traps has been compiled.
function hasPassed({ outcome }: Trial): boolean {
  return outcome.status === 'accept' || outcome.status === 'trap';
}

function isClean({ outcome }: Trial): boolean {
  return (
    outcome.status === 'accept' &&
    !outcome.remarks.some(({ message }) => isAboutCoverage(message) || callsDead(message))
  );
}

function lacksDefault({ program, outcome }: Trial): boolean {
  return (
    !program.withDefault &&
    outcome.status === 'reject' &&
    errorsOf(outcome).some(({ message }) => isAboutCoverage(message))
  );
}
