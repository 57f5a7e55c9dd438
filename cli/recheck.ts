import type { Command } from 'commander';
import { fixedIds, getFinding, listFindings } from '../db/findings.js';
import { recheck } from '../fuzz/findings/recheck.js';
import { isOpen } from '../reports/filter.js';
import { findingJson } from '../reports/json.js';
import { recheckLine } from '../reports/text/finding.js';
import { baselineOption, examples, withOptions, type GlobalOptions } from './shared/options.js';
import { say, sayJson, warn } from './shared/output.js';
import { withOracle, withStore } from './shared/resources.js';

/** Adds `patfuzz recheck`, with its options, to the program. */
export function addRecheck(program: Command): void {
  program
    .command('recheck')
    .description('judge findings again: mark those fixed, and reopen those that are back')
    .argument('[ids...]', 'default: every open or fixed finding, and the duplicates of fixed ones')
    .addOption(baselineOption())
    .addHelpText('after', examples('recheck --swiftc build/bin/swiftc', 'recheck 3f2a'))
    .action(withOptions(recheckAll));
}

function recheckAll(options: GlobalOptions, ids: string[]): Promise<void> {
  return withStore(options, false, async (store) => {
    const findings =
      ids.length > 0
        ? ids.map((id) => getFinding(store, id))
        : listFindings(store).filter(({ status }) => isOpen(status) || status === 'fixed');
    if (findings.length === 0) return warn(`${store.path} has no open or fixed findings.`);
    await withOracle(options, async (oracle) => {
      const queue = new Set(findings.map(({ id }) => id));
      for (const id of queue) {
        const rechecked = await recheck(oracle, store, id);
        const { finding, ...outcome } = rechecked;
        if (options.json) sayJson({ ...findingJson(finding), ...outcome });
        else say(recheckLine(rechecked));
        // A duplicate that outlives the fix of its original was a bug of its own.
        if (ids.length === 0) for (const fixed of fixedIds(store)) queue.add(fixed);
      }
    });
  });
}
