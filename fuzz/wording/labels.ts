import { uniq } from 'es-toolkit';
import type { Cell } from '../../db/records.js';
import { regressionsIn } from '../../db/sightings.js';
import type { Rechecked } from '../findings/recheck.js';
import type { Finding } from '../list/list.js';
import { isMereDifference } from '../../oracle/judge/claims.js';
import { matrixScopes, scopeForms } from '../../oracle/syntax/forms/scopes.js';
import { isDeclaration, statementForms } from '../../oracle/syntax/forms/statements.js';
import { list } from './words.js';

/** A longer list is no clue, and the matrix has it. */
const mostScopesNamed = 3;

/** What a finding's matrix says: "regression in 6.2.3", "only in result builders". */
export function labelsOf(finding: Finding): string[] {
  return [
    ...(finding.isMinimal ? [] : ['not yet minimal']),
    ...(isMereDifference(finding)
      ? ['which compiler is right is unknown']
      : [...ageLabels(finding), ...fixLabels(finding)]),
    ...contextLabels(finding),
  ];
}

/** What a recheck came to, in words that follow the finding's id: "absent on 6.0.3 (regression in 6.2.3)". */
export function recheckWords({ finding, result, shownBy, fineOn, change }: Rechecked): string {
  const on = (versions: string[]): string => (versions.length > 0 ? ` on ${list(versions)}` : '');
  const lack =
    finding.kind === 'verdicts-differ' ? 'two compilers' : 'a compiler with assertions, and with all that it uses';
  const details: Partial<Record<Rechecked['result'], string>> = {
    changed: ', and now goes wrong in another way',
    absent: `${on(fineOn)}, but a build of ${list(finding.compilers)} has shown it`,
    unknown: `, as it takes ${lack}`,
  };
  const remarks = change ? [baselineWords[change]] : ageLabels(finding);
  return `${result}${details[result] ?? on(shownBy)}${remarks.length > 0 ? ` (${remarks.join('; ')})` : ''}`;
}

const baselineWords = {
  broken: 'the baseline is fine',
  fixed: 'the baseline has it',
  shared: 'the baseline has it too',
  unclear: 'nothing shows which side is right',
  absent: 'the baseline is fine too',
};

function ageLabels(finding: Finding): string[] {
  if (finding.kind === 'self-check') return [];
  const labels = regressionsIn(finding).map(({ before, after }) =>
    finding.olderWithBug.includes(before.compiler)
      ? `${before.compiler} gets this program right, but has the bug in a similar one`
      : `regression in ${after.compiler}`,
  );
  return uniq(labels);
}

function fixLabels({ sightings }: Finding): string[] {
  // A compiler that goes wrong in another way has fixed nothing.
  const telling = sightings.filter(({ compiler, result }) => compiler && result !== 'unknown');
  const fixes = telling.filter(({ result }, index) => result === 'fine' && telling[index - 1]?.result === 'shows');
  return uniq(fixes.map(({ compiler }) => `fixed in ${compiler}`));
}

function contextLabels({ matrix, shape }: Finding): string[] {
  const shown = matrix.filter(shows);
  // A compiler without the bug is fine everywhere, and most patterns cannot stand in a declaration at all. Neither says anything.
  const elsewhere = matrix.filter(
    (cell) =>
      shown.some(({ compiler }) => compiler === cell.compiler) &&
      !isDeclaration(cell.statement) &&
      !shown.some((other) => isSamePlace(cell, other)),
  );
  // That is the one place where swiftc checks a pattern without its constraint solver.
  const isPlainSwitch = ({ statement, scope }: Cell): boolean => statement === 'switch' && !scopeForms[scope].captures;
  if (areFine(elsewhere) && elsewhere.every(isPlainSwitch) && shown.some(({ scope }) => scope === 'function'))
    return ['everywhere but a switch in a function'];

  const scopes = uniq(shown.map(({ scope }) => scope))
    .sort()
    .reverse();
  const statements = uniq(shown.map(({ statement }) => statement)).sort();
  const inOtherScopes = elsewhere.filter((cell) => statements.includes(cell.statement) && !scopes.includes(cell.scope));
  const withOtherStatements = elsewhere.filter((cell) => !statements.includes(cell.statement));
  // The matrix leaves out most rare scopes. Only the shape says whether one was needed, or another would have done.
  const hasAllScopes = scopes.every((scope) => matrixScopes.includes(scope) || shape?.needs.includes(`scope:${scope}`));
  return [
    ...(areFine(inOtherScopes) && hasAllScopes && scopes.length <= mostScopesNamed
      ? [`only in ${list(scopes.map((scope) => scopeForms[scope].plural ?? scopeForms[scope].name))}`]
      : []),
    ...(areFine(withOtherStatements) ? [`only with ${list(statements.map(statementInWords))}`] : []),
  ];
}

// A place that goes wrong in another way, or was not judged, may be hiding the bug.
function areFine(cells: Cell[]): boolean {
  return cells.length > 0 && cells.every(({ result }) => result === 'fine');
}

function shows({ result }: Cell): boolean {
  return result === 'shows';
}

function isSamePlace(left: Cell, right: Cell): boolean {
  return left.statement === right.statement && left.scope === right.scope;
}

// Most are named by their keyword.
function statementInWords(statement: Cell['statement']): string {
  return statement.includes('-') ? statementForms[statement].name : statement;
}
