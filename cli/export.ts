import { basename, join } from 'node:path';
import { Option, type Command } from 'commander';
import { isNotNil } from 'es-toolkit';
import { readList, type List, type Summary } from '../fuzz/list/list.js';
import { UserError } from '../oracle/errors.js';
import { copyToClipboard } from '../reports/export/clipboard.js';
import { exportFolders, type Exported } from '../reports/export/folder.js';
import { formats, type FormatName } from '../reports/export/formats.js';
import { eachReadyToFile, readyToFile, type WithOracle } from '../reports/export/ready.js';
import { summaryJson, summaryMarkdown } from '../reports/export/summary.js';
import { writeExport } from '../reports/export/write.js';
import { filterRows, foldDuplicates, type Filter } from '../reports/filter.js';
import { oneLine } from '../reports/style.js';
import { count } from '../fuzz/wording/words.js';
import { withCounter } from './shared/counter.js';
import { withFilters } from './shared/filters.js';
import { examples, integerFrom, withOptions, type GlobalOptions } from './shared/options.js';
import { say, sayJson, warn } from './shared/output.js';
import { defaultStore, knownBugsOf, withOracle, withStore } from './shared/resources.js';

interface ExportOptions extends GlobalOptions, Filter {
  all?: string;
  format?: FormatName | 'html';
  output?: string;
  copy?: boolean;
  minimal?: boolean;
  limit?: number;
}

/** Adds `patfuzz export`, with its options, to the program. */
export function addExport(program: Command): void {
  const command = program
    .command('export')
    .description(
      'write a finding as a reproducer, bug report or regression test; with no id, the last run as a summary or a page',
    )
    .argument('[id]')
    .addOption(
      new Option('--format <format>', 'default: swift for a finding, markdown for the summary').choices([
        ...Object.keys(formats),
        'html',
      ]),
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
    .option('--minimal', 'only findings that are fully shrunk')
    .option('--limit <count>', 'only the first so many', integerFrom(1))
    .addHelpText(
      'after',
      examples(
        'export 3f2a -o repro.swift',
        'export 3f2a --format markdown --copy',
        'export 3f2a --format lit',
        'export --all reports --status new --no-repeats --minimal --limit 10',
        'export -o morning.md',
        'export --format html -o night.html',
      ),
    )
    .action(withOptions(exportFindings));
}

function exportFindings(options: ExportOptions, [id]: string[]): Promise<void> {
  const { all, kind, status, repeats, search, unreported, minimal, limit } = options;
  const isFiltered = [kind, status, repeats, search, options.new, unreported, minimal, limit].some(isNotNil);
  if (all !== undefined && id !== undefined) throw new UserError('--all takes no id: the filters select the findings.');
  const isPage = formatOf(options, id) === 'html';
  if (isPage && id !== undefined)
    throw new UserError('A page takes no id: it is of the last run, and has its findings.');
  if (all === undefined && !isPage && isFiltered) throw new UserError('The filters go with --all or --format html.');
  return withStore(options, 'write', (store) => {
    const knownBugs = knownBugsOf(options, store);
    const read = (): List => readList(store, knownBugs);
    return all === undefined ? exportText(options, read, id) : exportAll(options, read, all);
  });
}

async function exportAll(options: ExportOptions, read: () => List, path: string): Promise<void> {
  const list = read();
  const rows = selected(options, list);
  if (rows.length === 0)
    return warn(list.rows.length > 0 ? 'No finding matches.' : `${list.store.path} has no findings.`);
  let done = 0;
  const tell = ({ finding: { id, title }, folder, files, problems }: Exported): void => {
    if (options.json) sayJson({ id, title, folder: join(path, folder), files, problems });
    else say(oneLine(`${++done}/${rows.length} ${folder}: ${title}`));
    problems.forEach(warnOf);
  };
  await withOracle(options, (oracle) => exportFolders(read, rows, path, oracle, tell));
  (options.json ? warn : say)(oneLine(`Wrote ${count(rows.length, 'folder')} and an index in ${path}`));
}

function selected(options: ExportOptions, list: List): Summary[] {
  const matching = filterRows(list, options).filter(({ isMinimal }) => isMinimal || !options.minimal);
  return foldDuplicates(matching).slice(0, options.limit);
}

async function exportText(options: ExportOptions, read: () => List, id?: string): Promise<void> {
  const { output, copy, json } = options;
  const format = formatOf(options, id);
  const text = await textOf(options, read, format, id);
  if (output !== undefined) writeExport(output, text, options.db || defaultStore);
  if (copy) warn(await copyToClipboard(text));
  if (output === undefined && !copy)
    process.stdout.write(json && format !== 'json' ? `${JSON.stringify({ format, text })}\n` : text);
}

function formatOf({ format, json, output = '' }: ExportOptions, id?: string): FormatName | 'html' {
  if (format) return format;
  if (json || output.endsWith('.json')) return 'json';
  if (id === undefined) return output.endsWith('.html') ? 'html' : 'markdown';
  return output.endsWith('.md') ? 'markdown' : 'swift';
}

async function textOf(
  options: ExportOptions,
  read: () => List,
  format: FormatName | 'html',
  id?: string,
): Promise<string> {
  if (format === 'html') return page(options, read);
  if (id === undefined) return summary(read(), format);
  const lend: WithOracle = (work) => withOracle(options, work);
  const finding = format === 'json' ? read().get(id) : await readyToFile(read(), read, id, lend, warnOf);
  return formats[format].write(finding, basename(options.output ?? 'repro.swift'), lend);
}

async function page(options: ExportOptions, read: () => List): Promise<string> {
  const list = read();
  const { run, store } = list;
  if (!run) throw new UserError(`${store.path} has no run to summarise.`);
  const rows = selected(options, list);
  const findings = await withOracle(options, (oracle) =>
    withCounter('Writing the findings up', (show) => {
      let done = 0;
      return eachReadyToFile(read, rows, oracle, (finding) => {
        show(`${++done} of ${rows.length}`);
        return finding;
      });
    }),
  );
  // React's server takes a while to load, so only this command does.
  const { nightPage } = await import('../reports/page/page.js');
  return nightPage(read(), run, findings);
}

function warnOf(problem: string): void {
  warn(`patfuzz: ${problem}`);
}

function summary(list: List, format: FormatName): string {
  const { run } = list;
  if (format !== 'markdown' && format !== 'json')
    throw new UserError(`The format '${format}' needs the id of a finding.`);
  if (!run) throw new UserError(`${list.store.path} has no run to summarise.`);
  return format === 'json' ? `${JSON.stringify(summaryJson(list, run))}\n` : summaryMarkdown(list, run);
}
