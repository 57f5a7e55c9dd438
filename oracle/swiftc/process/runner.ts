import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import PQueue from 'p-queue';
import { hasLibrary } from '../emit/library.js';
import { assertUnchanged, forFrontend, type Compiler } from '../toolchain/compiler.js';
import { planLibrary } from './library.js';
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
  /** Call `swiftc` as a user does, and not its frontend. */
  viaDriver?: boolean;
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
      const folder = `${file}.library`;
      const library = hasLibrary(invocation.source) && planLibrary(compiler, invocation.flags, file, folder);
      const { commands = [], flags = [] } = library || {};
      try {
        writeFileSync(file, invocation.source);
        if (library) mkdirSync(folder);
      } catch (error) {
        throw cannotWrite(error);
      }
      const start = invocation.viaDriver
        ? [compiler.path, ...forFrontend(compiler.flags)]
        : [...compiler.frontend, ...compiler.flags];
      const own = [...start, ...invocation.flags, ...flags, file];
      const [first = own, ...rest] = [...commands, own];
      let exit = await this.spawn(compiler, invocation, first);
      for (const command of rest) {
        if (exit.end !== 'success' || this.closing.signal.aborted) break;
        const next = await this.spawn(compiler, invocation, command);
        exit = { ...next, milliseconds: exit.milliseconds + next.milliseconds };
      }
      for (const path of library ? [file, folder] : [file]) rmSync(path, { force: true, recursive: true });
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
    { isSanitized }: Compiler,
    { extraMilliseconds = 0, namesFrames, mostOutput }: Invocation,
    command: string[],
  ): Promise<Exit> {
    const { milliseconds, megabytes } = this.limits;
    const env = {
      ...{ SWIFT_BACKTRACE: 'enable=no', SWIFT_DETERMINISTIC_HASHING: '1', TMPDIR: this.folder },
      ...(!namesFrames && { LLVM_DISABLE_SYMBOLIZATION: '1' }),
      ...(isSanitized && {
        ASAN_OPTIONS: `detect_leaks=0:hard_rss_limit_mb=${megabytes}:${process.env.ASAN_OPTIONS ?? ''}`,
      }),
    };
    this.idle = this.idle.filter(({ isAlive }) => isAlive);
    const shell = this.idle.pop() ?? new Shell();
    this.busy.add(shell);
    const exit = await runLimited(shell, command, env, {
      milliseconds: milliseconds + extraMilliseconds,
      megabytes: isSanitized ? Infinity : megabytes,
      mostOutput,
    });
    this.busy.delete(shell);
    this.idle.push(shell);
    return exit;
  }
}
