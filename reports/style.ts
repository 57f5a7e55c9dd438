import { stripVTControlCharacters } from 'node:util';
import chalk, { Chalk } from 'chalk';
import cliTruncate from 'cli-truncate';
import stringWidth from 'string-width';
import wrapAnsi from 'wrap-ansi';
import type { Status } from '../db/records.js';
import { kinds, type Kind } from '../oracle/judge/divergence.js';

/** Only the terminal's own basic colours are used, so that light and dark themes both read well. */
export const paint = new Chalk({ level: process.env.NO_COLOR ? 0 : chalk.level });

/** Makes text from a user or a compiler harmless to a terminal. */
export function printable(text: string): string {
  return text.replaceAll('\t', '  ').replace(/(?!\n)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\uFFFD');
}

/** Makes text harmless to a terminal, and joins its lines. */
export function oneLine(text: string): string {
  return printable(text).replaceAll('\n', ' ');
}

/** The columns that text takes. Measuring in full is slow, so text of plainly narrow characters is only counted. */
export function widthOf(text: string): number {
  const visible = stripVTControlCharacters(text);
  return /^[ -~·…─-┘▁-█]*$/.test(visible) ? visible.length : stringWidth(visible);
}

/** Shortens a line to at most this many columns. */
export function cut(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  return /^[ -~]*$/.test(text) && width > 0 ? `${text.slice(0, width - 1)}…` : cliTruncate(text, Math.max(0, width));
}

/** Cuts or pads a line to exactly this many columns. */
export function fit(text: string, width: number): string {
  const shortened = cut(text, width);
  return shortened + ' '.repeat(Math.max(0, width - widthOf(shortened)));
}

/** Breaks text, which may be coloured, into lines of at most this many columns. */
export function wrap(text: string, width: number): string[] {
  return text
    .split('\n')
    .flatMap((line) =>
      widthOf(line) <= width ? line : wrapAnsi(line, Math.max(1, width), { hard: true, trim: false }).split('\n'),
    );
}

/** Breaks a sentence into lines of at most this many columns, with no space at their ends. */
export function paragraph(text: string, width: number): string[] {
  return (widthOf(text) <= width ? text : wrapAnsi(text, Math.max(1, width), { hard: true })).split('\n');
}

/** Sets two lists of lines next to each other. */
export function sideBySide(left: string[], right: string[], leftWidth: number): string[] {
  return Array.from({ length: Math.max(left.length, right.length) }, (_, row) =>
    `${fit(left[row] ?? '', leftWidth)}${right[row] ?? ''}`.trimEnd(),
  );
}

/** Colours text by how serious a kind of finding is. */
export function paintKind(kind: Kind, text: string = kind): string {
  const rank = kinds.indexOf(kind);
  return rank <= kinds.indexOf('unsound-exhaustive')
    ? paint.red(text)
    : rank < kinds.indexOf('poor-diagnostic')
      ? paint.magenta(text)
      : paint.cyan(text);
}

/** Styles text by how much attention a status calls for. */
export function paintStatus(status: Status, text: string = status): string {
  return status === 'new' ? paint.bold(text) : status === 'confirmed' ? paint.green(text) : paint.dim(text);
}
