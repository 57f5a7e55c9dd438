// What `check` says of a Swift file and its matches.

import type { FileJudgement, JudgedMatch } from '../../oracle/judge/file.js';
import type { Target } from '../../oracle/judge/judge.js';
import type { ReferenceAnswer } from '../../oracle/reference/answer.js';
import { withRealNames } from '../../oracle/syntax/file/decls.js';
import { unreadGuard, unreadPattern } from '../../oracle/syntax/parser/pattern.js';
import { printPattern } from '../../oracle/syntax/print.js';
import { printGuard } from '../../oracle/syntax/printer.js';
import { patternsIn } from '../../oracle/syntax/walk.js';
import { isSwitch } from '../../oracle/syntax/forms/statements.js';
import { oneLine, paint } from '../style.js';
import { differenceLines, judgementLines, row } from './judgement.js';

/** A file or a module that has been checked. */
export interface CheckedFile extends FileJudgement {
  name: string;
  /** Those of its files, if it is a module. */
  paths?: string[];
  placeOf: (line: number) => { file: string; line: number };
}

/** A line of a file's text, as a person would look for it. */
export function placeInWords({ placeOf }: CheckedFile, line: number): string {
  const place = placeOf(line);
  return `${place.file}, line ${place.line}`;
}

/**
 * As much of the reference's answer as holds for the file. A type or an expression that was not read may take fewer values than what
 * holds its place. So there a gap counts only if a compiler has seen it in the file, and no value or dead arm is named.
 */
export function answerForFile(
  answer: ReferenceAnswer,
  { testCase, unread, hasDefault, judgement }: JudgedMatch,
): ReferenceAnswer {
  const hasUnread =
    testCase.decls.some(({ name }) => unread.has(name)) || patternsIn(testCase).some(({ kind }) => kind === 'custom');
  if (!hasUnread) return answer;
  const isWitnessed = !hasDefault && judgement.observations.length > 0;
  return {
    ...answer,
    exhaustive: answer.exhaustive === false && !isWitnessed ? null : answer.exhaustive,
    missing: [],
    redundant: [],
  };
}

/** One match of a file. What was not read is shown as the file has it, or as `…`. */
export function matchLines(
  file: CheckedFile,
  match: JudgedMatch,
  reference: ReferenceAnswer,
  targets: Target[],
): string[] {
  const lines = judgementLines(match.judgement, reference, targets, coverageInFile(match, reference));
  const [head, ...rest] = lines.map((text) =>
    withRealNames(text, match.realNames)
      .replaceAll(printPattern(unreadPattern), '…')
      .replaceAll(printGuard(unreadGuard), '…'),
  );
  return [`${oneLine(placeInWords(file, match.line))}: ${head}`, ...rest];
}

function coverageInFile(
  { hasDefault, testCase }: JudgedMatch,
  { verdict, exhaustive, missing }: ReferenceAnswer,
): string | undefined {
  if (verdict !== 'accept' || !isSwitch(testCase.statement)) return undefined;
  if (hasDefault) return missing.length > 0 ? `its 'default' takes ${missing.join(' | ')}` : "it has a 'default'";
  if (exhaustive === null) return 'not judged';
  return !exhaustive && missing.length === 0 ? "needs a 'default'" : undefined;
}

/** What the compilers make of a file as it is written, if any of them fails on it. With `isAll`, also the matches that are not judged. */
export function fileLines(file: CheckedFile, targets: Target[], isAll: boolean): string[] {
  const compilers = file.answers.map(({ version, stage, verdict, cause, diagnostics }) => {
    const error = diagnostics.find(({ severity }) => severity === 'error');
    const place = error && (file.paths ? placeInWords(file, error.line) : `line ${error.line}`);
    const status = stage !== 'typecheck' && stage !== 'sil' ? `${verdict} at ${stage}` : verdict;
    const detail = cause || (error && (error.line > 0 ? `${place}: ${error.message}` : error.message));
    return row(`swiftc ${version}`, [status, detail].filter(Boolean).join(': '));
  });
  const isFine =
    file.answers.every(({ verdict }) => verdict === 'accept') && file.divergences.length === 0 && !file.notRun;
  const notJudged = file.notJudged.map(({ line, reason }) =>
    oneLine(`${placeInWords(file, line)}: not judged: ${reason}`),
  );
  return [
    ...(isAll ? notJudged : []),
    ...(compilers.length > 0 && (isAll || !isFine)
      ? [`${paint.bold(oneLine(file.name))}  (as written)`, ...compilers]
      : []),
    ...(file.notRun ? [row('run', `not judged: ${file.notRun}`)] : []),
    ...file.divergences.flatMap((one) => differenceLines(one, file, targets, '')),
  ];
}
