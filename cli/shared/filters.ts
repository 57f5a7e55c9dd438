import { Option, type Command } from 'commander';
import { statuses } from '../../db/records.js';
import { kinds } from '../../oracle/judge/divergence.js';

/** Gives a command the options of a `Filter`. */
export function withFilters(command: Command): Command {
  return command
    .addOption(new Option('--kind <kind>', 'only this kind').choices(kinds))
    .addOption(new Option('--status <status>', 'only this status').choices([...statuses, 'open']))
    .option('--new', 'only what is new in the last run')
    .option('--unreported', 'only known bugs that nobody has reported upstream')
    .option('--repeats', 'only likely repeats')
    .option('--no-repeats', 'leave out likely repeats')
    .option('--search <words>', 'only findings that have all these words');
}
