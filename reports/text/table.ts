import { sumBy } from 'es-toolkit';
import type { Summary } from '../../fuzz/list/list.js';
import { foldDuplicates, type Folded } from '../filter.js';
import { cut, fit, oneLine, paint, paintKind, paintStatus } from '../style.js';
import { caseInBrief, count, kindInWords, number } from '../words.js';

/** From this width on, a finding fits one line. */
export const wideTable = 150;

/** The names of the columns of a table of findings. A narrow table has none. */
export function tableHeader(width: number): string[] {
  return isWide(width)
    ? [paint.dim(`  ${columns(['ID', 'KIND', 'STATUS', 'HITS'.padStart(7), 'COMPILERS', 'CASE', 'TITLE'], width)}`)]
    : [];
}

/** A finding as one line, or two in a narrow terminal. `*` marks the last run's news. */
export function tableRows(finding: Summary & Partial<Folded>, width: number, cursor = ' '): string[] {
  const margin = cursor + (finding.isNews ? paint.green.bold('*') : ' ');
  const [id, kind, status] = [
    oneLine(finding.id),
    paintKind(finding.kind, kindInWords(finding)),
    paintStatus(finding.status),
  ];
  const inside = finding.inside ?? [];
  const hits = finding.hits + sumBy(inside, (one) => one.hits);
  const remarks = [
    !finding.isMinimal && 'not yet minimal',
    finding.resembles && oneLine(`${finding.isLikelyRepeat ? 'likely repeats' : 'resembles'} ${finding.resembles}`),
    finding.isRegression && 'regression',
    inside.length > 0 && `+${inside.length} inside`,
  ]
    .filter(Boolean)
    .join(', ');
  const [compilers, brief] = [oneLine(finding.compilers.join(' ')), oneLine(caseInBrief(finding.case))];
  const suffix = isWide(width) && remarks ? ` (${remarks})` : '';
  const room = isWide(width) ? titleWidth(width) : width - id.length - 4;
  const shortTitle = cut(cut(oneLine(finding.title), Math.max(20, room - suffix.length)) + suffix, room);
  const title = finding.isNews ? paint.bold(shortTitle) : shortTitle;
  if (isWide(width))
    return [margin + columns([id, kind, status, number(hits).padStart(7), compilers, brief, title], width)];
  const facts = [kind, status, count(hits, 'hit'), compilers, remarks, brief].filter(Boolean).join(paint.dim(' · '));
  const lines = [`${margin}${id}  ${title}`, `${cursor}   ${facts}`];
  return lines.map((line) => cut(line, width));
}

/** Findings as a table that fits a width, with duplicates folded under their originals. */
export function findingsTable(findings: Summary[], width: number): string[] {
  return [...tableHeader(width), ...foldDuplicates(findings).flatMap((finding) => tableRows(finding, width))];
}

// Output that is not for a terminal has no width, and keeps every character on two lines.
function isWide(width: number): boolean {
  return width >= wideTable && Number.isFinite(width);
}

function columns(cells: string[], width: number): string {
  const widths = columnWidths(width);
  return cells
    .map((cell, index) => fit(cell, widths[index] ?? titleWidth(width)))
    .join('  ')
    .trimEnd();
}

// Of all columns but the last, the title, which takes the rest.
function columnWidths(width: number): number[] {
  return [8, 19, 9, 7, 11, Math.min(46, Math.floor(width / 6))];
}

function titleWidth(width: number): number {
  return columnWidths(width).reduce((rest, taken) => rest - taken - 2, width - 2);
}
