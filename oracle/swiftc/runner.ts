import { rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { UserError } from '../errors.js';
import { assertUnchanged, type Compiler } from './compiler.js';
import { cannotWrite, makeScratchFolder, removeFolder } from './scratch.js';
import { Slots } from './slots.js';

export interface Limits {
  jobs: number;
  /** For one case alone. A batch gets more. */
  milliseconds: number;
  megabytes: number;
}

export const defaultLimits: Limits = { jobs: availableParallelism(), milliseconds: 10_000, megabytes: 4096 };

/** The name that output gives the compiled file, whatever it was called on disk. */
export const fileName = 'repro.swift';

export interface Invocation {
  source: string;
  flags: string[];
  extraMilliseconds?: number;
  /** Among waiting compiles the lowest goes first. The default is 0. */
  priority?: number;
}

export interface Exit {
  end: 'success' | 'failure' | 'signal' | 'limit';
  /** The signal or the limit that ended it. */
  cause: string;
  stdout: string;
  stderr: string;
  milliseconds: number;
}

const mostOutput = 16_000_000;
const dumpMilliseconds = 500;
// The limit on processor time ends a stuck compiler even if patfuzz has been killed. macOS refuses `-v`.
const underLimits = 'ulimit -c 0; ulimit -t "$1"; ulimit -v "$2" 2>/dev/null; shift 2; exec "$@"';

/** Runs compiler processes, a few at a time, within limits, and leaves nothing behind. */
export class Runner {
  private readonly folder = makeScratchFolder();
  private readonly slots: Slots;
  private readonly groups = new Set<number>();
  private readonly closing = new AbortController();
  private files = 0;

  constructor(readonly limits: Limits = defaultLimits) {
    this.slots = new Slots(limits.jobs);
    process.on('exit', this.close);
  }

  /** Kills every compiler process. Compiles under way or asked for later throw an `AbortError`. */
  readonly close = (): void => {
    this.closing.abort();
    for (const group of this.groups) signalGroup(group, 'SIGKILL');
    removeFolder(this.folder);
    process.off('exit', this.close);
  };

  compile(compiler: Compiler, invocation: Invocation): Promise<Exit> {
    return this.slots.use(invocation.priority ?? 0, async () => {
      this.closing.signal.throwIfAborted();
      const file = join(this.folder, `batch${this.files++}.swift`);
      try {
        writeFileSync(file, invocation.source);
      } catch (error) {
        throw cannotWrite(error);
      }
      const exit = await this.spawn(
        [...compiler.frontend, ...invocation.flags, file],
        invocation.extraMilliseconds ?? 0,
      );
      rmSync(file, { force: true });
      this.closing.signal.throwIfAborted();
      assertUnchanged(compiler);
      return { ...exit, stderr: exit.stderr.replaceAll(file, fileName) };
    });
  }

  private async spawn(command: string[], extraMilliseconds: number): Promise<Exit> {
    const milliseconds = this.limits.milliseconds + extraMilliseconds;
    const bounds = [Math.ceil(milliseconds / 1000) + 2, this.limits.megabytes * 1024].map(String);
    // A process group of its own lets one signal reach a wrapper and the frontend under it.
    const child = execa('/bin/sh', ['-c', underLimits, 'sh', ...bounds, ...command], {
      detached: true,
      reject: false,
      stdin: 'ignore',
      maxBuffer: mostOutput,
      // Looking up a crash's symbols can take seconds.
      env: { SWIFT_BACKTRACE: 'enable=no', LLVM_DISABLE_SYMBOLIZATION: '1', TMPDIR: this.folder },
    });
    const { pid } = child;
    if (pid === undefined) throw new UserError(`Cannot start the compiler: ${(await child).originalMessage}`);
    this.groups.add(pid);
    let timedOut = false;
    // SIGABRT makes the compiler say what it was working on.
    let timer = setTimeout(() => {
      timedOut = true;
      signalGroup(pid, 'SIGABRT');
      timer = setTimeout(() => signalGroup(pid, 'SIGKILL'), dumpMilliseconds);
    }, milliseconds);
    const { exitCode, signal, stdout, stderr, isMaxBuffer, durationMs } = await child;
    clearTimeout(timer);
    if (timedOut || isMaxBuffer) signalGroup(pid, 'SIGKILL');
    this.groups.delete(pid);

    const exit = (end: Exit['end'], cause = ''): Exit => ({ end, cause, stdout, stderr, milliseconds: durationMs });
    if (timedOut) return exit('limit', 'time');
    if (isMaxBuffer) return exit('limit', 'output');
    if (exitCode === 0) return exit('success');
    if (/out of memory|bad_alloc|Cannot allocate memory|Allocation failed/i.test(stderr.slice(-20_000)))
      return exit('limit', 'memory');
    // A wrapper script passes on a signal as a status above 128.
    if (signal ?? (exitCode ?? 0) > 128) return exit('signal', signal ?? `status ${exitCode}`);
    return exit('failure');
  }
}

function signalGroup(group: number, signal: NodeJS.Signals): void {
  try {
    process.kill(-group, signal);
  } catch {
    // It has already ended.
  }
}
