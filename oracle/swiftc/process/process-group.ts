import { existsSync } from 'node:fs';
import { execa } from 'execa';
import { statesInGroup } from './machine.js';

/** Sends a signal to every process of a group, if any is left. */
export function signalGroup(group: number, signal: NodeJS.Signals): void {
  try {
    process.kill(-group, signal);
  } catch {
    // It has already ended.
  }
}

/** Whether any process of a group is working, or is waiting only for a processor. */
export async function isRunnable(group: number): Promise<boolean> {
  // A slim image has no `ps`.
  if (existsSync('/proc/self/stat')) return statesInGroup(group).includes('R');
  const { stdout } = await execa('ps', ['-A', '-o', 'pgid=', '-o', 'stat='], { reject: false });
  return new RegExp(`^ *${group} +R`, 'm').test(stdout ?? '');
}
