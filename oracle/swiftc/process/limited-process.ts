import { constants } from 'node:os';
import { setTimeout } from 'node:timers/promises';

import { isRunnable, signalGroup } from './process-group.js';
import type { Shell } from './shell.js';

export interface Exit {
  end: 'success' | 'failure' | 'signal' | 'limit';
  /** The signal, the limit or the status that ended it. */
  cause: string;
  stdout: string;
  stderr: string;
  milliseconds: number;
  wasForked?: boolean;
}

/** What one process may use. Its time is processor time, so a busy machine does not reach it. */
export interface Bounds {
  milliseconds: number;
  /** How long it may do nothing but wait, if that is less. */
  waitingMilliseconds?: number;
  megabytes: number;
  /** In characters, for each stream that is not to have the usual limit. */
  mostOutput?: { stdout?: number; stderr?: number };
}

const usualOutput = { stdout: 16_000_000, stderr: 16_000_000 };
const dumpMilliseconds = 500;
// How many times slower than an idle machine a busy one may be.
const mostSlowdown = 10;

const outOfMemory = /out of memory|bad_alloc|Cannot allocate memory|Allocation failed|hard rss limit/i;
// A diagnostic and a trap repeat the program's own words. In LLVM's style the source line is followed by one with a caret.
const quotedSource = /^.*\.swift:\d+.*|^.*\n[ \t~]*\^.*/gm;
// A proxy may turn a signal into any status, and a sanitiser ends with 1.
const lastWords = /^(Stack dump:$|=*\d*=*ERROR: \w+Sanitizer|SUMMARY: \w+Sanitizer)/m;

/** Runs a command in a shell's process group, so that one signal reaches a wrapper and the frontend under it. */
export async function runLimited(
  shell: Shell,
  command: string[],
  env: Record<string, string>,
  { milliseconds, waitingMilliseconds = milliseconds, megabytes, mostOutput }: Bounds,
): Promise<Exit> {
  const seconds = Math.ceil(milliseconds / 1000);
  const start = performance.now();
  const ended = new AbortController();
  let wasStuck = false;
  endIfStuck(
    shell,
    waitingMilliseconds,
    (mostSlowdown * milliseconds) / waitingMilliseconds,
    ended.signal,
    () => (wasStuck = true),
  ).catch(() => undefined);
  const most = { ...usualOutput, ...mostOutput };
  const { status, stdout, stderr, isTooLong } = await shell.run({ command, env, seconds, megabytes }, most);
  ended.abort(null);
  if (wasStuck || status === null) shell.kill();

  const duration = performance.now() - start;
  const as = (end: Exit['end'], cause = ''): Exit => ({ end, cause, stdout, stderr, milliseconds: duration });
  const signal = signalOf(status);
  if (wasStuck || signal === 'SIGXCPU') return as('limit', 'time');
  if (isTooLong) return as('limit', 'output');
  if (status === 0) return as('success');
  if (outOfMemory.test(stderr.slice(-20_000).replace(quotedSource, ''))) return as('limit', 'memory');
  if (signal) return as('signal', signal);
  if (!lastWords.test(stderr)) return as('failure', `status ${status}`);
  return duration >= milliseconds && !stderr.includes('Assertion')
    ? as('limit', 'time')
    : as('signal', `status ${status}`);
}

// A shell reports a signal as a status above 128.
function signalOf(status: number | null): string | undefined {
  if (status === null) return 'SIGKILL';
  if (status <= 128) return undefined;
  return Object.entries(constants.signals).find(([, number]) => number === status - 128)?.[0] ?? `status ${status}`;
}

// A process that waits for ever uses no processor time, so the clock has to end it.
async function endIfStuck(
  shell: Shell,
  milliseconds: number,
  mostWaits: number,
  signal: AbortSignal,
  onStuck: () => void,
): Promise<void> {
  for (let waits = 1; waits <= mostWaits; waits++) {
    await setTimeout(milliseconds, undefined, { signal });
    if (!(await isRunnable(shell.group))) break;
  }
  signal.throwIfAborted();
  onStuck();
  // SIGABRT makes the compiler say what it was working on.
  signalGroup(shell.group, 'SIGABRT');
  await setTimeout(dumpMilliseconds, undefined, { signal });
  shell.kill();
}
