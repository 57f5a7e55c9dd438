import { Option, type Command } from 'commander';
import { getFinding, listFindings } from '../db/findings.js';
import { statuses } from '../db/records.js';
import { isNewIn, lastWholeRun } from '../db/runs.js';
import { kinds } from '../oracle/judge/divergence.js';
import { matchesFilter, type Filter } from '../reports/filter.js';
import { findingJson } from '../reports/json.js';
import { emptyStoreLines } from '../reports/text/run.js';
import { findingsTable } from '../reports/text/table.js';
import { examples, withOptions, type GlobalOptions } from './shared/options.js';
import { outputWidth, say, sayAll, sayJson, warn } from './shared/output.js';
import { withStore } from './shared/resources.js';

/** Adds `patfuzz list`, with its options, to the program. */
export function addList(program: Command): void {
  program
    .command('list')
    .description('list findings, worthiest first')
    .addOption(new Option('--kind <kind>', 'only this kind').choices(kinds))
    .addOption(new Option('--status <status>', 'only this status').choices([...statuses, 'open']))
    .option('--new', 'only what the last run found first')
    .option('--search <words>', 'only findings that have all these words')
    .addHelpText('after', examples('list --new', 'list --kind crash --json'))
    .action(withOptions(list));
}

function list(options: GlobalOptions & Filter): Promise<void> {
  return withStore(options, false, (store) => {
    const run = lastWholeRun(store);
    const all = listFindings(store);
    const findings = all.filter((finding) => matchesFilter(options, finding, run));
    if (all.length === 0) (options.json ? warn : say)(emptyStoreLines(store.path).join('\n'));
    else if (options.json) for (const { id } of findings) sayJson(findingJson(getFinding(store, id)));
    else
      sayAll(
        findings.length > 0
          ? findingsTable(findings, outputWidth(), (finding) => isNewIn(run, finding))
          : ['No finding matches.'],
      );
  });
}
