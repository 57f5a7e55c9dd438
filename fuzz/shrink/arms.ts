import { uniq } from 'es-toolkit';
import { at } from '../../oracle/lists.js';
import { wildcard } from '../../oracle/syntax/build.js';
import type { Arm, Item, Pattern } from '../../oracle/syntax/tree.js';
import { bodyOf, exitsOf, withBody } from '../../oracle/syntax/walk-body.js';
import { mapArms, mapPattern, nodesOfArms } from '../../oracle/syntax/walk.js';
import { simplerBodies, simplerGuards } from './body.js';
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
  yield arms.map((arm) => arm.map((item) => ({ ...item, guard: null })));
  yield* sharedChanges(arms);
  for (const [index, arm] of arms.entries()) {
    yield [arm];
    yield arms.toSpliced(index, 1);
    yield arms.slice(index, index + 2);
    // Falling into an arm, and being one of its patterns, are two ways to share it.
    if (exitsOf({ arms }).includes('fallthrough')) yield [[...arm, { ...at(arm, 0), guard: null }]];
    for (const body of simplerBodies(bodyOf(arm))) yield arms.with(index, withBody(arm, body));
    for (const position of arm.keys()) {
      if (arm.length > 1) yield arms.with(index, arm.toSpliced(position, 1));
      for (const item of simplerItems(at(arm, position))) yield arms.with(index, arm.with(position, item));
    }
  }
}

// Patterns that share a binding can lose it, or its `var`, only all at once.
function* sharedChanges(arms: Arm[]): Generator<Arm[]> {
  if (arms.flat().length < 2) return;
  const everywhere = (change: (node: Pattern) => Pattern): Arm[] =>
    mapArms(arms, (pattern) => mapPattern(pattern, change));
  yield everywhere((node) => (node.kind === 'binding' ? { ...node, introducer: 'let' } : node));
  for (const name of uniq(nodesOfArms(arms).flatMap((node) => (node.kind === 'name' ? node.name : [])))) {
    yield everywhere((node) => {
      if (node.kind === 'name' && node.name === name) return wildcard;
      return node.kind === 'binding' && node.pattern.kind === 'wildcard' ? wildcard : node;
    });
  }
}

function simplerItems(item: Item): Item[] {
  return [
    ...simplerGuards(item.guard).map((guard) => ({ ...item, guard })),
    ...simplerPatterns(item.pattern).map((pattern) => ({ ...item, pattern })),
    // A guard is the simplest way for a pattern to fail.
    ...(item.guard ? [] : [{ ...item, pattern: wildcard, guard: { kind: 'constant', value: true } as const }]),
  ];
}

function withoutBinding(node: Pattern): Pattern {
  return node.kind === 'binding' ? node.pattern : node.kind === 'name' ? { kind: 'wildcard' } : node;
}
