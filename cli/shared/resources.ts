import { Store } from '../../db/store.js';
import { UserError } from '../../oracle/errors.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { probeCompiler } from '../../oracle/judge/probe.js';
import { Runner } from '../../oracle/swiftc/process/runner.js';
import { findCompilers } from '../../oracle/swiftc/toolchain/discover.js';
import type { GlobalOptions, RulesChoice } from './options.js';

export const defaultStore = 'patfuzz.db';

/** Without `create`, a missing store reads as empty. */
export async function withStore<T>(
  { db }: Pick<GlobalOptions, 'db'>,
  create: boolean,
  work: (store: Store) => T | Promise<T>,
): Promise<T> {
  const store = new Store(db || defaultStore, { create });
  try {
    return await work(store);
  } finally {
    store.close();
  }
}

/** Finds the compilers, tries each on known answers, and cleans up after the work. */
export async function withOracle<T>(
  options: GlobalOptions & { rules?: RulesChoice },
  work: (oracle: Oracle) => Promise<T>,
): Promise<T> {
  const { swiftc, jobs, timeout, memory, rules = 'auto' } = options;
  if (swiftc === false && options.baseline !== undefined)
    throw new UserError('--baseline does not go with --no-swiftc.');
  const compilers = swiftc === false ? [] : await findCompilers(swiftc, options.baseline, options.flags);
  const runner = new Runner({ jobs, milliseconds: timeout * 1000, megabytes: memory });
  try {
    return await work({
      runner,
      targets: await Promise.all(compilers.map((compiler) => probeCompiler(runner, compiler, rules))),
    });
  } finally {
    runner.close();
  }
}
