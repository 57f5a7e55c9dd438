import { constants } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { execa } from 'execa';
import { UserError } from '../../errors.js';
import { isRunnable, signalGroup } from './process-group.js';

export interface Exit {
  end: 'success' | 'failure' | 'signal' | 'limit';
  /** The signal or the limit that ended it. */
  cause: string;
  stdout: string;
  stderr: string;
  milliseconds: number;
}

export interface LimitedProcess {
  group: number;
  exit: Promise<Exit>;
}

const dumpMilliseconds = 500;
// How many times slower than an idle machine a busy one may be.
const mostSlowdown = 10;
// The time limit counts processor time, so a busy machine does not reach it, and it holds even if
// patfuzz is killed. macOS refuses `-v`.
const underLimits =
  'ulimit -c 0; ulimit -t $(($1 + 2)); ulimit -S -t "$1"; ulimit -v "$2" 2>/dev/null; shift 2; exec "$@"';
const outOfMemory = /out of memory|bad_alloc|Cannot allocate memory|Allocation failed|hard rss limit/i;
// A proxy may turn a signal into any status, and a sanitiser ends with 1.
const lastWords = /^(Stack dump:$|=*\d*=*ERROR: \w+Sanitizer|SUMMARY: \w+Sanitizer)/m;

/** Starts a command in a process group of its own, so that one signal reaches a wrapper and the frontend under it. */
export function startLimited(
  command: string[],
  milliseconds: number,
  megabytes: number,
  env: Record<string, string>,
  mostOutput = 16_000_000,
): LimitedProcess {
  const bounds = [Math.ceil(milliseconds / 1000), Number.isFinite(megabytes) ? megabytes * 1024 : 'unlimited'].map(
    String,
  );
  const child = execa('/bin/sh', ['-c', underLimits, 'sh', ...bounds, ...command], {
    detached: true,
    reject: false,
    stdin: 'ignore',
    maxBuffer: mostOutput,
    env,
  });
  const group = child.pid;
  if (group === undefined) throw new UserError('Cannot start the compiler: the system refuses another process.');
  const ended = new AbortController();
  let wasStuck = false;
  endIfStuck(group, milliseconds, ended.signal, () => (wasStuck = true)).catch(() => undefined);

  const exit = child.then(({ exitCode, signal, stdout, stderr, isMaxBuffer, durationMs }): Exit => {
    ended.abort();
    if (wasStuck || isMaxBuffer) signalGroup(group, 'SIGKILL');
    const as = (end: Exit['end'], cause = ''): Exit => ({ end, cause, stdout, stderr, milliseconds: durationMs });
    // A wrapper script passes on a signal as a status above 128.
    const passedOn = (exitCode ?? 0) > 128;
    if (wasStuck || signal === 'SIGXCPU' || exitCode === 128 + constants.signals.SIGXCPU) return as('limit', 'time');
    if (isMaxBuffer) return as('limit', 'output');
    if (exitCode === 0) return as('success');
    if (outOfMemory.test(stderr.slice(-20_000))) return as('limit', 'memory');
    if (signal || passedOn) return as('signal', signal ?? `status ${exitCode}`);
    if (!lastWords.test(stderr)) return as('failure');
    return durationMs >= milliseconds && !stderr.includes('Assertion')
      ? as('limit', 'time')
      : as('signal', `status ${exitCode}`);
  });
  return { group, exit };
}

// A process that waits for ever uses no processor time, so the clock has to end it.
async function endIfStuck(
  group: number,
  milliseconds: number,
  signal: AbortSignal,
  onStuck: () => void,
): Promise<void> {
  for (let waits = 1; waits <= mostSlowdown; waits++) {
    await setTimeout(milliseconds, undefined, { signal });
    if (!(await isRunnable(group))) break;
  }
  signal.throwIfAborted();
  onStuck();
  // SIGABRT makes the compiler say what it was working on.
  signalGroup(group, 'SIGABRT');
  await setTimeout(dumpMilliseconds, undefined, { signal });
  signalGroup(group, 'SIGKILL');
}
