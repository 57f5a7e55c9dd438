import { at } from '../../oracle/lists.js';
import type { Arm, Item, Pattern } from '../../oracle/syntax/tree.js';
import { mapArms, mapPattern } from '../../oracle/syntax/walk.js';
import { simplerPatterns } from './pattern.js';
import { armsSize } from './size.js';

/** Smaller arms for the same subject. */
export function simplerArms(arms: Arm[]): Arm[][] {
  const size = armsSize(arms);
  return [...changesOf(arms)].filter((changed) => changed.length > 0 && armsSize(changed) < size);
}

function* changesOf(arms: Arm[]): Generator<Arm[]> {
  yield arms.flat().map((item) => [item]);
  yield mapArms(arms, (pattern) => mapPattern(pattern, withoutBinding));
  for (const [index, arm] of arms.entries()) {
    yield [arm];
    yield arms.toSpliced(index, 1);
    for (const position of arm.keys()) {
      if (arm.length > 1) yield arms.with(index, arm.toSpliced(position, 1));
      for (const item of simplerItems(at(arm, position))) yield arms.with(index, arm.with(position, item));
    }
  }
}

function simplerItems({ pattern, guard }: Item): Item[] {
  const patterns = simplerPatterns(pattern).map((simpler) => ({ pattern: simpler, guard }));
  return guard
    ? [{ pattern, guard: null }, { pattern, guard: { kind: 'constant', value: true } }, ...patterns]
    : patterns;
}

function withoutBinding(node: Pattern): Pattern {
  return node.kind === 'binding' ? node.pattern : node.kind === 'name' ? { kind: 'wildcard' } : node;
}
