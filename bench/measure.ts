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

const memoryHook = 'process.on("exit", () => console.error("most kilobytes", process.resourceUsage().maxRSS))';

/** Makes a real `patfuzz run` into a store, by default with this commit. `megabytes` is the most memory that patfuzz itself had. */
export async function runOn(db: string, args: string[], program = entry): Promise<Run & { megabytes: number }> {
  const node = ['--import', `data:text/javascript,${encodeURIComponent(memoryHook)}`];
  const { stderr, failed } = await execa(process.execPath, [...node, program, 'run', '--json', '--db', db, ...args], {
    reject: false,
  });
  const run = failed ? undefined : fromList(db, ({ store }) => lastRun(store));
  if (!run) throw new Error(`The run failed: ${stderr.slice(-400)}`);
  const kilobytes = Math.max(...(stderr.match(/(?<=^most kilobytes )\d+/gm) ?? []).map(Number));
  return { ...run, megabytes: Math.round(kilobytes / 1024) };
}

/** Reads something of a store's list. */
export function fromList<T>(db: string, read: (list: List) => T, knownBugs = loadKnownBugs()): T {
  const store = new Store(db);
  try {
    return read(readList(store, knownBugs));
  } finally {
    store.close();
  }
}

/** Prints one line of the benchmark's results. */
export function report(what: string, value: string): void {
  console.log(`${what.padEnd(66)} ${value}`);
}
