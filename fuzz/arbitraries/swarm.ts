import type fc from 'fast-check';
import { TreeArbitrary } from './arbitrary.js';
import { declsArbitrary } from './decls.js';
import { featureChances, type Feature, type Swarm } from './features.js';

export const swarmArbitrary: fc.Arbitrary<Swarm> = new TreeArbitrary((dice) => {
  const all = Object.keys(featureChances) as Feature[];
  const features = new Set(all.filter((feature) => dice.chance(featureChances[feature])));
  return { features, decls: dice.draw(declsArbitrary(features)) };
});
