import { fileURLToPath } from 'node:url';
import { sumBy } from 'es-toolkit';
import { execa } from 'execa';
import { Store } from '../db/store.js';
import { loadKnownBugs } from '../fuzz/known/known-bugs.js';
import { readList, type List } from '../fuzz/list/list.js';
import { at } from '../oracle/lists.js';

export const entry = fileURLToPath(new URL('../bin/patfuzz.js', import.meta.url));

/** How long some work takes, by the clock. */
export async function secondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The cases a second of a real `patfuzz run`. */
export async function rateOfRun(...args: string[]): Promise<number> {
  const { stdout, stderr, failed } = await execa(process.execPath, [entry, 'run', '--json', ...args], {
    reject: false,
  });
  if (failed) throw new Error(`The run failed: ${stderr.slice(-400)}`);
  const { cases, seconds }: { cases: number; seconds: number } = JSON.parse(stdout);
  return cases / seconds;
}

/** The share of a real run's processor time that patfuzz itself takes. The rest is the compiler's. */
export async function ownShareOfRun(...args: string[]): Promise<number> {
  const onExit = 'process.on("exit", () => console.log(JSON.stringify(process.cpuUsage())))';
  const run = [process.execPath, '--import', `data:text/javascript,${onExit}`, entry, 'run', '--json', ...args];
  const { stdout } = await execa('sh', ['-c', '"$@" && times', 'sh', ...run], { lines: true });
  const { user, system }: NodeJS.CpuUsage = JSON.parse(at(stdout, 1));
  const withChildren = [...at(stdout, 3).matchAll(/(\d+)m([\d.]+)s/g)];
  return (user + system) / 1e6 / sumBy(withChildren, ([, minutes, seconds]) => 60 * Number(minutes) + Number(seconds));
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

/** Prints two rates and their ratio, and whether that reaches its target. */
export function reportRatio(what: string, rate: number, baseline: number, target?: number): void {
  const ratio = rate / baseline;
  const verdict = target === undefined ? '' : `  (target ${target}: ${ratio >= target ? 'met' : 'missed'})`;
  report(what, `${rate.toFixed(1)} / ${baseline.toFixed(1)} a second = ${ratio.toFixed(2)}${verdict}`);
}
