import { uniq } from 'es-toolkit';
import { diceFor, randomSource } from '../../fuzz/sources/random.js';
import { times } from '../../oracle/lists.js';
import { fault, triggers } from './compiler.js';
import { has, stands } from './swift.js';

const marks = { ...has, ...stands };
const features = Object.keys(marks);

// Two faults with one message that differ only in their statement or scope are, to any experiment, one fault in two places.
function isSameButForPlace(one, other) {
  const messageOf = ({ kind, message }) => (kind === 'hang' ? '' : message);
  const apartFromPlace = ({ name }) =>
    name
      .split(' with ')
      .filter((need) => !(need in stands))
      .join();
  return messageOf(one) === messageOf(other) && apartFromPlace(one) === apartFromPlace(other);
}

/** Each fault needs two features at random, and is the first to apply to a few of the seed's cases. */
export function drawFaults(count, seed, cases) {
  const sample = times(Math.min(cases, 2000), randomSource(seed).caseAt);
  const faults = [];
  for (let draw = 0; faults.length < count; draw++) {
    const dice = diceFor(seed, draw, 'mutant');
    const needs = uniq(times(2, () => features[dice.between(0, features.length - 1)])).sort();
    const name = needs.join(' with ');
    const style = [
      { message: `shared ${faults.length % 4}` },
      {},
      { kind: 'rejects-valid', message: 'cannot match' },
      { message: (swift) => `${name}, ${has.tuple(swift) ? 'one way' : 'another way'}` },
      { message: `shared ${faults.length % 4}` },
      {},
      { kind: 'rejects-valid' },
      { stage: 'sil' },
      { stage: 'sil', message: 'verifier' },
      { kind: 'hang' },
    ][faults.length % 10];
    const drawn = fault(
      name,
      needs.map((need) => marks[need]),
      style,
    );
    const hit = sample.filter((one) => triggers(drawn, one));
    const alone = hit.filter((one) => !faults.some((other) => triggers(other, one)));
    const isTwin = faults.some((other) => other.kind === drawn.kind && isSameButForPlace(other, drawn));
    if (!isTwin && alone.length >= 2 && hit.length <= Math.max(5, sample.length / 100)) faults.push(drawn);
  }
  return faults;
}
