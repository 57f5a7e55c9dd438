import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import type { Run } from '../db/records.js';
import { lastRun } from '../db/runs.js';
import { Store } from '../db/store.js';
import { loadKnownBugs } from '../fuzz/known/known-bugs.js';
import { readList, type List } from '../fuzz/list/list.js';

export const entry = fileURLToPath(new URL('../bin/patfuzz.js', import.meta.url));

/** How long some work takes, by the clock. */
export async function secondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Makes a real `patfuzz run` into a store, by default with this commit. */
export async function runOn(db: string, args: string[], program = entry): Promise<Run> {
  const { stderr, failed } = await execa(process.execPath, [program, 'run', '--json', '--db', db, ...args], {
    reject: false,
  });
  const run = failed ? undefined : fromList(db, ({ store }) => lastRun(store));
  if (!run) throw new Error(`The run failed: ${stderr.slice(-400)}`);
  return run;
}

/** Reads something of a store's list. */
export function fromList<T>(db: string, read: (list: List) => T): T {
  const store = new Store(db);
  try {
    return read(readList(store, loadKnownBugs()));
  } finally {
    store.close();
  }
}

/** Prints one line of the benchmark's results. */
export function report(what: string, value: string): void {
  console.log(`${what.padEnd(66)} ${value}`);
}
