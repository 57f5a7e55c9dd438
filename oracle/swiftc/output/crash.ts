import { basename } from 'node:path';
import { uniq } from 'es-toolkit';
import { actions, type Stage } from '../emit/program.js';

// The first three are the signal handler's.
const framesCompared = 6;

/** The line of the compiled file that a crash dump says the compiler was working on. */
export function crashLine(stderr: string): number | null {
  const dump = stderr.split('Stack dump:')[1]?.split('Stack dump without')[0] ?? '';
  const line = /\.swift:(\d+):\d+/.exec(dump)?.[1];
  return line ? Number(line) : null;
}

/** The index of the program that a crash dump names by its mangled name, as the passes on SIL do. */
export function crashedProgram(stderr: string): number | null {
  const dump = stderr.slice(Math.max(0, stderr.indexOf('Stack dump:')));
  const [, length, digits] =
    /\$s\w*?([5-8])(?:[Tt]est|Wrap)(\d+)/.exec(dump) ?? /\$s\w*?([5-8])(?:[Tt]est|Wrap)(\d+)/.exec(stderr) ?? [];
  return digits ? Number(digits.slice(0, Number(length) - 'test'.length)) : null;
}

/** Whether a process said where it died. */
export function hasDump(stderr: string): boolean {
  return /Stack dump|SUMMARY: \w+Sanitizer/.test(stderr);
}

/** Whether it was the compiled program that died, not the compiler. `wasRun` says that the process was to run it. */
export function diedRunning(stderr: string, wasRun = false): boolean {
  // The compiler's own death leaves a dump. A thread of the program may die without.
  if (wasRun && !hasDump(stderr)) return true;
  // The interpreter generates code within that step, so a later one means that the program had not begun.
  const steps = stderr.match(/^\d+\.\s.*/gm) ?? [];
  // Steps are kept for each thread, so one that runs the program's tasks has none.
  if (steps.length === 0) return /^\s*#?\d+ .*\bswift_job_run/m.test(stderr);
  return (steps.at(-1)?.includes('While running user code') ?? false) && !stderr.includes('LLVM ERROR: ');
}

/** A failed assertion of the compiler's own. */
export interface Assertion {
  condition: string;
  /** The function's name, without its class. A signature has this, and stored findings go by their signatures. */
  owner: string;
  /** The same, unless the assertion is in a lambda or a local class inside that function. Upstream's tests have this. */
  innermost: string;
  file: string;
  /** The type that a failed `cast` wanted, if the dump says. */
  target?: string;
}

/** Reads a failed assertion, as glibc, macOS or the compiler's own `ASSERT` words it. */
export function parseAssertion(text: string): Assertion | null {
  const match =
    /(?<file>[\w.+-]+):\d+: (?<owner>.*): Assertion [`'](?<condition>.*)' failed/.exec(text) ??
    /Assertion failed: \((?<condition>.*)\), function (?<owner>.*?)(?:(?:, file| at) (?<file>[\w./+-]+?)(?::|, line)|$)/m.exec(
      text,
    );
  if (!match?.groups) return null;
  const { file = '', owner = '', condition = '' } = match.groups;
  const declaration = owner.replace(/\(anonymous namespace\)|decltype\(auto\)/g, '');
  const outermost = /(\w+|operator\W+?)(?:\(|$)/.exec(declaration)?.[1] ?? '';
  // glibc prints `outer(...)::Local::inner(...)`.
  const local = /\)(?: const)?::(?:.*::)?(operator\W+?|~?\w+)\(/.exec(withoutArguments(declaration))?.[1];
  return {
    condition,
    owner: outermost,
    innermost: local ?? outermost,
    file: basename(file),
    target: /\bTo = (?:swift::)?(\w+)/.exec(owner)?.[1],
  };
}

/** Names a crash in a way that holds across versions and builds: no line numbers, paths or addresses. */
export function crashSignature(stderr: string): string {
  const assertion = parseAssertion(stderr);
  if (assertion) {
    const { file, owner, condition, target } = assertion;
    // One assertion guards every `cast<T>`, and a bare condition such as `inserted` says little without its function.
    const place = condition.includes('"') || !/^\w+$/.test(owner) ? file : owner;
    // macOS does not say which cast it was.
    const detail = target
      ? ` for ${target}`
      : /^(llvm::)?(cast|dyn_cast)/.test(owner) && stderr.includes('Assertion failed: (')
        ? ` (${lastActivity(stderr)})`
        : '';
    return `${condition || 'an assertion'}${detail} in ${place}`;
  }
  const complaint =
    /^(?:Error! )?Found [^:?\n]*|^Have operand with incompatible ownership/m.exec(stderr)?.[0] ??
    /SIL (?:memory lifetime failure|verification failed).*|LLVM ERROR: .*/.exec(stderr)?.[0] ??
    abortOf(stderr) ??
    swiftFailureOf(stderr) ??
    /^(.+)\n+UNREACHABLE executed/m.exec(stderr)?.[1] ??
    /error: fatal error encountered.*\n.*?: note: (.*)/.exec(stderr)?.[1] ??
    /^SUMMARY: (\w+Sanitizer: \S+).*?( in [\w:~]+)?(?:\(.*)?$/m.exec(stderr)?.slice(1).join('');
  // A verifier may go on to print a value or a type, which would give each case a signature of its own.
  return (complaint ?? `no assertion, ${lastActivity(stderr)}`)
    .replace(/ in @\S+:/, ':')
    .replace(/\W*(%\d|\$).*/, '')
    .replace(/0x[\da-f]+|\d+/g, 'N');
}

/** A crash for a person to read: its signature or, where that has no message, the line that the compiler printed before it stopped. */
export function crashInWords(stderr: string): string {
  const signature = crashSignature(stderr);
  if (!signature.startsWith('no assertion, ')) return signature;
  const [lastWords = ''] = withoutWarnings(stderr).split(/^(?:Please submit a bug report|Stack dump)/m);
  const isDiagnostic = /: (error|warning|note): /.test(lastWords);
  const [firstLine] = lastWords.trim().split('\n');
  return firstLine && !isDiagnostic ? firstLine : signature;
}

/** A compiler's output without its warnings, their notes, and the lines of Swift that they quote. */
export function withoutWarnings(stderr: string): string {
  const quote = String.raw`(?:.*\n[ \t~]*\^.*\n(?:[ \t].*\n)?)?`;
  return stderr.replace(new RegExp(String.raw`^\S+: warning: .*\n${quote}(?:\S+: note: .*\n${quote})*`, 'gm'), '');
}

/** How a program that a signal ended has died, as the rest of a sentence. Swift's own checks stop it with one of two. */
export function deathInWords(signal: string): string {
  return ['SIGILL', 'SIGTRAP'].includes(signal) ? 'traps' : `crashes with ${signal}`;
}

/**
 * The calls that led to a failed assertion, as text that is equal for equal calls on one build. Null if the dump has
 * none, or if a verifier stopped the compiler: its frames are the same whoever made the fault.
 */
export function crashFrames(stderr: string): string | null {
  if (!parseAssertion(stderr) && !stderr.includes('UNREACHABLE executed')) return null;
  if (stoppedByVerifier(stderr)) return null;
  // Where a program is loaded changes from one process to the next, but only by whole pages.
  const frames = [...stderr.matchAll(/^\s*#?\d+ +swift-frontend +0x[\da-f]+([\da-f]{3})\b/gm)].map(
    ([, offset]) => offset,
  );
  return frames.length >= framesCompared ? frames.slice(0, framesCompared).join() : null;
}

/** A function as upstream's `signatureNext` has it: with its class, and without namespaces, template arguments or parameters. */
export function shortName(declaration: string): string {
  const name = withoutArguments(declaration.replace(/\(anonymous namespace\)::|swift::/g, '')).replace(/\(.*/, '');
  return name.replace(/<.*>/, '');
}

/** The functions of Swift's own that a dump names, with their parameters, innermost first. */
export function crashFunctions(stderr: string): string[] {
  const frame = /^\s*#?\d+ .*?0x[\da-f]+ ((?:swift::|\(anonymous namespace\)::)[^\n]*?\)(?: const)?)(?: [+(/].*)?$/gm;
  return [...stderr.matchAll(frame)].map(([, name = '']) => name);
}

/** Whether it was one of the compiler's verifiers that stopped it. */
export function stoppedByVerifier(stderr: string): boolean {
  return /verifi(er|cation)|SIL memory lifetime|^(Error! )?Found /im.test(stderr.split('Stack dump:')[0] ?? '');
}

/** The pass on SIL that the compiler was in when it crashed, if it was in one. */
export function crashPass(stderr: string): string | undefined {
  return [...stderr.matchAll(/^\d+\.\s+While running pass #\d+ \w+ "([\w-]+)"/gm)].at(-1)?.[1];
}

/** The request or the pass that the compiler was in when it crashed, or an empty string. */
export function crashPhase(stderr: string): string {
  return crashPass(stderr) ?? /^\d+\.\s+While evaluating request (\w+)/m.exec(stderr)?.[1] ?? '';
}

/** Whether a crash's signature would say more if its dump named its frames. */
export function wantsFrames(stderr: string): boolean {
  return /^no assertion, (?!in )| \((while|no stack dump).*\) in /.test(crashSignature(stderr)) && !diedRunning(stderr);
}

/**
 * Whether only a compiler with assertions stops with this dump. A release drops C's `assert` and `llvm_unreachable`. It keeps
 * Swift's own `ASSERT` and `ABORT` and the ownership verifier, and runs the SIL verifier when it is given `-sil-verify-all`.
 */
export function needsAssertions(stderr: string, stage: Stage): boolean {
  if (/^(Error! )?Found |^Have operand with incompatible ownership/m.test(stderr)) return false;
  if (/SIL (memory lifetime failure|verification failed)/.test(stderr))
    return !actions[stage].includes('-sil-verify-all');
  return /: Assertion [`'].*' failed|Assertion failed: \(.*, file .*, line |UNREACHABLE executed/.test(stderr);
}

// `ABORT` names its function and file, and then gives its message as the last step of the dump. Many are in some `operator()`.
function abortOf(stderr: string): string | undefined {
  const [, owner, file] = /Abort: function (\S+)(?: at ([\w.+-]+))?/.exec(stderr) ?? [];
  if (!owner) return undefined;
  const message = /Abort: function .*\n[ \t|]*(?!Please submit|Stack dump|\d+\.\s)([A-Za-z][^:'"\n]*)/.exec(
    stderr,
  )?.[1];
  return [`Abort: function ${owner}`, file && ` in ${file}`, message && `: ${message.trim()}`].filter(Boolean).join('');
}

// The passes that are written in Swift die as any Swift program does. The library's own traps say nothing of where.
function swiftFailureOf(stderr: string): string | undefined {
  const [, module, file, failure] =
    /^(\S*\/)?(\w+\.swift):\d+: ((?:Fatal error|Precondition failed|Assertion failed)\b.*)/m.exec(stderr) ?? [];
  if (!failure) return undefined;
  const message = failure.replace(/\W*(%\d|\$).*/, '');
  return `${message} in ${file}${module === 'Swift/' ? `, ${lastActivity(stderr)}` : ''}`;
}

// A declaration with nothing between its outermost parentheses, and without its template arguments at the end.
function withoutArguments(declaration: string): string {
  let depth = 0;
  const outside = [...declaration.replace(/ \[(with )?\w+ = .*/, '')].filter((character) => {
    if (character === ')') depth--;
    const isOutside = depth === 0;
    if (character === '(') depth++;
    return isOutside;
  });
  return outside.join('');
}

// The innermost named frames if the dump has any, else its innermost step.
function lastActivity(stderr: string): string {
  const frames = [
    ...stderr.matchAll(/^\s*#?\d+ .*?0x[\da-f]+ (?:in )?((?:swift::|\(anonymous namespace\)::)[\w:~]+)/gm),
  ];
  if (frames.length > 0)
    return `in ${uniq(frames.map(([, name]) => name))
      .slice(0, 2)
      .join(' from ')}`;
  const steps = [
    ...stderr.matchAll(
      /^\d+\.\s+While (evaluating request \w+|running pass #\d+ \w+ "[\w-]+"|[\w-]+(?: [a-zA-Z]+)?)/gm,
    ),
  ];
  const step = steps.at(-1)?.[1]?.replace(/ (at|starting|for)$/, '');
  return step ? `while ${step}` : 'no stack dump';
}
