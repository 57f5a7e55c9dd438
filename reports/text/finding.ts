import type { Mark } from '../../db/records.js';
import type { Finding, Summary } from '../../fuzz/list/list.js';
import type { Rechecked } from '../../fuzz/findings/recheck.js';
import { asFiled, compileCommand, outputOf } from '../export/filed.js';
import { labelsOf } from '../../fuzz/wording/labels.js';
import { needsInWords } from '../../fuzz/wording/needs.js';
import { oneLine, paint, paintKind, paintStatus, printable, wrap } from '../style.js';
import {
  blameInWords,
  caseInBrief,
  caveatsOf,
  count,
  entryInWords,
  kindInWords,
  list,
  number,
  placeInBrief,
  replayCommand,
  searchUrl,
} from '../../fuzz/wording/words.js';
import { highlightSwift } from './highlight.js';
import { matrixLines } from './matrix.js';

/** All that is known of a finding, as lines of at most `width` columns: what is wrong, then the Swift, then the rest. */
export function findingLines(finding: Finding, width: number): string[] {
  const { matrix, examples } = finding;
  const filed = asFiled(finding);
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0
      ? [
          '',
          ...wrap(paint.bold(title), width),
          ...lines.flatMap((line) => wrap(line, width - 2)).map((line) => `  ${line}`.trimEnd()),
        ]
      : [];
  const others = examples.filter((example) => JSON.stringify(example.case) !== JSON.stringify(finding.case));
  return [
    ...headLines(finding, width),
    ...section(`Reproducer: ${oneLine(compileCommand(finding, 'repro.swift'))}`, swiftLines(finding, width)),
    ...section('About it', aboutLines(finding)),
    ...section(
      'Where it shows',
      matrix.length > 0 ? matrixLines(matrix).map((line) => line.replace(/\bX\b/g, paint.red.bold('X'))) : [],
    ),
    ...section('Its duplicates', finding.duplicates.map(duplicateLine)),
    ...section('What it needs', needsInWords(finding.shape?.needs ?? []).map(oneLine)),
    ...section('Search for a report', finding.link || finding.kind === 'self-check' ? [] : [searchUrl(finding)]),
    ...section('Replay', [oneLine(replayCommand(finding))]),
    ...section(
      'Other examples',
      others.map((example) => exampleLine(example)),
    ),
    ...section('Output', filed.output.trim() ? printable(outputOf(finding)).split('\n') : []),
  ];
}

/** What is wrong and the Swift that shows it, as lines of at most `width` columns. */
export function shortFindingLines(finding: Finding, width: number): string[] {
  return [...headLines(finding, width), '', ...swiftLines(finding, width).flatMap((line) => wrap(line, width))];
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
export function recheckLine({ finding, result, shownBy, change }: Rechecked): string {
  const lack = finding.kind === 'verdicts-differ' ? 'it takes two compilers' : 'it takes a compiler with assertions';
  const details: Partial<Record<Rechecked['result'], string>> = {
    changed: ', and now goes wrong in another way',
    absent: ' here, but this build or a newer one has shown it',
    unknown: `, as ${lack}`,
  };
  const detail = details[result] ?? (shownBy.length > 0 ? ` on ${list(shownBy)}` : '');
  return oneLine(`${finding.id} ${result}${detail}${change ? ` (${changeWords[change]})` : ''}: ${finding.title}`);
}

const changeWords = {
  broken: 'the baseline is fine',
  fixed: 'the baseline has it',
  shared: 'the baseline has it too',
  unclear: 'nothing shows which side is right',
  absent: 'the baseline is fine too',
};

// Hundreds of cases would fill a terminal. An export has them all.
function withShortEnums(source: string): string {
  return source.replace(/(?<=case (?:\w+, ){3})(?:\w+, ){20,}/g, (rest) => `/* ${rest.split(',').length - 1} more */ `);
}

function duplicateLine({ id, case: json }: Summary): string {
  return `${oneLine(id)}  ${oneLine(caseInBrief(json))}  ${paint.dim(`(${placeInBrief(json)})`)}`;
}

function headLines(finding: Finding, width: number): string[] {
  const { id, kind, title, status, hits, compilers, duplicateOf, isMinimal } = finding;
  const { expected, actual, compiler } = asFiled(finding);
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
  return lines.flatMap((line) => wrap(line, width)).map((line) => line.trim());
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

function exampleLine({ case: json, seed, index }: Finding['examples'][number]): string {
  const origin = seed === null || index === null ? '' : `, seed ${seed}, case ${number(index)}`;
  return `${oneLine(caseInBrief(json))}  ${paint.dim(`(${placeInBrief(json)}${origin})`)}`;
}
