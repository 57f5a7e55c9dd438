import chalk from 'chalk';
import { codeOf, messageOf } from '../../oracle/errors.js';
import { paint, printable } from '../../reports/style.js';
import { errorCode } from './exit-codes.js';

/** Prints lines on standard output. */
export function say(...lines: string[]): void {
  sayAll(lines);
}

/** Prints a list of lines, which may be too long to pass as arguments, on standard output. */
export function sayAll(lines: string[]): void {
  if (lines.length > 0) process.stdout.write(`${lines.join('\n')}\n`);
}

/** Prints a value as one line of JSON on standard output. */
export function sayJson(value: unknown): void {
  say(JSON.stringify(value));
}

/** Prints a message on standard error, with any control characters made harmless. */
export function warn(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

/** The terminal's width in columns, or Infinity when the output goes elsewhere. */
export function outputWidth(): number {
  return (process.stdout.isTTY && process.stdout.columns) || Infinity;
}

/** Whether standard output is a terminal that can be drawn on. */
export function hasTerminal(): boolean {
  return process.stdout.isTTY && process.env.TERM !== 'dumb';
}

/** Sets what Ink reads as it loads, so call this first. It would stop animating wherever CI is set, and ignore NO_COLOR. */
export function prepareInk(): void {
  delete process.env.CI;
  delete process.env.CONTINUOUS_INTEGRATION;
  chalk.level = paint.level;
}

/** A reader that has gone away, such as `head` or a closed terminal, is no error. */
export function ignoreClosedOutput(): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error) => {
    if (['EPIPE', 'EIO', 'ERR_STREAM_DESTROYED'].includes(codeOf(error))) return;
    warn(`patfuzz: cannot write the output: ${messageOf(error)}`);
    process.exit(errorCode);
  });
}
