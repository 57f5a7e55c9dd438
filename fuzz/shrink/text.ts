import { at } from '../../oracle/lists.js';

/** Some ways to make Swift text simpler, the boldest first. No chain of them may lead back to where it began. */
export type Edits = (source: string) => string[];

/** Edits Swift text for as long as it `stillFails`. Up to `atOnce` candidates are tried at a time, and none after the `deadline`. */
export async function reduceText(
  source: string,
  edits: Edits,
  stillFails: (text: string) => Promise<boolean>,
  atOnce: number,
  deadline: number,
): Promise<string> {
  const passed = new Set<string>();
  const candidatesOf = (text: string): string[] =>
    [...new Set(edits(text).map(tidy))].filter((one) => one !== text && !passed.has(one));
  let best = source;
  // A part that was needed may stop being so when another goes, so it takes a whole pass without progress to end.
  for (let before = ''; before !== best;) {
    before = best;
    for (let next = 0, all = candidatesOf(best); next < all.length && performance.now() < deadline;) {
      const round = all.slice(next, next + atOnce);
      const results = await Promise.all(round.map(stillFails));
      round.forEach((one, index) => results[index] || passed.add(one));
      const smaller = results.indexOf(true);
      next += smaller < 0 ? atOnce : smaller;
      if (smaller >= 0) all = candidatesOf((best = at(round, smaller)));
    }
  }
  return best;
}

/** Makes edits from regular expressions. Each is tried everywhere at once, and then at each place alone. */
export function replacing(...rules: [RegExp, ...replacements: string[]][]): Edits {
  return (source) =>
    rules.flatMap(([pattern, ...replacements]) => {
      const places = [...source.matchAll(pattern)].map(({ index }) => index);
      const atOnePlace = new RegExp(pattern, pattern.flags.replace('g', 'y'));
      return replacements.flatMap((replacement) => [
        ...(places.length > 1 ? [source.replace(pattern, replacement)] : []),
        ...places.map((place) => ((atOnePlace.lastIndex = place), source.replace(atOnePlace, replacement))),
      ]);
    });
}

function tidy(source: string): string {
  return `${source
    .replace(/[ \t]+$/gm, '')
    .replace(/\n\n+/g, '\n')
    .trim()}\n`;
}
