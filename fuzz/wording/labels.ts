import { uniq } from 'es-toolkit';
import type { Cell } from '../../db/records.js';
import type { Finding } from '../list/list.js';
import { isMereDifference } from '../../oracle/judge/claims.js';
import { scopeForms } from '../../oracle/syntax/forms/scopes.js';
import { isDeclaration } from '../../oracle/syntax/forms/statements.js';
import { list } from './words.js';

/** What a finding's matrix says: "regression in 6.2.3", "only in result builders". */
export function labelsOf(finding: Finding): string[] {
  return [
    ...(finding.isMinimal ? [] : ['not yet minimal']),
    ...(isMereDifference(finding) ? ['which compiler is right is unknown'] : versionLabels(finding)),
    ...contextLabels(finding.matrix),
  ];
}

function versionLabels({ sightings }: Finding): string[] {
  // A compiler that goes wrong in another way has neither broken nor fixed anything.
  const telling = sightings.filter(({ compiler, result }) => compiler && result !== 'unknown');
  const labels = telling.flatMap(({ compiler, result }, index) => {
    const before = telling[index - 1]?.result;
    if (before === 'fine' && result === 'shows') return `regression in ${compiler}`;
    return before === 'shows' && result === 'fine' ? `fixed in ${compiler}` : [];
  });
  return uniq(labels);
}

function contextLabels(matrix: Cell[]): string[] {
  const shown = matrix.filter(shows);
  // Most patterns cannot stand in a declaration at all, so it says nothing that one is spared.
  const spared = matrix.filter(
    (cell) =>
      cell.result !== 'unknown' && !isDeclaration(cell.statement) && !shown.some((other) => isSamePlace(cell, other)),
  );
  if (shown.length === 0 || spared.length === 0) return [];
  // That is the one place where swiftc checks a pattern without its constraint solver.
  const sparesPlainSwitch = spared.every(
    ({ statement, scope }) => statement === 'switch' && !scopeForms[scope].captures,
  );
  if (sparesPlainSwitch && shown.some(({ scope }) => scope === 'function'))
    return ['everywhere but a switch in a function'];

  const scopes = uniq(shown.map(({ scope }) => scope))
    .sort()
    .reverse();
  const statements = uniq(shown.map(({ statement }) => statement)).sort();
  const sparesScope = spared.some((cell) => statements.includes(cell.statement) && !scopes.includes(cell.scope));
  const sparesStatement = spared.some((cell) => !statements.includes(cell.statement));
  return [
    ...(sparesScope
      ? [`only in ${list(scopes.map((scope) => scopeForms[scope].plural ?? scopeForms[scope].name))}`]
      : []),
    ...(sparesStatement ? [`only with ${list(statements)}`] : []),
  ];
}

function shows({ result }: Cell): boolean {
  return result === 'shows';
}

function isSamePlace(left: Cell, right: Cell): boolean {
  return left.statement === right.statement && left.scope === right.scope;
}
