import { partition, sortBy } from 'es-toolkit';
import { at } from '../lists.js';
import { compileText, swiftTextOf, type SwiftText, type TextAnswer } from '../swiftc/batch/compile-text.js';
import type { Stage } from '../swiftc/emit/program.js';
import { needsAssertions } from '../swiftc/output/crash.js';
import { templateOf } from '../swiftc/output/diagnostics.js';
import { fatalInWords, type Signature } from './divergence.js';
import { readMatches, type NotJudged } from './file-matches.js';
import { runFile } from './file-runs.js';
import { canShow, judge, type Judgement, type JudgeOptions, type Oracle } from './judge.js';

/** A compiler that goes wrong on a file as it is written. No reference is needed to see that. */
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

/** What the compilers make of a file as it is written. */
export interface AsWritten {
  answers: TextAnswer[];
  divergences: FileDivergence[];
  /** Why the file's output was not judged, although it was to be run. */
  notRun?: string;
}

/** All that is known of one Swift file. */
export interface FileJudgement extends AsWritten {
  text: SwiftText;
  judged: { line: number; judgement: Judgement }[];
  notJudged: NotJudged[];
}

const laterStages = ['codegen', 'optimize', 'optimized-codegen'] as const;

/** Compiles a file as it is written, and judges each match in it that the reference can be sure of. */
export async function judgeFile(
  oracle: Oracle,
  source: string,
  optionsFor: (count: number) => JudgeOptions,
  stages?: readonly Stage[],
): Promise<FileJudgement> {
  const text = swiftTextOf(source);
  const [asWritten, { cases, notJudged }] = await Promise.all([
    judgeAsWritten(oracle, text, stages),
    readMatches(oracle, text),
  ]);
  const judgements = await judge(
    oracle,
    cases.map(({ testCase }) => testCase),
    optionsFor(cases.length),
  );
  // Where a compiler takes the file but not the case, something was lost on the way.
  const isMisread = ({ observations, typings }: Judgement): boolean =>
    observations.some(
      ({ typecheck: { outcome } }, index) =>
        outcome.status === 'invalid' ||
        (outcome.status === 'reject' &&
          at(asWritten.answers, index).verdict === 'accept' &&
          typings.released.verdict !== 'accept'),
    );
  const [misread, judged] = partition(
    cases.map(({ line }, index) => ({ line, judgement: at(judgements, index) })),
    ({ judgement }) => isMisread(judgement),
  );
  const lost = misread.map(({ line }) => ({ line, reason: 'it does not compile apart from the rest of the file' }));
  return { ...asWritten, text, judged, notJudged: sortBy([...notJudged, ...lost], ['line']) };
}

/**
 * Takes a file through some stages on each compiler. A crash, a hang, or a verdict that differs from another compiler's is a
 * divergence. Running somebody's program can do anything, so that stage is never the default.
 */
export async function judgeAsWritten(
  oracle: Oracle,
  text: SwiftText,
  stages: readonly Stage[] = ['sil', ...laterStages],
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
  return {
    ...compiled,
    divergences: [...compiled.divergences, ...divergences],
    ...(notJudged && { notRun: notJudged }),
  };
}

async function compileAsWritten(
  { runner, targets }: Oracle,
  text: SwiftText,
  stages: readonly Stage[],
): Promise<AsWritten> {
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
  const [accepting, rejecting] = ['accept', 'reject'].map((verdict) =>
    firstAnswers.findLast((answer) => answer.verdict === verdict),
  );
  const verdict = accepting && !rejecting ? 'accept' : rejecting && !accepting ? 'reject' : 'unspecified';
  const divergences: FileDivergence[] = [];
  for (const [index, { version: compiler, verdict: kind, cause: message, output, stage }] of answers.entries()) {
    if (kind !== 'crash' && kind !== 'hang') continue;
    const isEarly =
      stage === 'sil' && (await compileText(runner, at(targets, index), text, 'typecheck')).verdict === kind;
    const crash = { needsAssertions: needsAssertions(output, stage) };
    const spared = targets.filter((target, other) => !at(answers, other).cause && canShow(target, crash));
    divergences.push({
      ...crash,
      ...{
        kind,
        message,
        verdict,
        compiler,
        output,
        stage: isEarly ? 'typecheck' : stage,
        sparedBy: spared.map(({ version }) => version),
      },
      expected: { accept: 'It compiles.', reject: 'An error.', unspecified: 'It compiles or draws an error.' }[verdict],
      actual: fatalInWords(kind, message),
    });
  }
  if (accepting && rejecting) {
    const error = rejecting.diagnostics.find(({ severity }) => severity === 'error')?.message ?? '';
    const [older, newer] =
      firstAnswers.indexOf(accepting) < firstAnswers.indexOf(rejecting)
        ? [accepting, rejecting]
        : [rejecting, accepting];
    const said = (answer: TextAnswer): string => (answer === accepting ? 'It compiles' : `An error: ${error}`);
    divergences.push({
      ...{
        kind: 'verdicts-differ',
        message: templateOf(error),
        verdict,
        stage: first,
        compiler: newer.version,
        sparedBy: [older.version],
        output: newer.output,
      },
      ...{ expected: `${said(older)}, as on ${older.version}.`, actual: `${said(newer)}.` },
    });
  }
  return { answers, divergences };
}
