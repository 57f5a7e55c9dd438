import { clamp } from 'es-toolkit';
import type { RunSettings } from '../../db/records.js';
import { isShrinkOnly } from '../../db/runs.js';
import type { Stage } from '../../oracle/swiftc/emit/program.js';
import { focusNames } from '../arbitraries/features.js';
import { diceFor, randomSource, swarmSize } from '../sources/random.js';
import type { CaseSource } from '../sources/source.js';
import { sweepSource } from '../sources/sweep.js';
import { stageMix } from '../tuning.js';

// A run's positions, batches and stages depend on its settings alone. So a resumed run, or a set of shards,
// takes just the positions that one unbroken run would.

export type Share = Pick<RunSettings, 'cases' | 'shard' | 'sources'>;

const batchSize = 500;
/** For a run of flows and long programs alone. What a batch has found is saved only at its end. */
const dearBatchSize = 20;
const earlyEnds = [50, 100, 200, 350];
const sampledTogether = 10;

/** How many cases the search of an exact run may be ahead of shrinking. */
const exactLead = 8000;

/** Whether a run must come to the same findings however it is timed or interrupted. One that ends by the clock cannot. */
export function isExact({ cases }: Share): boolean {
  return cases !== null && !isShrinkOnly({ cases });
}

/** The position up to which a batch that starts at `start` may learn from others. In an exact run, it waits until all before that is shrunk. */
export function horizonOf(share: Share, start: number): number {
  return isExact(share) ? start - exactLead : start;
}

/** The source of a run's plain cases. */
export function sourceOf({ seed, focus = [], sweep }: Pick<RunSettings, 'seed' | 'focus' | 'sweep'>): CaseSource {
  if (sweep !== undefined) return sweepSource(sweep, focus);
  return randomSource(
    seed,
    focusNames.filter((name) => focus.includes(name)),
  );
}

/** How many cases fall to this shard. */
export function shareSize({ cases, shard: { index, count } }: Share): number {
  if (cases === null) return Infinity;
  const rest = cases % (count * swarmSize);
  return (cases - rest) / count + Math.floor((rest * (index + 1)) / count) - Math.floor((rest * index) / count);
}

/** The index of a shard's nth case. Shards take whole swarms in turn, and split the last round evenly. */
export function indexAt({ cases, shard: { index, count } }: Share, position: number): number {
  const roundStart = Math.floor(position / swarmSize) * swarmSize * count;
  const roundSize = Math.min(count * swarmSize, (cases ?? Infinity) - roundStart);
  return roundStart + Math.floor((roundSize * index) / count) + (position % swarmSize);
}

/** Where the batch that holds a position ends. The first batches are small, so that findings show early. */
export function batchEnd(share: Share, position: number): number {
  const size = share.sources?.every((kind) => kind === 'flow' || kind === 'program') ? dearBatchSize : batchSize;
  const earlyEnd = earlyEnds.find((early) => position < early) ?? Infinity;
  return Math.min(earlyEnd, (Math.floor(position / size) + 1) * size, shareSize(share));
}

/** Where some batches end that follow each other from a position. */
export function batchesAfter(share: Share, position: number, count: number): number {
  return count === 0 ? position : batchesAfter(share, batchEnd(share, position), count - 1);
}

/** The stages that a case takes. Neighbours are sampled together, because they share declarations. */
export function stagesAt(
  { seed, stages, sample, sweep }: Pick<RunSettings, 'seed' | 'stages' | 'sample' | 'sweep'>,
  index: number,
): Stage[] {
  const roll = diceFor(seed, Math.floor(index / sampledTogether), 'stages').between(0, 99_999) / 1000;
  const slowShare = sample ?? (stages.includes('typecheck') ? null : 100);
  const depth = sweep === undefined ? clamp(index / stageMix.from, 1, stageMix.mostTimes) : 1;
  // Code is generated for other cases than are optimised, so that more cases go further than `sil`.
  const rollFor = (stage: Stage): number => (stage.endsWith('codegen') ? 99.999 - roll : roll);
  return stages.filter(
    (stage) => stage === 'typecheck' || rollFor(stage) < (slowShare ?? depth * stageMix.percentages[stage]),
  );
}
