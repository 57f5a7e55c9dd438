import { uniq } from 'es-toolkit';
import { at } from '../../oracle/lists.js';
import { wildcard } from '../../oracle/syntax/build.js';
import type { Arm, Pattern } from '../../oracle/syntax/tree.js';
import { exitsOf, hasBodies, mapCode, nodesIn, withBody } from '../../oracle/syntax/walk-nodes.js';
import { mapArms, mapPattern, patternsIn } from '../../oracle/syntax/walk.js';
import { withSimplerArm } from './nodes.js';
import { armsSize } from './size.js';

/** Smaller arms for the same subject. */
export function simplerArms(arms: Arm[]): Arm[][] {
  const size = armsSize(arms);
  return [...changesOf(arms)].filter((changed) => changed.length > 0 && armsSize(changed) < size);
}

function* changesOf(arms: Arm[]): Generator<Arm[]> {
  yield arms.flat().map((item) => [item]);
  // Copies of a body would make that larger.
  if (hasBodies({ arms })) yield arms.flat().map((item) => withBody([item], []));
  yield mapArms(arms, (pattern) => mapPattern(pattern, withoutBinding));
  yield arms.map((arm) => arm.map((item) => ({ ...item, guard: null })));
  yield* sharedChanges(arms);
  yield* withoutEachKind(arms);
  for (const [index, arm] of arms.entries()) {
    yield [arm];
    yield arms.slice(index, index + 2);
    // Falling into an arm, and being one of its patterns, are two ways to share it.
    if (exitsOf({ arms }).includes('fallthrough')) yield [[...arm, { ...at(arm, 0), guard: null }]];
  }
  yield* withSimplerArm(arms);
}

// What a case has in several places can be taken out of all at once, which a repair needs.
function* withoutEachKind(arms: Arm[]): Generator<Arm[]> {
  const repeated = <Kind>(kinds: Kind[]): Kind[] => uniq(kinds.filter((kind, index) => kinds.indexOf(kind) < index));
  for (const kind of repeated(patternsIn({ arms }).map((node) => node.kind)))
    yield mapArms(arms, (pattern) => mapPattern(pattern, (node) => (node.kind === kind ? wildcard : node)));
  for (const kind of repeated(nodesIn({ arms }).map((node) => node.kind)))
    yield mapCode({ arms }, { statement: (node) => (node.kind === kind ? [] : node) }).arms;
}

// Patterns that share a binding can lose it, or its `var`, only all at once.
function* sharedChanges(arms: Arm[]): Generator<Arm[]> {
  if (arms.flat().length < 2) return;
  const everywhere = (change: (node: Pattern) => Pattern): Arm[] =>
    mapArms(arms, (pattern) => mapPattern(pattern, change));
  yield everywhere((node) => (node.kind === 'binding' ? { ...node, introducer: 'let' } : node));
  for (const name of uniq(patternsIn({ arms }).flatMap((node) => (node.kind === 'name' ? node.name : [])))) {
    yield everywhere((node) => {
      if (node.kind === 'name' && node.name === name) return wildcard;
      return node.kind === 'binding' && node.pattern.kind === 'wildcard' ? wildcard : node;
    });
  }
}

function withoutBinding(node: Pattern): Pattern {
  return node.kind === 'binding' ? node.pattern : node.kind === 'name' ? { kind: 'wildcard' } : node;
}
