import type { Exit } from '../process/limited-process.js';
import { diedRunning } from './crash.js';

/** LLVM prints no more frames than this. */
const mostFrames = 256;

/** What kept a program from being built or started, if that says nothing of the code that the compiler made. */
export function machineFaultOf({ end, stderr }: Exit): string | undefined {
  if (end === 'success') return undefined;
  if (/^(?!.*\.swift:\d).*No space left on device/m.test(stderr)) return 'the disk with TMPDIR is full';
  const linking = /^JIT session error: .*|^.*error: (?:Failed to materialize symbols|could not load .*librar).*/m.exec(
    stderr,
  );
  return linking ? `the interpreter cannot link it: ${linking[0].slice(0, 200)}` : undefined;
}

/** Whether a running program used up its stack. */
export function overflowsStack({ end, stderr }: Exit): boolean {
  return end === 'signal' && diedRunning(stderr) && new RegExp(`^\\s*#?${mostFrames - 1} `, 'm').test(stderr);
}
