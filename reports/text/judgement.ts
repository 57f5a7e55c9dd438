import { changeOf, type Change, type Compared } from '../../oracle/judge/baseline.js';
import type { Difference } from '../../oracle/judge/divergence.js';
import type { FileJudgement } from '../../oracle/judge/file.js';
import type { Judgement, Target } from '../../oracle/judge/judge.js';
import { trialsOf, verdictTrials } from '../../oracle/judge/observation.js';
import { at } from '../../oracle/lists.js';
import type { ReferenceAnswer } from '../../oracle/reference/answer.js';
import { givesUp } from '../../oracle/swiftc/output/diagnostics.js';
import { errorsOf } from '../../oracle/swiftc/output/outcome.js';
import { caseToJson } from '../../oracle/syntax/case-json.js';
import { isSwitch } from '../../oracle/syntax/forms/statements.js';
import { oneLine, paint, paintKind } from '../style.js';
import { caseInBrief, placeInBrief } from '../../fuzz/wording/words.js';

const changeWords: Record<Change, string> = {
  broken: 'broken since the baseline',
  fixed: 'fixed since the baseline',
  shared: 'wrong before and after',
  unclear: 'and nothing shows that the baseline is right',
};

/** One checked case: the reference's answer, each compiler's, and how they differ. */
export function judgementLines(judgement: Judgement, reference: ReferenceAnswer, targets: Target[]): string[] {
  const { testCase, observations, divergences } = judgement;
  const json = caseToJson(testCase);

  const compilers = targets.map(({ version }, index) => {
    const { program, outcome } =
      verdictTrials(at(observations, index)).find((trial) => trial.outcome.status !== 'accept') ??
      at(observations, index).typecheck;
    const isHelped = outcome.status === 'accept' && program.withDefault && isSwitch(testCase.statement);
    const status =
      program.stage === 'typecheck'
        ? `${outcome.status}${isHelped ? ", with a 'default'" : ''}`
        : `${outcome.status} at ${program.stage}`;
    const remarks = trialsOf(at(observations, index)).flatMap((trial) => trial.outcome.remarks);
    const surrender = remarks.find(({ message }) => givesUp(message))?.message;
    const detail =
      outcome.cause || errorsOf(outcome)[0]?.message || (surrender && `not judged for coverage: ${surrender}`);
    return row(`swiftc ${version}`, [status, detail].filter(Boolean).join(': '));
  });
  const differences = divergences.flatMap((one) =>
    differenceLines(one, judgement, targets, one.testCase === testCase ? '' : ', in explicit form'),
  );
  return [
    `${paint.bold(oneLine(caseInBrief(json)))}  (${placeInBrief(json)})`,
    ...referenceRows(reference, json.patterns, isSwitch(testCase.statement)).map(([name, text]) => row(name, text)),
    ...compilers,
    ...differences,
  ];
}

/** What the compilers make of a file as it is written, and which of its matches are not judged. */
export function fileLines(name: string, file: FileJudgement, targets: Target[]): string[] {
  const compilers = file.answers.map(({ version, stage, verdict, cause, diagnostics }) => {
    const error = diagnostics.find(({ severity }) => severity === 'error');
    return row(
      `swiftc ${version}`,
      [
        stage !== 'typecheck' && stage !== 'sil' ? `${verdict} at ${stage}` : verdict,
        cause || (error && `line ${error.line}: ${error.message}`),
      ]
        .filter(Boolean)
        .join(': '),
    );
  });
  return [
    ...file.notJudged.map(({ line, reason }) => oneLine(`${name}, line ${line}: not judged: ${reason}`)),
    ...(compilers.length > 0 ? [`${paint.bold(oneLine(name))}  (as written)`, ...compilers] : []),
    ...(file.notRun ? [row('run', `not judged: ${file.notRun}`)] : []),
    ...file.divergences.flatMap((one) => differenceLines(one, file, targets, '')),
  ];
}

function differenceLines(
  divergence: Compared & Pick<Difference, 'expected' | 'actual'>,
  all: { divergences: Compared[] },
  targets: Target[],
  form: string,
): string[] {
  const { kind, compiler, expected, actual } = divergence;
  const change = targets.some(({ isBaseline }) => isBaseline)
    ? `, ${changeWords[changeOf(divergence, all, targets)]}`
    : '';
  return [
    `  ${paintKind(kind)}${compiler ? ` on ${oneLine(compiler)}` : ''}${form}${change}`,
    row('  expected', expected),
    row('  actual', actual),
  ];
}

function row(name: string, text: string): string {
  return `  ${oneLine(name).padEnd(13)} ${oneLine(text)}`;
}

function referenceRows(
  { verdict, rule, reason, where, explicit, bindings, exhaustive, missing, redundant }: ReferenceAnswer,
  patterns: string[],
  needsCoverage: boolean,
): [string, string][] {
  const isTooLarge = needsCoverage && verdict === 'accept' && exhaustive === null;
  const bound = bindings?.flatMap((arm) => Object.entries(arm).map(([name, type]) => `${name}: ${type}`)) ?? [];
  const rows: [string, string][] = [
    ['reference', rule ? `${verdict}: ${reason} (${rule}, at '${where?.pattern}')` : verdict],
    ['  explicit', explicit && explicit.join() !== patterns.join() ? explicit.join(' | ') : ''],
    ['  binds', bound.join(', ')],
    [
      '  coverage',
      exhaustive ? 'exhaustive' : missing.length > 0 ? `needs a 'default', for ${missing.join(' | ')}` : '',
    ],
    ['  coverage', isTooLarge ? 'not judged: the patterns are too many to search' : ''],
    ['  dead arms', redundant.join(', ')],
  ];
  return rows.filter(([, text]) => text !== '');
}
