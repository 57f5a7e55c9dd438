// What is done to a finding before it is exported.

import PQueue from 'p-queue';
import { getEvidence } from '../../db/findings.js';
import type { Store } from '../../db/store.js';
import { addWriteUp, lacksWriteUp, tryOnNewBuilds } from '../../fuzz/findings/stored-write-up.js';
import type { Finding, List, Summary } from '../../fuzz/list/list.js';
import { titleOf } from '../../fuzz/wording/title.js';
import { UserError } from '../../oracle/errors.js';
import type { Oracle } from '../../oracle/judge/judge.js';

/** Lends compilers for as long as the work takes. */
export type WithOracle = <T>(work: (oracle: Oracle) => Promise<T>) => Promise<T>;

/** Gets some findings ready side by side, and hands each to `use` with what it had to go without. */
export function eachReadyToFile<T>(
  read: () => List,
  rows: Summary[],
  oracle: Oracle,
  use: (finding: Finding, problems: string[]) => T | Promise<T>,
): Promise<T[]> {
  const list = read();
  const tasks = rows.map(({ id }) => async (): Promise<T> => {
    const problems: string[] = [];
    const lend: WithOracle = (work) => work(oracle);
    return use(await readyToFile(list, read, id, lend, (problem) => problems.push(problem)), problems);
  });
  return new PQueue({ concurrency: oracle.runner.limits.jobs }).addAll(tasks, { throwOnTimeout: true });
}

/** A finding that has been tried on every compiler at hand, with its write-up. `warn` is told what it has to go without. */
export async function readyToFile(
  list: List,
  readAgain: () => List,
  start: string,
  withOracle: WithOracle,
  warn: (message: string) => void,
): Promise<Finding> {
  let finding = list.get(start);
  const { id } = finding;
  const problem = await problemOf(
    withOracle(async (oracle) => {
      if (await tryOnNewBuilds(oracle, list, readAgain, id)) finding = readAgain().get(id);
      return undefined;
    }),
  );
  if (problem) warn(`${id} was tried on no other compiler: ${problem}`);
  return writtenUp(finding, list.store, withOracle, warn);
}

/** A finding with its write-up, which is made now if it has none. `warn` is told if it has to go without. */
export async function writtenUp(
  finding: Finding,
  store: Store,
  withOracle: WithOracle,
  warn: (message: string) => void,
): Promise<Finding> {
  if (!lacksWriteUp(finding.reproducer)) return finding;
  const { id } = finding;
  const problem = await problemOf(withOracle((oracle) => addWriteUp(oracle, store, id)));
  const { reproducer, shape } = getEvidence(store, id);
  const { writeUp } = reproducer;
  if (!writeUp) {
    if (problem) warn(`${id} is as it was found, and not cut down for a report: ${problem}`);
    return finding;
  }
  // An earlier release's write-up that cannot be made again can still have today's title.
  const title = problem && reproducer.case ? titleOf({ ...reproducer, needs: shape?.needs }) : writeUp.title;
  return { ...finding, title, reproducer: { ...reproducer, writeUp: { ...writeUp, title } } };
}

// A compiler that is missing or broken is no reason to go without the export.
async function problemOf(work: Promise<string | undefined>): Promise<string | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof UserError) return error.message;
    throw error;
  }
}
