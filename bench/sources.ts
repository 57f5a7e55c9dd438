import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { findingsOfRun, lastWholeRun } from '../db/runs.js';
import { Store } from '../db/store.js';
import { sourceKinds } from '../fuzz/steering/mix.js';
import type { Compiler } from '../oracle/swiftc/toolchain/compiler.js';
import { rateOfRun, report } from './measure.js';

/** Gives each kind of source the same time on a copy of a triaged store, and compares what it finds with random cases. */
export async function benchSources(
  folder: string,
  triaged: string,
  compiler: Compiler,
  minutes: string,
): Promise<void> {
  let baseline: number | undefined;
  for (const kind of sourceKinds) {
    const db = join(folder, `sources-${kind}.db`);
    copyFileSync(triaged, db);
    await rateOfRun('--seed', '300', '--for', `${minutes}m`, '--sources', kind, '--swiftc', compiler.path, '--db', db);
    const store = new Store(db);
    const run = lastWholeRun(store);
    const fresh = run ? findingsOfRun(store, run).fresh : [];
    store.close();
    baseline ??= fresh.length;
    const valid = fresh.filter(({ verdict }) => verdict === 'accept').length;
    const ratio = baseline > 0 ? ` = ${(fresh.length / baseline).toFixed(2)}` : '';
    report(`new findings: ${kind} / random`, `${fresh.length} / ${baseline}${ratio}  (${valid} on valid code)`);
  }
}
