import type { Reproducer } from '../../db/records.js';
import type { Kind } from '../../oracle/judge/divergence.js';
import type { Target } from '../../oracle/judge/judge.js';
import { compileWithFrames } from '../../oracle/swiftc/batch/compile-alone.js';
import { outputFlags } from '../../oracle/swiftc/emit/program.js';
import { crashSignature, diedRunning } from '../../oracle/swiftc/output/crash.js';
import {
  callsDead,
  demandsCases,
  parseDiagnostics,
  templateOf,
  tidyMessage,
} from '../../oracle/swiftc/output/diagnostics.js';
import type { Exit } from '../../oracle/swiftc/process/limited-process.js';
import type { Invocation, Jobs } from '../../oracle/swiftc/process/runner.js';
import { forFrontend } from '../../oracle/swiftc/toolchain/compiler.js';
import { filesOf } from '../../oracle/syntax/several-files.js';

/** The flags for `swiftc`, without the user's own. They start with `-frontend` if they go past the driver. */
export type Command = string[];

/** The command with which a reproducer was found. */
export function commandAsFound({ flags, userFlags = [] }: Reproducer): Command {
  return ['-frontend', ...flags.slice(0, flags.length - userFlags.length)];
}

/** Commands that may show a finding too, the plainest first. Running a program has none, since not every toolchain can link, and nor has a program in several files. */
export function plainCommands(reproducer: Reproducer): Command[] {
  const { stage, kind } = reproducer;
  const found = commandAsFound(reproducer);
  const kept = found.join(' ').match(/-O(size)?\b|-swift-version \d|-parse-as-library/g) ?? [];
  const flags = kept.flatMap((flag) => flag.split(' '));
  if (filesOf(reproducer.source).length > 0) return [];
  if (stage === 'typecheck') return [['-typecheck', ...flags]];
  if (stage === 'run' && kind !== 'crash') return [];
  const verifying = stage === 'optimize' ? [[...flags, '-c', ...forFrontend(['-sil-verify-all'])]] : [];
  // A run that skips the `sil` stage meets its crashes with `-O`, which they do not need.
  const unoptimized = flags.filter((flag) => !isLevel(flag));
  const withDebugInfo = found.includes('-g') ? [[...flags, '-c', '-g']] : [];
  const forTesting = found.includes('-enable-testing')
    ? [unoptimized, flags].map((own) => [...own, '-c', '-enable-testing'])
    : [];
  return [
    ...(unoptimized.length < flags.length ? [[...unoptimized, '-c']] : []),
    [...flags, '-c'],
    ...verifying,
    ...withDebugInfo,
    ...forTesting,
  ];
}

/** Whether a flag sets the level of optimisation. */
export function isLevel(flag: string): boolean {
  return /^-O(none|size)?$/.test(flag);
}

/** Compiles some text with a command. */
export function compileWith(
  runner: Jobs,
  target: Target,
  command: Command,
  source: string,
  more: Partial<Invocation> = {},
): Promise<Exit> {
  const viaDriver = command[0] !== '-frontend';
  const flags = viaDriver
    ? [
        ...command,
        '-module-name',
        'main',
        '-diagnostic-style',
        'llvm',
        ...(command.includes('-c') ? ['-o', '/dev/null'] : []),
      ]
    : [...command.slice(1), ...outputFlags];
  return compileWithFrames(runner, target, { source, flags, viaDriver, ...more });
}

/** Whether it was the compiler that died, and not a program that it ran. */
export function isCrash({ end, stderr }: Exit): boolean {
  return end === 'signal' && !diedRunning(stderr);
}

/** How a compile ended and what it complained of, as text that is equal when the same thing goes wrong. */
export function symptomOf(exit: Exit, kind?: Kind): string {
  const isAboutArms = kind === 'false-redundant' || kind === 'false-missing-case';
  const complaints = parseDiagnostics(exit.stderr)
    .filter(({ severity, line, message }) =>
      severity === 'error' ? line > 0 : isAboutArms && (callsDead(message) || demandsCases(message)),
    )
    .map(({ message }) => templateOf(tidyMessage(message)));
  return [isCrash(exit) ? crashSignature(exit.stderr) : exit.end, ...new Set(complaints.sort())].join('\n');
}
