import type { Command } from 'commander';
import { findUnconfirmed } from '../db/unconfirmed.js';
import { findingJson, unconfirmedJson } from '../reports/json.js';
import { findingLines } from '../reports/text/finding.js';
import { unconfirmedFileLines } from '../reports/text/unconfirmed.js';
import { withOptions, type GlobalOptions } from './shared/options.js';
import { outputWidth, sayAll, sayJson } from './shared/output.js';
import { withList } from './shared/resources.js';

/** Adds `patfuzz show`, with its options, to the program. */
export function addShow(program: Command): void {
  program
    .command('show')
    .description('show one finding, or the file of a failure that did not come again')
    .argument('<id>', 'an id, or the start of one')
    .action(withOptions(show));
}

function show(options: GlobalOptions, [id = '']: string[]): Promise<void> {
  return withList(options, 'read', ({ store, get }) => {
    const unconfirmed = findUnconfirmed(store, id);
    if (unconfirmed)
      return options.json ? sayJson(unconfirmedJson(unconfirmed)) : sayAll(unconfirmedFileLines(unconfirmed));
    const finding = get(id);
    if (options.json) sayJson(findingJson(finding));
    else sayAll(findingLines(finding, outputWidth()));
  });
}
