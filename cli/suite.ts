import { join } from 'node:path';
import type { Command } from 'commander';
import { largestPromotionSweep } from '../fuzz/sources/promotion-sweep.js';
import { UserError } from '../oracle/errors.js';
import type { Oracle, Target } from '../oracle/judge/judge.js';
import { makeFolder, readIfFile, writeText } from '../reports/export/write.js';
import { oneLine } from '../reports/style.js';
import { prefixes, suiteFiles, type TestFile } from '../reports/suite/files.js';
import { recordTest } from '../reports/suite/record.js';
import { compareOnSweep, reviewPage } from '../reports/suite/review.js';
import { junitResult, summaryOf, linesOf, type Outcome } from '../reports/suite/results.js';
import { runTest } from '../reports/suite/run-tests.js';
import { count } from '../fuzz/wording/words.js';
import { junitOption, startJunit, type JunitOptions } from './shared/junit.js';
import {
  examples,
  integerFrom,
  rulesOption,
  withOptions,
  type GlobalOptions,
  type RulesChoice,
} from './shared/options.js';
import { say, sayJson, warn } from './shared/output.js';
import { withOracle } from './shared/resources.js';

interface SuiteOptions extends GlobalOptions, JunitOptions {
  rules?: RulesChoice;
  sweep: number;
  record?: boolean;
}

interface Written {
  name: string;
  text: string;
}

/** Adds `patfuzz suite`, with its options, to the program. */
export function addSuite(program: Command): void {
  program
    .command('suite')
    .description('write lit tests of tuple patterns on optionals, and a page for reviewers; and run the tests')
    .argument('<folder>', 'where to write them')
    .addOption(rulesOption())
    .option(
      '--sweep <size>',
      'the size of the programs that the page compares',
      integerFrom(2, largestPromotionSweep - 1),
      3,
    )
    .option('--record', "expect your compiler's own messages, and no known bug that it lacks")
    .addOption(junitOption())
    .addHelpText(
      'after',
      examples('suite tests --rules promotion --swiftc build/bin/swiftc', 'suite tests --no-swiftc'),
    )
    .action(withOptions(suite));
}

function suite(options: SuiteOptions, [folder = '']: string[]): Promise<void> {
  const finishJunit = startJunit('suite', options);
  return withOracle(options, async (oracle) => {
    const { runner, targets } = oracle;
    const rules = targets.at(-1)?.rules ?? (options.rules === 'promotion' ? 'promotion' : 'released');
    // A compiler that was only found, and lacks the proposal, is not the one that the tests are for.
    const wanted = targets.filter(({ hasPromotion }) => options.swiftc || hasPromotion || rules === 'released');
    const reason = targets.length === 0 ? 'No compiler is in use' : 'No compiler that was found has tuple promotion';
    const recorded = options.record ? wanted.at(-1) : undefined;
    if (options.record && !recorded) throw new UserError(`${reason}, and --record needs one. Name it with --swiftc.`);

    const plain = suiteFiles(rules, options.flags);
    const files = recorded ? await Promise.all(plain.map((file) => recordTest(runner, recorded, file))) : plain;
    const comparison = await compareOnSweep(options.sweep);
    const pageName = `${prefixes[rules]}_review.md`;
    const withPage = (tests: TestFile[]): Written[] => [
      ...tests,
      { name: pageName, text: reviewPage(rules, tests, comparison) },
    ];
    writeAll(folder, withPage(files), withPage(plain));

    const tell = options.json ? warn : say;
    const language = rules === 'promotion' ? 'Swift with tuple promotion' : "today's Swift";
    tell(
      oneLine(`Wrote ${count(files.length, 'test')} for ${language} in ${folder}. ${pageName} says what they cover.`),
    );
    if (wanted.length === 0) {
      tell(`${reason}, so they have not been run. --swiftc names one to run them on.`);
      finishJunit(files.map(({ name }) => ({ group: 'not run', name, outcome: 'skipped', message: `${reason}.` })));
      return;
    }
    const outcomes: Outcome[] = [];
    for (const target of recorded ? [recorded] : wanted)
      outcomes.push(...(await runAll(oracle, target, files, options)));
    const results = outcomes.map(junitResult);
    finishJunit(results);
    if (results.some(({ outcome }) => outcome === 'failed')) process.exitCode = 1;
  });
}

// A file that is there may have been edited since, so it is written over only if patfuzz can write its text again.
function writeAll(folder: string, files: Written[], unrecorded: Written[]): void {
  const ownTexts = new Set([...files, ...unrecorded].map(({ text }) => text));
  const other = files.find(({ name, text }) => !ownTexts.has(readIfFile(join(folder, name)) ?? text));
  if (other)
    throw new UserError(`${join(folder, other.name)} exists with other text. Remove it, or name another folder.`);
  makeFolder(folder);
  for (const { name, text } of files) writeText(join(folder, name), text);
}

async function runAll(
  { runner }: Oracle,
  target: Target,
  files: TestFile[],
  { json }: GlobalOptions,
): Promise<Outcome[]> {
  const tell = json ? warn : say;
  tell(oneLine(`On swiftc ${target.version}:`));
  const outcomes = await Promise.all(
    files.map(async (file) => {
      const result = await runTest(runner, target, file);
      const outcome = { test: file.name, compiler: target.version, ...result, knownBug: file.knownBug };
      if (json) sayJson(outcome);
      else say(...linesOf(outcome));
      return outcome;
    }),
  );
  tell(summaryOf(outcomes));
  return outcomes;
}
