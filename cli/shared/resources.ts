import { existsSync } from 'node:fs';
import { lastRun } from '../../db/runs.js';
import { Store } from '../../db/store.js';
import { loadKnownBugs, type KnownBugs } from '../../fuzz/known/known-bugs.js';
import { readList, type List } from '../../fuzz/list/list.js';
import { UserError } from '../../oracle/errors.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { probeCompiler } from '../../oracle/judge/probe.js';
import { Runner } from '../../oracle/swiftc/process/runner.js';
import { findCompilers } from '../../oracle/swiftc/toolchain/discover.js';
import { withForkServer } from '../../oracle/swiftc/toolchain/fork-support.js';
import type { GlobalOptions, RulesChoice } from './options.js';
import { warn } from './output.js';

export const defaultStore = 'patfuzz.db';

/** What a command does to its store. A missing store is made only by `create`, and else reads as empty. */
export type Access = 'read' | 'write' | 'create';

/** Opens the store for as long as the work takes. */
export async function withStore<T>(
  { db }: Pick<GlobalOptions, 'db'>,
  access: Access,
  work: (store: Store) => T | Promise<T>,
): Promise<T> {
  const store = new Store(db || defaultStore, { create: access === 'create', readOnly: access === 'read' });
  try {
    return await work(store);
  } finally {
    store.close();
  }
}

/** What `--known` and `--no-catalogue` say, or else what the store's last run was given, so that the morning's list agrees with the night's. */
export function knownSources(
  { known, catalogue }: GlobalOptions,
  store: Store,
): [paths: string[], withCatalogue: boolean] {
  const last = lastRun(store)?.settings;
  return [known ?? last?.known?.filter((path) => existsSync(path)) ?? [], catalogue ?? last?.catalogue ?? true];
}

/** The known bugs that a command goes by. */
export function knownBugsOf(options: GlobalOptions, store: Store): KnownBugs {
  return warnedOf(loadKnownBugs(...knownSources(options, store)));
}

/** Says what looks wrong in the user's files of known bugs, and passes those on. */
export function warnedOf(knownBugs: KnownBugs): KnownBugs {
  for (const warning of knownBugs.warnings) warn(`patfuzz: ${warning}`);
  return knownBugs;
}

/** Works on the store's list. A missing store reads as empty. */
export function withList<T>(options: GlobalOptions, access: Access, work: (list: List) => T | Promise<T>): Promise<T> {
  return withStore(options, access, (store) => work(readList(store, knownBugsOf(options, store))));
}

/** Finds the compilers, tries each on known answers, and cleans up after the work. */
export async function withOracle<T>(
  options: GlobalOptions & { rules?: RulesChoice; forkServer?: boolean },
  work: (oracle: Oracle) => Promise<T>,
): Promise<T> {
  const { swiftc, jobs, timeout, memory, rules = 'auto' } = options;
  if (swiftc === false && options.baseline !== undefined)
    throw new UserError('--baseline does not go with --no-swiftc.');
  const compilers = swiftc === false ? [] : await findCompilers(swiftc, options.baseline, options.flags);
  const runner = new Runner({ jobs, milliseconds: timeout * 1000, megabytes: memory });
  try {
    const targets = compilers.map(async (compiler) => {
      const target = await probeCompiler(runner, compiler, rules);
      return options.forkServer ? withForkServer(runner, target) : target;
    });
    return await work({ runner, targets: await Promise.all(targets) });
  } finally {
    runner.close();
  }
}
