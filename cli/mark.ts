import { Argument, type Command } from 'commander';
import { markFinding, undoMark } from '../db/decisions.js';
import { parseLink } from '../db/link.js';
import { statuses, type Mark } from '../db/records.js';
import { readList } from '../fuzz/list/list.js';
import { UserError } from '../oracle/errors.js';
import { findingJson } from '../reports/json.js';
import { statusLine } from '../reports/text/finding.js';
import { examples, withOptions, type GlobalOptions } from './shared/options.js';
import { say, sayJson } from './shared/output.js';
import { knownBugsOf, withStore } from './shared/resources.js';

interface MarkOptions extends GlobalOptions {
  link?: string;
  of?: string;
  note?: string;
  undo?: boolean;
}

/** Adds `patfuzz mark`, with its options, to the program. */
export function addMark(program: Command): void {
  program
    .command('mark')
    .description('record a decision on a finding')
    .argument('[id]')
    .addArgument(new Argument('[status]').choices(statuses))
    .option('--link <url>', 'the upstream report')
    .option('--of <id>', 'the finding that a duplicate repeats')
    .option('--note <text>', 'replace the note')
    .option('--undo', 'take back the last decision, on all the findings that it was for')
    .addHelpText(
      'after',
      examples(
        'mark 3f2a confirmed',
        'mark 3f2a known --link URL',
        'mark 3f2a duplicate --of 9c1b',
        "mark 3f2a --note 'ask about CSGen'",
        'mark --undo',
      ),
    )
    .action(withOptions(mark));
}

function mark(options: MarkOptions, operands: string[]): Promise<void> {
  return withStore(options, 'write', (store) => {
    const [knownBugs, said] = [knownBugsOf(options, store), markOf(options, operands)];
    const ids = said ? [markFinding(store, operands[0] ?? '', said)] : undoMark(store);
    for (const finding of ids.map(readList(store, knownBugs).get)) {
      if (options.json) sayJson(findingJson(finding));
      else say(statusLine(finding, said));
    }
  });
}

// There is none for an undo.
function markOf({ link, of: duplicateOf, note, undo }: MarkOptions, [id, word]: string[]): Mark | undefined {
  if (undo) {
    if (id !== undefined)
      throw new UserError('--undo takes no id: it takes back the last decision, on whichever finding.');
    return undefined;
  }
  const status = statuses.find((known) => known === word) ?? (duplicateOf === undefined ? undefined : 'duplicate');
  if (id === undefined || (status ?? link ?? note) === undefined)
    throw new UserError('Expected an id, and a status, --link or --note.');
  if (duplicateOf !== undefined && status !== 'duplicate')
    throw new UserError(`--of goes with 'duplicate', not '${status}'.`);
  return { status, link: link && parseLink(link), duplicateOf, note };
}
