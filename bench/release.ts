import { join } from 'node:path';
import { sumBy, uniq } from 'es-toolkit';
import type { Compiler } from '../oracle/swiftc/toolchain/compiler.js';
import { buildCommit } from './earlier.js';
import { entry, fromList, report, runOn } from './measure.js';

interface Harvest {
  'crash messages on valid code': number;
  'cases judged': number;
}

const seeds = [200, 201, 202];

/** Compares default runs with those of an earlier commit. The two go side by side with one job each, so they share any disturbance. */
export async function benchRelease(folder: string, commit: string, compiler: Compiler, minutes: number): Promise<void> {
  const earlier = await buildCommit(commit, join(folder, 'earlier'));
  async function harvest(side: string, program: string, seed: number): Promise<Harvest> {
    const db = join(folder, `${side}-${seed}.db`);
    const args = ['--seed', `${seed}`, '--for', `${minutes}m`, '--jobs', '1', '--swiftc', compiler.path];
    const { progress } = await runOn(db, args, program);
    const rows = fromList(db, (list) => list.rows);
    const messages = rows.flatMap(({ kind, verdict, message }) =>
      kind === 'crash' && verdict === 'accept' ? message : [],
    );
    return {
      'crash messages on valid code': uniq(messages).length,
      'cases judged': progress.counters['stage:typecheck'] ?? 0,
    };
  }
  const pairs: [ours: Harvest, theirs: Harvest][] = [];
  for (const seed of seeds)
    pairs.push(await Promise.all([harvest('ours', entry, seed), harvest('theirs', earlier, seed)]));
  for (const what of ['crash messages on valid code', 'cases judged'] as const) {
    const each = pairs.map(([ours, theirs]) => `${ours[what]} / ${theirs[what]}`).join(', ');
    const ratio = sumBy(pairs, ([ours]) => ours[what]) / sumBy(pairs, ([, theirs]) => theirs[what]);
    report(`${what} in ${minutes} minutes / ${commit}`, `${each} = ${ratio.toFixed(2)}`);
  }
}
