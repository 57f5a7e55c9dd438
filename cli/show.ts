import type { Command } from 'commander';
import { findingJson } from '../reports/json.js';
import { findingLines } from '../reports/text/finding.js';
import { withOptions, type GlobalOptions } from './shared/options.js';
import { outputWidth, sayAll, sayJson } from './shared/output.js';
import { withList } from './shared/resources.js';

/** Adds `patfuzz show`, with its options, to the program. */
export function addShow(program: Command): void {
  program
    .command('show')
    .description('show one finding')
    .argument('<id>', 'an id, or the start of one')
    .action(withOptions(show));
}

function show(options: GlobalOptions, [id = '']: string[]): Promise<void> {
  return withList(options, ({ get }) => {
    const finding = get(id);
    if (options.json) sayJson(findingJson(finding));
    else sayAll(findingLines(finding, outputWidth()));
  });
}
