import type { Machine, Region } from './construct.js';
import type { ExitKind } from './fields.js';
import type { Statement } from './nodes.js';

/** The body of a loop. */
export const looping: Region = { isLoop: true, stops: ['break', 'continue'], forbids: ['fallthrough'] };

/** Runs the turns of a loop, for as long as it `goesOn` after each. */
export function runLoop(machine: Machine, body: Statement[], goesOn: (turnsDone: number) => boolean): ExitKind | null {
  for (let turnsDone = 1; ; turnsDone++) {
    const exit = machine.block(body);
    if (exit === 'break') return null;
    if (exit && exit !== 'continue') return exit;
    if (!goesOn(turnsDone)) return null;
  }
}
