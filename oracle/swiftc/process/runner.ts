import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import PQueue from 'p-queue';
import { assertUnchanged, type Compiler } from '../toolchain/compiler.js';
import { runLimited, type Exit } from './limited-process.js';
import { usableProcessors } from './machine.js';
import { Shell } from './shell.js';
import { cannotWrite, makeScratchFolder, removeFolder } from './scratch.js';

export interface Limits {
  jobs: number;
  /** For one case alone. A batch gets more. */
  milliseconds: number;
  megabytes: number;
}

export const defaultLimits: Limits = { jobs: usableProcessors(), milliseconds: 10_000, megabytes: 4096 };

/** The name that output gives the compiled file, whatever it was called on disk. */
export const fileName = 'repro.swift';

export interface Invocation {
  source: string;
  flags: string[];
  extraMilliseconds?: number;
  /** The file's extension, if it is not `.swift`. */
  extension?: string;
  /** Have a crash dump name its frames, which can take seconds. */
  namesFrames?: boolean;
  /** In characters, if more than usual is expected. */
  mostOutput?: number;
  /** Among waiting compiles the lowest goes first. The default is 0. */
  priority?: number;
}

/** What judging needs of a runner, which may be on another thread. */
export type Jobs = Pick<Runner, 'limits' | 'compile' | 'close'>;

/** Runs compiler processes, a few at a time, within limits, and leaves nothing behind. */
export class Runner {
  private readonly folder = makeScratchFolder();
  private readonly queue: PQueue;
  private readonly busy = new Set<Shell>();
  private idle: Shell[] = [];
  private readonly closing = new AbortController();
  private files = 0;

  constructor(readonly limits: Limits = defaultLimits) {
    this.queue = new PQueue({ concurrency: limits.jobs });
    process.on('exit', this.close);
  }

  /** Kills every compiler process. Compiles under way or asked for later throw an `AbortError`. */
  readonly close = (): void => {
    this.closing.abort();
    for (const shell of [...this.busy, ...this.idle]) shell.kill();
    removeFolder(this.folder);
    process.off('exit', this.close);
  };

  /** Writes the source to a file, and compiles it when a job is free. */
  compile(compiler: Compiler, invocation: Invocation): Promise<Exit> {
    const work = async (): Promise<Exit> => {
      this.closing.signal.throwIfAborted();
      const file = join(this.folder, `batch${this.files++}${invocation.extension ?? '.swift'}`);
      try {
        writeFileSync(file, invocation.source);
      } catch (error) {
        throw cannotWrite(error);
      }
      const exit = await this.spawn(compiler, invocation, file);
      rmSync(file, { force: true });
      this.closing.signal.throwIfAborted();
      assertUnchanged(compiler);
      return {
        ...exit,
        stdout: exit.stdout.replaceAll(file, fileName),
        stderr: exit.stderr.replaceAll(file, fileName),
      };
    };
    return this.queue.add(work, { priority: -(invocation.priority ?? 0), throwOnTimeout: true });
  }

  private async spawn(
    { frontend, flags: own, isSanitized }: Compiler,
    { flags, extraMilliseconds = 0, namesFrames, mostOutput }: Invocation,
    file: string,
  ): Promise<Exit> {
    const { milliseconds, megabytes } = this.limits;
    const env = {
      ...{ SWIFT_BACKTRACE: 'enable=no', TMPDIR: this.folder },
      ...(!namesFrames && { LLVM_DISABLE_SYMBOLIZATION: '1' }),
      ...(isSanitized && {
        ASAN_OPTIONS: `detect_leaks=0:hard_rss_limit_mb=${megabytes}:${process.env.ASAN_OPTIONS ?? ''}`,
      }),
    };
    this.idle = this.idle.filter(({ isAlive }) => isAlive);
    const shell = this.idle.pop() ?? new Shell();
    this.busy.add(shell);
    const exit = await runLimited(shell, [...frontend, ...own, ...flags, file], env, {
      milliseconds: milliseconds + extraMilliseconds,
      megabytes: isSanitized ? Infinity : megabytes,
      mostOutput,
    });
    this.busy.delete(shell);
    this.idle.push(shell);
    return exit;
  }
}
