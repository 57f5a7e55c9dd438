import type { Summary } from '../../db/records.js';
import { fit, oneLine, paint, paintKind, paintStatus } from '../style.js';
import { caseInBrief, number } from '../words.js';

/** From this width on, a finding fits one line. */
export const wideTable = 150;

const widths = { id: 9, kind: 19, status: 10, hits: 7, compilers: 13 };
const fixedWidth = Object.values(widths).reduce((total, width) => total + width, 2);

export function tableHeader(width: number): string {
  const start = `  ${fit('ID', widths.id)}${fit('KIND', widths.kind)}${fit('STATUS', widths.status)}${'HITS '.padStart(widths.hits)} ${fit('COMPILERS', widths.compilers - 1)}`;
  return paint.dim(isWide(width) ? `${start}${fit('CASE', caseWidth(width))}TITLE` : `${start}CASE`);
}

/** A finding as one line, or two in a narrow terminal. `*` marks what the last run found first. */
export function tableRows(finding: Summary, width: number, isFresh: boolean, cursor = ' '): string[] {
  const { id, kind, status, hits, compilers } = finding;
  const start = [
    cursor + (isFresh ? paint.green.bold('*') : ' '),
    fit(oneLine(id), widths.id),
    paintKind(kind, fit(kind, widths.kind)),
    paintStatus(status, fit(status, widths.status)),
    `${number(hits)} `.padStart(widths.hits),
    ` ${fit(oneLine(compilers.join(' ')), widths.compilers - 2)} `,
  ].join('');
  const brief = oneLine(caseInBrief(finding.case));
  const title = isFresh ? paint.bold(oneLine(finding.title)) : oneLine(finding.title);
  const cut = (text: string, room: number): string => (Number.isFinite(room) ? fit(text, room).trimEnd() : text);
  if (isWide(width))
    return [`${start}${fit(brief, caseWidth(width) - 2)}  ${cut(title, width - fixedWidth - caseWidth(width))}`];
  return [start + cut(brief, width - fixedWidth), `${cursor}   ${cut(title, width - 4)}`];
}

export function findingsTable(findings: Summary[], width: number, isFresh: (finding: Summary) => boolean): string[] {
  return [tableHeader(width), ...findings.flatMap((finding) => tableRows(finding, width, isFresh(finding)))];
}

// Output that is not for a terminal has no width, and keeps every character on two lines.
function isWide(width: number): boolean {
  return width >= wideTable && Number.isFinite(width);
}

function caseWidth(width: number): number {
  return Math.min(48, Math.floor((width - fixedWidth) * 0.38));
}
