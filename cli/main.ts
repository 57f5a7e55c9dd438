#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { messageOf, UserError } from '../oracle/errors.js';
import { addCheck } from './check.js';
import { addDashboard } from './dashboard.js';
import { addDoctor } from './doctor.js';
import { addExport } from './export.js';
import { addGenerate } from './generate.js';
import { addList } from './list.js';
import { addMark } from './mark.js';
import { addMerge } from './merge.js';
import { addRecheck } from './recheck.js';
import { addRun } from './run.js';
import { addGlobalOptions, examples } from './shared/options.js';
import { ignoreClosedOutput, warn } from './shared/output.js';
import { exitOnSignals } from './shared/signals.js';
import { addShow } from './show.js';
import { addToolchain } from './toolchain.js';

const { version, description }: { version: string; description: string } = createRequire(import.meta.url)('#package');

const program = new Command('patfuzz')
  .description(description)
  .version(version)
  .exitOverride()
  .configureHelp({ showGlobalOptions: true })
  .addHelpText(
    'after',
    examples(
      'run --for 8h',
      'dashboard',
      "check --type '(Int, Int)?' --pattern '(1, _)' --explain",
      'export ID --format markdown',
    ),
  );

addGlobalOptions(program);
const commands = [
  addRun,
  addDashboard,
  addList,
  addShow,
  addMark,
  addRecheck,
  addExport,
  addMerge,
  addCheck,
  addGenerate,
  addDoctor,
  addToolchain,
];
for (const add of commands) add(program);

ignoreClosedOutput();
exitOnSignals();
try {
  await program.parseAsync();
} catch (error) {
  // Commander has already said what is wrong.
  if (error instanceof UserError) warn(`patfuzz: ${error.message}`);
  else if (!(error instanceof CommanderError)) {
    const detail =
      process.env.PATFUZZ_DEBUG && error instanceof Error
        ? error.stack
        : `${messageOf(error)} (PATFUZZ_DEBUG=1 shows where)`;
    warn(`patfuzz: unexpected error: ${detail}`);
  }
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}
