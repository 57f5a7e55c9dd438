// Every figure is a ratio of two measurements from this one run. docs/performance.md has the method.

import { copyFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { emptyBacklog } from '../db/backlog.js';
import { Store } from '../db/store.js';
import { defaultLimits } from '../oracle/swiftc/process/runner.js';
import { makeScratchFolder, removeFolder } from '../oracle/swiftc/process/scratch.js';
import { findCompilers } from '../oracle/swiftc/toolchain/discover.js';
import { benchDashboard } from './dashboard.js';
import { benchJobs } from './jobs.js';
import { benchList } from './list.js';
import { rateOfRun, report } from './measure.js';
import { benchPlanted } from './planted/score.js';
import { benchSources, reportYields } from './sources.js';
import { benchSpeed } from './speed.js';

const { values } = parseArgs({
  options: {
    minutes: { type: 'string', default: '10' },
    /** A triaged store to start from, in place of making one. */
    store: { type: 'string' },
    keep: { type: 'string' },
    'source-minutes': { type: 'string', default: '4' },
    only: { type: 'string', default: 'speed,jobs,yields,sources,planted,list,dashboard' },
  },
});
const newest = (await findCompilers()).at(-1);
if (!newest) throw new Error("The benchmark needs a compiler: run 'patfuzz toolchain install'.");
const folder = makeScratchFolder();
process.on('exit', () => removeFolder(folder));
report('machine', `${cpus()[0]?.model}, ${defaultLimits.jobs} jobs, Node ${process.version}, swiftc ${newest.version}`);

const triaged = join(folder, 'triaged.db');
if (values.store) copyFileSync(values.store, triaged);
else await rateOfRun('--seed', '100', '--for', `${values.minutes}m`, '--swiftc', newest.path, '--db', triaged);
if (values.keep) copyFileSync(triaged, values.keep);
// Each measurement would otherwise begin with what that run had left to shrink.
const store = new Store(triaged);
emptyBacklog(store);
store.close();

if (values.only.includes('speed')) await benchSpeed(folder, triaged, newest);
if (values.only.includes('jobs')) await benchJobs(folder, newest);
if (values.only.includes('yields')) reportYields(triaged);
if (values.only.includes('sources')) await benchSources(folder, triaged, newest, values['source-minutes']);
if (values.only.includes('planted')) await benchPlanted(folder, triaged, newest, 7);
if (values.only.includes('list')) await benchList(folder, triaged);
if (values.only.includes('dashboard')) await benchDashboard(folder, triaged);
