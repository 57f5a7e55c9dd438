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
import { buildCommit } from './earlier.js';
import { benchFork } from './fork.js';
import { benchJobs } from './jobs.js';
import { benchList } from './list.js';
import { report } from './measure.js';
import { benchPlanted } from './planted/score.js';
import { benchSecondNight } from './second-night.js';
import { benchSources, reportYields } from './sources.js';
import { benchRace, benchSpeed, type Setting } from './speed.js';
import { triageStore } from './spending.js';

const { values } = parseArgs({
  options: {
    minutes: { type: 'string', default: '30' },
    seconds: { type: 'string', default: '45' },
    against: { type: 'string', default: 'd5645b8' },
    /** A triaged store to start from, in place of making one. */
    store: { type: 'string' },
    keep: { type: 'string' },
    'source-minutes': { type: 'string', default: '4' },
    only: { type: 'string', default: 'second,speed,race,fork,jobs,yields,sources,planted,list,dashboard' },
  },
});
const [older, newest] = (await findCompilers()).slice(-2);
if (!older || !newest) throw new Error("The benchmark needs two compilers: run 'patfuzz toolchain install'.");
const folder = makeScratchFolder();
process.on('exit', () => removeFolder(folder));
report('machine', `${cpus()[0]?.model}, ${defaultLimits.jobs} jobs, Node ${process.version}, swiftc ${newest.version}`);

const triaged = join(folder, 'triaged.db');
if (values.store) copyFileSync(values.store, triaged);
else await triageStore(triaged, newest, Number(values.minutes));
if (values.keep) copyFileSync(triaged, values.keep);
if (values.only.includes('second')) await benchSecondNight(folder, triaged, newest, Number(values.minutes) / 3);
// Each other measurement would otherwise begin with what that run had left to shrink.
const store = new Store(triaged);
emptyBacklog(store);
store.close();

const setting = once(async (): Promise<Setting> => {
  const earlier = { commit: values.against, entry: await buildCommit(values.against, join(folder, 'earlier')) };
  return { folder, compilers: [older, newest], earlier };
});
if (values.only.includes('speed')) await benchSpeed(await setting(), triaged, values.seconds);
if (values.only.includes('race')) await benchRace(await setting(), Number(values.minutes));
if (values.only.includes('fork')) await benchFork(newest);
if (values.only.includes('jobs')) await benchJobs(folder, newest);
if (values.only.includes('yields')) reportYields(triaged);
if (values.only.includes('sources')) await benchSources(folder, triaged, newest, values['source-minutes']);
if (values.only.includes('planted')) await benchPlanted(folder, triaged, newest, 7);
if (values.only.includes('list')) await benchList(folder, triaged);
if (values.only.includes('dashboard')) await benchDashboard(folder, triaged);
