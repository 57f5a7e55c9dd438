import type { Command } from 'commander';
import type { Shard } from '../db/records.js';
import type { Focus } from '../fuzz/arbitraries/features.js';
import { indexAt, shareSize, sourceOf } from '../fuzz/run/plan.js';
import { times } from '../oracle/lists.js';
import { caseKey } from '../oracle/syntax/case-json.js';
import { examples, focusOption, integerFrom, sweepOption, withOptions } from './shared/options.js';
import { parseShard, wholeRun } from './shared/shard.js';

interface GenerateOptions {
  cases?: number;
  sweep?: number;
  seed: number;
  shard?: Shard;
  focus?: Focus[];
}

const linesAtATime = 500;

/** Adds `patfuzz generate`, with its options, to the program. */
export function addGenerate(program: Command): void {
  program
    .command('generate')
    .description('print the random cases of a seed, or those of a sweep, as JSON Lines')
    .option('--cases <count>', 'how many (default: 10, or all of a sweep)', integerFrom(0))
    .option('--seed <number>', 'decides every case', integerFrom(-Infinity), 0)
    .option('--shard <I/N>', 'only share I of N', parseShard)
    .addOption(focusOption())
    .addOption(sweepOption())
    .addHelpText(
      'after',
      examples('generate --cases 1000 --seed 7 | patfuzz check -', 'generate --sweep 3 --focus promotion'),
    )
    .action(withOptions(generate));
}

async function generate({ shard = wholeRun, ...options }: GenerateOptions): Promise<void> {
  const { caseAt, size } = sourceOf(options);
  const cases = Math.min(options.cases ?? size ?? 10, size ?? Infinity);
  const total = shareSize({ cases, shard });
  for (let start = 0; start < total; start += linesAtATime) {
    const lines = times(
      Math.min(linesAtATime, total - start),
      (offset) => `${caseKey(caseAt(indexAt({ cases, shard }, start + offset)))}\n`,
    );
    const failure = await new Promise((resolve) => process.stdout.write(lines.join(''), resolve));
    if (failure) return;
  }
}
