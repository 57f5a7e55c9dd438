// Every figure is a ratio of two measurements from this one run. docs/performance.md has the method.

import { copyFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { listFindings } from '../db/findings.js';
import { lastRun } from '../db/runs.js';
import { Store } from '../db/store.js';
import { probeCompiler } from '../oracle/judge/probe.js';
import { answerCase } from '../oracle/reference/answer.js';
import { defaultLimits, Runner } from '../oracle/swiftc/process/runner.js';
import { makeScratchFolder, removeFolder } from '../oracle/swiftc/process/scratch.js';
import { findCompilers } from '../oracle/swiftc/toolchain/discover.js';
import { programOf, rateOfFiles, sample, slowPrograms, withoutCrashes } from './compiler.js';
import { benchDashboard } from './dashboard.js';
import { rateOfRun, report, reportRatio, secondsOf } from './measure.js';

const { values } = parseArgs({ options: { minutes: { type: 'string', default: '10' }, keep: { type: 'string' } } });
const compilers = await findCompilers();
const newest = compilers.at(-1);
if (!newest) throw new Error("The benchmark needs a compiler: run 'patfuzz toolchain install'.");
const folder = makeScratchFolder();
process.on('exit', () => removeFolder(folder));
const runner = new Runner();
const oracle = { runner, targets: [await probeCompiler(runner, newest, 'auto')] };
const { jobs } = defaultLimits;
report('machine', `${cpus()[0]?.model}, ${jobs} jobs, Node ${process.version}, swiftc ${newest.version}`);

const known = join(folder, 'known.db');
await rateOfRun('--seed', '100', '--for', `${values.minutes}m`, '--db', known);
if (values.keep) copyFileSync(known, values.keep);
const store = new Store(known);
const foundAfter = listFindings(store).map(({ foundAt }) => (foundAt - (lastRun(store)?.startedAt ?? 0)) / 1000);
store.close();
const counts = [10, 60, Infinity].map((seconds) => foundAfter.filter((after) => after <= seconds).length);
report(
  `findings after 10 s, 1 min, ${values.minutes} min (${compilers.map(({ version }) => version).join(' and ')})`,
  counts.join(', '),
);

const seed = 200;
const typeChecking = (db: string, ...bounds: string[]): Promise<number> =>
  rateOfRun(
    '--seed',
    String(seed),
    '--stages',
    'typecheck',
    '--swiftc',
    newest.path,
    '--db',
    join(folder, db),
    ...bounds,
  );
const onKnownStore = (count: number): Promise<number> => {
  copyFileSync(known, join(folder, `jobs-${count}.db`));
  return typeChecking(`jobs-${count}.db`, '--cases', '8000', '--jobs', String(count));
};

const single = await rateOfFiles(oracle, sample(seed, 160, 50).map(programOf), 1);
const readyMade = await rateOfFiles(oracle, await withoutCrashes(oracle, sample(seed, 2000, 4)), 500);
const warm = await onKnownStore(jobs);
reportRatio('run on a store that knows the common findings / a process a case', warm, single, 80);
reportRatio(
  'first 45 s on an empty store / a process a case',
  await typeChecking('empty.db', '--for', '45s'),
  single,
  40,
);
reportRatio('the compiler alone on ready-made files / a process a case', readyMade, single);
reportRatio('run on a known store / the compiler alone on ready-made files', warm, readyMade, 0.7);
reportRatio('two jobs / one job', jobs === 2 ? warm : await onKnownStore(2), await onKnownStore(1), 1.8);

const cases = sample(seed, 30_000);
const solving = cases.length / (await secondsOf(() => cases.forEach((testCase) => answerCase(testCase, 'released'))));
reportRatio('the reference alone / one compiler process on ready-made files', solving, readyMade / jobs, 20);

const { sil, run } = await slowPrograms(oracle, sample(seed, 400, 5));
reportRatio(
  'sil stage, batched / a process a case',
  await rateOfFiles(oracle, sil, 400),
  await rateOfFiles(oracle, sil.slice(0, 60), 1),
);
reportRatio(
  'run stage, batched / a process a program',
  await rateOfFiles(oracle, run, 100),
  await rateOfFiles(oracle, run, 1),
);
runner.close();

await benchDashboard(folder, known);
