import type { Progress, Reached, Sample } from '../../db/records.js';
import { addReached } from '../../db/runs.js';

const mostSamples = 240;

/** Progress after one more batch. */
export function advance(progress: Progress, cases: number, seconds: number, added: Reached): Progress {
  const reached = addReached(progress.reached ?? {}, added);
  const sample = {
    seconds: Math.round(seconds * 10) / 10,
    cases,
    megabytes: Math.round(process.memoryUsage.rss() / 1e6),
  };
  return { ...progress, cases, seconds, reached, history: withSample(progress.history, sample) };
}

// However long the run, the history stays short and evenly spaced.
function withSample(history: Sample[], sample: Sample): Sample[] {
  const spacing = sample.seconds / mostSamples;
  const kept: Sample[] = [];
  for (const old of history) if (old.seconds - (kept.at(-1)?.seconds ?? -Infinity) >= spacing) kept.push(old);
  return [...kept, sample];
}
