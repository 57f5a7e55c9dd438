import { Option, type Command } from 'commander';
import { pick, sumBy, uniqBy } from 'es-toolkit';
import { saveJudgements } from '../fuzz/findings/from-cases.js';
import { saveFile } from '../fuzz/findings/from-file.js';
import { loadKnownBugs } from '../fuzz/known/known-bugs.js';
import { readList } from '../fuzz/list/list.js';
import { UserError } from '../oracle/errors.js';
import type { Oracle } from '../oracle/judge/judge.js';
import { solvers } from '../oracle/reference/rules.js';
import { validateCase } from '../oracle/reference/validate/validate.js';
import { namesDeclaredBy } from '../oracle/swiftc/emit/harness.js';
import { stages } from '../oracle/swiftc/emit/program.js';
import { caseFromJson, type CaseJson } from '../oracle/syntax/case-json.js';
import { origins } from '../oracle/syntax/forms/origins.js';
import { scopes } from '../oracle/syntax/forms/scopes.js';
import { statements } from '../oracle/syntax/forms/statements.js';
import { subjects } from '../oracle/syntax/forms/subjects.js';
import { ownerships } from '../oracle/syntax/tree.js';
import { caseResults, fileResults } from '../reports/check-results.js';
import type { TestResult } from '../reports/junit.js';
import { oneLine } from '../reports/style.js';
import { countInWords, verdictInWords } from '../reports/text/check-summary.js';
import type { CheckedFile } from '../reports/text/file.js';
import { count, entryInWords } from '../fuzz/wording/words.js';
import { checkInputs, fewCases, showsAll, type Checked, type JudgingOptions } from './shared/check-inputs.js';
import { junitOption, startJunit, type JunitOptions } from './shared/junit.js';
import {
  baselineOption,
  collect,
  examples,
  integerFrom,
  rulesOption,
  someOf,
  withOptions,
  type GlobalOptions,
} from './shared/options.js';
import { say, warn } from './shared/output.js';
import { filesUnder, readCases, readModule, type Input } from './shared/read-cases.js';
import { knownBugsOf, withOracle, withStore } from './shared/resources.js';

interface CheckOptions extends GlobalOptions, JudgingOptions, JunitOptions, Partial<CaseJson> {
  pattern?: string[];
  body?: string[];
  generic?: string[];
  import?: string[];
  module?: string[];
  save?: boolean;
}

/** Adds `patfuzz check`, with its options, to the program. */
export function addCheck(program: Command): void {
  program
    .command('check')
    .description('judge given cases or Swift files')
    .argument('[files...]', 'Swift files, folders of them, or JSON Lines; - for standard input')
    .option('--module <folder>', 'compile the Swift files under a folder together; may be repeated', collect)
    .option('--all', 'print every match of a file, and why any is not judged')
    .option('--type <type>', "the subject's type")
    .option('--pattern <pattern>', 'one arm; may be repeated', collect)
    .option('--body <swift>', 'what an arm does; one for each --pattern', collect)
    .option('--decls <swift>', 'declarations that the type needs')
    .addOption(new Option('--statement <statement>', 'what holds the patterns').choices(statements))
    .addOption(new Option('--scope <scope>', 'what holds the statement').choices(scopes))
    .addOption(new Option('--subject <subject>', 'how the subject is written').choices(subjects))
    .addOption(new Option('--ownership <ownership>', 'how the function takes its subject').choices(ownerships))
    .option('--generic <name>', 'a typealias of --decls that is a generic parameter; may be repeated', collect)
    .option('--import <name>', 'an enum of --decls that is in a resilient module; may be repeated', collect)
    .option('--unknown-default', "end the switch in '@unknown default'")
    .addOption(new Option('--origin <origin>', 'where the subject comes from when it is run').choices(origins))
    .option('--flow <steps>', 'the assignments and loops around the match')
    .option('--optimize-for-size', 'use -Osize in place of -O')
    .option('--second-file', 'put the declarations in another file of the module')
    .option('--language-mode <version>', '5 or 6', integerFrom(5))
    .addOption(rulesOption())
    .addOption(baselineOption())
    .addOption(new Option('--solver <solver>', "the reference's design").choices(solvers).default('unwrap'))
    .option(
      '--stages <list>',
      `default: ${stages.join(',')} for up to ${fewCases} cases, else typecheck; a Swift file is run only if you name run`,
      someOf(stages),
    )
    .option('--explain', 'show the constraints and how they were solved')
    .option('--alone', 'compile each case in a process of its own')
    .option('--save', 'shrink and store what is found')
    .addOption(junitOption())
    .addHelpText(
      'after',
      examples(
        "check --type '(Int, Int)?' --pattern '(1, _)' --rules promotion --explain",
        'check report.swift --save',
        'check --module Sources/MyLibrary --baseline old/swiftc --swiftc new/swiftc',
        'check cases.jsonl --json',
      ),
    )
    .action(withOptions(check));
}

async function check(options: CheckOptions, paths: string[]): Promise<void> {
  const finishJunit = startJunit('check', options);
  const inputs = await readInputs(options, paths);
  const problems = inputs.flatMap((input) => input.problems);
  for (const problem of problems) warn(`patfuzz: ${problem}`);
  const hasWork = inputs.some(({ cases, swift }) => cases.length > 0 || swift !== undefined);
  const judged = hasWork ? await withOracle(options, (oracle) => judgeAll(oracle, inputs, options)) : [];
  const results = [...problems.map(errorOf), ...judged];
  finishJunit(results);
  const has = (wanted: TestResult['outcome']): boolean => results.some(({ outcome }) => outcome === wanted);
  if (problems.length > 0 || !hasWork) process.exitCode = 2;
  else process.exitCode = has('failed') ? 1 : has('error') ? 2 : 0;
}

async function judgeAll(oracle: Oracle, inputs: Input[], options: CheckOptions): Promise<TestResult[]> {
  const { targets } = oracle;
  if (targets.length === 0 && options.swiftc !== false)
    warn("No Swift compiler was found, so these are only the reference's answers.");
  const checked = await checkInputs(oracle, inputs, options);
  const { judgements, files } = checked;
  if (options.save) await save(oracle, checked, options);
  if (files.length > 0) summarise(oracle, files, options);
  const hasJudged = files.length < inputs.length || files.some(({ judged }) => judged.length > 0);
  if (targets.length === 0 && !hasJudged) return [errorOf('There is no compiler, and no match was judged.')];
  const passed = sumBy(inputs, ({ cases }) => cases.length) - judgements.length;
  const ofPassed: TestResult = { group: 'cases', name: 'the rest', outcome: 'passed', message: count(passed, 'case') };
  return [
    ...judgements.flatMap((judgement) => caseResults(judgement, targets)),
    ...(passed > 0 ? [ofPassed] : []),
    ...files.flatMap((file) => fileResults(file, targets)),
  ];
}

function errorOf(message: string): TestResult {
  return { group: 'patfuzz', name: 'input', outcome: 'error', message };
}

function summarise(oracle: Oracle, files: CheckedFile[], options: CheckOptions): void {
  const { targets } = oracle;
  if (namesOtherFile(files))
    warn("These files name one another's types. To compile a folder's files together, use --module FOLDER.");
  if (options.json) return warn(countInWords(files));
  const hasReasons = !showsAll(oracle, options) && files.some(({ notJudged }) => notJudged.length > 0);
  const { entries } = loadKnownBugs(options.known ?? [], options.catalogue !== false);
  const verdict = targets.length > 0 ? ` ${verdictInWords(files, targets, entries)}` : '';
  say(`${countInWords(files).replace(/\.$/, hasReasons ? ' (--all says why).' : '.')}${verdict}`);
}

function namesOtherFile(files: CheckedFile[]): boolean {
  const loose = files.filter(({ paths }) => !paths);
  const declared = new Set(loose.flatMap(({ text }) => namesDeclaredBy(text.source)));
  const messages = loose.flatMap(({ answers }) =>
    answers.flatMap(({ diagnostics }) => diagnostics.map(({ message }) => message)),
  );
  return (
    loose.length > 1 &&
    messages.some((message) => declared.has(/^cannot find (?:type )?'(\w+)' in scope/.exec(message)?.[1] ?? ''))
  );
}

async function readInputs(options: CheckOptions, paths: string[]): Promise<Input[]> {
  const { type, pattern: patterns, body: bodies, generic: generics, import: imported } = options;
  const context = pick(options, [
    'decls',
    'statement',
    'scope',
    'subject',
    'languageMode',
    'ownership',
    'unknownDefault',
    'origin',
    'flow',
    'optimizeForSize',
    'secondFile',
  ]);
  const json = { type, patterns, bodies, generics, imported, ...context };
  const { module: folders = [] } = options;
  const hasFiles = paths.length + folders.length > 0;
  if (!hasFiles && type !== undefined && patterns)
    return [{ name: '', cases: [validateCase(caseFromJson(json))], problems: [] }];
  if (hasFiles && Object.values(json).every((value) => value === undefined))
    return [...folders.map(readModule), ...(await Promise.all(filesUnder(paths).map(readCases)))];
  throw new UserError('Expected either a file, - for standard input, --module, or --type with at least one --pattern.');
}

async function save(oracle: Oracle, { judgements, files }: Checked, options: CheckOptions): Promise<void> {
  const saved = await withStore(options, 'create', async (store) => {
    const knownBugs = knownBugsOf(options, store);
    const ids = await saveJudgements(oracle, store, knownBugs.entries, judgements);
    for (const file of files) ids.push(...(await saveFile(oracle, store, knownBugs.entries, file)));
    return uniqBy(ids.map(readList(store, knownBugs).get), ({ id }) => id);
  });
  const lines = saved.flatMap((finding) => {
    const { id, status, title, isMinimal } = finding;
    const line = `Saved as ${id} (${status}${isMinimal ? '' : '; not minimal, as time ran out'}): ${title}`;
    return [line, ...(finding.entry ? [`  ${entryInWords(finding)}`] : [])].map(oneLine);
  });
  (options.json ? warn : say)(lines.join('\n') || 'Nothing to save.');
}
