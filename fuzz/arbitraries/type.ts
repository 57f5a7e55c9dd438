import type fc from 'fast-check';
import { times } from '../../oracle/lists.js';
import { named, optional, unlabelled } from '../../oracle/syntax/build.js';
import type { Labelled, Type } from '../../oracle/syntax/tree.js';
import { TreeArbitrary, type Dice } from './arbitrary.js';
import type { Swarm } from './features.js';
import { typeShrinking } from './shrinking.js';

export const labels = ['w', 'h', 'd', 'k'];

/** Types with tuples nested up to `depth`, and optionals at every level. */
export function typeArbitrary(swarm: Swarm, depth: number): fc.Arbitrary<Type> {
  return new TreeArbitrary((dice) => drawType(dice, swarm, depth, 70), typeShrinking);
}

/** How often, in percent, the type of a match is made to be a nested optional tuple. Many of the others are one by chance. */
const nestedPercent = 46;

/** The type of a match. Nested optional tuples are what patfuzz is for, so they come more often than in other types. */
export function drawMatchedType(dice: Dice, swarm: Swarm, depth: number): Type {
  if (!dice.chance(nestedPercent)) return dice.draw(typeArbitrary(swarm, depth));
  const leaf = (): Type => drawType(dice, swarm, 0, 0);
  const shuffledTuple = (...elements: Type[]): Type => ({
    kind: 'tuple',
    elements: drawLabels(dice, swarm, dice.shuffle(elements)),
  });
  const inner = optional(shuffledTuple(leaf(), leaf()));
  return dice.chance(40) ? optional(inner) : optional(shuffledTuple(inner, leaf()), dice.pick([0, 1, 1]));
}

function drawType(dice: Dice, swarm: Swarm, depth: number, tupleChance: number): Type {
  if (depth === 0 || !dice.chance(tupleChance))
    return optional(drawLeaf(dice, swarm, depth), dice.weighted(leafLayers));
  const elements = times(dice.weighted(arities), () => drawType(dice, swarm, depth - 1, 25));
  return optional({ kind: 'tuple', elements: drawLabels(dice, swarm, elements) }, dice.weighted(tupleLayers));
}

const arities = [
  [75, 2],
  [22, 3],
  [3, 4],
] as const;
const leafLayers = [
  [68, 0],
  [24, 1],
  [7, 2],
  [1, 3],
] as const;
const tupleLayers = [
  [42, 0],
  [40, 1],
  [15, 2],
  [3, 3],
] as const;

function drawLeaf(dice: Dice, swarm: Swarm, depth: number): Type {
  if (swarm.palette) return dice.pick(swarm.palette);
  const argument = (): Type => drawType(dice, swarm, Math.max(0, depth - 1), 50);
  if (dice.chance(50) || swarm.decls.length === 0) return named(dice.pick(['Int', 'Int', 'Bool', 'Bool', 'String']));
  if (swarm.features.has('casts') && dice.chance(20)) return named('Any');
  if (swarm.features.has('library') && dice.chance(30)) {
    if (dice.chance(50)) return named(dice.pick(['Void', 'Never']));
    return named('Result', argument(), named(dice.pick(['Fault', 'Fault', 'Never'])));
  }
  const decl = dice.pick(swarm.decls);
  return named(decl.name, ...(decl.kind === 'enum' ? decl.parameters.map(argument) : []));
}

/** Labels none, all or some of a list. */
export function drawLabels<T>(dice: Dice, { features }: Swarm, values: T[]): Labelled<T>[] {
  if (!features.has('labels') || dice.chance(45)) return values.map(unlabelled);
  const percent = dice.pick([100, 100, 50]);
  return values.map((value, index) => ({ label: dice.chance(percent) ? (labels[index] ?? null) : null, value }));
}
