import { join } from 'node:path';
import { sumBy, uniq } from 'es-toolkit';
import { execa } from 'execa';
import { noKnownBugs } from '../fuzz/known/known-bugs.js';
import type { Compiler } from '../oracle/swiftc/toolchain/compiler.js';
import { buildCommit } from './earlier.js';
import { entry, fromList, report, runOn } from './measure.js';

const figures = [
  'crash messages on valid code',
  'distinct findings at run time',
  'of those, only with -O',
  'cases judged',
  'most megabytes of patfuzz itself',
] as const;

type Harvest = Record<(typeof figures)[number], number>;

const seeds = [200, 201, 202];

/**
 * Compares default runs with those of an earlier commit. The two go side by side with one job each, so they share any disturbance.
 * Neither knows any bug beforehand.
 */
export async function benchRelease(folder: string, commit: string, compiler: Compiler, minutes: number): Promise<void> {
  const earlier = await buildCommit(commit, join(folder, 'earlier'));

  async function harvest(side: string, program: string, seed: number): Promise<Harvest> {
    const db = join(folder, `${side}-${seed}.db`);
    const args = ['--seed', `${seed}`, '--for', `${minutes}m`, '--jobs', '1', '--swiftc', compiler.path];
    const { progress, megabytes } = await runOn(db, [...args, ...(await withoutCatalogue(program))], program);
    const rows = fromList(db, (list) => list.rows, noKnownBugs);
    const crashes = rows.filter(({ kind, verdict }) => kind === 'crash' && verdict === 'accept');
    const atRunTime = rows.filter(({ kind, isLikelyRepeat }) => kind === 'wrong-code' && !isLikelyRepeat);
    return {
      'crash messages on valid code': uniq(crashes.map(({ message }) => message)).length,
      'distinct findings at run time': atRunTime.length,
      'of those, only with -O': atRunTime.filter(({ level }) => level === 'optimized').length,
      'cases judged': progress.counters['stage:typecheck'] ?? 0,
      'most megabytes of patfuzz itself': megabytes,
    };
  }

  const pairs: [ours: Harvest, theirs: Harvest][] = [];
  for (const seed of seeds)
    pairs.push(await Promise.all([harvest('ours', entry, seed), harvest('theirs', earlier, seed)]));
  for (const what of figures) {
    const each = pairs.map(([ours, theirs]) => `${ours[what]} / ${theirs[what]}`).join(', ');
    const ratio = sumBy(pairs, ([ours]) => ours[what]) / sumBy(pairs, ([, theirs]) => theirs[what]);
    report(`${what} in ${minutes} minutes / ${commit}`, `${each} = ${ratio.toFixed(2)}`);
  }
}

// A release that has no catalogue has no flag for it.
async function withoutCatalogue(program: string): Promise<string[]> {
  const { stdout } = await execa(process.execPath, [program, '--help']);
  return stdout.includes('--no-catalogue') ? ['--no-catalogue'] : [];
}
