import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { sortBy, uniqBy } from 'es-toolkit';
import type { Run } from '../db/records.js';
import { probeCompiler } from '../oracle/judge/probe.js';
import { Runner } from '../oracle/swiftc/process/runner.js';
import type { Compiler } from '../oracle/swiftc/toolchain/compiler.js';
import { cleanPrograms, rateOfFiles } from './compiler.js';
import { entry, fromList, report, reportSpread, runOn } from './measure.js';

/** What the parts that compare two commits share. `earlier` is the other commit's command line. */
export interface Setting {
  folder: string;
  compilers: [older: Compiler, newest: Compiler];
  earlier: { commit: string; entry: string };
}

const seeds = [200, 201, 202];
const throughSil = ['--stages', 'typecheck,sil'];

/** Compares short runs with an earlier commit's, and with what the compiler could do alone. The two sides take turns. */
export async function benchSpeed(setting: Setting, triaged: string, seconds: string): Promise<void> {
  const {
    folder,
    compilers: [older, newest],
    earlier,
  } = setting;
  let stores = 0;
  async function rate(program: string, seed: number, counter: string, args: string[], store?: string): Promise<number> {
    const db = join(folder, `speed-${stores++}.db`);
    if (store) copyFileSync(store, db);
    return rateOf(
      await runOn(db, ['--seed', `${seed}`, '--for', seconds, '--swiftc', newest.path, ...args], program),
      counter,
    );
  }
  const both =
    (counter: string, args: string[]) =>
    async (seed: number): Promise<[number, number]> => [
      await rate(entry, seed, counter, args),
      await rate(earlier.entry, seed, counter, args),
    ];

  await reportSpread(
    `cases through SIL from an empty store / ${earlier.commit}`,
    seeds,
    4,
    both('stage:sil', throughSil),
  );
  await reportSpread(
    `cases that --baseline compares / ${earlier.commit}`,
    seeds,
    4,
    both('stage:typecheck', ['--baseline', older.path]),
  );

  const runner = new Runner();
  const oracle = { runner, targets: [await probeCompiler(runner, newest, 'auto')] };
  const readyMade = await cleanPrograms(oracle, 1000);
  await reportSpread('sil: a run on a triaged store / the compiler alone', seeds, 0.5, async (seed) => [
    await rate(entry, seed, 'stage:sil', throughSil, triaged),
    await rateOfFiles(oracle, readyMade, 125),
  ]);
  runner.close();
}

/** How soon a run meets as many crash messages on valid code as the earlier commit does in some minutes. It gets half as long. */
export async function benchRace({ folder, compilers: [, newest], earlier }: Setting, minutes: number): Promise<void> {
  async function race(program: string, length: number): Promise<{ rate: number; metAt: number[] }> {
    const db = join(folder, `race-${length}.db`);
    const run = await runOn(
      db,
      ['--seed', '500', '--for', `${length}m`, '--swiftc', newest.path, ...throughSil],
      program,
    );
    const crashes = fromList(db, ({ rows }) =>
      rows.filter(({ kind, verdict }) => kind === 'crash' && verdict === 'accept'),
    );
    const firsts = uniqBy(sortBy(crashes, ['foundAt']), ({ message }) => message);
    return { rate: rateOf(run, 'stage:sil'), metAt: firsts.map(({ foundAt }) => (foundAt - run.startedAt) / 60_000) };
  }
  const [theirs, ours] = [await race(earlier.entry, minutes), await race(entry, minutes / 2)];
  const reached = ours.metAt[theirs.metAt.length - 1];
  report(
    `minutes to meet ${earlier.commit}'s ${theirs.metAt.length} crash messages / its ${minutes}`,
    reached === undefined
      ? `not met: ${ours.metAt.length} in half the time`
      : `${reached.toFixed(1)} / ${minutes} = ${(reached / minutes).toFixed(2)}  (target 0.33)`,
  );
  report(
    '  cases through SIL in those runs',
    `${ours.rate.toFixed(1)} / ${theirs.rate.toFixed(1)} a second = ${(ours.rate / theirs.rate).toFixed(2)}`,
  );
}

// The clock stops when the last case that is counted finished, so a batch that the end cuts off moves nothing.
function rateOf({ progress: { counters, history } }: Run, counter: string): number {
  return (counters[counter] ?? 0) / (history.at(-1)?.seconds ?? Infinity);
}
