// Every figure is a ratio of two measurements from this one run. docs/performance.md has the method.

import { copyFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { once } from 'es-toolkit';
import { emptyBacklog } from '../db/backlog.js';
import { Store } from '../db/store.js';
import { defaultLimits } from '../oracle/swiftc/process/runner.js';
import { makeScratchFolder, removeFolder } from '../oracle/swiftc/process/scratch.js';
import { findCompilers } from '../oracle/swiftc/toolchain/discover.js';
import { benchDashboard } from './dashboard.js';
import { benchFork } from './fork.js';
import { benchJobs } from './jobs.js';
import { benchList } from './list.js';
import { report, runOn } from './measure.js';
import { benchPlanted } from './planted/score.js';
import { benchRelease } from './release.js';
import { benchSecondNight } from './second-night.js';

const lastRelease = '2d3b80e';

const { values } = parseArgs({
  options: {
    minutes: { type: 'string', default: '10' },
    against: { type: 'string', default: lastRelease },
    store: { type: 'string' },
    only: { type: 'string' },
  },
});
const minutes = Number(values.minutes);
const compiler = (await findCompilers()).at(-1);
if (!compiler) throw new Error("The benchmark needs a compiler: run 'patfuzz toolchain install'.");
const folder = makeScratchFolder();
process.on('exit', () => removeFolder(folder));

const usedStore = once(async (): Promise<string> => {
  const path = join(folder, 'used.db');
  if (values.store) copyFileSync(values.store, path);
  else await runOn(path, ['--seed', '100', '--for', `${3 * minutes}m`, '--swiftc', compiler.path]);
  return path;
});

// A run on it would otherwise begin with what the store's own run had left to shrink.
const settledStore = once(async (): Promise<string> => {
  const path = join(folder, 'settled.db');
  copyFileSync(await usedStore(), path);
  const store = new Store(path);
  emptyBacklog(store);
  store.close();
  return path;
});

const parts: Record<string, () => Promise<void>> = {
  release: () => benchRelease(folder, values.against, compiler, minutes),
  second: async () => benchSecondNight(folder, await usedStore(), compiler, minutes),
  fork: () => benchFork(compiler),
  jobs: () => benchJobs(folder, compiler),
  planted: () => benchPlanted(folder, compiler, 8),
  list: async () => benchList(folder, await settledStore()),
  dashboard: async () => benchDashboard(folder, await settledStore()),
};

const wanted = values.only?.split(',') ?? Object.keys(parts);
const unknown = wanted.find((name) => !(name in parts));
if (unknown !== undefined)
  throw new Error(`There is no part '${unknown}'. The parts are ${Object.keys(parts).join(', ')}.`);
report(
  'machine',
  `${cpus()[0]?.model}, ${defaultLimits.jobs} jobs, Node ${process.version}, swiftc ${compiler.version}`,
);
for (const name of wanted) await parts[name]?.();
