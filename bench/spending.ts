import { mapValues, sortBy, sum, sumBy } from 'es-toolkit';
import type { Compiler } from '../oracle/swiftc/toolchain/compiler.js';
import { report, runOn } from './measure.js';

/** Makes a triaged store by a default run, and prints where the compiler's time went in its second half. */
export async function triageStore(db: string, compiler: Compiler, minutes: number): Promise<void> {
  const half = ['--for', `${minutes / 2}m`, '--swiftc', compiler.path];
  const first = (await runOn(db, ['--seed', '100', ...half])).progress.spent ?? {};
  const whole = (await runOn(db, ['--resume', ...half])).progress.spent ?? {};
  const spent = mapValues(whole, (time, purpose) => time - (first[purpose] ?? 0));
  const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
  const searching = sumBy(Object.entries(spent), ([purpose, time]) => (purpose.startsWith('search') ? time : 0));
  report(
    `the search, in minutes ${minutes / 2} to ${minutes}`,
    `${percent(searching / sum(Object.values(spent)))}  (at least two thirds)`,
  );
  for (const [purpose, time] of sortBy(Object.entries(spent), [([, time]) => -time]))
    report(`  ${purpose}`, percent(time / sum(Object.values(spent))));
}
