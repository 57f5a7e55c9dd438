import { spawn, type ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import type { Readable } from 'node:stream';
import { UserError } from '../../errors.js';
import { signalGroup } from './process-group.js';

/** A command, and what it may use. Its seconds are processor time. */
export interface Task {
  command: string[];
  env: Record<string, string>;
  seconds: number;
  megabytes: number;
}

/** How a task ended. There is no status if its shell was killed. */
export interface Ending {
  status: number | null;
  stdout: string;
  stderr: string;
  isTooLong: boolean;
}

// Nothing is ever sent on descriptor 4, and it closes however patfuzz ends. No limit would end a program that sleeps.
const watchdog = '(read -r _ <&4; kill -KILL 0) </dev/null >/dev/null 3>&- &';

/** Of an output that passes its limit, about this many characters are kept, which is enough to tell whose it is. */
const keptOfTooLong = 1_000_000;

/**
 * A shell, in a process group of its own, that runs one task after another. Node takes ten milliseconds of its
 * main thread to start a process, because it copies its own large page tables. A shell has next to none.
 */
export class Shell {
  readonly group: number;
  isAlive = true;
  private readonly child: ChildProcess;
  protected readonly mark = randomUUID();

  constructor() {
    // The shell's own remarks, such as "Aborted", are dropped. A script's errors come on descriptor 3.
    this.child = spawn('/bin/sh', { detached: true, stdio: ['pipe', 'pipe', 'ignore', 'pipe', 'pipe'] });
    this.child.on('error', () => undefined);
    this.child.on('exit', () => {
      this.isAlive = false;
      this.child.stdio[4]?.destroy();
    });
    if (this.child.pid === undefined)
      throw new UserError('Cannot start the compiler: the system refuses another process.');
    this.group = this.child.pid;
    this.child.stdin?.on('error', () => undefined).write(`trap '' ABRT; ${watchdog}\nexec 4>&1\n`);
  }

  /** Runs a task, until all that it started have closed their output. More characters than the `most` kill it. */
  async run(task: Task, most: Record<'stdout' | 'stderr', number>): Promise<Ending> {
    this.child.stdin?.write(this.requestFor(task));
    const [stdout, stderr] = await Promise.all([this.read(1, most.stdout), this.read(3, most.stderr)]);
    return {
      status: /\d/.test(stdout.after) ? Number(stdout.after) : null,
      stdout: stdout.text,
      stderr: stderr.text,
      isTooLong: stdout.isTooLong || stderr.isTooLong,
    };
  }

  /** Ends the shell, and all that it started. */
  kill(): void {
    if (this.isAlive) signalGroup(this.group, 'SIGKILL');
    this.isAlive = false;
  }

  /** What to send for a task. The answer ends in the mark on both outputs, and on standard output in the status. */
  protected requestFor(task: Task): string {
    const script = `ulimit -t ${task.seconds + 2}; ulimit -S -t ${task.seconds}; ${startScript(task)}`;
    const own = `(${script}) </dev/null 2>&1 >&6 3>&- 4>&- 5>&- 6>&-; echo $? >&5`;
    return (
      `status=$({ { { ${own}; } | cat >&3; } 6>&1 | cat >&4; } 5>&1)\n` +
      `printf '${this.mark}%3s' "$status"; printf '${this.mark}   ' >&3\n`
    );
  }

  // Reads up to the mark and the three characters after it, or to the end of the stream.
  private read(descriptor: 1 | 3, mostOutput: number): Promise<{ text: string; after: string; isTooLong: boolean }> {
    const stream = (this.child.stdio[descriptor] as Readable).setEncoding('utf8');
    const endLength = this.mark.length + 3;
    let [text, start, tail] = ['', '', ''];
    return new Promise((resolve) => {
      const finish = (isMarked = false): void => {
        stream.off('data', take).off('end', finish);
        const length = text.length - (isMarked ? endLength : 0);
        const isTooLong = length > mostOutput;
        resolve({
          text: (isTooLong ? start : text).slice(0, length),
          after: isMarked ? tail.slice(-3) : '',
          isTooLong,
        });
      };
      const take = (chunk: string): void => {
        if (text.length < keptOfTooLong) start += chunk;
        text += chunk;
        tail = (tail + chunk).slice(-endLength);
        if (tail.length === endLength && tail.startsWith(this.mark)) finish(true);
        else if (text.length > mostOutput) this.kill();
      };
      stream.on('data', take).on('end', finish);
      if (stream.readableEnded) finish();
    });
  }
}

/** Makes a shell become a task's command. The limits hold even if patfuzz is killed. macOS refuses `-v`. */
export function startScript({ command, env, megabytes }: Task): string {
  return [
    `trap - ABRT; ulimit -c 0; ulimit -v ${Number.isFinite(megabytes) ? megabytes * 1024 : 'unlimited'} 2>/dev/null`,
    ...Object.entries(env).map(([name, value]) => `export ${name}=${quote(value)}`),
    `exec ${command.map(quote).join(' ')}`,
  ].join('; ');
}

// Any text as one word of a script, which the shell takes as it is.
function quote(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}
