import { basename } from 'node:path';

/** The line of the compiled file that a crash dump says the compiler was working on. */
export function crashLine(stderr: string): number | null {
  const dump = stderr.split('Stack dump:')[1]?.split('Stack dump without')[0] ?? '';
  const line = /\.swift:(\d+):\d+/.exec(dump)?.[1];
  return line ? Number(line) : null;
}

/** Whether it was the compiled program that died, not the compiler. */
export function diedRunning(stderr: string): boolean {
  return stderr.includes('While running user code');
}

/** Names a crash in a way that holds across versions and builds: no line numbers, paths or addresses. */
export function crashSignature(stderr: string): string {
  const assertion =
    /(?<file>[\w.+-]+):\d+: (?<owner>.*): Assertion [`'](?<condition>.*)' failed/.exec(stderr) ??
    /Assertion failed: \((?<condition>.*)\), function (?<owner>.*?)(?:, file| at) (?<file>[\w./+-]+?)(?::|, line)/.exec(
      stderr,
    );
  if (assertion?.groups) {
    const { file = '', owner = '', condition = '' } = assertion.groups;
    // One assertion guards every `cast<T>`, so it needs the type to tell bugs apart.
    const target = /\bTo = (?:swift::)?(\w+)/.exec(owner)?.[1];
    // A bare condition such as `inserted` says little without its function.
    const place = condition.includes('"')
      ? ''
      : (/(\w+)(?:\(|$)/.exec(owner.replaceAll('(anonymous namespace)', ''))?.[1] ?? '');
    return `${condition}${target ? ` for ${target}` : ''} in ${place || basename(file)}`;
  }
  const complaint =
    /SIL verification failed: .*|LLVM ERROR: .*|Abort: function \S+/.exec(stderr)?.[0] ??
    /^(.*)\nUNREACHABLE executed/m.exec(stderr)?.[1];
  return (complaint ?? `no assertion, ${lastActivity(stderr)}`).replace(/0x[\da-f]+|\d+/g, 'N');
}

// The innermost named frame if the build has symbols, else the innermost step of the dump.
function lastActivity(stderr: string): string {
  const frame = /^\s*#?\d+ .*?0x[\da-f]+ ((?:swift::|\(anonymous namespace\)::)[\w:~]+)/m.exec(stderr)?.[1];
  if (frame) return `in ${frame}`;
  const steps = [
    ...stderr.matchAll(/^\d+\.\s+While (evaluating request \w+|running pass #\d+ \w+ "\w+"|[\w-]+(?: [a-zA-Z]+)?)/gm),
  ];
  const step = steps.at(-1)?.[1]?.replace(/ (at|starting|for)$/, '');
  return step ? `while ${step}` : 'no stack dump';
}
