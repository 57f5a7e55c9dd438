import type { Command } from 'commander';
import { watchKnownBugs } from '../fuzz/known/known-bugs.js';
import { readList } from '../fuzz/list/list.js';
import { findingJson } from '../reports/json.js';
import { reportLines } from '../reports/text/run.js';
import { withOptions, type GlobalOptions } from './shared/options.js';
import { hasTerminal, outputWidth, prepareInk, sayAll, sayJson } from './shared/output.js';
import { knownSources, warnedOf, withOracle, withStore } from './shared/resources.js';

/** Adds `patfuzz dashboard`, with its options, to the program. */
export function addDashboard(program: Command): void {
  program
    .command('dashboard')
    .description('triage findings, of a live run or a past one; press ? there for the keys')
    .action(withOptions(dashboard));
}

async function dashboard(options: GlobalOptions): Promise<void> {
  const isInteractive = hasTerminal() && process.stdin.isTTY && !options.json;
  // A store that does not exist yet is made, so that a run started later shows up.
  await withStore(options, isInteractive ? 'create' : 'read', async (store) => {
    const knownBugs = watchKnownBugs(...knownSources(options, store));
    warnedOf(knownBugs());
    if (!isInteractive) {
      const list = readList(store, knownBugs());
      if (options.json) return list.rows.forEach(({ id }) => sayJson(findingJson(list.get(id))));
      return sayAll(reportLines(list, outputWidth()));
    }
    prepareInk();
    const { openDashboard } = await import('../reports/dashboard/open.js');
    await openDashboard({
      store,
      knownBugs,
      withOracle: (work) => withOracle(options, work),
    });
  });
}
