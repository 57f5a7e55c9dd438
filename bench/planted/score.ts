import { join } from 'node:path';
import { difference, partition, sumBy } from 'es-toolkit';
import type { Finding } from '../../fuzz/list/list.js';
import { probeCompiler } from '../../oracle/judge/probe.js';
import { findShown, judgeAt } from '../../oracle/judge/rejudge.js';
import { at, groupBy } from '../../oracle/lists.js';
import { Runner } from '../../oracle/swiftc/process/runner.js';
import { inspectCompiler, type Compiler } from '../../oracle/swiftc/toolchain/compiler.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import { count, number } from '../../fuzz/wording/words.js';
import { fromList, report, runOn } from '../measure.js';
import { faults, type Fault } from './faults.js';
import { plantFaults } from './plant.js';

/** How one planted fault fared. */
interface Score {
  fault: Fault;
  /** The new findings that only this fault explains. */
  findings: Finding[];
}

/** A run goes on to each of these numbers of cases, until all its faults have shown. */
const totals = [1500, 4000, 10_000];

/**
 * Plants the faults in a real compiler, `together` at a time, and fuzzes it on an empty store, with the catalogue.
 * Reports which faults show as new, how soon, and as how many findings.
 */
export async function benchPlanted(folder: string, real: Compiler, together: number, only?: RegExp): Promise<void> {
  const chosen = faults.filter(({ name }) => only?.test(name) ?? true);
  const [early, late] = partition(chosen, ({ stage }) => stage === 'typecheck');
  const groups = [early, late].flatMap((part) => {
    const count = Math.ceil(part.length / together);
    return [...groupBy(part, (fault) => part.indexOf(fault) % count).values()];
  });
  const scores: Score[] = [];
  for (const [index, group] of groups.entries())
    scores.push(...(await scoreGroup(join(folder, `planted-${index}`), real, group)));

  const found = scores.filter(({ findings }) => findings.length > 0);
  const each = sumBy(found, ({ findings }) => findings.length) / found.length;
  report('planted faults that show as new', `${found.length} of ${scores.length}, as ${each.toFixed(2)} findings each`);
}

async function scoreGroup(path: string, real: Compiler, group: Fault[]): Promise<Score[]> {
  const stages = group.every(({ stage }) => stage === 'typecheck')
    ? ['--stages', 'typecheck']
    : ['--stages', 'typecheck,sil,run', '--sample', '30'];
  const first = ['--seed', '400', '--swiftc', plantFaults(path, real, group), ...stages];
  let scores: Score[] = [];
  for (const cases of totals) {
    await runOn(`${path}.db`, [...(cases === totals[0] ? first : ['--resume']), '--cases', String(cases)]);
    scores = await scoresIn(path, real, group);
    if (scores.every(({ findings }) => findings.length > 0)) break;
  }
  for (const { fault, findings } of scores) {
    const from = Math.min(...findings.map(({ reproducer }) => reproducer.index ?? 0)) + 1;
    const place = findings.every(({ isLikelyRepeat }) => isLikelyRepeat) ? ', only as likely repeats' : '';
    const result =
      findings.length > 0 ? `${count(findings.length, 'finding')}, from case ${number(from)}${place}` : 'missed';
    report(`  ${fault.isBesideRealBug ? 'beside' : 'apart '} ${fault.name}`, result);
  }
  return scores;
}

async function scoresIn(path: string, real: Compiler, group: Fault[]): Promise<Score[]> {
  const fresh = fromList(`${path}.db`, ({ rows, get }) => rows.filter(({ isNews }) => isNews).map(({ id }) => get(id)));
  const planted = difference(fresh, await shownBy(real.path, fresh));
  const scores: Score[] = [];
  for (const fault of group) {
    const alike = planted.filter(({ kind }) => kind === fault.kind);
    scores.push({ fault, findings: await shownBy(plantFaults(`${path}-alone`, real, [fault]), alike) });
  }
  return scores;
}

async function shownBy(swiftc: string, findings: Finding[]): Promise<Finding[]> {
  const runner = new Runner();
  try {
    const target = await probeCompiler(runner, await inspectCompiler(swiftc), 'auto');
    const shows = async ({ reproducer }: Finding): Promise<boolean> => {
      const judged = await judgeAt({ runner, targets: [target] }, reproducer.stage, [caseFromJson(reproducer.case)]);
      return findShown(at(judged, 0), reproducer, target.version) !== undefined;
    };
    const shown = await Promise.all(findings.map(shows));
    return findings.filter((_, index) => shown[index]);
  } finally {
    runner.close();
  }
}
