import { partition } from 'es-toolkit';
import { at } from '../lists.js';
import { hasOpenCast } from '../reference/evaluation/open-casts.js';
import { passesTypeChecker } from '../reference/typing/type-check.js';
import type { BatchOptions, Request } from '../swiftc/batch/batch.js';
import type { Program, Stage } from '../swiftc/emit/program.js';
import { isAboutCoverage } from '../swiftc/output/diagnostics.js';
import { errorsOf, outcomeOf, type Outcome } from '../swiftc/output/outcome.js';
import { compareRun } from './compare-run.js';
import { inputsToRun, type Expectation } from './expectation.js';
import { trialsOf, type Observation, type Trial } from './observation.js';

export interface Question {
  expectation: Expectation;
  stages: readonly Stage[];
  /** The stage that it goes straight to if it is valid. It takes those before only to explain a failure. */
  firstStage: Stage;
  /** The stages at which this compiler gets cases like it wrong. */
  suspect: Stage[];
}

type Ask = (requests: Request[]) => Promise<(program: Program) => Trial>;

/** Has a compiler answer some questions. */
export async function observe(
  compile: (requests: Request[]) => Promise<Map<Program, Outcome>>,
  questions: Question[],
  options: BatchOptions,
): Promise<Observation[]> {
  const ask: Ask = async (requests) => {
    const outcomes = await compile(requests);
    return (program) => {
      const outcome = outcomes.get(program);
      if (!outcome) throw new Error('Expected an outcome for every program of a batch.');
      return { program, outcome };
    };
  };
  const observed = new Map<Question, Observation>();
  async function inStages(some: Question[], how = options): Promise<void> {
    const observations = await observeInStages(ask, some, how);
    for (const [index, one] of observations.entries()) observed.set(at(some, index), one);
    // A rough compile skips the step that gives a `default` to a `switch` which this compiler calls incomplete.
    const stuck = how.isRough ? some.filter((_, index) => isStuck(at(observations, index))) : [];
    if (stuck.length > 0) await inStages(stuck, { ...how, isRough: false });
  }
  const [direct, others] = partition(
    questions,
    ({ firstStage, stages, suspect }) => firstStage === 'run' && stages.includes('run') && suspect.length === 0,
  );
  await Promise.all([
    inStages(others),
    runAtOnce(ask, direct, observed).then(() => inStages(direct.filter((one) => !observed.has(one)))),
  ]);
  return questions.flatMap((question) => observed.get(question) ?? []);
}

function lacksDefault({ program, outcome }: Trial): boolean {
  return (
    !program.withDefault &&
    outcome.status === 'reject' &&
    errorsOf(outcome).some(({ message }) => isAboutCoverage(message))
  );
}

function isStuck(observation: Observation): boolean {
  return trialsOf(observation).some((trial) => trial.program.stage !== 'typecheck' && lacksDefault(trial));
}

// Keeps what it saw of each program that got as far as running at both levels.
async function runAtOnce(ask: Ask, questions: Question[], observed: Map<Question, Observation>): Promise<void> {
  let going = questions
    .map((question) => ({ question, programs: runsOf(question.expectation), runs: [] as Trial[] }))
    .filter(({ programs }) => programs.length > 0);
  for (const level of [0, 1]) {
    const trialOf = await ask(going.map(({ programs }) => ({ program: at(programs, level), doubtful: false })));
    for (const { programs, runs } of going) runs.push(trialOf(at(programs, level)));
    going = going.filter(({ runs }) => ['accept', 'trap'].includes(at(runs, level).outcome.status));
  }
  for (const { question, runs } of going)
    observed.set(question, {
      typecheck: { program: question.expectation.program, outcome: outcomeOf('accept') },
      runs,
    });
}

function runsOf({ testCase, typing, program }: Expectation, base = program): Program[] {
  const inputs = typing.verdict === 'accept' ? inputsToRun(testCase, typing) : [];
  return (inputs.length > 0 ? [false, true] : []).map((optimized) => ({
    ...base,
    stage: 'run',
    run: { inputs, optimized },
  }));
}

// Each stage sees only the cases that passed the one before.
async function observeInStages(ask: Ask, questions: Question[], options: BatchOptions): Promise<Observation[]> {
  // Asks one more thing about each case that calls for it.
  async function follow(
    programsOf: (observation: Observation, question: Question) => Program[],
    record: (observation: Observation, trial: Trial) => void,
  ): Promise<void> {
    const asked = entries.flatMap(({ observation, question }) =>
      programsOf(observation, question).map((program) => ({
        observation,
        program,
        doubtful: question.suspect.includes(program.stage) || question.expectation.typing.verdict !== 'accept',
      })),
    );
    const trialOf = await ask(asked);
    for (const { observation, program } of asked) record(observation, trialOf(program));
  }

  const first = questions.map((question) => {
    const { program, exhaustive, typing } = question.expectation;
    const { stages, suspect, firstStage } = question;
    // A later stage type-checks too, so valid code can start there. An experiment does not even ask which stage has failed.
    const isValid = typing.verdict === 'accept';
    const skips = isValid && options.isRough && stages.some((stage) => stage !== 'typecheck');
    const leaps = isValid && firstStage !== 'typecheck' && stages.includes('sil') && !suspect.includes('typecheck');
    return {
      ...{ question, program, skips },
      ahead: leaps && !skips ? ({ ...program, stage: 'sil' } as const) : null,
      bare: exhaustive === false && !skips ? { ...program, withDefault: false, bindings: [] } : null,
    };
  });
  const aheadOf = await ask(
    first.flatMap(({ question, ahead }) =>
      ahead ? { program: ahead, doubtful: question.suspect.includes('sil') } : [],
    ),
  );
  const hasPassed = (ahead: Program | null): boolean => ahead !== null && aheadOf(ahead).outcome.status === 'accept';
  const trialOf = await ask(
    first.flatMap(({ question: { expectation, suspect }, program, skips, ahead, bare }) => {
      const mayFail = ahead ? aheadOf(ahead).outcome.status !== 'crash' : suspect.includes('typecheck');
      return [
        ...(skips || hasPassed(ahead)
          ? []
          : [{ program, doubtful: mayFail || !passesTypeChecker(expectation.typing) }]),
        ...(bare ? [{ program: bare, doubtful: true }] : []),
      ];
    }),
  );
  const entries = first.map(
    ({ question, program, skips, ahead, bare }): { question: Question; observation: Observation } => {
      if (skips) return { question, observation: { typecheck: { program, outcome: outcomeOf('accept') }, runs: [] } };
      // What `sil` accepts has the type checker's warnings too.
      const typecheck = ahead && hasPassed(ahead) ? { ...aheadOf(ahead), program } : trialOf(program);
      const coverage = bare ? trialOf(bare) : question.expectation.exhaustive ? typecheck : undefined;
      const sil = ahead && typecheck.outcome.status === 'accept' ? aheadOf(ahead) : undefined;
      return { question, observation: { typecheck, coverage, sil, runs: [] } };
    },
  );

  await follow(
    ({ typecheck }) => (lacksDefault(typecheck) ? [{ ...typecheck.program, withDefault: true }] : []),
    (observation, trial) => (observation.typecheck = trial),
  );
  await follow(
    ({ typecheck: { program, outcome }, sil }, { expectation, stages }) =>
      stages.includes('sil') &&
      !sil &&
      outcome.status === 'accept' &&
      (expectation.typing.verdict !== 'reject' || passesTypeChecker(expectation.typing))
        ? [{ ...program, stage: 'sil' }]
        : [],
    (observation, trial) => (observation.sil = trial),
  );
  await follow(
    ({ typecheck, sil = typecheck }, { expectation, stages }) =>
      stages.includes('optimize') && sil.outcome.status === 'accept' && expectation.typing.verdict === 'accept'
        ? [{ ...typecheck.program, stage: 'optimize' }]
        : [],
    (observation, trial) => (observation.optimize = trial),
  );
  const isWanted = ({ run }: Program): boolean => !options.level || run?.optimized === (options.level === 'optimized');
  await follow(
    ({ typecheck, sil = typecheck, optimize = sil }, { expectation, stages }) =>
      stages.includes('run') && optimize.outcome.status === 'accept'
        ? runsOf(expectation, typecheck.program).filter(isWanted)
        : [],
    (observation, trial) => observation.runs.push(trial),
  );
  await follow(
    (observation, { expectation }) =>
      options.level === 'optimized' &&
      observation.runs.length > 0 &&
      (hasOpenCast(expectation.testCase) || compareRun(expectation, observation).length > 0)
        ? runsOf(expectation, observation.typecheck.program).slice(0, 1)
        : [],
    (observation, trial) => observation.runs.unshift(trial),
  );
  return entries.map(({ observation }) => observation);
}
