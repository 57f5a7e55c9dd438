import { changeOf, type Change, type Compared } from '../../oracle/judge/baseline.js';
import type { Difference } from '../../oracle/judge/divergence.js';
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

/** One checked case: the reference's answer, each compiler's, and how they differ. `coverage` is what to say of that, if not the usual. */
export function judgementLines(
  judgement: Judgement,
  reference: ReferenceAnswer,
  targets: Target[],
  coverage?: string,
): string[] {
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
    ...referenceRows(
      reference,
      json.patterns,
      coverage ?? coverageInWords(reference, isSwitch(testCase.statement)),
    ).map(([name, text]) => row(name, text)),
    ...compilers,
    ...differences,
  ];
}

/** How a compiler goes wrong, and how that stands to the baseline. */
export function differenceLines(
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

/** One line of a table under a heading. */
export function row(name: string, text: string): string {
  return `  ${oneLine(name).padEnd(13)} ${oneLine(text)}`;
}

function coverageInWords({ verdict, exhaustive, missing }: ReferenceAnswer, isSwitchCase: boolean): string {
  if (verdict !== 'accept' || !isSwitchCase) return '';
  if (exhaustive === null) return 'not judged: the patterns are too many to search';
  return exhaustive ? 'exhaustive' : `needs a 'default', for ${missing.join(' | ')}`;
}

function referenceRows(
  { verdict, rule, reason, where, explicit, bindings, redundant }: ReferenceAnswer,
  patterns: string[],
  coverage: string,
): [string, string][] {
  const bound = bindings?.flatMap((arm) => Object.entries(arm).map(([name, type]) => `${name}: ${type}`)) ?? [];
  const rows: [string, string][] = [
    ['reference', rule ? `${verdict}: ${reason} (${rule}, at '${where?.pattern}')` : verdict],
    ['  explicit', explicit && explicit.join() !== patterns.join() ? explicit.join(' | ') : ''],
    ['  binds', bound.join(', ')],
    ['  coverage', coverage],
    ['  dead arms', redundant.length > 0 ? `${redundant.join(', ')} (the first arm is 0)` : ''],
  ];
  return rows.filter(([, text]) => text !== '');
}
