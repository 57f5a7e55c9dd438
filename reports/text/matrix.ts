import { chunk, uniq } from 'es-toolkit';
import type { Cell } from '../../db/records.js';
import { compareVersions } from '../../oracle/swiftc/toolchain/versions.js';
import { scopes } from '../../oracle/syntax/forms/scopes.js';
import { statements, type MatchStatement } from '../../oracle/syntax/forms/statements.js';
import { oneLine } from '../style.js';

const marks: Record<Cell['result'], string> = { shows: 'X', fine: '.', other: '?', unknown: '-' };

/** The matrix as plain lines: a row for each compiler and scope, a column for each statement. One that is too wide comes in two parts. */
export function matrixLines(matrix: Cell[], width = Infinity): string[] {
  const columns = statements.filter((statement) => matrix.some((cell) => cell.statement === statement));
  const whole = gridLines(matrix, columns);
  const halves = (): MatchStatement[][] => chunk(columns, Math.ceil(columns.length / 2));
  const fits = whole.every((line) => line.length <= width);
  const hasUnknown = matrix.some(({ result }) => result === 'unknown');
  return [
    ...(fits ? whole : halves().flatMap((half) => gridLines(matrix, half))),
    `X shows it   . is fine   ? shows another bug${hasUnknown ? '   - could not tell' : ''}`,
  ];
}

function gridLines(matrix: Cell[], columns: MatchStatement[]): string[] {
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
      const results = shown.join('  ').trimEnd();
      return results ? `${oneLine(compiler)} ${scope}`.padEnd(headWidth) + results : [];
    }),
  );
  return [' '.repeat(headWidth) + columns.join('  '), ...rows];
}
