import { randomInt } from 'node:crypto';
import { resolve } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Shard } from '../db/records.js';
import type { Focus } from '../fuzz/arbitraries/features.js';
import { loadKnownBugs } from '../fuzz/known/known-bugs.js';
import { readList } from '../fuzz/list/list.js';
import { tuneEngine } from '../fuzz/run/engine.js';
import { Fuzzer } from '../fuzz/run/loop.js';
import {
  layoutsSweptIn,
  newRun,
  resumedRun,
  runToResume,
  runToShrink,
  withEarlierTallies,
  type Choices,
} from '../fuzz/run/start.js';
import { sweepSource } from '../fuzz/sources/sweep.js';
import { sourceKinds } from '../fuzz/steering/mix.js';
import { threadsFor } from '../fuzz/threads/pool.js';
import { UserError } from '../oracle/errors.js';
import { stages, type Stage } from '../oracle/swiftc/emit/program.js';
import { runJson } from '../reports/json.js';
import { failingFindings, runResults, whyItSaysNothing } from '../reports/run-results.js';
import { oneLine } from '../reports/style.js';
import { noCompilerNotice, othersWaitingLines, runSubject } from '../reports/text/run.js';
import { count } from '../fuzz/wording/words.js';
import { readCorpus } from './shared/corpus.js';
import { follow, summarise } from './shared/follow-run.js';
import { junitOption, startJunit, type JunitOptions } from './shared/junit.js';
import {
  baselineOption,
  examples,
  focusOption,
  integerFrom,
  parseSeconds,
  rulesOption,
  someOf,
  sweepOption,
  withOptions,
  type GlobalOptions,
  type RulesChoice,
} from './shared/options.js';
import { say, sayJson, warn } from './shared/output.js';
import { warnedOf, withOracle, withStore } from './shared/resources.js';
import { parseShard, shardFromEnvironment, wholeRun } from './shared/shard.js';
import { stoppable } from './shared/signals.js';

interface RunOptions extends GlobalOptions, JunitOptions {
  for?: number;
  cases?: number;
  seed?: number;
  rules?: RulesChoice;
  stages?: Stage[];
  sample?: number;
  focus?: Focus[];
  sweep?: number;
  sources?: string[];
  corpus?: string[];
  shard?: Shard;
  resume?: boolean;
  shrinkOnly?: boolean;
  failOnNew?: boolean;
  forkServer: boolean;
}

const searchOptions = ['cases', 'resume', 'seed', 'stages', 'focus', 'sweep', 'sources', 'corpus', 'sample'];

/** Adds `patfuzz run`, with its options, to the program. */
export function addRun(program: Command): void {
  program
    .command('run')
    .description('fuzz, until a bound is reached or Ctrl-C')
    .option('--for <duration>', 'stop after this long, such as 8h', parseSeconds)
    .option('--cases <count>', 'stop after this many cases, over all shards', integerFrom(1))
    .option('--seed <number>', 'decides every random case (default: random)', integerFrom(-Infinity))
    .addOption(rulesOption())
    .option('--stages <list>', `how far to take cases (default: ${stages.join(',')})`, someOf(stages))
    .addOption(focusOption())
    .addOption(sweepOption().conflicts(['sources', 'corpus']))
    .option('--sources <list>', `where cases may come from (default: ${sourceKinds.join(',')})`, someOf(sourceKinds))
    .option('--corpus <paths...>', 'also mutate the matches in these files and folders')
    .option('--sample <percent>', 'the share of cases that take each stage after type checking', parsePercent)
    .option('--shard <I/N>', 'take share I of N, counting from 0', parseShard)
    .option('--resume', 'continue the last run')
    .addOption(
      new Option(
        '--shrink-only',
        'make no new cases, and shrink the failures that earlier runs left waiting',
      ).conflicts(searchOptions),
    )
    .option('--no-fork-server', 'start every compile as a plain process')
    .addOption(baselineOption())
    .option('--fail-on-new', 'exit with 1 if there is a new finding or, with --baseline, if the build broke something')
    .addOption(
      junitOption('as --fail-on-new, and write the results to this file as JUnit XML').implies({ failOnNew: true }),
    )
    .addHelpText(
      'after',
      examples(
        'run --for 8h',
        'run --resume',
        'run --shrink-only',
        'run --sweep 3 --focus promotion',
        'run --for 1h --focus ownership,catch',
        'run --for 8h --corpus Sources/',
        'run --for 1h --swiftc old/swiftc --swiftc new/swiftc',
        'run --for 10m --baseline release/swiftc --swiftc build/swiftc --fail-on-new',
        'run --seed 7 --for 8h --shard 0/4',
      ),
    )
    .action(withOptions(run));
}

async function run(options: RunOptions): Promise<void> {
  tuneEngine();
  const shard = options.shard ?? shardFromEnvironment();
  const db = options.db ?? (shard && shard.count > 1 ? `patfuzz-shard-${shard.index}.db` : undefined);
  const given = {
    seed: options.seed,
    cases: options.shrinkOnly ? 0 : options.cases,
    seconds: options.for,
    shard,
    rules: options.rules,
    stages: options.stages,
    sample: options.sample,
    focus: options.focus,
    sweep: options.sweep,
    sources: options.sources,
    flags: options.flags,
  };
  const tell = options.json ? warn : say;
  const finishJunit = startJunit('run', { ...options, db });

  await withStore({ db }, options.resume || options.shrinkOnly ? 'write' : 'create', async (store) => {
    const earlier = options.resume ? runToResume(store) : undefined;
    // The failures that wait belong to the compilers that met them.
    const before = (earlier ?? (options.shrinkOnly ? runToShrink(store) : undefined))?.settings;
    const choices =
      earlier?.settings ??
      withDefaults({ ...given, rules: given.rules ?? before?.rules, flags: given.flags ?? before?.flags });
    const known = (options.known ?? before?.known)?.map((path) => resolve(path));
    const catalogue = options.catalogue ?? before?.catalogue;
    const knownBugs = warnedOf(loadKnownBugs(options.known ?? known, catalogue));
    const paths = before?.compilers.filter(({ isBaseline }) => !isBaseline).map(({ path }) => path);
    const baseline = options.baseline ?? before?.compilers.find(({ isBaseline }) => isBaseline)?.path;
    const swiftc = options.swiftc ?? (paths?.length === 0 ? false : paths);
    if (swiftc !== false) tell('Checking the compilers on cases with known answers.');
    await withOracle(
      { ...options, swiftc, baseline, rules: choices.rules, flags: options.flags ?? choices.flags },
      async (oracle) => {
        const corpusPaths = options.corpus ?? choices.corpus?.paths;
        const corpus = corpusPaths && (await readCorpus(oracle, corpusPaths));
        const layoutsSwept = layoutsSweptIn(store, oracle.targets);
        const fuzzer = new Fuzzer(
          oracle,
          store,
          earlier
            ? resumedRun(
                { ...earlier, settings: { ...earlier.settings, known, catalogue } },
                { ...given, corpus: corpus?.identity },
                oracle.targets,
              )
            : withEarlierTallies(
                newRun({ ...choices, known, catalogue, corpus: corpus?.identity, layoutsSwept }, oracle.targets),
                store,
              ),
          knownBugs,
          { corpus: corpus?.cases, threads: threadsFor(options.jobs) },
        );
        if (corpus) tell(`The corpus has ${count(corpus.cases.length, 'case')}.`);
        if (oracle.targets.length === 0) tell(noCompilerNotice);
        if (options.shrinkOnly) othersWaitingLines(store, fuzzer.run).forEach(warn);
        const doing = earlier ? 'Resuming' : options.shrinkOnly ? 'Shrinking' : 'Fuzzing';
        tell(`${doing} ${runSubject(fuzzer.run)}, into ${oneLine(store.path)}`);
        await stoppable(
          () => fuzzer.stop(),
          () => follow(fuzzer, options, store),
        );
        const list = readList(store, knownBugs, fuzzer.run);
        if (options.json) sayJson(runJson(list, fuzzer.run));
        summarise(list, fuzzer.run, options);
        if (options.junit !== undefined) finishJunit(runResults(list, fuzzer.run));
        if (options.failOnNew && failingFindings(list).length > 0) process.exitCode = 1;
        else if (options.failOnNew && whyItSaysNothing(fuzzer.run)) process.exitCode = 2;
      },
    );
  });
}

function withDefaults({ seed, cases, seconds, shard = wholeRun, rules, sample, ...given }: Partial<Choices>): Choices {
  const { sweep } = given;
  const sharedSeed =
    seed ?? (sweep || cases === 0 ? 0 : shard.count === 1 ? randomInt(1e9) : Number(process.env.SLURM_ARRAY_JOB_ID));
  if (!Number.isInteger(sharedSeed)) throw new UserError('Shards divide one seed among them, so --shard needs --seed.');
  return {
    seed: sharedSeed,
    ...(sweep && { sweep }),
    cases: sweep ? Math.min(cases ?? Infinity, sweepSource(sweep, given.focus).size) : (cases ?? null),
    seconds: seconds ?? null,
    shard,
    rules: rules ?? 'auto',
    stages: given.stages ?? [...stages],
    sample: sample ?? null,
    focus: given.focus ?? [],
    sources: given.sources,
    flags: given.flags ?? [],
  };
}

function parsePercent(text: string): number {
  const percent = Number(text.replace(/%$/, ''));
  if (text === '' || !(percent >= 0 && percent <= 100))
    throw new InvalidArgumentError('Expected a percentage from 0 to 100.');
  return percent;
}
