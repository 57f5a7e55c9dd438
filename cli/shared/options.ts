import { InvalidArgumentError, Option, type Command } from 'commander';
import { difference } from 'es-toolkit';
import parseDuration from 'parse-duration';
import { split } from 'shlex';
import { focusNames } from '../../fuzz/arbitraries/features.js';
import { largestSweep } from '../../fuzz/sources/sweep.js';
import type { RuleSet } from '../../oracle/reference/rules.js';
import { defaultLimits } from '../../oracle/swiftc/process/runner.js';

export interface GlobalOptions {
  db?: string;
  /** False for `--no-swiftc`. */
  swiftc?: string[] | false;
  /** Only some commands take it. */
  baseline?: string;
  json?: boolean;
  jobs: number;
  timeout: number;
  memory: number;
  known?: string[];
  /** False for `--no-catalogue`. */
  catalogue?: boolean;
  flags?: string[];
}

export type RulesChoice = RuleSet | 'auto';

/** Adds the options that every command takes. */
export function addGlobalOptions(program: Command): void {
  program
    .addOption(new Option('--db <file>', 'the store of findings (default: patfuzz.db)').env('PATFUZZ_DB'))
    .option('--swiftc <path>', 'a compiler to test; may be repeated', collect)
    .option('--no-swiftc', 'use the reference alone')
    .option(
      '--flags <flags>',
      "flags of your own for 'swiftc -frontend', quoted as in a shell; may be repeated",
      (text, earlier: string[] = []) => [...earlier, ...parseWords(text)],
    )
    .option('--json', 'print JSON Lines, and nothing else, on standard output')
    .option('--jobs <count>', 'compiler processes at a time', integerFrom(1), defaultLimits.jobs)
    .option(
      '--timeout <duration>',
      'time limit for compiling one case',
      parseSeconds,
      defaultLimits.milliseconds / 1000,
    )
    .option('--memory <megabytes>', 'memory limit for one compiler process', integerFrom(1), defaultLimits.megabytes)
    .option(
      '--known <path>',
      "more known bugs: a catalogue of your own, JSON Lines, or a folder of Swift's crasher tests; may be repeated",
      collect,
    )
    .option('--catalogue', "go by patfuzz's catalogue of known bugs, even if the store's last run did not")
    .option('--no-catalogue', 'go without it');
}

/** Adapts an action to take a command's own options and the global ones together. */
export function withOptions<Options>(
  action: (options: Options & GlobalOptions, operands: string[]) => void | Promise<void>,
): (this: Command) => void | Promise<void> {
  return function (this: Command): void | Promise<void> {
    return action(this.optsWithGlobals(), this.args);
  };
}

/** The `--rules` option, for the commands that judge cases. */
export function rulesOption(): Option {
  const help =
    "whether a tuple pattern may leave out its '?', as 'promotion' proposes; the default, auto, asks each compiler";
  return new Option('--rules <rules>', help).choices(['auto', 'released', 'promotion']);
}

/** The `--baseline` option, for the commands that judge cases. */
export function baselineOption(): Option {
  return new Option('--baseline <swiftc>', 'report only how the other compilers differ from this one');
}

/** The text that ends a command's help: some sample calls. */
export function examples(...commands: string[]): string {
  return `\nExamples:\n${commands.map((command) => `  patfuzz ${command}`).join('\n')}`;
}

/** Gathers the values of an option that may be repeated. */
export function collect(value: string, earlier: string[] | boolean | undefined): string[] {
  return [...(Array.isArray(earlier) ? earlier : []), value];
}

function parseWords(text: string): string[] {
  try {
    return split(text);
  } catch {
    throw new InvalidArgumentError('Expected words as a shell reads them, with each quote closed.');
  }
}

/** Makes a parser for an option that is a whole number within some bounds. */
export function integerFrom(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (/^-?\d+$/.test(text) && Number.isSafeInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(
      `Expected a whole number${Number.isFinite(least) ? ` from ${least}` : ''}${Number.isFinite(most) ? ` to ${most}` : ''}.`,
    );
  };
}

/** Reads a duration such as `1h30m` as seconds. A bare number is seconds. */
export function parseSeconds(text: string): number {
  const isWellFormed = /^(\d+(\.\d+)? ?(ms|s|secs?|seconds?|m|mins?|minutes?|h|hours?|d|days?) ?)+$/.test(text);
  const seconds = /^\d+(\.\d+)?$/.test(text) ? Number(text) : isWellFormed ? parseDuration(text, 's') : null;
  if (!seconds) throw new InvalidArgumentError('Expected a duration such as 40s, 10m or 1h30m.');
  return seconds;
}

/** The `--focus` option, for the commands that generate cases. */
export function focusOption(): Option {
  return new Option('--focus <list>', `spend the cases on some of ${focusNames.join(', ')}`).argParser(
    someOf(focusNames),
  );
}

/** The `--sweep` option, for the commands that generate cases. */
export function sweepOption(): Option {
  const help =
    "take every case up to this size, in place of random ones; with '--focus promotion', only tuple patterns on optionals";
  return new Option('--sweep <size>', help).argParser(integerFrom(2, largestSweep));
}

/** Makes a parser for a comma-separated list of these names, which puts them in this order. */
export function someOf<Name extends string>(known: readonly Name[]): (text: string) => Name[] {
  return (text) => {
    const names = text.split(',').map((name) => name.trim());
    if (difference(names, known).length > 0) throw new InvalidArgumentError(`Expected some of ${known.join(',')}.`);
    return known.filter((name) => names.includes(name));
  };
}
