import { uniq } from 'es-toolkit';
import type { Cell } from '../../db/records.js';
import { compareVersions } from '../../oracle/swiftc/toolchain/versions.js';
import { scopes } from '../../oracle/syntax/forms/scopes.js';
import { statements } from '../../oracle/syntax/forms/statements.js';
import { oneLine } from '../style.js';

const marks: Record<Cell['result'], string> = { shows: 'X', fine: '.', other: '?', unknown: '-' };

/** The matrix as plain lines: a row for each compiler and scope, a column for each statement. */
export function matrixLines(matrix: Cell[]): string[] {
  const columns = statements.filter((statement) => matrix.some((cell) => cell.statement === statement));
  const compilers = uniq(matrix.map(({ compiler }) => compiler)).sort(compareVersions);
  const headWidth =
    Math.max(...compilers.map((compiler) => compiler.length)) +
    Math.max(...matrix.map(({ scope }) => scope.length)) +
    3;
  const rows = compilers.flatMap((compiler) =>
    scopes.flatMap((scope) => {
      const cells = matrix.filter((cell) => cell.compiler === compiler && cell.scope === scope);
      const shown = columns.map((statement) => {
        const cell = cells.find((candidate) => candidate.statement === statement);
        return (cell ? marks[cell.result] : '').padEnd(statement.length);
      });
      return cells.length > 0 ? [(`${oneLine(compiler)} ${scope}`.padEnd(headWidth) + shown.join('  ')).trimEnd()] : [];
    }),
  );
  return [
    ' '.repeat(headWidth) + columns.join('  '),
    ...rows,
    `X shows it   . is fine   ? shows another bug${matrix.some(({ result }) => result === 'unknown') ? '   - has no assertions' : ''}`,
  ];
}
