import chalk from 'chalk';
import { codeOf, messageOf } from '../../oracle/errors.js';
import { paint, printable } from '../../reports/style.js';

export function say(...lines: string[]): void {
  sayAll(lines);
}

export function sayAll(lines: string[]): void {
  if (lines.length > 0) process.stdout.write(`${lines.join('\n')}\n`);
}

export function sayJson(value: unknown): void {
  say(JSON.stringify(value));
}

export function warn(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

/** Infinite when the output is not for a terminal. */
export function outputWidth(): number {
  return (process.stdout.isTTY && process.stdout.columns) || Infinity;
}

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
    process.exit(2);
  });
}
