import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { sourceKinds } from '../fuzz/steering/mix.js';
import { plainStart } from '../fuzz/tuning.js';
import type { Compiler } from '../oracle/swiftc/toolchain/compiler.js';
import { byKind, yieldsOf } from '../reports/yields.js';
import { fromList, report, runOn } from './measure.js';

/** Compares the sources of the run that made a store, case for case, once they all took part. */
export function reportYields(triaged: string): void {
  const { run, rows } = fromList(triaged, (list) => list);
  const later = rows.filter(({ index }) => (index ?? 0) >= plainStart);
  const yields = byKind(run ? yieldsOf(run, later) : []).map((one) =>
    one.source === 'random' ? { ...one, cases: one.cases - plainStart } : one,
  );
  const random = yields.find(({ source }) => source === 'random');
  if (!random?.findings) return report('findings a case, by source', 'the store has too short a run');
  for (const { source, findings, cases } of yields) {
    const ratio = findings / cases / (random.findings / random.cases);
    report(`findings a case in the store's run: ${source} / random`, `${findings} in ${cases} = ${ratio.toFixed(2)}`);
  }
}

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
    await runOn(db, ['--seed', '300', '--for', `${minutes}m`, '--sources', kind, '--swiftc', compiler.path]);
    const fresh = fromList(db, ({ rows }) => rows.filter(({ isNews, isLikelyRepeat }) => isNews && !isLikelyRepeat));
    baseline ??= fresh.length;
    const valid = fresh.filter(({ verdict }) => verdict === 'accept').length;
    const ratio = baseline > 0 ? ` = ${(fresh.length / baseline).toFixed(2)}` : '';
    report(`new findings: ${kind} / random`, `${fresh.length} / ${baseline}${ratio}  (${valid} on valid code)`);
  }
}
