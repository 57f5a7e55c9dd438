import { difference, sumBy } from 'es-toolkit';
import type { Progress, Reached, RunSettings, Sample } from '../../db/records.js';
import { addReached } from '../../db/runs.js';
import { withTally } from '../steering/lessons.js';
import { tallyHarvest } from '../steering/yields.js';
import type { Batch } from './batch.js';
import { countReached } from './features.js';
import { horizonOf, indexAt } from './plan.js';

const mostSamples = 240;

/** Progress after one more batch. */
export function advance(progress: Progress, settings: RunSettings, batch: Batch, seconds: number): Progress {
  const { start, end: cases } = batch;
  const tally = { ...batch.tally };
  let { reached = {}, diagnostics = [] } = progress;
  for (const sighted of batch.sources) {
    const more = addReached(reached, sighted.reached);
    const unheard = difference(sighted.diagnostics, diagnostics);
    const harvest = { ...sighted, diagnostics: unheard.length, combinations: sizeOf(more) - sizeOf(reached) };
    Object.assign(tally, tallyHarvest(sighted.source, harvest, indexAt(settings, start)));
    [reached, diagnostics] = [more, [...diagnostics, ...unheard]];
  }
  const sample = {
    seconds: Math.round(seconds * 10) / 10,
    cases,
    megabytes: Math.round(process.memoryUsage.rss() / 1e6),
  };
  return {
    ...{ ...progress, cases, seconds, reached, diagnostics },
    lessons: withTally(progress.lessons, cases, tally, horizonOf(settings, cases)),
    history: withSample(progress.history, sample),
  };
}

function sizeOf(reached: Reached): number {
  return sumBy(countReached(reached), ({ pairs, triples }) => pairs + triples);
}

// However long the run, the history stays short and evenly spaced.
function withSample(history: Sample[], sample: Sample): Sample[] {
  const spacing = sample.seconds / mostSamples;
  const kept: Sample[] = [];
  for (const old of history) if (old.seconds - (kept.at(-1)?.seconds ?? -Infinity) >= spacing) kept.push(old);
  return [...kept, sample];
}
