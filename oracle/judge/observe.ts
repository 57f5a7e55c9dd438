import { mapWithPauses } from '../pace.js';
import { passesTypeChecker } from '../reference/checking/type-check.js';
import type { Request } from '../swiftc/batch/batch.js';
import { stages, type Program, type Stage } from '../swiftc/emit/program.js';
import type { Outcome } from '../swiftc/output/outcome.js';
import { nextPrograms, observationOf, type Question } from './next-programs.js';
import type { Observation, Trial } from './observation.js';

interface Inquiry {
  question: Question;
  answers: Trial[];
  suspectStages: Stage[];
}

/**
 * Has a compiler answer some questions, with the next programs of them all in one batch. `suspectAt` guesses the
 * stages at which it will fail on a case. That decides which programs share a file, and nothing else.
 */
export async function observe(
  compile: (requests: Request[]) => Promise<Map<Program, Outcome>>,
  questions: Question[],
  suspectAt: (question: Question) => Stage[],
): Promise<Observation[]> {
  const inquiries = await mapWithPauses(questions, (question): Inquiry => ({
    question,
    answers: [],
    suspectStages: suspectAt(question),
  }));
  for (;;) {
    const asked = (await mapWithPauses(inquiries, requestsOf)).flat();
    if (asked.length === 0) return inquiries.map(({ question, answers }) => observationOf(question, answers));
    const outcomes = await compile(asked);
    for (const { program, answers } of asked) {
      const outcome = outcomes.get(program);
      if (!outcome) throw new Error('Expected an outcome for every program of a batch.');
      answers.push({ program, outcome });
    }
  }
}

function requestsOf(inquiry: Inquiry): (Request & Pick<Inquiry, 'answers'>)[] {
  const { question, answers } = inquiry;
  return nextPrograms(question, answers).map((program) => ({ program, answers, doubtful: mayFail(program, inquiry) }));
}

function mayFail({ stage, withDefault }: Program, { question, answers, suspectStages }: Inquiry): boolean {
  const { typing, exhaustive } = question.expectation;
  if (typing.verdict !== 'accept') return stage !== 'typecheck' || !passesTypeChecker(typing);
  if (exhaustive === false && !withDefault) return true;
  const isSuspect = suspectStages.some((one) => stages.indexOf(one) <= stages.indexOf(stage));
  // Most errors come from the type checker, and most crashes from after it.
  const likelyEnd = stage === 'typecheck' ? 'reject' : 'crash';
  const hasFailed = answers.some((one) => one.program.withDefault === withDefault && one.outcome.status === likelyEnd);
  return isSuspect || hasFailed;
}
