import { sortBy } from 'es-toolkit';
import { at } from '../lists.js';
import { swiftTextOf, type SwiftText } from '../swiftc/batch/compile-text.js';
import type { Stage } from '../swiftc/emit/program.js';
import { isAboutCoverage } from '../swiftc/output/diagnostics.js';
import { errorsOf } from '../swiftc/output/outcome.js';
import { judgeAsWritten, type AsWritten } from './as-written.js';
import { readMatches, type NotJudged } from './file-matches.js';
import { judge, type Judgement, type JudgeOptions, type Oracle } from './judge.js';
import { whyNotJudged } from './observation.js';

/** All that is known of one Swift file. */
export interface FileJudgement extends AsWritten {
  text: SwiftText;
  judged: { line: number; judgement: Judgement }[];
  notJudged: NotJudged[];
}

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
  // Where a compiler takes the file but not the case, or objects to the code that stands in for the file's, something was lost on the way.
  const isMisread = ({ observations, typings }: Judgement): boolean =>
    observations.some(
      ({ typecheck: { outcome } }, index) =>
        outcome.status === 'invalid' ||
        errorsOf(outcome).some(({ role, message }) => role === 'code' && !isAboutCoverage(message)) ||
        (outcome.status === 'reject' &&
          at(asWritten.answers, index).verdict === 'accept' &&
          typings.released.verdict !== 'accept'),
    );
  const reasonAgainst = (judgement: Judgement): string | undefined => {
    if (isMisread(judgement)) return 'it does not compile apart from the rest of the file';
    const reasons = judgement.observations.map(whyNotJudged);
    return judgement.divergences.length === 0 && reasons.every(Boolean) ? reasons.at(-1) : undefined;
  };
  const all = cases.map(({ line }, index) => ({ line, judgement: at(judgements, index) }));
  const judged = all.filter(({ judgement }) => !reasonAgainst(judgement));
  const lost = all.flatMap(({ line, judgement }) => {
    const reason = reasonAgainst(judgement);
    return reason ? [{ line, reason }] : [];
  });
  return { ...asWritten, text, judged, notJudged: sortBy([...notJudged, ...lost], ['line']) };
}
