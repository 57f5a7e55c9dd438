import { Argument, type Command } from 'commander';
import { inspectCompiler } from '../oracle/swiftc/toolchain/compiler.js';
import { installToolchain } from '../oracle/swiftc/toolchain/install.js';
import { installedToolchains, suites, type Toolchain } from '../oracle/swiftc/toolchain/toolchains.js';
import { oneLine } from '../reports/style.js';
import { examples, withOptions, type GlobalOptions } from './shared/options.js';
import { say, sayJson, warn } from './shared/output.js';
import { stoppable } from './shared/signals.js';

/** Adds `patfuzz toolchain`, with its options, to the program. */
export function addToolchain(program: Command): void {
  const toolchain = program.command('toolchain').description("manage compilers in the user's cache");
  toolchain
    .command('install')
    .description("unpack Swift from Debian's packages: about 600 MB to download and 3 GB on disk for each suite")
    .addArgument(new Argument('[suites...]', 'default: both').choices(suites))
    .addHelpText('after', examples('toolchain install', 'toolchain install sid'))
    .action(withOptions(install));
  toolchain.command('list').description('list the installed compilers').action(withOptions(list));
}

async function install(options: GlobalOptions, named: string[]): Promise<void> {
  const stopping = new AbortController();
  for (const suite of suites.filter((known) => named.length === 0 || named.includes(known))) {
    await describe(
      await stoppable(
        () => stopping.abort(),
        () => installToolchain(suite, warn, stopping.signal),
      ),
      options,
    );
  }
}

async function list(options: GlobalOptions): Promise<void> {
  const toolchains = installedToolchains();
  if (toolchains.length === 0) warn("No compiler is installed. 'patfuzz toolchain install' gets two.");
  for (const toolchain of toolchains) await describe(toolchain, options);
}

async function describe({ suite, swiftc }: Toolchain, { json }: GlobalOptions): Promise<void> {
  const { version } = await inspectCompiler(swiftc);
  if (json) sayJson({ suite, version, path: swiftc });
  else say(oneLine(`${version.padEnd(8)} ${suite.padEnd(7)} ${swiftc}`));
}
