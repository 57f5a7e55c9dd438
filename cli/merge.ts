import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { countFindings } from '../db/findings.js';
import { mergeStore } from '../db/merge.js';
import { UserError } from '../oracle/errors.js';
import { oneLine } from '../reports/style.js';
import { count } from '../fuzz/wording/words.js';
import { examples, withOptions, type GlobalOptions } from './shared/options.js';
import { say, sayJson } from './shared/output.js';
import { withStore } from './shared/resources.js';

/** Adds `patfuzz merge`, with its options, to the program. */
export function addMerge(program: Command): void {
  program
    .command('merge')
    .description('add other stores to this one; they are only read')
    .argument('<files...>')
    .addHelpText('after', examples('merge patfuzz-shard-*.db'))
    .action(withOptions(merge));
}

async function merge(options: GlobalOptions, files: string[]): Promise<void> {
  const missing = files.find((file) => !existsSync(file));
  if (missing !== undefined) throw new UserError(`Cannot merge ${missing}: no such file.`);
  await withStore(options, 'create', async (target) => {
    const before = countFindings(target);
    for (const db of files) await withStore({ db }, 'read', (source) => mergeStore(target, source));
    const findings = countFindings(target);
    if (options.json) sayJson({ stores: files.length, findings, newFindings: findings - before });
    else
      say(
        `Merged ${count(files.length, 'store')} into ${oneLine(target.path)}: ${count(findings, 'finding')}, ${findings - before} added.`,
      );
  });
}
