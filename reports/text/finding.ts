import { actualOf, testFirst } from '../../db/brief.js';
import type { Mark } from '../../db/records.js';
import type { Finding, Summary } from '../../fuzz/list/list.js';
import type { Rechecked } from '../../fuzz/findings/recheck.js';
import { explorerLink } from '../export/explorer.js';
import { asFiled, compileCommand, outputOf } from '../export/filed.js';
import { labelsOf, recheckWords } from '../../fuzz/wording/labels.js';
import { needsInWords } from '../../fuzz/wording/needs.js';
import { oneLine, paint, paintKind, paintStatus, paragraph, printable, wrap } from '../style.js';
import {
  blameInWords,
  caveatsOf,
  count,
  entryInWords,
  kindInWords,
  list,
  replayCommand,
  searchUrl,
} from '../../fuzz/wording/words.js';
import { highlightSwift } from './highlight.js';
import { matrixLines } from './matrix.js';

/** All that is known of a finding: what is wrong, then the Swift, then the rest. Only a link or a command is wider than `width`. */
export function findingLines(finding: Finding, width: number): string[] {
  const { matrix } = finding;
  const filed = asFiled(finding);
  const explorer = explorerLink(finding);
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0
      ? [
          '',
          ...wrap(paint.bold(title), width),
          ...lines.flatMap((line) => wrap(line, width - 2)).map((line) => `  ${line}`.trimEnd()),
        ]
      : [];
  // A terminal that breaks a line itself lets it be copied as one.
  const copyable = (title: string, line: string): string[] => ['', ...wrap(paint.bold(title), width), line];
  return [
    ...headLines(finding, width),
    ...section(`Reproducer: ${oneLine(compileCommand(finding, 'repro.swift'))}`, swiftLines(finding, width)),
    ...section('About it', aboutLines(finding)),
    ...section(
      'Where it shows',
      matrix.length > 0
        ? matrixLines(matrix, width - 2).map((line) => line.replace(/\bX\b/g, paint.red.bold('X')))
        : [],
    ),
    ...section('Its duplicates', finding.duplicates.map(duplicateLine)),
    ...section('What it needs', needsLines(finding).map(oneLine)),
    ...(finding.link || finding.kind === 'self-check' ? [] : copyable('Search for a report', searchUrl(finding))),
    ...copyable('Replay', oneLine(replayCommand(finding))),
    ...section('Output', filed.output.trim() ? printable(outputOf(finding)).split('\n') : []),
    // It may take kilobytes, so nothing comes after it.
    ...('url' in explorer
      ? copyable('Try it on a nightly compiler, at Compiler Explorer', explorer.url)
      : section('No link to Compiler Explorer', [explorer.whyNot])),
  ];
}

/** What is wrong and the Swift that shows it, as lines of at most `width` columns. */
export function shortFindingLines(finding: Finding, width: number): string[] {
  return [...headLines(finding, width), '', ...swiftLines(finding, width).flatMap((line) => wrap(line, width))];
}

/** At most `height` lines of a finding's Swift. If that is not all, they begin at the function under test. */
export function excerptLines(finding: Finding, height: number): string[] {
  const linesOf = (swift: string): string[] => swift.split('\n').filter((line) => line.trim());
  const source = withShortEnums(asFiled(finding).source);
  const all = linesOf(source);
  if (all.length <= height) return all.map(highlightSwift);
  const shown = linesOf(testFirst(source)).slice(0, height - 1);
  return [...shown.map(highlightSwift), paint.dim(`… and ${count(all.length - shown.length, 'more line')}`)];
}

/** A finding's status, link and note in one line, and why a mark that was just made does not show. */
export function statusLine({ id, status, duplicateOf, link, note }: Finding, mark: Mark = {}): string {
  const reason = mark.status === 'duplicate' && status !== 'duplicate' ? ', as nothing goes under a fixed finding' : '';
  const state = status === 'duplicate' ? `a duplicate of ${duplicateOf}` : `${status}${reason}`;
  return oneLine(`${id} is ${state}${link ? `: ${link}` : ''}${note ? ` (${note})` : ''}`);
}

/** What became of a finding that was shrunk at a person's wish, in one line. */
export function shrunkLine(before: Summary, after: Finding): string {
  const state = after.isMinimal ? 'minimal' : 'still not minimal';
  const became = before.id === after.id ? `is ${state}` : `is now ${after.id}, which is ${state} and ${after.status}`;
  return oneLine(`${before.id} ${became}: ${after.title}`);
}

/** The result of rechecking a finding in one line. */
export function recheckLine(rechecked: Rechecked): string {
  const { id, title } = rechecked.finding;
  return oneLine(`${id} ${recheckWords(rechecked)}: ${title}`);
}

// Hundreds of cases would fill a terminal. An export has them all.
function withShortEnums(source: string): string {
  return source.replace(/(?<=case (?:\w+, ){3})(?:\w+, ){20,}/g, (rest) => `/* ${rest.split(',').length - 1} more */ `);
}

// The experiments are made on the case, which always has a match. The reproducer leaves it out if it can.
function needsLines(finding: Finding): string[] {
  const needs = finding.shape?.needs ?? [];
  if (asFiled(finding).hasMatch) return needsInWords(needs);
  return ['It needs no pattern matching.', ...needsInWords(needs.filter((fact) => fact !== 'flow:match'))];
}

function duplicateLine({ id, title }: Summary): string {
  return oneLine(`${id}  ${title}`);
}

function headLines(finding: Finding, width: number): string[] {
  const { id, kind, title, status, hits, compilers, duplicateOf, isMinimal } = finding;
  const { expected, compiler } = asFiled(finding);
  const actual = actualOf(finding.reproducer);
  const facts = [
    oneLine(id),
    paintKind(kind, kindInWords(finding)),
    paintStatus(status) + (status === 'duplicate' ? ` of ${oneLine(duplicateOf ?? '')}` : ''),
    count(hits, 'hit'),
    oneLine(list(compilers)),
    isMinimal ? '' : 'not yet minimal',
  ];
  const lines = [
    paint.bold(oneLine(title)),
    `${paint.bold(oneLine(compiler ? `Actual, on ${compiler}:` : 'Actual:'))} ${printable(actual)}`,
    `${paint.bold('Expected:')} ${printable(expected)}`,
    ...caveatsOf(finding),
    ...(finding.entry ? [oneLine(entryInWords(finding))] : []),
    facts.filter(Boolean).join(' · '),
  ];
  return lines.flatMap((line) => paragraph(line, width));
}

function swiftLines(finding: Finding, width: number): string[] {
  const source = asFiled(finding).source.trimEnd();
  return highlightSwift(Number.isFinite(width) ? withShortEnums(source) : source).split('\n');
}

function aboutLines(finding: Finding): string[] {
  const { link, note, entry, near, resembles, isLikelyRepeat } = finding;
  const otherKinds = finding.reproducer.alsoShowsAs ?? [];
  return [
    oneLine(labelsOf(finding).join('; ')),
    oneLine(blameInWords(finding)),
    finding.needsVerifier ? "Only a verifier sees it: 'swiftc -O -c' does not crash." : '',
    otherKinds.length > 0 ? `Also shows as ${list(otherKinds)}` : '',
    resembles ? oneLine(`${isLikelyRepeat ? 'Likely repeats' : 'Resembles'} ${resembles}`) : '',
    near.length > 0 ? oneLine(`One small change from ${list(near)}`) : '',
    entry ? oneLine(`In the catalogue: ${entry.title}. ${entry.note ?? ''}`).trim() : '',
    entry ? oneLine(`Its Swift there: ${entry.file}`) : '',
    link ? `Report: ${oneLine(link)}` : '',
    note ? `Note: ${printable(note)}` : '',
  ].filter(Boolean);
}
