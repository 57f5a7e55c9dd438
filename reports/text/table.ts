import type { Summary } from '../../fuzz/list/list.js';
import { foldDuplicates, type Folded } from '../filter.js';
import { cut, fit, oneLine, paint, paintKind, paintStatus, widthOf } from '../style.js';
import { caseInBrief, count, saidInBrief, surroundingsInBrief, upstreamInWords } from '../../fuzz/wording/words.js';

/** From this width on, a row has room for its hits and compilers. */
const wideTable = 110;

/** A finding as two lines: its Swift, and what the compiler made of it. `*` marks the last run's news. */
export function tableRows(finding: Summary & Partial<Folded>, width: number, margin = ' '): string[] {
  const { kind, verdict, status, entry, case: json, inside = [] } = finding;
  const isWide = width >= wideTable;
  // The harness's guard says how it passes a binding and what it answers, which a row can do without.
  const match = caseInBrief(json).replace(/\bcheck\(\w+(?:, \w+: )?/g, 'f(');
  const swift = finding.swift
    ? oneLine(finding.swift)
    : `${oneLine(match)}  ${paint.dim(oneLine(surroundingsInBrief(json)))}`;
  const remarks = [
    status === 'known' && entry && isWide && entry.name,
    status === 'known' && entry && upstreamInWords(entry, finding.link),
    !finding.isMinimal && 'not yet minimal',
    finding.isRegression && 'regression',
    isWide && finding.needsVerifier && 'verifier only',
    status === 'new' && finding.isLikelyRepeat && `likely repeats ${finding.resembles}`,
    isWide && !finding.isLikelyRepeat && finding.resembles && `resembles ${finding.resembles}`,
    inside.length > 0 &&
      count(inside.length, entry && inside.every((one) => one.status === 'known') ? 'more spelling' : 'duplicate'),
    isWide &&
      count(
        inside.reduce((sum, one) => sum + one.hits, finding.hits),
        'hit',
      ),
    isWide && finding.compilers.join(' '),
  ];
  const name = (kind === 'crash' || kind === 'hang') && verdict === 'reject' ? `${kind} (invalid code)` : kind;
  const news = finding.isNews ? paint.green.bold('*') : ' ';
  const state = status === 'new' ? [] : [paintStatus(status)];
  const tags = remarks.flatMap((one) => (one ? paint.dim(oneLine(one)) : []));
  return [
    spread(
      `${margin}${news}${status === 'new' ? swift : paint.dim(swift)}`,
      `${paintKind(kind, name)} ${paint.dim(oneLine(finding.id))}`,
      width,
    ),
    spread(
      `${margin.replace('└', ' ')}   ${oneLine(saidInBrief(finding))}`,
      [...tags, ...state].join(paint.dim(', ')),
      width,
    ),
  ];
}

/** Findings as a table that fits a width, with duplicates folded under their originals. */
export function findingsTable(findings: Summary[], width: number): string[] {
  return foldDuplicates(findings).flatMap((finding) => tableRows(finding, width));
}

// Output that is not for a terminal has no width, and keeps every character.
function spread(left: string, right: string, width: number): string {
  if (!Number.isFinite(width)) return right ? `${left.trimEnd()}  [${right}]` : left;
  if (!right) return cut(left, width);
  const end = cut(right, Math.floor(width * 0.6));
  return `${fit(left, width - widthOf(end) - 2)}  ${end}`;
}
