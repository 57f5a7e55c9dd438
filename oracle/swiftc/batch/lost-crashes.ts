import type { Program } from '../emit/program.js';
import { crashSignature, diedRunning, wantsFrames } from '../output/crash.js';
import type { CompiledFile, Outcome } from '../output/outcome.js';
import type { Exit } from '../process/limited-process.js';
import type { Compiler } from '../toolchain/compiler.js';

/** A compile of several programs that ended by a signal. */
export interface Death {
  programs: Program[];
  exit: Exit;
  file: CompiledFile;
}

/** A crash of a file that none of its programs showed again. */
export interface LostCrash {
  /** The crash's signature, or null if it was a running program that died. */
  message: string | null;
  compiler: string;
  file: CompiledFile;
}

/** The deaths that the outcomes of their programs do not account for. A process that was killed did not crash. */
export function lostAmong(deaths: Death[], outcomes: Map<Program, Outcome>, { version }: Compiler): LostCrash[] {
  return deaths.flatMap(({ programs, exit: { cause, stderr }, file }) => {
    const wasRun = programs.some(({ run }) => run);
    const message = diedRunning(stderr, wasRun) ? null : crashSignature(stderr);
    // A program that is compiled alone has its frames named, and so gets a fuller signature.
    const isVague = wantsFrames(stderr);
    const cameAgain = programs.some((program) => {
      const outcome = outcomes.get(program);
      if (message === null) return outcome?.status === 'trap';
      return outcome?.status === 'crash' && (isVague || outcome.cause === message);
    });
    return cameAgain || cause === 'SIGKILL' ? [] : [{ message, compiler: version, file }];
  });
}
