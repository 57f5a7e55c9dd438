import type { Command } from 'commander';
import { shrinkNow } from '../fuzz/findings/shrink-now.js';
import { readList } from '../fuzz/list/list.js';
import { writtenUp } from '../reports/export/ready.js';
import { findingJson } from '../reports/json.js';
import { shrunkLine } from '../reports/text/finding.js';
import { count } from '../fuzz/wording/words.js';
import { withCounter } from './shared/counter.js';
import { examples, withOptions, type GlobalOptions } from './shared/options.js';
import { say, sayJson, warn } from './shared/output.js';
import { knownBugsOf, withOracle, withStore } from './shared/resources.js';

/** Adds `patfuzz shrink`, with its options, to the program. */
export function addShrink(program: Command): void {
  program
    .command('shrink')
    .description('shrink some findings now, and cut each down to plain Swift')
    .argument('<ids...>')
    .addHelpText('after', examples('shrink 3f2a --swiftc build/bin/swiftc'))
    .action(withOptions(shrink));
}

function shrink(options: GlobalOptions, starts: string[]): Promise<void> {
  return withStore(options, 'write', async (store) => {
    const knownBugs = knownBugsOf(options, store);
    const chosen = starts.map(readList(store, knownBugs).get);
    await withOracle({ ...options, forkServer: true }, async (oracle) => {
      for (const before of chosen) {
        const finding = await withCounter(`Shrinking ${before.id}`, async (show) => {
          const id = await shrinkNow(oracle, store, knownBugs.entries, before.id, (steps) =>
            show(count(steps, 'step')),
          );
          const problem = (text: string): void => warn(`patfuzz: ${text}`);
          return writtenUp(readList(store, knownBugs).get(id), store, (work) => work(oracle), problem);
        });
        if (options.json) sayJson(findingJson(finding));
        else say(shrunkLine(before, finding));
      }
    });
  });
}
