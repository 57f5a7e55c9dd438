import { rmSync, writeFileSync } from 'node:fs';
import { Shell, startScript, type Task } from './shell.js';

// LLVM maps a file, and so sees it change, only if it is of some size and does not end on the edge of a page.
const fileSize = 2 ** 18 - 1;
const comment = '\n//';

/** Whether a server has room for a source. A larger one takes so long to compile that a fork would save little. */
export function fitsForkServer(source: string): boolean {
  return Buffer.byteLength(source) + comment.length < fileSize;
}

/** A shell that becomes a compiler, stopped just before it reads its file. Each task is a fork of that, so all have one command. */
export class ForkServer extends Shell {
  private isStarted = false;

  /** `library` is the built `fork-server.c`, and `file` the source that its command names. */
  constructor(
    private readonly library: string,
    readonly file: string,
  ) {
    super();
  }

  /** Sets what the next task compiles. The file keeps its size and its place on disk, since the compiler has mapped it. */
  load(source: string): void {
    const padded = Buffer.alloc(fileSize, ' ');
    padded.write(source + comment);
    writeFileSync(this.file, padded, { flag: this.isStarted ? 'r+' : 'w' });
  }

  override kill(): void {
    super.kill();
    rmSync(this.file, { force: true });
  }

  protected override requestFor(task: Task): string {
    if (this.isStarted) return `${task.seconds}\n`;
    this.isStarted = true;
    const env = {
      ...{ ...task.env, LD_PRELOAD: this.library, PATFUZZ_SOURCE: this.file },
      ...{ PATFUZZ_MARK: this.mark, PATFUZZ_SECONDS: String(task.seconds) },
    };
    return `${startScript({ ...task, env })} 2>&3 3>&- 4>&-\n`;
  }
}
