import { basename } from 'node:path';
import { Option, type Command } from 'commander';
import type { List } from '../fuzz/list/list.js';
import { UserError } from '../oracle/errors.js';
import { copyToClipboard } from '../reports/export/clipboard.js';
import { formats, type FormatName } from '../reports/export/formats.js';
import { summaryJson, summaryMarkdown } from '../reports/export/summary.js';
import { writeExport } from '../reports/export/write.js';
import { examples, withOptions, type GlobalOptions } from './shared/options.js';
import { warn } from './shared/output.js';
import { withOracle, withList } from './shared/resources.js';

interface ExportOptions extends GlobalOptions {
  format?: FormatName;
  output?: string;
  copy?: boolean;
}

/** Adds `patfuzz export`, with its options, to the program. */
export function addExport(program: Command): void {
  program
    .command('export')
    .description(
      'write a finding as a reproducer, bug report or regression test; with no id, the summary of the last run',
    )
    .argument('[id]')
    .addOption(
      new Option('--format <format>', 'default: swift for a finding, markdown for the summary').choices(
        Object.keys(formats),
      ),
    )
    .option('-o, --output <file>', 'default: standard output')
    .option('--copy', 'put it on the clipboard')
    .addHelpText(
      'after',
      examples(
        'export 3f2a -o repro.swift',
        'export 3f2a --format markdown --copy',
        'export 3f2a --format lit',
        'export -o morning.md',
      ),
    )
    .action(withOptions(exportText));
}

function exportText(options: ExportOptions, [id]: string[]): Promise<void> {
  const { output, copy, json } = options;
  const format =
    options.format ??
    (json || output?.endsWith('.json') ? 'json' : id === undefined || output?.endsWith('.md') ? 'markdown' : 'swift');
  return withList(options, async (list) => {
    const text =
      id === undefined
        ? summary(list, format)
        : await formats[format].write(list.get(id), basename(output ?? 'repro.swift'), (work) =>
            withOracle(options, work),
          );
    if (output !== undefined) writeExport(output, text, list.store.path);
    if (copy) warn(await copyToClipboard(text));
    if (output === undefined && !copy)
      process.stdout.write(json && format !== 'json' ? `${JSON.stringify({ format, text })}\n` : text);
  });
}

function summary(list: List, format: FormatName): string {
  const { run } = list;
  if (format !== 'markdown' && format !== 'json')
    throw new UserError(`The format '${format}' needs the id of a finding.`);
  if (!run) throw new UserError(`${list.store.path} has no run to summarise.`);
  return format === 'json' ? `${JSON.stringify(summaryJson(list, run))}\n` : summaryMarkdown(list, run);
}
