import { setFlagsFromString } from 'node:v8';

/** Sets V8 up for a long run, for the whole process. */
export function tuneEngine(): void {
  // Left to itself, V8 lets garbage grow to several times what is live, so memory would climb as the store fills.
  setFlagsFromString('--heap-growing-percent=30');
  // Inlining takes it longer than it saves: without, drawing and solving cases cost a quarter less.
  setFlagsFromString('--no-turbo-inlining');
}
