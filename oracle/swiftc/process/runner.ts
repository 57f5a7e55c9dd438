import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import PQueue from 'p-queue';
import { assertUnchanged, forFrontend, type Compiler } from '../toolchain/compiler.js';
import { environmentFor } from '../toolchain/runtime.js';
import { fitsForkServer, ForkServer } from './fork-server.js';
import { runLimited, type Bounds, type Exit } from './limited-process.js';
import { usableProcessors } from './machine.js';
import { isOneFile, planCompile } from './plan.js';
import { Pool } from './pool.js';
import { Shell } from './shell.js';
import { makeScratchFolder, removeFolder, writing } from './scratch.js';

export interface Limits {
  jobs: number;
  /** For one case alone. A batch gets more. */
  milliseconds: number;
  megabytes: number;
}

export const defaultLimits: Limits = { jobs: usableProcessors(), milliseconds: 10_000, megabytes: 4096 };

/** The name that output gives the compiled file, whatever it was called on disk. */
export const fileName = 'repro.swift';

/** The processor time that naming a dump's frames may take. A compiler that has deadlocked in its dump gets none of it. */
const namingMilliseconds = 60_000;

export interface Invocation {
  source: string;
  flags: string[];
  /** Call `swiftc` as a user does, and not its frontend. */
  viaDriver?: boolean;
  /** Use the compiler's fork server, if it has one. What confirms a finding never does. */
  mayFork?: boolean;
  extraMilliseconds?: number;
  /** The file's extension, if it is not `.swift`. */
  extension?: string;
  /** Have a crash dump name its frames, which can take seconds. */
  namesFrames?: boolean;
  mostOutput?: Bounds['mostOutput'];
  /** Among waiting compiles the lowest goes first. The default is 0. */
  priority?: number;
  /** What a run counts its time under. */
  purpose?: string;
  /** The signature that it is compiled for, as a key. Such a compile waits for its turn; the search's have none. */
  account?: string;
  /** Is told when the compile has stopped waiting for a job. */
  onStart?: () => void;
}

/** What judging needs of a runner, which may be on another thread. */
export type Jobs = Pick<Runner, 'limits' | 'compile' | 'close'>;

/** Runs compiler processes, a few at a time, within limits, and leaves nothing behind. */
export class Runner {
  private readonly folder = makeScratchFolder();
  private readonly queue: PQueue;
  private readonly shells: Pool<Shell>;
  private readonly servers: Pool<ForkServer>;
  private readonly closing = new AbortController();
  private files = 0;

  constructor(readonly limits: Limits = defaultLimits) {
    this.queue = new PQueue({ concurrency: limits.jobs });
    this.shells = new Pool(limits.jobs);
    // A server has one set of flags. A run uses over a dozen, and a few of them most of the time.
    this.servers = new Pool(16 + 4 * limits.jobs);
    process.on('exit', this.close);
  }

  /** Kills every compiler process. Compiles under way or asked for later throw an `AbortError`. */
  readonly close = (): void => {
    this.closing.abort();
    this.shells.close();
    this.servers.close();
    removeFolder(this.folder);
    process.off('exit', this.close);
  };

  /** Writes the source to a file, and compiles it when a job is free. */
  compile(compiler: Compiler, invocation: Invocation): Promise<Exit> {
    const work = async (): Promise<Exit> => {
      invocation.onStart?.();
      const exit = (await this.forked(compiler, invocation)) ?? (await this.plain(compiler, invocation));
      this.closing.signal.throwIfAborted();
      assertUnchanged(compiler);
      return exit;
    };
    return this.queue.add(work, { priority: -(invocation.priority ?? 0), throwOnTimeout: true });
  }

  // There is no answer if a server cannot take the source, or has died.
  private async forked(compiler: Compiler, invocation: Invocation): Promise<Exit | undefined> {
    this.closing.signal.throwIfAborted();
    const [{ forkServer }, { source, mayFork, namesFrames }] = [compiler, invocation];
    if (!forkServer || !mayFork || namesFrames || !isOneFile(source) || !fitsForkServer(source)) return undefined;
    const command = commandOf(compiler, invocation);
    const start = (): ForkServer => new ForkServer(forkServer, this.newFile(invocation));
    return this.servers.use(JSON.stringify([compiler.fingerprint, command]), start, async (server) => {
      writing(() => server.load(source));
      const exit = await this.spawn(server, compiler, invocation, [...command, server.file]);
      const hasDied = !server.isAlive && exit.end !== 'limit';
      return hasDied ? undefined : { ...withFileName(exit, server.file), wasForked: true };
    });
  }

  private async plain(compiler: Compiler, invocation: Invocation): Promise<Exit> {
    this.closing.signal.throwIfAborted();
    const file = this.newFile(invocation);
    const { files, commands, inputs, folder, asOfWhole = String } = planCompile(compiler, invocation, file);
    writing(() => {
      if (folder) mkdirSync(folder);
      for (const [path, text] of files) writeFileSync(path, text);
    });
    const own = [...commandOf(compiler, invocation), ...inputs];
    const [first = own, ...rest] = [...commands, own];
    const run = (command: string[]): Promise<Exit> =>
      this.shells.use(
        '',
        () => new Shell(),
        (shell) => this.spawn(shell, compiler, invocation, command),
      );
    let exit = await run(first);
    for (const command of rest) {
      if (exit.end !== 'success' || this.closing.signal.aborted) break;
      const next = await run(command);
      exit = { ...next, milliseconds: exit.milliseconds + next.milliseconds };
    }
    for (const path of folder ? [file, folder] : [file]) rmSync(path, { force: true, recursive: true });
    return withFileName({ ...exit, stdout: asOfWhole(exit.stdout), stderr: asOfWhole(exit.stderr) }, file);
  }

  private newFile({ extension = '.swift' }: Invocation): string {
    return join(this.folder, `batch${this.files++}${extension}`);
  }

  private spawn(
    shell: Shell,
    { isSanitized, runtime }: Compiler,
    { extraMilliseconds = 0, namesFrames, mostOutput }: Invocation,
    command: string[],
  ): Promise<Exit> {
    const { milliseconds, megabytes } = this.limits;
    // `MALLOC_PERTURB_` is left unset: each bug that has shown with it has also shown without.
    const env = {
      ...{ SWIFT_BACKTRACE: 'enable=no', SWIFT_DETERMINISTIC_HASHING: '1', TMPDIR: this.folder },
      ...(runtime && command.includes('-interpret') && environmentFor(runtime)),
      ...(!namesFrames && { LLVM_DISABLE_SYMBOLIZATION: '1' }),
      ...(isSanitized && {
        ASAN_OPTIONS: `detect_leaks=0:hard_rss_limit_mb=${megabytes}:${process.env.ASAN_OPTIONS ?? ''}`,
      }),
    };
    return runLimited(shell, command, env, {
      milliseconds: milliseconds + extraMilliseconds + (namesFrames ? namingMilliseconds : 0),
      waitingMilliseconds: milliseconds + extraMilliseconds,
      megabytes: isSanitized ? Infinity : megabytes,
      mostOutput,
    });
  }
}

function commandOf({ path, frontend, flags }: Compiler, invocation: Invocation): string[] {
  return [...(invocation.viaDriver ? [path, ...forFrontend(flags)] : [...frontend, ...flags]), ...invocation.flags];
}

function withFileName(exit: Exit, file: string): Exit {
  return { ...exit, stdout: exit.stdout.replaceAll(file, fileName), stderr: exit.stderr.replaceAll(file, fileName) };
}
