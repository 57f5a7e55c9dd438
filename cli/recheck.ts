import { Option, type Command } from 'commander';
import PQueue from 'p-queue';
import { recheck, type Rechecked } from '../fuzz/findings/recheck.js';
import { readList, type List } from '../fuzz/list/list.js';
import { count } from '../fuzz/wording/words.js';
import { isOpen } from '../reports/filter.js';
import { findingJson } from '../reports/json.js';
import { recheckLine } from '../reports/text/finding.js';
import { bisectStep } from './bisect.js';
import { withCounter } from './shared/counter.js';
import { baselineOption, examples, withOptions, type GlobalOptions } from './shared/options.js';
import { say, sayJson, warn } from './shared/output.js';
import { knownBugsOf, withOracle, withStore } from './shared/resources.js';

/** Adds `patfuzz recheck`, with its options, to the program. */
export function addRecheck(program: Command): void {
  program
    .command('recheck')
    .description('judge findings again: which are fixed, and which are back')
    .argument('[ids...]', 'default: every open or fixed finding, and the duplicates of fixed ones')
    .addOption(baselineOption())
    .addOption(
      new Option('--bisect', "answer 'git bisect run' for one finding, and store nothing").conflicts('baseline'),
    )
    .addHelpText(
      'after',
      examples('recheck --swiftc build/bin/swiftc', 'recheck 3f2a', 'recheck 3f2a --bisect --swiftc build/bin/swiftc'),
    )
    .action(
      withOptions<{ bisect?: boolean }>((options, ids) => (options.bisect ? bisectStep : recheckAll)(options, ids)),
    );
}

function recheckAll(options: GlobalOptions, ids: string[]): Promise<void> {
  return withStore(options, 'write', async (store) => {
    const knownBugs = knownBugsOf(options, store);
    let list = readList(store, knownBugs);
    const due = (): string[] =>
      list.rows.filter(({ status }) => isOpen(status) || status === 'fixed').map(({ id }) => id);
    const queue = new Set(ids.length > 0 ? ids.map((id) => list.get(id).id) : due());
    if (queue.size === 0) return warn(`${store.path} has no open or fixed findings.`);
    await withOracle(options, async (oracle) => {
      const jobs = new PQueue({ concurrency: oracle.runner.limits.jobs });
      let done = 0;
      let unsaid = 0;
      const readAgain = (): List => (list = readList(store, knownBugs));
      await withCounter('Rechecked', async (show) => {
        while (done < queue.size) {
          const before = list;
          const results = [...queue]
            .slice(done)
            .map((id) => jobs.add(() => recheck(oracle, before, readAgain, id), { throwOnTimeout: true }));
          // They are told in the list's order, so a later one may fail before it is waited for.
          void Promise.allSettled(results);
          for (const result of results) {
            const rechecked = await result;
            // A script gets every finding, and so does whoever names one.
            if (isAsOnBaseline(rechecked) && !options.json && ids.length === 0) unsaid++;
            else report(rechecked, options);
            show(`${++done} of ${queue.size}`);
          }
          // The duplicates of a finding that is now fixed are open again, until they have been tried too.
          if (ids.length === 0) for (const open of due()) queue.add(open);
        }
      });
      if (unsaid > 0) say(`No different from the baseline: ${count(unsaid, 'finding')}.`);
    });
  });
}

function isAsOnBaseline({ change }: Rechecked): boolean {
  return change === 'shared' || change === 'absent';
}

function report(rechecked: Rechecked, { json }: GlobalOptions): void {
  const { finding, ...outcome } = rechecked;
  if (json) sayJson({ ...findingJson(finding), ...outcome });
  else say(recheckLine(rechecked));
}
