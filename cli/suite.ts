import { join } from 'node:path';
import type { Command } from 'commander';
import { largestPromotionSweep } from '../fuzz/sources/promotion-sweep.js';
import { UserError } from '../oracle/errors.js';
import type { Oracle, Target } from '../oracle/judge/judge.js';
import { makeFolder, readIfFile, writeText } from '../reports/export/write.js';
import { oneLine } from '../reports/style.js';
import { prefixes, suiteFiles, type TestFile } from '../reports/suite/files.js';
import { compareOnSweep, reviewPage } from '../reports/suite/review.js';
import { runTest } from '../reports/suite/run-tests.js';
import { count } from '../fuzz/wording/words.js';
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

interface SuiteOptions extends GlobalOptions {
  rules?: RulesChoice;
  sweep: number;
}

const mostProblems = 3;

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
    .addHelpText(
      'after',
      examples('suite tests --rules promotion --swiftc build/bin/swiftc', 'suite tests --no-swiftc'),
    )
    .action(withOptions(suite));
}

function suite(options: SuiteOptions, [folder = '']: string[]): Promise<void> {
  return withOracle(options, async (oracle) => {
    const { targets } = oracle;
    const rules = targets.at(-1)?.rules ?? (options.rules === 'promotion' ? 'promotion' : 'released');
    const files = suiteFiles(rules);
    const page = {
      name: `${prefixes[rules]}_review.md`,
      text: reviewPage(rules, files, await compareOnSweep(options.sweep)),
    };
    writeAll(folder, [...files, page]);
    const tell = options.json ? warn : say;
    const language = rules === 'promotion' ? 'Swift with tuple promotion' : "today's Swift";
    tell(
      oneLine(`Wrote ${count(files.length, 'test')} for ${language} in ${folder}. ${page.name} says what they cover.`),
    );
    // A compiler that was only found, and lacks the proposal, is not the one that the tests are for.
    const wanted = targets.filter(({ hasPromotion }) => options.swiftc || hasPromotion || rules === 'released');
    const reason = targets.length === 0 ? 'No compiler is in use' : 'No compiler that was found has tuple promotion';
    if (wanted.length === 0) tell(`${reason}, so they have not been run. --swiftc names one to run them on.`);
    for (const target of wanted) if (!(await passesAll(oracle, target, files, options))) process.exitCode = 1;
  });
}

// A file that is there may have been edited since, so it is never written over.
function writeAll(folder: string, files: { name: string; text: string }[]): void {
  const other = files.find(({ name, text }) => (readIfFile(join(folder, name)) ?? text) !== text);
  if (other)
    throw new UserError(`${join(folder, other.name)} exists with other text. Remove it, or name another folder.`);
  makeFolder(folder);
  for (const { name, text } of files) writeText(join(folder, name), text);
}

async function passesAll(
  { runner }: Oracle,
  target: Target,
  files: TestFile[],
  { json }: GlobalOptions,
): Promise<boolean> {
  const tell = json ? warn : say;
  tell(oneLine(`On swiftc ${target.version}:`));
  const results = await Promise.all(
    files.map(async (file) => {
      const { result, problems } = await runTest(runner, target, file);
      const shown = result === 'FAIL' ? problems.slice(0, mostProblems) : [];
      const rest =
        shown.length > 0 && problems.length > shown.length ? [`and ${problems.length - shown.length} more`] : [];
      if (json) sayJson({ test: file.name, compiler: target.version, result, problems, knownBug: file.knownBug });
      else say(`  ${result.padEnd(5)} ${file.name}`, ...[...shown, ...rest].map((line) => `        ${oneLine(line)}`));
      return result;
    }),
  );
  const counted = (wanted: string): number => results.filter((result) => result === wanted).length;
  const parts = [
    `${counted('PASS')} passed`,
    `${counted('FAIL')} failed`,
    ...(counted('XFAIL') > 0 ? [`${counted('XFAIL')} failed as expected`] : []),
    ...(counted('XPASS') > 0 ? [`${counted('XPASS')} passed in spite of a known bug, so their XFAIL line can go`] : []),
  ];
  tell(`  ${parts.join(', ')}.`);
  return counted('FAIL') === 0;
}
