// A person's file, taken as it is. No reference is needed to see a crash, or that two compiles differ.

import { at } from '../lists.js';
import { compileText, type SwiftText, type TextAnswer } from '../swiftc/batch/compile-text.js';
import type { Stage } from '../swiftc/emit/program.js';
import { needsAssertions } from '../swiftc/output/crash.js';
import { templateOf } from '../swiftc/output/diagnostics.js';
import { expectedFor, validityFrom } from './claims.js';
import { fatalInWords, type Signature } from './divergence.js';
import { runFile } from './file-runs.js';
import { canShow, type Oracle, type Target } from './judge.js';

/** A compiler that goes wrong on a file as it is written. */
export interface FileDivergence extends Signature {
  compiler: string;
  stage: Stage;
  sparedBy: string[];
  needsAssertions?: boolean;
  expected: string;
  actual: string;
  output: string;
  /** Those that choose the level, if the file was run. */
  flags?: string[];
}

/** A compile that shows a file to be valid, if it succeeds. */
export interface ValidityTest {
  target: Target;
  flags: string[];
}

/** What the compilers make of a file as it is written. */
export interface AsWritten {
  answers: TextAnswer[];
  divergences: FileDivergence[];
  /** One that the file passes, if there is any. */
  validityTest?: ValidityTest;
  /** The compilers that reject a file which may well be valid. They say nothing of a crash on it. */
  undecided: string[];
  /** Why the file's output was not judged, although it was to be run. */
  notRun?: string;
}

const laterStages = ['codegen', 'optimize', 'optimized-codegen'] as const;

/** The stages that a file takes unless a user names others. */
export const fileStages = ['sil', ...laterStages] as const;

/**
 * Takes a file through some stages on each compiler. A crash, a hang, or a verdict that differs from another compiler's is a
 * divergence. Running somebody's program can do anything, so that stage is never the default.
 */
export async function judgeAsWritten(
  oracle: Oracle,
  text: SwiftText,
  stages: readonly Stage[] = fileStages,
): Promise<AsWritten> {
  const { runner, targets } = oracle;
  const compiled = await compileAsWritten(oracle, text, stages);
  if (!stages.includes('run') || targets.length === 0) return compiled;
  const able = targets.filter((_, index) => at(compiled.answers, index).verdict === 'accept');
  if (able.length === 0) return { ...compiled, notRun: 'it does not compile' };
  const { faults, notJudged } = await runFile(runner, able, text);
  const spared = able.filter(({ version }) => !faults.some(({ compiler }) => compiler === version));
  const divergences = faults.map((fault): FileDivergence => {
    const own = { ...fault, needsAssertions: fault.kind === 'crash' && needsAssertions(fault.output, 'run') };
    const sparedBy = spared.filter((target) => canShow(target, own)).map(({ version }) => version);
    return { ...own, verdict: 'accept', stage: 'run', sparedBy };
  });
  const answers = compiled.answers.map((answer): TextAnswer => {
    const crash = faults.find(({ kind, compiler }) => kind === 'crash' && compiler === answer.version);
    return crash ? { ...answer, stage: 'run', verdict: 'crash', cause: crash.message, output: crash.output } : answer;
  });
  return {
    ...compiled,
    answers,
    divergences: [...compiled.divergences, ...divergences],
    ...(notJudged && { notRun: notJudged }),
  };
}

/** Whether a file passes a test of validity. */
export async function passes({ runner }: Oracle, { target, flags }: ValidityTest, text: SwiftText): Promise<boolean> {
  const { verdict } = await compileText(runner, target, { ...text, flags: [...text.flags, ...flags] }, 'sil');
  return verdict === 'accept';
}

async function compileAsWritten(oracle: Oracle, text: SwiftText, stages: readonly Stage[]): Promise<AsWritten> {
  const { runner, targets } = oracle;
  const first = stages.some((stage) => stage !== 'typecheck') ? 'sil' : 'typecheck';
  const firstAnswers = await Promise.all(targets.map((target) => compileText(runner, target, text, first)));
  const answers = await Promise.all(
    firstAnswers.map(async (answer, index) => {
      for (const stage of answer.verdict === 'accept' ? laterStages : []) {
        const later = stages.includes(stage) && (await compileText(runner, at(targets, index), text, stage));
        if (later && later.cause) return later;
      }
      return answer;
    }),
  );
  const differences = verdictDifferences(answers);
  const hasFailed = differences.length > 0 || answers.some(({ cause }) => cause) || stages.includes('run');
  const validityTest = hasFailed ? await findValidityTest(oracle, text, firstAnswers) : undefined;
  const verdict = validityFrom(
    firstAnswers.map((answer) => answer.verdict),
    validityTest !== undefined,
  );
  const undecided = firstAnswers.flatMap((one) =>
    one.verdict === 'reject' && verdict !== 'reject' ? one.version : [],
  );

  const divergences: FileDivergence[] = [];
  for (const [index, { version: compiler, verdict: kind, cause: message, output, stage }] of answers.entries()) {
    if (kind !== 'crash' && kind !== 'hang') continue;
    const isEarly =
      stage === 'sil' && (await compileText(runner, at(targets, index), text, 'typecheck')).verdict === kind;
    const crash = { needsAssertions: needsAssertions(output, stage) };
    const spared = targets.filter((target, other) => !at(answers, other).cause && canShow(target, crash));
    divergences.push({
      ...crash,
      kind,
      message,
      verdict,
      compiler,
      output,
      stage: isEarly ? 'typecheck' : stage,
      sparedBy: spared.map(({ version }) => version).filter((version) => !undecided.includes(version)),
      expected: expectedFor(verdict),
      actual: fatalInWords(kind, message),
    });
  }
  return { answers, divergences: [...divergences, ...differences], validityTest, undecided };
}

// Only SIL shows a missing `return`. A compiler that is stopped by its own verifier may get through SIL without that.
async function findValidityTest(
  oracle: Oracle,
  text: SwiftText,
  answers: TextAnswer[],
): Promise<ValidityTest | undefined> {
  const testsWhere = (verdict: TextAnswer['verdict'], flags: string[]): ValidityTest[] =>
    oracle.targets.filter((_, index) => at(answers, index).verdict === verdict).map((target) => ({ target, flags }));
  const accepting = testsWhere('accept', []).reverse();
  if (accepting.length > 0 && answers.every(({ stage }) => stage === 'sil')) return accepting[0];
  for (const test of [...accepting, ...testsWhere('crash', ['-sil-verify-none']).reverse()])
    if (await passes(oracle, test, text)) return test;
  return undefined;
}

function verdictDifferences(answers: TextAnswer[]): FileDivergence[] {
  const [accepting, rejecting] = ['accept', 'reject'].map((wanted) =>
    answers.findLast(({ verdict }) => verdict === wanted),
  );
  if (!accepting || !rejecting) return [];
  const error = rejecting.diagnostics.find(({ severity }) => severity === 'error')?.message ?? '';
  const [older, newer] =
    answers.indexOf(accepting) < answers.indexOf(rejecting) ? [accepting, rejecting] : [rejecting, accepting];
  return [
    {
      kind: 'verdicts-differ',
      message: templateOf(error),
      verdict: 'unspecified',
      stage: newer.stage,
      compiler: newer.version,
      sparedBy: [older.version],
      output: rejecting.output,
      expected: 'The compilers agree, unless the language has changed or a bug has been fixed.',
      actual: `${accepting.version} compiles it, and ${rejecting.version} gives an error: ${error}`,
    },
  ];
}
