import { sumBy } from 'es-toolkit';
import type { Summary } from '../../fuzz/list/list.js';
import { count, saidInBrief, upstreamInWords } from '../../fuzz/wording/words.js';
import { admitsBug } from '../../oracle/swiftc/output/diagnostics.js';
import { foldDuplicates, type Folded } from '../filter.js';
import { cut, fit, oneLine, paint, paintKind, paintStatus, paragraph, widthOf } from '../style.js';

/** From this width on, a row has room for its kind beside its title, and for its hits and compilers. */
const wideTable = 110;
/** How much of a line its right end may take. */
const remarksShare = 0.55;

type Row = Summary & Partial<Folded>;

/** A finding's title, which may take two lines, over what the compiler said or its program did. `*` marks the last run's news. */
export function tableRows(finding: Row, width: number, margin = ' '): string[] {
  const isWide = width >= wideTable;
  const id = paint.dim(oneLine(finding.id));
  const corner = isWide ? `${paintedKind(finding)} ${id}` : '';
  const indent = `${margin.replace('└', ' ')} `;
  const [title, ...rest] = paragraph(
    paintedTitle(finding),
    width - widthOf(indent) - (isWide ? widthOf(corner) + 2 : 0),
  );
  return [
    spread(`${margin}${finding.isNews ? paint.green.bold('*') : ' '}${title}`, corner, width),
    ...(rest.length > 0 ? [cut(`${indent}${rest.join(' ')}`, width)] : []),
    spread(`${indent}${isWide ? ' ' : id} ${oneLine(underTitle(finding))}`, remarksOn(finding, width), width),
  ];
}

/** The rows of as many of the first findings as fit a height. */
export function firstRows(findings: Summary[], width: number, height: number, margin = ' '): string[] {
  const lines: string[] = [];
  for (const finding of findings) {
    const row = tableRows(finding, width, margin);
    if (lines.length + row.length > height) break;
    lines.push(...row);
  }
  return lines;
}

// A title opens with what fails, up to a colon.
function paintedTitle({ title, kind, status }: Row): string {
  if (status !== 'new') return paint.dim(oneLine(title));
  return oneLine(title).replace(/^.*?(: |$)/, (failure) => paint.bold(paintKind(kind, failure)));
}

function paintedKind({ kind, verdict }: Row): string {
  const isOnInvalidCode = (kind === 'crash' || kind === 'hang') && verdict === 'reject';
  return paintKind(kind, isOnInvalidCode ? `${kind} (invalid code)` : kind);
}

// The title of a file may have the compiler's words in place of any Swift.
function underTitle(finding: Row): string {
  const { title, swift } = finding;
  const said = compilerWords(finding);
  return swift && title.includes(said.slice(0, 20)) ? swift : said;
}

function compilerWords(finding: Row): string {
  const { kind, message, actual } = finding;
  // A message stands for many failures, so it has lost its names and numbers.
  if (kind === 'crash' && admitsBug(message)) return actual.replace(/^An error: /, '').replaceAll("'_'", '…');
  if (kind === 'crash' && message.startsWith('no assertion')) return message.replace(/#N \w+ "(.*)"/, '$1');
  return saidInBrief(finding);
}

// The most telling come first, and as many are kept as fit.
function remarksOn(finding: Row, width: number): string {
  const { status, entry, link, resembles, isLikelyRepeat, inside = [] } = finding;
  const isWide = width >= wideTable;
  const isCatalogued = status === 'known' && entry !== null;
  const areSpellings = entry !== null && inside.every((one) => one.status === 'known');
  const remarks = [
    isCatalogued && upstreamInWords(entry, link),
    !finding.isMinimal && 'not yet minimal',
    finding.isRegression && 'regression',
    status === 'new' && isLikelyRepeat && `likely repeats ${resembles}`,
    inside.length > 0 && count(inside.length, areSpellings ? 'more spelling' : 'duplicate'),
    isWide && finding.needsVerifier && 'verifier only',
    isWide && isCatalogued && entry.name,
    isWide && !isLikelyRepeat && resembles && `resembles ${resembles}`,
    isWide && count(finding.hits + sumBy(inside, ({ hits }) => hits), 'hit'),
    isWide && finding.compilers.join(' '),
  ];
  const shown = [
    ...(status === 'new' ? [] : [paintStatus(status)]),
    ...remarks.flatMap((one) => (one ? paint.dim(oneLine(one)) : [])),
  ];
  while (shown.length > 1 && widthOf(shown.join(', ')) > width * remarksShare) shown.pop();
  return shown.join(paint.dim(', '));
}

/** Findings as a table that fits a width, with duplicates folded under their originals. */
export function findingsTable(findings: Summary[], width: number): string[] {
  return foldDuplicates(findings).flatMap((finding) => tableRows(finding, width));
}

// Output that is not for a terminal has no width, and keeps every character.
function spread(left: string, right: string, width: number): string {
  if (!Number.isFinite(width)) return right ? `${left.trimEnd()}  [${right}]` : left;
  if (!right) return cut(left, width);
  const end = cut(right, Math.floor(width * remarksShare));
  return `${fit(left, width - widthOf(end) - 2)}  ${end}`;
}
