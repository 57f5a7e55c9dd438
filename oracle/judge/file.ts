import { chunk, sortBy, union } from 'es-toolkit';
import { at } from '../lists.js';
import type { SwiftText } from '../swiftc/batch/compile-text.js';
import type { Stage } from '../swiftc/emit/program.js';
import { isAboutCoverage } from '../swiftc/output/diagnostics.js';
import { errorsOf } from '../swiftc/output/outcome.js';
import { fileStages, judgeAsWritten, type AsWritten } from './as-written.js';
import { isFatal } from './divergence.js';
import { readMatches, type NotJudged, type Restated } from './file-matches.js';
import { judge, type Judgement, type JudgeOptions, type Oracle } from './judge.js';
import { whyNotJudged } from './observation.js';
import { differenceFromFile } from './witness.js';

/** A match of a file, and what came of it. */
export type JudgedMatch = Restated & { judgement: Judgement };

/** All that is known of one Swift file, or of the files of one module. */
export interface FileJudgement extends AsWritten {
  text: SwiftText;
  judged: JudgedMatch[];
  notJudged: NotJudged[];
}

export interface FileOptions {
  /** How to judge its matches, if there are so many. */
  optionsFor: (count: number) => JudgeOptions;
  /** Those of the file as it is written. */
  stages?: readonly Stage[];
  onProgress?: (done: number, total: number) => void;
}

const matchesAtATime = 400;

/** Compiles a file as it is written, and judges each match in it that the reference can be sure of. */
export async function judgeFile(oracle: Oracle, text: SwiftText, options: FileOptions): Promise<FileJudgement> {
  const { optionsFor, stages = fileStages, onProgress } = options;
  const [asWritten, { cases, notJudged }] = await Promise.all([
    judgeAsWritten(oracle, text, stages),
    readMatches(oracle, text),
  ]);
  // However many matches there are, they take a stage that their file fails at. One of them may be to blame.
  const failing = asWritten.divergences.filter(isFatal).map(({ stage }) => stage);
  const usual = optionsFor(cases.length);
  const stagesOf = (index: number): Stage[] => union(usual.stagesOf(index), failing);
  const judged: JudgedMatch[] = [];
  for (const [number, part] of chunk(cases, matchesAtATime).entries()) {
    onProgress?.(number * matchesAtATime, cases.length);
    const testCases = part.map(({ testCase }) => testCase);
    for (const [index, judgement] of (await judge(oracle, testCases, { ...usual, stagesOf })).entries()) {
      const match = at(part, index);
      const reason = whyUntried(judgement) ?? differenceFromFile(match, judgement, asWritten, stages);
      if (reason) notJudged.push({ line: match.line, reason });
      else judged.push({ ...match, judgement: match.hasDefault ? withoutGaps(judgement) : judgement });
    }
  }
  return { ...asWritten, text, judged, notJudged: sortBy(notJudged, ['line']) };
}

function whyUntried({ observations, divergences }: Judgement): string | undefined {
  const outcomes = observations.map(({ typecheck }) => typecheck.outcome);
  const isMisread = outcomes.some(
    (outcome) =>
      outcome.status === 'invalid' ||
      errorsOf(outcome).some(({ role, message }) => role === 'code' && !isAboutCoverage(message)),
  );
  if (isMisread) return 'it does not compile apart from the rest of the file';
  const reasons = observations.map(whyNotJudged);
  return divergences.length === 0 && reasons.every(Boolean) ? reasons.at(-1) : undefined;
}

// Whatever a compiler makes of the arms alone, with its `default` the `switch` takes every value.
function withoutGaps(judgement: Judgement): Judgement {
  const divergences = judgement.divergences.filter(
    ({ kind }) => kind !== 'unsound-exhaustive' && kind !== 'false-missing-case',
  );
  return { ...judgement, divergences };
}
