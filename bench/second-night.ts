import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Compiler } from '../oracle/swiftc/toolchain/compiler.js';
import { report, runOn, secondsOf } from './measure.js';

/** Compares a run on a used store, backlog and all, with the same run on an empty one, side by side. It also says how late each ended. */
export async function benchSecondNight(
  folder: string,
  used: string,
  compiler: Compiler,
  minutes: number,
): Promise<void> {
  async function night(name: string, from?: string): Promise<{ judged: number; late: number }> {
    const db = join(folder, `${name}.db`);
    if (from) copyFileSync(from, db);
    let judged = 0;
    const seconds = await secondsOf(async () => {
      const run = await runOn(db, ['--seed', '700', '--for', `${minutes}m`, '--swiftc', compiler.path]);
      judged = run.progress.counters['stage:typecheck'] ?? 0;
    });
    return { judged, late: seconds - 60 * minutes };
  }
  const [second, first] = await Promise.all([night('second-night', used), night('first-night')]);
  report(
    `cases judged in ${minutes} minutes: on a used store / on an empty one`,
    `${second.judged} / ${first.judged} = ${(second.judged / first.judged).toFixed(2)}  (target 1)`,
  );
  report(
    '  seconds past their time, start-up included',
    `${second.late.toFixed(1)}, ${first.late.toFixed(1)}  (target 5)`,
  );
}
