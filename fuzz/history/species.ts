// How many species a larger sample would add, from how many were seen once and twice. Here a species is a failure's message.
//
// The most: the rate of discovery is now `once` for a whole sample (Good, 1953), and it can only fall.
// The least: at least once² / (2 × twice) species are unseen (Chao, 1984), and that rate uses them up (Shen, Chao and Lin, 2003).
// Böhme, "STADS: Software Testing as Species Discovery" (2018), brings both to fuzzing.

/** How many species a sample has, and how many of them it has just once and just twice. */
export interface Frequencies {
  seen: number;
  once: number;
  twice: number;
}

export interface Range {
  least: number;
  most: number;
}

/** Each end of a range is moved out by this many standard deviations, which chance passes one time in twenty. */
const deviations = 1.645;

/** Sums up how often each species was seen. */
export function frequenciesOf(counts: number[]): Frequencies {
  const seenJust = (times: number): number => counts.filter((count) => count === times).length;
  return { seen: counts.length, once: seenJust(1), twice: seenJust(2) };
}

/** How many new species to expect from sampling on, for `times` the effort so far. */
export function newSpeciesIn({ once, twice }: Frequencies, times: number): Range {
  const unseen = (once * (once - 1)) / (2 * (twice + 1));
  const fewest = unseen > 0 ? unseen * (1 - Math.exp((-times * once) / unseen)) : 0;
  // A sample with no singleton may still have had one.
  const singletons = Math.max(1, once);
  const most = singletons * times;
  // Both the count to come and the count of singletons are chance, each about Poisson.
  const margin = (mean: number): number => deviations * Math.sqrt(mean + mean ** 2 / singletons);
  return { least: Math.max(0, Math.floor(fewest - margin(fewest))), most: Math.ceil(most + margin(most)) };
}
