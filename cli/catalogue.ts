import type { Command } from 'commander';
import { sortBy } from 'es-toolkit';
import { entryNamed } from '../fuzz/catalogue/entry.js';
import { distinctEntries, survey, type Surveyed } from '../fuzz/catalogue/survey.js';
import { loadKnownBugs } from '../fuzz/known/known-bugs.js';
import { UserError } from '../oracle/errors.js';
import { cataloguePage } from '../reports/catalogue/page.js';
import { surveyResults } from '../reports/catalogue/results.js';
import { entryJson, entryLine, entryLines, surveyLines } from '../reports/catalogue/survey.js';
import { count, list } from '../fuzz/wording/words.js';
import { addCatalogueAdd } from './catalogue-add.js';
import { withCounter } from './shared/counter.js';
import { junitOption, startJunit, type JunitOptions } from './shared/junit.js';
import { examples, withOptions, type GlobalOptions } from './shared/options.js';
import { sayAll, sayJson, warn } from './shared/output.js';
import { warnedOf, withOracle } from './shared/resources.js';

interface CatalogueOptions extends GlobalOptions, JunitOptions {
  all?: boolean;
  markdown?: boolean;
}

/** Adds `patfuzz catalogue`, with its options, to the program. */
export function addCatalogue(program: Command): void {
  const command = program
    .command('catalogue')
    .description('try the known bugs on a compiler: which are still there, fixed or changed')
    .argument('[names...]', 'default: every entry')
    .option('--all', 'also list those that are still there')
    .option('--markdown', 'print the entries as a page, and try nothing')
    .addOption(
      junitOption(
        'write the results to this file as JUnit XML, and exit with 1 if a bug has changed or reopened',
      ).conflicts('markdown'),
    )
    .addHelpText(
      'after',
      examples(
        'catalogue --swiftc build/bin/swiftc',
        'catalogue --known team-bugs --no-catalogue',
        'catalogue --no-swiftc',
      ),
    )
    .action(withOptions(catalogue));
  addCatalogueAdd(command);
}

async function catalogue(options: CatalogueOptions, names: string[]): Promise<void> {
  const finishJunit = startJunit('catalogue', options);
  if (options.junit !== undefined && options.swiftc === false)
    throw new UserError('--junit does not go with --no-swiftc, as nothing would be tried.');
  const known = distinctEntries(warnedOf(loadKnownBugs(options.known, options.catalogue)).entries);
  const entries = names.length > 0 ? names.map((name) => entryNamed(known, name)) : known;
  if (entries.length === 0) throw new UserError('There is no entry. --known names a folder of them.');
  if (options.markdown) return void process.stdout.write(cataloguePage(entries));

  await withOracle(options, async (oracle) => {
    const versions = oracle.targets.map(({ version }) => version);
    if (versions.length === 0 && options.swiftc !== false)
      throw new UserError("No Swift compiler was found. Name one with --swiftc, or run 'patfuzz toolchain install'.");
    if (versions.length > 0) warn(`Trying ${count(entries.length, 'known bug')} on swiftc ${list(versions)}.`);
    const surveyed = await withCounter('Tried', (show) => {
      let done = 0;
      return survey(oracle, entries, () => show(`${++done} of ${entries.length}`));
    });
    const inOrder = sortBy(surveyed, [({ entry }: Surveyed) => entries.indexOf(entry)]);
    if (options.json) inOrder.forEach((one) => sayJson(entryJson(one.entry, one.attempts)));
    else if (versions.length === 0) sayAll(names.length > 0 ? entries.flatMap(entryLines) : entries.map(entryLine));
    else sayAll(surveyLines(inOrder, versions, options.all || names.length > 0));
    if (options.junit === undefined) return;
    const results = surveyResults(inOrder);
    finishJunit(results);
    if (results.some(({ outcome }) => outcome === 'failed')) process.exitCode = 1;
  });
}
