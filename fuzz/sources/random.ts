import fc from 'fast-check';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import { times } from '../../oracle/lists.js';
import type { Case } from '../../oracle/syntax/case.js';
import { Dice } from '../arbitraries/arbitrary.js';
import { caseArbitrary } from '../arbitraries/case.js';
import type { Focus, Swarm } from '../arbitraries/features.js';
import type { Length } from '../arbitraries/programs/body.js';
import {
  drawComposedProgram,
  drawComposingSwarm,
  drawRunningSwarm,
  fitToRun,
} from '../arbitraries/programs/running.js';
import { swarmArbitrary } from '../arbitraries/swarm.js';
import { caseSize } from '../shrink/size.js';
import type { CaseSource } from './source.js';

/** This many consecutive cases share a swarm. */
export const swarmSize = 50;

/** The same for programs that are run. They are dear, so with large swarms a run would see few sets of types. */
const runningSwarmSize = 10;
export const longSwarmSize = 5;

const mostRedraws = 6;

/** Separate streams of randomness for one seed and index. */
const purposes = {
  swarm: 1,
  case: 2,
  stages: 3,
  mutant: 4,
  source: 5,
  layout: 6,
  size: 7,
  focus: 8,
  length: 9,
} as const;

/** The endless sequence of random cases that a seed stands for, with or without a focus. */
export function randomSource(seed: number, focus: Focus[] = []): CaseSource {
  let current: { block: number; arbitrary: fc.Arbitrary<Case> } | undefined;
  const caseAt = (index: number): Case => {
    const block = Math.floor(index / swarmSize);
    if (current?.block !== block)
      current = { block, arbitrary: caseArbitrary(diceFor(seed, block, 'swarm').draw(swarmArbitrary(focus))) };
    // There are few small cases, so the further a run has come, the larger one has to be in order to be new.
    const dice = diceFor(seed, index, 'case');
    for (let redraws = mostRedraws; ; redraws--) {
      const drawn = dice.draw(current.arbitrary);
      if (redraws === 0 || caseSize(drawn) >= 8 * Math.log10(index + 1)) return drawn;
    }
  };
  return { caseAt };
}

/** The endless sequence of programs that a seed draws in order to run them. */
export function runningSource(seed: number): CaseSource {
  return swarmingSource(seed, runningSwarmSize, drawRunningSwarm, (dice, swarm, index) =>
    fitToRun(dice, dice.draw(caseArbitrary(swarm)), isForSize(seed, index)),
  );
}

/** The same for a few statements around a match, whose functions, errors and values compose. */
export function flowSource(seed: number): CaseSource {
  return composingSource(seed, runningSwarmSize, 'short');
}

/** The same for long programs. */
export function programSource(seed: number): CaseSource {
  return composingSource(seed, longSwarmSize, 'long');
}

function composingSource(seed: number, size: number, length: Length): CaseSource {
  return swarmingSource(seed, size, drawComposingSwarm, (dice, swarm, index) => {
    const program = drawComposedProgram(dice, swarm, length);
    return isForSize(seed, index) ? { ...program, optimizeForSize: true } : program;
  });
}

function swarmingSource(
  seed: number,
  size: number,
  drawSwarm: (dice: Dice) => Swarm,
  drawCase: (dice: Dice, swarm: Swarm, index: number) => Case,
): CaseSource {
  let current: { block: number; swarm: Swarm } | undefined;
  const caseAt = (index: number): Case => {
    const block = Math.floor(index / size);
    if (current?.block !== block) current = { block, swarm: drawSwarm(diceFor(seed, block, 'swarm')) };
    return drawCase(diceFor(seed, index, 'case'), current.swarm, index);
  };
  return { caseAt };
}

/** Whether a case that is drawn to be run takes `-Osize`. So do its neighbours, so that they can share a file. */
export function isForSize(seed: number, index: number): boolean {
  return diceFor(seed, Math.floor(index / swarmSize), 'size').chance(20);
}

/** A source of random choices that depends only on a seed, an index and what they are for. */
export function diceFor(seed: number, index: number, purpose: keyof typeof purposes): Dice {
  const words = [seed, seed / 2 ** 32, index, index / 2 ** 32, purposes[purpose]];
  const state = times(4, (lane) => words.reduce((hash, word) => scramble(hash ^ word), scramble(lane + 1)));
  return new Dice(new fc.Random(xoroshiro128plusFromState(state)));
}

// Spreads every bit of a 32-bit word over all the others, so that neighbouring indices are unrelated.
function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
