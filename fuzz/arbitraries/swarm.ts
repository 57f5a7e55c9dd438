import type fc from 'fast-check';
import { keysOf } from '../../oracle/lists.js';
import { Dice, TreeArbitrary } from './arbitrary.js';
import { declsArbitrary } from './decls.js';
import { focuses, programChances, typingChances, type Feature, type Focus, type Swarm } from './features.js';
import { drawProgramSwarm } from './programs/swarm.js';

const typingShare = 30;

/** Swarms that try the type checker with near misses, and swarms of valid programs. A focus decides which, and of what. */
export function swarmArbitrary(focus: Focus[] = []): fc.Arbitrary<Swarm> {
  return new TreeArbitrary((dice) => {
    const chosen = focus.length > 0 ? dice.pick(focus) : null;
    const called = focus
      .filter((name) => name === chosen || dice.chance(50))
      .flatMap((name) => dice.shuffle<Feature>(focuses[name]).slice(0, dice.between(1, 3)));
    const isTyping = chosen === 'typing' || ((chosen === null || chosen === 'promotion') && dice.chance(typingShare));
    const features = new Set([
      ...called,
      ...(isTyping ? drawFeatures(dice, typingChances) : drawFeatures(dice, programChances)),
    ]);
    return isTyping ? { features, decls: dice.draw(declsArbitrary(features)) } : drawProgramSwarm(dice, features);
  });
}

function drawFeatures<Name extends Feature>(dice: Dice, chances: Record<Name, number>): Feature[] {
  return keysOf(chances).filter((feature) => dice.chance(chances[feature]));
}
