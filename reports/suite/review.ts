// The page for the reviewers of a pull request. Its tables and counts are worked out from the reference when it is written.

import { isEqual, pick } from 'es-toolkit';
import { sweepSource } from '../../fuzz/sources/sweep.js';
import { times } from '../../oracle/lists.js';
import { mapWithPauses } from '../../oracle/pace.js';
import { answerCase, type ReferenceAnswer } from '../../oracle/reference/answer.js';
import { solvers, type RuleSet, type Solver } from '../../oracle/reference/rules.js';
import { explainCase } from '../../oracle/reference/typing/explain.js';
import { caseFromJson, caseToJson } from '../../oracle/syntax/case-json.js';
import type { Case } from '../../oracle/syntax/case.js';
import { code, codeBlock, plain, table } from '../export/markdown.js';
import { caseInBrief, count, number, placeInBrief } from '../../fuzz/wording/words.js';
import { hand } from './examples.js';
import type { TestFile } from './files.js';

export type Answer = (testCase: Case, rules: RuleSet, solver?: Solver) => ReferenceAnswer;

/** What the proposal, and the choice of solver, change among the cases of a sweep. */
export interface Comparison {
  size: number;
  cases: number;
  validToday: number;
  newlyValid: number;
  /** Each as a line of Markdown. */
  changed: string[];
  solversDiffer: string[];
}

const types = ['(Int, Int)', '(Int, Int)?', '(Int, Int)??', '((Int, Int)?, Int)', 'Int?'];
const patterns = ['(_, _)', '(_, _)?', '(_, _)??', '.some((_, _))', '.some(_, _)', '((_, _), _)', '(_, _, _)'];
const payloadPatterns = ['.held((_, _))', '.held(_, _)', '.held((_, _)?)', '.hidden(_, _)'];

const openQuestions = [
  '## What the proposal leaves open',
  "A condition's pattern and its subject are type-checked together. So promotion gives a second reading to two conditions that are valid today, " +
    'and the proposal does not say which one wins.',
  '### An overloaded subject',
  codeBlock(
    'swift',
    [
      'func pair() -> (Int, Int) { (1, 1) }',
      'func pair() -> (Int, Int)? { (2, 2) }',
      'if case (let a, _) = pair() { print(a) }',
    ].join('\n'),
  ),
  'Today only the first function fits, and this prints 1. With promotion both fit, so it could print 2, or be ambiguous. ' +
    'Either would change a valid program, so the tests require the first function.',
  '### An implicitly unwrapped subject',
  codeBlock('swift', ['let pair: (Int, Int)! = nil', 'if case (let a, _) = pair { print(a) }'].join('\n')),
  'Today the condition forces `pair`, and traps. With promotion the pattern could fail instead. ' +
    'The tests allow both: they give such a condition no `nil`.',
];

const aspects: Record<string, (keyof ReferenceAnswer)[]> = {
  meaning: ['verdict', 'explicit', 'bindings'],
  coverage: ['exhaustive', 'missing'],
  warnings: ['redundant'],
};

/** Answers every case of the promotion sweep under both rules, and with both solvers. */
export async function compareOnSweep(size: number, answer: Answer = answerCase): Promise<Comparison> {
  const { size: cases, caseAt } = sweepSource(size, ['promotion']);
  const comparison: Comparison = { size, cases, validToday: 0, newlyValid: 0, changed: [], solversDiffer: [] };
  await mapWithPauses(times(cases, caseAt), (testCase) => {
    const [before, after] = [answer(testCase, 'released'), answer(testCase, 'promotion')];
    if (!isEqual(after, answer(testCase, 'promotion', 'member'))) comparison.solversDiffer.push(itemOf(testCase));
    if (before.verdict !== 'accept') {
      comparison.newlyValid += Number(after.verdict === 'accept');
      return;
    }
    comparison.validToday++;
    const changes = Object.entries(aspects).filter(([, fields]) => !isEqual(pick(before, fields), pick(after, fields)));
    if (changes.length > 0) comparison.changed.push(`${itemOf(testCase)}: ${changes.map(([name]) => name).join(', ')}`);
  });
  return comparison;
}

/** The page, in Markdown. */
export function reviewPage(rules: RuleSet, files: TestFile[], comparison: Comparison): string {
  const { size, cases, validToday, newlyValid, changed, solversDiffer } = comparison;
  const example = caseFromJson({ type: '(w: Int, h: Bool)??', patterns: ['(w: 1, h: _)'] });
  const parts = [
    '# Tuple patterns on optional tuples',
    'The proposal lets a tuple pattern match an optional tuple without `?`. ' +
      `The tests beside this page are for Swift ${rules === 'promotion' ? 'with' : 'as it is today, without'} it. ` +
      "patfuzz wrote them, and this page, from its own model of Swift's rules.",
    '## Before and after',
    'Each cell is for a `switch`. "Now" gives what a pattern that is an error today means under the proposal.',
    tableOf(patterns, types),
    `With ${code(hand)}:`,
    tableOf(payloadPatterns, ['Hand', 'Hand?']),
    '## Programs that are valid today',
    `${code(`patfuzz generate --sweep ${size} --focus promotion`)} prints ${count(cases, 'program')}, on types of up to ${size} optionals, ` +
      `pairs and payloads. ${number(validToday)} are valid today, and the proposal adds ${number(newlyValid)}.`,
    changed.length === 0
      ? 'None of those that are valid today changes its meaning, its coverage or its warnings. Each has a subject whose type is fixed: the next section has two that do not.'
      : `These are valid today, and change:\n\n${changed.join('\n')}`,
    'Meaning is what a pattern matches and the types of its bindings. Coverage is the cases that a `switch` misses. ' +
      "The warnings compared are those for a case that can never be reached. These programs have no casts and no '~=' of their own.",
    ...openQuestions,
    '## The two solver designs',
    '`unwrap` takes the optionals off once, with a new kind of constraint, and then matches the tuple as today. `member` looks up each ' +
      'element as a member, so each lookup has to carry its index, its label and the length of the tuple.',
    solversDiffer.length === 0
      ? `They give the same answer on all ${count(cases, 'program')}, and blame the same part of each wrong pattern. They differ in the constraints:`
      : `They give different answers on these:\n\n${solversDiffer.join('\n')}\n\nTheir constraints differ like this:`,
    codeBlock('text', solvers.map((solver) => explainCase(example, 'promotion', solver).join('\n')).join('\n\n')),
    '## The tests',
    files
      .map(
        ({ name, covers, knownBug }) =>
          `- ${code(name)}. ${plain(covers)}${knownBug ? ` Known bug: ${plain(knownBug)}` : ''}`,
      )
      .join('\n'),
    'A `catch` is there where the type is an error. A result builder allows no `guard`, `while` or `catch`.',
  ];
  return `${parts.join('\n\n')}\n`;
}

function itemOf(testCase: Case): string {
  const json = caseToJson(testCase);
  return `- ${code(caseInBrief(json))} (${placeInBrief(json)})`;
}

function tableOf(rows: string[], columns: string[]): string {
  const cells = rows.map((pattern) => [code(pattern), ...columns.map((type) => cellOf(pattern, type))]);
  return table(['Pattern', ...columns.map(code)], cells);
}

function cellOf(pattern: string, type: string): string {
  const testCase = caseFromJson({ decls: hand, type, patterns: [pattern] });
  const [before, after] = [answerCase(testCase, 'released'), answerCase(testCase, 'promotion')];
  if (after.verdict !== 'accept') return before.verdict === 'accept' ? '**now an error**' : 'error';
  return before.verdict === 'accept' ? 'valid' : `**now** ${code(after.explicit?.join() ?? '')}`;
}
