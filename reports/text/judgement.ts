import { changeOf, type Change } from '../../oracle/judge/baseline.js';
import type { Judgement, Target } from '../../oracle/judge/judge.js';
import { verdictTrials } from '../../oracle/judge/observe.js';
import { at } from '../../oracle/lists.js';
import type { ReferenceAnswer } from '../../oracle/reference/answer.js';
import { errorsOf } from '../../oracle/swiftc/output/outcome.js';
import { caseToJson } from '../../oracle/syntax/case-json.js';
import { oneLine, paint, paintKind } from '../style.js';
import { caseInBrief } from '../words.js';

const changeWords: Record<Change, string> = {
  broken: 'broken since the baseline',
  fixed: 'fixed since the baseline',
  shared: 'wrong before and after',
};

/** One checked case: the reference's answer, each compiler's, and how they differ. */
export function judgementLines(judgement: Judgement, reference: ReferenceAnswer, targets: Target[]): string[] {
  const { testCase, observations, divergences } = judgement;
  const json = caseToJson(testCase);
  const row = (name: string, text: string): string => `  ${oneLine(name).padEnd(13)} ${oneLine(text)}`;
  const compilers = targets.map(({ version }, index) => {
    const { program, outcome } =
      verdictTrials(at(observations, index)).find((trial) => trial.outcome.status !== 'accept') ??
      at(observations, index).typecheck;
    const status = program.stage === 'typecheck' ? outcome.status : `${outcome.status} at ${program.stage}`;
    return row(
      `swiftc ${version}`,
      [status, outcome.cause || errorsOf(outcome)[0]?.message].filter(Boolean).join(': '),
    );
  });
  const differences = divergences.flatMap((divergence) => {
    const form = divergence.testCase === testCase ? '' : ', in explicit form';
    const { kind, compiler, expected, actual } = divergence;
    const change = targets.some(({ isBaseline }) => isBaseline)
      ? `, ${changeWords[changeOf(divergence, judgement, targets)]}`
      : '';
    return [
      `  ${paintKind(kind)}${compiler ? ` on ${oneLine(compiler)}` : ''}${form}${change}`,
      row('  expected', expected),
      row('  actual', actual),
    ];
  });
  return [
    `${paint.bold(oneLine(caseInBrief(json)))}  (${json.statement} in a ${json.scope})`,
    ...referenceRows(reference, json.patterns).map(([name, text]) => row(name, text)),
    ...compilers,
    ...differences,
  ];
}

function referenceRows(
  { verdict, rule, reason, where, explicit, bindings, exhaustive, missing, redundant }: ReferenceAnswer,
  patterns: string[],
): [string, string][] {
  const bound = bindings?.flatMap((arm) => Object.entries(arm).map(([name, type]) => `${name}: ${type}`)) ?? [];
  const rows: [string, string][] = [
    ['reference', rule ? `${verdict}: ${reason} (${rule}, at '${where?.pattern}')` : verdict],
    ['  explicit', explicit && explicit.join() !== patterns.join() ? explicit.join(' | ') : ''],
    ['  binds', bound.join(', ')],
    ['  coverage', exhaustive ? 'exhaustive' : missing.length > 0 ? `misses ${missing.join(' | ')}` : ''],
    ['  dead arms', redundant.join(', ')],
  ];
  return rows.filter(([, text]) => text !== '');
}
