import { basename, join } from 'node:path';
import { Option, type Command } from 'commander';
import type { List } from '../fuzz/list/list.js';
import { UserError } from '../oracle/errors.js';
import { copyToClipboard } from '../reports/export/clipboard.js';
import { exportFolders, type Exported } from '../reports/export/folder.js';
import { formats, writtenUp, type FormatName, type WithOracle } from '../reports/export/formats.js';
import { summaryJson, summaryMarkdown } from '../reports/export/summary.js';
import { writeExport } from '../reports/export/write.js';
import { foldDuplicates, matchesFilter, type Filter } from '../reports/filter.js';
import { oneLine } from '../reports/style.js';
import { count } from '../fuzz/wording/words.js';
import { withFilters } from './shared/filters.js';
import { examples, withOptions, type GlobalOptions } from './shared/options.js';
import { say, sayJson, warn } from './shared/output.js';
import { withOracle, withList } from './shared/resources.js';

interface ExportOptions extends GlobalOptions, Filter {
  all?: string;
  format?: FormatName;
  output?: string;
  copy?: boolean;
}

/** Adds `patfuzz export`, with its options, to the program. */
export function addExport(program: Command): void {
  const command = program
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
    .addOption(
      new Option('--all <folder>', 'write a folder for each finding that the filters select, and an index').conflicts([
        'format',
        'output',
        'copy',
      ]),
    );
  withFilters(command)
    .addHelpText(
      'after',
      examples(
        'export 3f2a -o repro.swift',
        'export 3f2a --format markdown --copy',
        'export 3f2a --format lit',
        'export --all reports --status new --no-repeats',
        'export -o morning.md',
      ),
    )
    .action(withOptions(exportFindings));
}

function exportFindings(options: ExportOptions, [id]: string[]): Promise<void> {
  const { all, kind, status, repeats, search } = options;
  if (all !== undefined && id !== undefined) throw new UserError('--all takes no id: the filters select the findings.');
  if (
    all === undefined &&
    [kind, status, repeats, search, options.new, options.unreported].some((one) => one !== undefined)
  )
    throw new UserError('The filters go with --all.');
  return all === undefined ? exportText(options, id) : exportAll(options, all);
}

function exportAll(options: ExportOptions, path: string): Promise<void> {
  return withList(options, 'write', async (list) => {
    const rows = foldDuplicates(list.rows.filter((row) => matchesFilter(options, row)));
    if (rows.length === 0)
      return warn(list.rows.length > 0 ? 'No finding matches.' : `${list.store.path} has no findings.`);
    let done = 0;
    const tell = ({ finding: { id, title }, folder, files, problems }: Exported): void => {
      if (options.json) sayJson({ id, title, folder: join(path, folder), files, problems });
      else say(oneLine(`${++done}/${rows.length} ${folder}: ${title}`));
      for (const problem of problems) warn(`patfuzz: ${problem}`);
    };
    await withOracle(options, (oracle) => exportFolders(list, rows, path, oracle, tell));
    (options.json ? warn : say)(oneLine(`Wrote ${count(rows.length, 'folder')} and an index in ${path}`));
  });
}

function exportText(options: ExportOptions, id?: string): Promise<void> {
  const { output, copy, json } = options;
  const format =
    options.format ??
    (json || output?.endsWith('.json') ? 'json' : id === undefined || output?.endsWith('.md') ? 'markdown' : 'swift');
  return withList(options, 'write', async (list) => {
    const lend: WithOracle = (work) => withOracle(options, work);
    const stored = id === undefined ? undefined : list.get(id);
    const finding =
      stored && format !== 'json'
        ? await writtenUp(stored, list.store, lend, (text) => warn(`patfuzz: ${text}`))
        : stored;
    const text = finding
      ? await formats[format].write(finding, basename(output ?? 'repro.swift'), lend)
      : summary(list, format);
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
