import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import { times } from '../../oracle/lists.js';
import { caseKey } from '../../oracle/syntax/case-json.js';
import type { Case } from '../../oracle/syntax/tree.js';
import { Dice } from '../arbitraries/arbitrary.js';
import { caseArbitrary } from '../arbitraries/case.js';
import { swarmArbitrary } from '../arbitraries/swarm.js';

/** This many consecutive cases share a swarm. */
export const swarmSize = 100;

/** Separate streams of randomness for one seed and index. */
const purposes = { swarm: 1, case: 2, stages: 3 } as const;

/** Returns the case at each index of a seed. A case depends on nothing else. */
export function casesOfSeed(seed: number): (index: number) => Case {
  let current: { block: number; arbitrary: fc.Arbitrary<Case> } | undefined;
  return (index) => {
    const block = Math.floor(index / swarmSize);
    if (current?.block !== block)
      current = { block, arbitrary: caseArbitrary(diceFor(seed, block, 'swarm').draw(swarmArbitrary)) };
    return diceFor(seed, index, 'case').draw(current.arbitrary);
  };
}

export function diceFor(seed: number, index: number, purpose: keyof typeof purposes): Dice {
  const words = [seed, seed / 2 ** 32, index, index / 2 ** 32, purposes[purpose]];
  const state = times(4, (lane) => words.reduce((hash, word) => scramble(hash ^ word), scramble(lane + 1)));
  return new Dice(new fc.Random(xoroshiro128plusFromState(state)));
}

/** Changes when the generator does, so that a run is never resumed with other cases. */
export function generatorFingerprint(): string {
  const caseAt = casesOfSeed(0);
  const sample = times(600, (index) => caseKey(caseAt(index * 10)));
  return createHash('sha256').update(sample.join('\n')).digest('hex').slice(0, 12);
}

// Spreads every bit of a 32-bit word over all the others, so that neighbouring indices are unrelated.
function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
