import { fileURLToPath } from 'node:url';
import { execa } from 'execa';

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
