import type { Command } from 'commander';
import { filterRows, type Filter } from '../reports/filter.js';
import { findingJson } from '../reports/json.js';
import { emptyStoreLines } from '../reports/text/run.js';
import { findingsTable } from '../reports/text/table.js';
import { withFilters } from './shared/filters.js';
import { examples, withOptions, type GlobalOptions } from './shared/options.js';
import { outputWidth, say, sayAll, sayJson, warn } from './shared/output.js';
import { withList } from './shared/resources.js';

/** Adds `patfuzz list`, with its options, to the program. */
export function addList(program: Command): void {
  withFilters(program.command('list').description('list findings, worthiest first'))
    .addHelpText('after', examples('list --new', 'list --kind crash --json'))
    .action(withOptions(list));
}

function list(options: GlobalOptions & Filter): Promise<void> {
  return withList(options, 'read', ({ store, rows, get }) => {
    const findings = filterRows({ store, rows }, options);
    if (rows.length === 0) (options.json ? warn : say)(emptyStoreLines(store.path).join('\n'));
    else if (options.json) for (const { id } of findings) sayJson(findingJson(get(id)));
    else sayAll(findings.length > 0 ? findingsTable(findings, outputWidth()) : ['No finding matches.']);
  });
}
