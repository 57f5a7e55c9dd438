// A night's cases on the simulated compiler, in a store that starts with ten nights' findings. It is a benchmark, and
// asserts nothing: `npm run bench:night`. PATFUZZ_CASES sets its length.

import { join } from 'node:path';
import { multiply } from '../../bench/list.js';
import { report, secondsOf } from '../../bench/measure.js';
import { countFindings } from '../../db/findings.js';
import { Store } from '../../db/store.js';
import { tuneEngine } from '../../fuzz/run/engine.js';
import { makeScratchFolder, removeFolder } from '../../oracle/swiftc/process/scratch.js';
import { build } from './compiler.js';
import { drawFaults } from './faults.js';
import { fuzz } from './user.js';

tuneEngine();
const cases = Number(process.env.PATFUZZ_CASES ?? 400_000);
const faulty = build(drawFaults(30, 1, 2000));
const folder = makeScratchFolder();
process.on('exit', () => removeFolder(folder));

// The processor time of each tenth of a run that ends by the clock, a case, and the most memory in it.
async function tenthsOf(path, total) {
  const [store, tenths] = [new Store(path), []];
  let [last, megabytes] = [{ usage: process.cpuUsage(), cases: 0 }, 0];
  function onProcess(_, fuzzer) {
    const done = fuzzer.run.progress.cases;
    megabytes = Math.max(megabytes, process.memoryUsage.rss() / 1e6);
    if (done < (total * (tenths.length + 1)) / 10 || done === last.cases) return;
    const { user, system } = process.cpuUsage(last.usage);
    tenths.push({ milliseconds: (user + system) / 1000 / (done - last.cases), megabytes });
    report(
      `  case ${done}, ${countFindings(store)} findings`,
      `${tenths.at(-1).milliseconds.toFixed(2)} ms a case, ${megabytes.toFixed(0)} MB`,
    );
    [last, megabytes] = [{ usage: process.cpuUsage(), cases: done }, 0];
    if (done >= total) fuzzer.stop();
  }
  await fuzz(store, faulty, { seed: total, cases: null, stages: ['typecheck', 'sil'], onProcess });
  store.close();
  return tenths;
}

const seconds = await secondsOf(async () => {
  const few = await tenthsOf(join(folder, 'few.db'), Math.max(5000, cases / 50));
  const many = await tenthsOf(multiply(join(folder, 'few.db'), join(folder, 'many.db'), 5000), cases);
  const ratio = (one, other) => (one.milliseconds / other.milliseconds).toFixed(2);
  report('the cost of a case: the last tenth / the second', ratio(many.at(-1), many[1]));
  report('the cost of a case: with 5,000 more findings / without', ratio(many[1], few.at(-1)));
  report('the most memory', `${Math.max(...many.map(({ megabytes }) => megabytes)).toFixed(0)} MB  (target 300)`);
});
report('in all', `${(seconds / 60).toFixed(0)} minutes`);
