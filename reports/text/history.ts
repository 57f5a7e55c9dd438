import type { Forecast } from '../../fuzz/history/forecast.js';
import type { History } from '../../fuzz/history/history.js';
import type { Range } from '../../fuzz/history/species.js';
import type { Unreached } from '../../fuzz/history/unreached.js';
import { forecasting } from '../../fuzz/tuning.js';
import { count, duration, list, number } from '../../fuzz/wording/words.js';

/** A search that is longer than this says what an hour will find, and no more what as long again will. */
const shortSeconds = 45 * 60;

const reasons: Record<NonNullable<Forecast['whyNot']>, string> = {
  'no search': 'no run has searched this build',
  sweep: 'a sweep is no random sample',
  'repeated seed': 'two runs had one seed, so they share their cases',
  'too few cases': `that takes ${number(forecasting.leastCases)} cases`,
};

/** What all the runs on a build have found, as a sentence. */
export function historySentence({ parts, compilerSeconds, foundAfter, elsewhere }: History): string {
  const others = elsewhere > 0 ? ` The store has ${number(elsewhere)} more from elsewhere.` : '';
  return (
    `On this build: ${count(foundAfter.length, 'distinct finding')} in ${count(parts.length, 'run')} ` +
    `and ${duration(compilerSeconds)} of compiler time.${others}`
  );
}

/** What more fuzzing will find, or why that cannot be told, as sentences. */
export function forecastSentences({ whyNot, seen, once, seconds, asLongAgain, nextHour, nextNight }: Forecast): string {
  if (whyNot)
    return `patfuzz cannot tell ${whyNot === 'too few cases' ? 'yet ' : ''}what more runs will find: ${reasons[whyNot]}.`;
  const spans: [string, Range | null][] = [
    [`in another ${duration(Math.round(seconds / 60) * 60)}`, seconds < shortSeconds ? asLongAgain : null],
    ['in an hour', nextHour],
    ['in a night of 8 hours', nextNight],
  ];
  const ranges = spans.flatMap(([span, range]) =>
    range ? `${number(range.least)} to ${number(range.most)} ${span}` : [],
  );
  const tooFar = nextNight ? '' : ` It is too early to tell for ${nextHour ? 'a night' : 'an hour or a night'}.`;
  return (
    `Of ${count(seen, 'failure message')}, ${number(once)} came only once. ` +
    `Expect new messages: ${ranges.join(', ')}.${tooFar}`
  );
}

/** What no case has had, as a line for each sort. A line names at most `most` things. */
export function unreachedLines(unreached: Unreached, most: number): string[] {
  const { statements, scopes, subjects, features, stages, byStage, pairs } = unreached;
  const sorts: [string, string[]][] = [
    ['Stages', stages],
    ['Statements', statements],
    ['Scopes', scopes],
    ['Subjects', subjects],
    ['Features', features],
    ...byStage.map((one): [string, string[]] => [`At the stage ${one.stage}`, one.features]),
    ['Together, if Swift allows that', pairs.map((pair) => pair.join(' + '))],
  ];
  return sorts.flatMap(([sort, names]) => {
    const shown = names.length > most ? [...names.slice(0, most), `${number(names.length - most)} more`] : names;
    return names.length > 0 ? `${sort}: ${list(shown)}` : [];
  });
}
