import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { pick } from 'es-toolkit';
import { parseLink } from '../db/link.js';
import type { Store } from '../db/store.js';
import { draftOf, entryText, spellingOf, withSpellings, type Draft } from '../fuzz/catalogue/add.js';
import {
  builtInFolder,
  entryNamed,
  packageFolder,
  readEntries,
  upstreamStates,
  versionForm,
  type Entry,
  type Spelling,
} from '../fuzz/catalogue/entry.js';
import { readList, type Finding } from '../fuzz/list/list.js';
import { UserError } from '../oracle/errors.js';
import type { Oracle } from '../oracle/judge/judge.js';
import { at } from '../oracle/lists.js';
import { cataloguePage } from '../reports/catalogue/page.js';
import { entryJson } from '../reports/catalogue/survey.js';
import { writtenUp } from '../reports/export/ready.js';
import { makeFolder, writeText } from '../reports/export/write.js';
import { oneLine } from '../reports/style.js';
import { list, shellCommand } from '../fuzz/wording/words.js';
import { examples, withOptions, type GlobalOptions } from './shared/options.js';
import { say, sayJson, warn } from './shared/output.js';
import { knownBugsOf, withOracle, withStore } from './shared/resources.js';

interface AddOptions
  extends GlobalOptions, Partial<Pick<Entry, 'name' | 'title' | 'note' | 'link' | 'upstream' | 'fixedIn'>> {
  to?: string;
  folder?: string;
}

/** Adds `add`, with its options, to `patfuzz catalogue`. */
export function addCatalogueAdd(catalogue: Command): void {
  catalogue
    .command('add')
    .description('make findings a new entry, or further spellings of an old one')
    .argument('<ids...>', 'findings that are one bug; the first gives a new entry its Swift')
    .addOption(
      new Option('--name <name>', 'the name of the new entry; by default it comes from the title').conflicts('to'),
    )
    .option('--to <name>', 'the entry whose bug they are')
    .option('--folder <folder>', "your own catalogue, for --known; in a checkout of patfuzz, the default is patfuzz's")
    .option('--title <text>', "default: the first finding's")
    .option('--note <text>', "default: the first finding's")
    .option('--link <url>', "the upstream report; default: the first finding's")
    .addOption(new Option('--upstream <state>', 'default: reported if it has a link').choices(upstreamStates))
    .option('--fixed-in <version>', "the first version with upstream's fix")
    .addHelpText(
      'after',
      examples(
        'catalogue add 3f2a --name lazy-var-in-closure --folder team-bugs',
        'catalogue add 9c1b 77d0 --to lazy-var-in-closure --folder team-bugs',
      ),
    )
    .action(withOptions(add));
}

function add(options: AddOptions, ids: string[]): Promise<void> {
  const folder = folderOf(options);
  return withStore(options, 'write', async (store) => {
    const knownBugs = knownBugsOf(options, store);
    const findings = ids.map(readList(store, knownBugs).get);
    const own = existsSync(folder) ? readEntries(folder) : [];
    const all = [...own, ...knownBugs.entries];
    findings.forEach((finding) => refuseIfIn(all, finding));
    const old = options.to === undefined ? undefined : entryNamed(all, options.to);
    const name = old?.name ?? newName(options.name, at(findings, 0), all, folder);
    const made = await withOracle(options, async (oracle) => {
      const spellings = await Promise.all(findings.map((finding) => spellingOf(oracle, finding)));
      // A folder that adds to another's entry gets its file, and only the new spellings.
      const start = old && (own.includes(old) ? old : { ...old, spellings: [], formerRows: undefined });
      const draft = start ?? (await newEntry(oracle, store, at(findings, 0), at(spellings, 0)));
      return withSpellings(oracle, { ...draft, name, file: join(folder, `${name}.swift`) }, spellings);
    });
    const entry = described(made, options);
    write(folder, entry);
    if (options.json) return sayJson(entryJson(entry, []));
    const what = old ? `Added ${list(findings.map(({ id }) => id))} to ${name}` : `Added the entry ${name}`;
    const use =
      folder === builtInFolder
        ? ''
        : ` Commands that are given ${shellCommand('--known', options.folder ?? folder)} know it.`;
    say(oneLine(`${what}, in ${options.folder ?? folder}.${use}`));
  });
}

// An installed package is replaced at the next upgrade, and would lose the entry.
function folderOf({ folder }: AddOptions): string {
  if (folder !== undefined) return resolve(folder);
  if (existsSync(join(packageFolder, 'tests'))) return builtInFolder;
  throw new UserError('Name a folder of your own with --folder, and give it to later commands with --known.');
}

function refuseIfIn(entries: Entry[], { id }: Finding): void {
  const owner = entries.find(({ spellings }) => spellings.some((spelling) => spelling.id === id));
  if (owner)
    throw new UserError(`${id} is a spelling of ${owner.name} already. To change that entry, edit ${jsonOf(owner)}.`);
}

function jsonOf({ file }: Entry): string {
  return file.replace(/swift$/, 'json');
}

function newName(given: string | undefined, { title, id }: Finding, entries: Entry[], folder: string): string {
  const words = title.toLowerCase().match(/[a-z\d]+/g) ?? [];
  const name = given ?? [...words.slice(0, 6), id].join('-');
  if (!/^\w[\w-]*$/.test(name)) throw new UserError(`'${name}' is no name. Expected letters, digits and dashes.`);
  if (entries.some((entry) => entry.name === name))
    throw new UserError(`There is an entry ${name} already. '--to ${name}' adds to it.`);
  const taken = ['swift', 'json'].map((suffix) => join(folder, `${name}.${suffix}`)).find(existsSync);
  if (taken) throw new UserError(`${taken} exists. Choose another name with --name.`);
  return name;
}

async function newEntry(oracle: Oracle, store: Store, stored: Finding, spelling: Spelling): Promise<Draft> {
  const { reproducer, link, note } = await writtenUp(
    stored,
    store,
    (work) => work(oracle),
    (text) => warn(`patfuzz: ${text}`),
  );
  const draft = await draftOf(oracle, reproducer, spelling);
  return { ...draft, ...(note && { note }), ...(link && { link, upstream: 'reported' }) };
}

function described(entry: Entry, options: AddOptions): Entry {
  const link = options.link === undefined ? entry.link : parseLink(options.link) || undefined;
  const reported = link && entry.upstream === 'unreported' ? 'reported' : entry.upstream;
  const upstream = options.upstream ?? (options.fixedIn === undefined ? reported : 'fixed');
  if (options.fixedIn !== undefined && !versionForm.test(options.fixedIn))
    throw new UserError(`--fixed-in: expected a version, such as 6.4, got '${options.fixedIn}'.`);
  return { ...entry, ...pick(options, ['title', 'note', 'fixedIn']), link, upstream };
}

function write(folder: string, entry: Entry): void {
  makeFolder(folder);
  if (!existsSync(entry.file)) writeText(entry.file, entry.source);
  writeText(jsonOf(entry), entryText(entry));
  if (folder === builtInFolder)
    writeText(join(packageFolder, 'docs/compiler-bugs.md'), cataloguePage(readEntries(folder)));
}
