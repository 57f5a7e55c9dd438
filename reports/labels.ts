import { uniq } from 'es-toolkit';
import type { Cell, Finding } from '../db/records.js';
import { compareVersions } from '../oracle/swiftc/toolchain/versions.js';
import { scopeForms } from '../oracle/syntax/forms/scopes.js';
import { isDeclaration } from '../oracle/syntax/forms/statements.js';
import { list } from './words.js';

/** What a finding's matrix says: "regression in 6.2.3", "only in result builders". */
export function labelsOf(finding: Finding): string[] {
  return [...versionLabels(finding), ...contextLabels(finding.matrix)];
}

function versionLabels({ matrix, compilers }: Finding): string[] {
  const tried = uniq(matrix.map(({ compiler }) => compiler)).sort(compareVersions);
  const has = (version: string): boolean => compilers.includes(version);
  // A compiler that goes wrong in another way has neither broken nor fixed anything.
  const isClean = (version: string): boolean =>
    !has(version) &&
    matrix
      .filter(shows)
      .every((shown) =>
        matrix.some((cell) => cell.compiler === version && cell.result === 'fine' && isSamePlace(cell, shown)),
      );
  return tried.flatMap((version, index) => {
    const previous = tried[index - 1];
    if (previous && isClean(previous) && has(version)) return [`regression in ${version}`];
    return previous && has(previous) && isClean(version) ? [`fixed in ${version}`] : [];
  });
}

function contextLabels(matrix: Cell[]): string[] {
  const shown = matrix.filter(shows);
  // Most patterns cannot stand in a declaration at all, so it says nothing that one is spared.
  const spared = matrix.filter(
    (cell) => !isDeclaration(cell.statement) && !shown.some((other) => isSamePlace(cell, other)),
  );
  if (shown.length === 0 || spared.length === 0) return [];
  // That is the one place where swiftc checks a pattern without its constraint solver.
  const sparesPlainSwitch = spared.every(({ statement, scope }) => statement === 'switch' && scope === 'function');
  if (sparesPlainSwitch && shown.some(({ scope }) => scope === 'function'))
    return ['everywhere but a switch in a function'];

  const scopes = uniq(shown.map(({ scope }) => scope))
    .sort()
    .reverse();
  const statements = uniq(shown.map(({ statement }) => statement)).sort();
  const sparesScope = spared.some((cell) => statements.includes(cell.statement) && !scopes.includes(cell.scope));
  const sparesStatement = spared.some((cell) => !statements.includes(cell.statement));
  return [
    ...(sparesScope ? [`only in ${list(scopes.map((scope) => scopeForms[scope].plural))}`] : []),
    ...(sparesStatement ? [`only with ${list(statements)}`] : []),
  ];
}

function shows({ result }: Cell): boolean {
  return result === 'shows';
}

function isSamePlace(left: Cell, right: Cell): boolean {
  return left.statement === right.statement && left.scope === right.scope;
}
