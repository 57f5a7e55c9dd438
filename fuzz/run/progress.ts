import type { Progress, Sample } from '../../db/records.js';
import { addReached } from '../../db/runs.js';
import { withTally } from '../steering/tallies.js';
import type { Batch } from './batch.js';
import { horizonOf, type Share } from './plan.js';

const mostSamples = 240;

/** Progress after one more batch. */
export function advance(progress: Progress, share: Share, { end, tally, reached }: Batch): Progress {
  return {
    ...progress,
    cases: end,
    reached: addReached(progress.reached ?? {}, reached),
    tallies: withTally(progress.tallies, end, tally, horizonOf(share, end)),
    history: withSample(progress.history, progress.seconds, end),
  };
}

// However long the run, the history stays short and evenly spaced.
function withSample(history: Sample[], seconds: number, cases: number): Sample[] {
  const kept: Sample[] = [];
  for (const old of history)
    if (old.seconds - (kept.at(-1)?.seconds ?? -Infinity) >= seconds / mostSamples) kept.push(old);
  return [
    ...kept,
    {
      seconds: Math.round(seconds * 10) / 10,
      cases,
      megabytes: Math.round(process.memoryUsage.rss() / 1e6),
      at: Date.now(),
    },
  ];
}
