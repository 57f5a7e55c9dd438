import { basename } from 'node:path';
import { Option, type Command } from 'commander';
import { getFinding } from '../db/findings.js';
import { lastWholeRun } from '../db/runs.js';
import type { Store } from '../db/store.js';
import { UserError } from '../oracle/errors.js';
import { copyToClipboard } from '../reports/export/clipboard.js';
import { formats, type FormatName } from '../reports/export/formats.js';
import { summaryJson, summaryMarkdown } from '../reports/export/summary.js';
import { writeExport } from '../reports/export/write.js';
import { examples, withOptions, type GlobalOptions } from './shared/options.js';
import { warn } from './shared/output.js';
import { withOracle, withStore } from './shared/resources.js';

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
  return withStore(options, false, async (store) => {
    const text =
      id === undefined
        ? summary(store, format)
        : await formats[format].write(getFinding(store, id), basename(output ?? 'repro.swift'), (work) =>
            withOracle(options, work),
          );
    if (output !== undefined) writeExport(output, text, store.path);
    if (copy) warn(await copyToClipboard(text));
    if (output === undefined && !copy)
      process.stdout.write(json && format !== 'json' ? `${JSON.stringify({ format, text })}\n` : text);
  });
}

function summary(store: Store, format: FormatName): string {
  const run = lastWholeRun(store);
  if (format !== 'markdown' && format !== 'json')
    throw new UserError(`The format '${format}' needs the id of a finding.`);
  if (!run) throw new UserError(`${store.path} has no run to summarise.`);
  return format === 'json' ? `${JSON.stringify(summaryJson(store, run))}\n` : summaryMarkdown(store, run);
}
