import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { messageOf, UserError } from '../oracle/errors.js';
import { errorCode } from './shared/exit-codes.js';
import { addGlobalOptions, examples } from './shared/options.js';
import { ignoreClosedOutput, warn } from './shared/output.js';
import { exitOnSignals } from './shared/signals.js';

const commands: Record<string, () => Promise<(program: Command) => void>> = {
  run: async () => (await import('./run.js')).addRun,
  dashboard: async () => (await import('./dashboard.js')).addDashboard,
  list: async () => (await import('./list.js')).addList,
  show: async () => (await import('./show.js')).addShow,
  mark: async () => (await import('./mark.js')).addMark,
  recheck: async () => (await import('./recheck.js')).addRecheck,
  shrink: async () => (await import('./shrink.js')).addShrink,
  catalogue: async () => (await import('./catalogue.js')).addCatalogue,
  export: async () => (await import('./export.js')).addExport,
  merge: async () => (await import('./merge.js')).addMerge,
  check: async () => (await import('./check.js')).addCheck,
  generate: async () => (await import('./generate.js')).addGenerate,
  suite: async () => (await import('./suite.js')).addSuite,
  doctor: async () => (await import('./doctor.js')).addDoctor,
  toolchain: async () => (await import('./toolchain.js')).addToolchain,
};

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
      'catalogue --swiftc build/bin/swiftc',
      'export ID --format markdown',
    ),
  );

addGlobalOptions(program);

// To start quickly, only the commands that the arguments name are loaded.
const named = Object.keys(commands).filter((name) => process.argv.includes(name));
for (const [name, load] of Object.entries(commands))
  if (named.length === 0 || named.includes(name)) (await load())(program);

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
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : errorCode;
}

// A run that has ended, or a dashboard that was closed, may leave work under way that nobody wants.
await Promise.all(
  [process.stdout, process.stderr].map((stream) => new Promise((flushed) => stream.write('', flushed))),
);
process.exit();
