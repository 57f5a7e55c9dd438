import { countBy, mean } from 'es-toolkit';
import { expect, test } from 'vitest';
import { frequenciesOf, newSpeciesIn } from '../../../fuzz/history/species.js';
import { diceFor } from '../../../fuzz/sources/random.js';
import { times } from '../../../oracle/lists.js';

const populations = {
  'all alike': times(400, () => 1),
  'a long tail': times(2000, (rank) => 1 / (rank + 1)),
  'a steep tail, as crashes have': times(2000, (rank) => 1 / (rank + 1) ** 1.6),
  'a few common and many rare': times(600, (rank) => (rank < 10 ? 300 : 1)),
  'nearly used up': times(60, (rank) => 0.9 ** rank),
};

function sampler(weights, seed) {
  let total = 0;
  const ends = weights.map((weight) => (total += weight));
  const dice = diceFor(seed, 0, 'case');
  return () => {
    const roll = (dice.between(0, 1e9 - 1) / 1e9) * total;
    return ends.findIndex((end) => roll < end);
  };
}

test.each(Object.keys(populations).flatMap((name) => [0.5, 1, 3].map((further) => [name, further])))(
  'with %s, the range for %d times the sample holds nine continuations in ten, and is no blanket',
  (name, further) => {
    const trials = times(60, (seed) => {
      const draw = sampler(populations[name], seed);
      const counts = countBy(times(600, draw), (species) => species);
      const found = new Set(times(600 * further, draw).filter((species) => !counts[species])).size;
      return { found, ...newSpeciesIn(frequenciesOf(Object.values(counts)), further) };
    });
    expect(trials.filter(({ least, found, most }) => least <= found && found <= most).length).toBeGreaterThanOrEqual(
      54,
    );
    expect(mean(trials.map(({ most }) => most))).toBeLessThan(6 * mean(trials.map(({ found }) => found)) + 10);
  },
);

test('a sample with no rare species promises none, and does not rule out a few', () => {
  expect(newSpeciesIn(frequenciesOf([5, 9, 30]), 1)).toEqual({ least: 0, most: 4 });
});
