import type { Finding } from '../../db/records.js';
import type { Rechecked } from '../../fuzz/findings/recheck.js';
import { labelsOf } from '../labels.js';
import { oneLine, paint, paintKind, paintStatus, printable, sideBySide, wrap } from '../style.js';
import { caseInBrief, count, list, number, replayCommand, shellCommand } from '../words.js';
import { highlightSwift } from './highlight.js';
import { matrixLines } from './matrix.js';

/** All that is known of a finding, as lines of at most `width` columns. */
export function findingLines(finding: Finding, width: number): string[] {
  const { reproducer, matrix, examples } = finding;
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0
      ? ['', paint.bold(title), ...lines.flatMap((line) => wrap(line, width - 2)).map((line) => `  ${line}`.trimEnd())]
      : [];
  const others = examples.filter((example) => JSON.stringify(example.case) !== JSON.stringify(finding.case));
  return [
    ...headLines(finding).flatMap((line) => wrap(line, width)),
    ...section(
      `Reproducer: ${oneLine(shellCommand('swiftc', '-frontend', ...reproducer.flags, 'repro.swift'))}`,
      highlightSwift(reproducer.source.trimEnd()).split('\n'),
    ),
    '',
    ...answerLines(finding, Math.min(width, 140)),
    ...section(
      'Where it shows',
      matrix.length > 0 ? matrixLines(matrix).map((line) => line.replace(/\bX\b/g, paint.red.bold('X'))) : [],
    ),
    ...section('Replay', [oneLine(replayCommand(finding))]),
    ...section(
      'Other examples',
      others.map((example) => exampleLine(example)),
    ),
    ...section(
      reproducer.kind === 'crash' ? 'Crash dump' : 'Compiler output',
      reproducer.output.trim() ? printable(reproducer.output.trim()).split('\n') : [],
    ),
  ];
}

/** A finding's status, link and note in one line. */
export function statusLine({ id, status, duplicateOf, link, note }: Finding): string {
  return oneLine(
    `${id} is ${status}${duplicateOf ? ` of ${duplicateOf}` : ''}${link ? `: ${link}` : ''}${note ? ` (${note})` : ''}`,
  );
}

/** The result of rechecking a finding in one line. */
export function recheckLine({ finding, result, shownBy }: Rechecked): string {
  const detail =
    result === 'changed' ? ', and now goes wrong in another way' : shownBy.length > 0 ? ` on ${list(shownBy)}` : '';
  return oneLine(`${finding.id} ${result}${detail}: ${finding.title}`);
}

function headLines(finding: Finding): string[] {
  const { id, kind, title, status, hits, compilers, link, duplicateOf, note, signs } = finding;
  const facts = [
    oneLine(id),
    paintKind(kind),
    paintStatus(status) + (duplicateOf ? ` of ${oneLine(duplicateOf)}` : ''),
    count(hits, 'hit'),
    oneLine(list(compilers)),
  ];
  const otherKinds = [...new Set(signs.map((sign) => sign.kind))].filter((other) => other !== kind);
  return [
    paint.bold(oneLine(title)),
    facts.filter(Boolean).join(' · '),
    oneLine(labelsOf(finding).join('; ')),
    otherKinds.length > 0 ? `Also shows as ${list(otherKinds)}` : '',
    link ? `Report: ${oneLine(link)}` : '',
    note ? `Note: ${printable(note)}` : '',
  ].filter(Boolean);
}

function answerLines({ reproducer: { rule, expected, actual, compiler } }: Finding, width: number): string[] {
  const half = Math.floor(width / 2);
  const column = (title: string, text: string): string[] => [
    paint.bold(oneLine(title)),
    ...wrap(printable(text), half - 4).map((line) => `  ${line.trim()}`),
  ];
  return sideBySide(
    column(`Reference${rule ? ` (${rule})` : ''}`, expected),
    column(compiler ? `swiftc ${compiler}` : 'In fact', actual),
    half,
  );
}

function exampleLine({ case: json, seed, index }: Finding['examples'][number]): string {
  const origin = seed === null || index === null ? '' : `, seed ${seed}, case ${number(index)}`;
  return `${oneLine(caseInBrief(json))}  ${paint.dim(`(${json.statement} in a ${json.scope}${origin})`)}`;
}
