import { spawn, type ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import type { Readable } from 'node:stream';
import { UserError } from '../../errors.js';
import { signalGroup } from './process-group.js';

/** How a script ended. There is no status if its shell was killed. */
export interface Ending {
  status: number | null;
  stdout: string;
  stderr: string;
  isTooLong: boolean;
}

/**
 * A shell, in a process group of its own, that runs one script after another. Node takes ten milliseconds of its
 * main thread to start a process, because it copies its own large page tables. A shell has next to none.
 */
export class Shell {
  readonly group: number;
  isAlive = true;
  private readonly child: ChildProcess;
  private readonly mark = randomUUID();

  constructor() {
    // The shell's own remarks, such as "Aborted", are dropped. A script's errors come on descriptor 3.
    this.child = spawn('/bin/sh', { detached: true, stdio: ['pipe', 'pipe', 'ignore', 'pipe'] });
    this.child.on('error', () => undefined).on('exit', () => (this.isAlive = false));
    if (this.child.pid === undefined)
      throw new UserError('Cannot start the compiler: the system refuses another process.');
    this.group = this.child.pid;
    this.child.stdin?.on('error', () => undefined).write("trap '' ABRT; exec 4>&1\n");
  }

  /** Runs a script, until all that it started have closed their output. More than `mostOutput` characters kill it. */
  async run(script: string, mostOutput: number): Promise<Ending> {
    const own = `(trap - ABRT; ${script}) </dev/null 2>&1 >&6 3>&- 4>&- 5>&- 6>&-; echo $? >&5`;
    this.child.stdin?.write(
      `status=$({ { { ${own}; } | cat >&3; } 6>&1 | cat >&4; } 5>&1)\n` +
        `printf '${this.mark}%3s' "$status"; printf '${this.mark}   ' >&3\n`,
    );
    const [stdout, stderr] = await Promise.all([this.read(1, mostOutput), this.read(3, mostOutput)]);
    return {
      status: /\d/.test(stdout.after) ? Number(stdout.after) : null,
      stdout: stdout.text,
      stderr: stderr.text,
      isTooLong: Math.max(stdout.text.length, stderr.text.length) > mostOutput,
    };
  }

  /** Ends the shell, and all that it started. */
  kill(): void {
    if (this.isAlive) signalGroup(this.group, 'SIGKILL');
    this.isAlive = false;
  }

  // Reads up to the mark and the three characters after it, or to the end of the stream.
  private read(descriptor: 1 | 3, mostOutput: number): Promise<{ text: string; after: string }> {
    const stream = (this.child.stdio[descriptor] as Readable).setEncoding('utf8');
    const endLength = this.mark.length + 3;
    let [text, tail] = ['', ''];
    return new Promise((resolve) => {
      const finish = (isMarked = false): void => {
        stream.off('data', take).off('end', finish);
        resolve(isMarked ? { text: text.slice(0, -endLength), after: tail.slice(-3) } : { text, after: '' });
      };
      const take = (chunk: string): void => {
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

/** Any text as one word of a script, which the shell takes as it is. */
export function quote(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}
