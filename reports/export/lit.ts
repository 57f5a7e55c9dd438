// What the Swift project's `test/lit.cfg` gives a test: flags, substitutions and features.

import { without } from 'es-toolkit';
import { isLevel } from '../../fuzz/findings/commands.js';
import { shellCommand } from '../../fuzz/wording/words.js';
import { at } from '../../oracle/lists.js';
import type { Exit } from '../../oracle/swiftc/process/limited-process.js';
import type { Invocation, Jobs } from '../../oracle/swiftc/process/runner.js';
import { forFrontend, type Compiler } from '../../oracle/swiftc/toolchain/compiler.js';

/** lit puts these before a test's own flags. */
const litFlags = ['-swift-version', '4', '-ignore-module-source-info', '-typo-correction-limit', '10'];

/** These change only how output reads. Any other flag that is not on the `RUN` line could make a test pass here, and fail under lit. */
const readableOutput = ['-module-name', 'main', '-diagnostic-style', 'llvm'];

const concurrency = /\b(async|await|actor|MainActor|Task|Async[A-Z]\w*)\b/;

/** On Apple's platforms lit targets an old system, whose runtime lacks these. */
const newRuntimeFeatures = [
  concurrency,
  /\bimport (Synchronization|Observation)\b/,
  /\b(InlineArray|\w*Span|span|mutableSpan|U?Int128|Float16|Duration|Regex)\b/,
  // Opaque types, packs, integer generics, `[3 of T]`, constrained existentials and typed throws.
  /(?<!\.)\bsome [A-Z~]|\beach [A-Z]|[<,] ?let \w+: Int\b|\[\w+ of |\bany \w+<|\) throws\(/,
  /~Escapable|@isolated\(any\)/,
];

/** Compiles a test as lit would, given the frontend flags of its `RUN` line. A program is interpreted, since not every toolchain can link. */
export function compileAsLit(runner: Jobs, compiler: Compiler, invocation: Invocation): Promise<Exit> {
  const flags = [...litFlags, ...invocation.flags, ...readableOutput];
  return runner.compile({ ...compiler, flags: [] }, { ...invocation, flags });
}

/** The flags that some Swift needs under lit, given those that it needs elsewhere. */
export function flagsUnderLit(source: string, flags: string[]): string[] {
  const code = withoutComments(source);
  const needsNewRuntime = newRuntimeFeatures.some((feature) => feature.test(code));
  return [
    ...flags,
    ...(flags.includes('-swift-version') ? [] : ['-swift-version', '5']),
    ...(needsNewRuntime ? ['-disable-availability-checking'] : []),
  ];
}

/** The `REQUIRES` lines of a test. */
export function requirementsOf(source: string, flags: string[]): string[] {
  const code = withoutComments(source);
  const isRun = flags.includes('-interpret');
  const needs = {
    executable_test: isRun,
    concurrency: concurrency.test(code),
    concurrency_runtime: isRun && concurrency.test(code),
    synchronization: /\bimport Synchronization\b/.test(code),
    observation: /\bimport Observation\b/.test(code),
  };
  const languageFeatures = [...flags.join(' ').matchAll(/-enable-(?:experimental|upcoming)-feature (\w+)/g)];
  return [
    ...Object.entries(needs).flatMap(([name, isNeeded]) => (isNeeded ? name : [])),
    ...languageFeatures.map(([, name]) => `swift_feature_${name}`),
  ].map((name) => `REQUIRES: ${name}`);
}

/** The command, in lit's words, that does to a test what these frontend flags do. */
export function litCommand(flags: string[]): string {
  if (flags.includes('-interpret')) {
    const forDriver = quoted(driverFlags(flags));
    // That substitution ends at the first parenthesis.
    return forDriver.includes(')')
      ? `${buildCommand(flags)} && ${runCommand}`
      : `%target-run-simple-swift(${forDriver})`;
  }
  if (flags.includes('-typecheck') && flags.includes('-verify'))
    return `%target-typecheck-verify-swift ${quoted(without(flags, '-typecheck', '-verify'))}`;
  return `%target-swift-frontend ${quoted(flags)} %s`;
}

/** The command that passes if the compiler crashes, or the program if it is run. */
export function crashCommand(flags: string[]): string {
  return flags.includes('-interpret')
    ? `${buildCommand(flags)} && not --crash ${runCommand}`
    : `not --crash ${litCommand(flags)}`;
}

/** What a test expects of a message. The verifier matches a substring, so this leaves out what changes with the module's name or breaks its syntax. */
export function expectedText(message: string): string {
  return at(message.replace(/ \[#[\w:-]+\]$/, '').split(/\bmain\.|[{}\\]|; please submit/), 0);
}

// `%target-run` gives a program the runtime that was built with the compiler. `%target-jit-run` does so only on Darwin.
const runCommand = '%target-run %t/a.out';

function buildCommand(flags: string[]): string {
  const build = `%target-build-swift %s ${quoted(driverFlags(flags))} -module-name main -o %t/a.out`;
  return `%empty-directory(%t) && ${build} && %target-codesign %t/a.out`;
}

function driverFlags(flags: string[]): string[] {
  const shared = ['-swift-version', '-parse-as-library', '-suppress-warnings'];
  return without(flags, '-interpret').flatMap((flag, index, all) => {
    const driverTakesIt = isLevel(flag) || shared.includes(flag) || all[index - 1] === '-swift-version';
    return driverTakesIt ? flag : forFrontend([flag]);
  });
}

// lit reads `%` as the start of a substitution, even in quotes.
function quoted(flags: string[]): string {
  return shellCommand(...flags).replaceAll('%', '%%');
}

function withoutComments(source: string): string {
  return source.replace(/\/\/.*/g, '');
}
