import type fc from 'fast-check';
import { at } from '../../oracle/lists.js';
import { casePattern, named, optionalPattern, unlabelled } from '../../oracle/syntax/build.js';
import type { Labelled, Pattern } from '../../oracle/syntax/tree.js';
import { nodesOf, replaceNode } from '../../oracle/syntax/walk.js';
import { TreeArbitrary, type Dice } from './arbitrary.js';
import { caseNames } from './decls.js';
import { patternShrinking } from './shrinking.js';
import { labels } from './type.js';

/** Makes one thing wrong with a node, or returns null if it has no such thing. */
type Mistake = (node: Pattern, dice: Dice) => Pattern | null;

/** The pattern with one thing wrong. By luck it may still be valid; the reference decides. */
export function nearMissArbitrary(pattern: Pattern, declares: boolean): fc.Arbitrary<Pattern> {
  return new TreeArbitrary((dice) => {
    const nodes = nodesOf(pattern);
    for (let tries = 0; tries < 20; tries++) {
      const node = dice.pick(nodes);
      const wrong = dice.weighted(declares ? shapeMistakes : mistakes)(node, dice);
      if (wrong) return replaceNode(pattern, node, wrong);
    }
    return pattern;
  }, patternShrinking);
}

function inElements(change: (elements: Labelled<Pattern>[], dice: Dice) => Labelled<Pattern>[] | null): Mistake {
  return (node, dice) => {
    const written = node.kind === 'tuple' ? node.elements : node.kind === 'case' ? node.payload : null;
    const elements = written?.length ? change(written, dice) : null;
    if (!elements) return null;
    if (node.kind === 'case') return { ...node, payload: elements };
    return elements.length === 1 && at(elements, 0).label === null
      ? at(elements, 0).value
      : { kind: 'tuple', elements };
  };
}

const wrongLabel = inElements((elements, dice) => {
  const index = dice.between(0, elements.length - 1);
  return elements.with(index, { ...at(elements, index), label: dice.pick(labels) });
});

const repeatedLabel = inElements((elements) =>
  elements.length > 1 ? elements.map(({ value }) => ({ label: 'k', value })) : null,
);
const swapped = inElements((elements) => (elements.length > 1 ? elements.toReversed() : null));
const tooFew = inElements((elements, dice) => elements.toSpliced(dice.between(0, elements.length - 1), 1));
const tooMany = inElements((elements, dice) =>
  elements.toSpliced(dice.between(0, elements.length), 0, unlabelled({ kind: 'wildcard' })),
);
const loneLabel: Mistake = (node, dice) => ({ kind: 'tuple', elements: [{ label: dice.pick(labels), value: node }] });
const needlessTuple: Mistake = (node) => ({
  kind: 'tuple',
  elements: [unlabelled(node), unlabelled({ kind: 'wildcard' })],
});

const extraOptional: Mistake = (node, dice) =>
  dice.chance(80) ? optionalPattern(node) : casePattern('some', [unlabelled(node)]);
const missingOptional: Mistake = (node) => (node.kind === 'optional' ? node.pattern : null);
const wrongLiteral: Mistake = (node, dice) =>
  node.kind === 'literal' || node.kind === 'wildcard'
    ? dice.chance(25)
      ? { kind: 'nil' }
      : { kind: 'literal', value: dice.pick([1, true, 'a']) }
    : null;
const wrongCase: Mistake = (node, dice) =>
  node.kind === 'case' ? { ...node, name: dice.pick(['absent', 'club', 'none', 'some', ...caseNames]) } : null;
const needlessCase: Mistake = (node) => casePattern('absent', [unlabelled(node)]);
const wrongPayload: Mistake = (node) =>
  node.kind === 'case' && !node.payload ? { ...node, payload: [unlabelled({ kind: 'wildcard' })] } : null;
const wrongQualifier: Mistake = (node, dice) =>
  node.kind === 'case' && node.qualifier ? { ...node, qualifier: named(dice.pick(['Suit', 'Optional'])) } : null;
const extraBinding: Mistake = (node) =>
  node.kind === 'name' ? { kind: 'binding', introducer: 'let', pattern: node } : null;
const repeatedName: Mistake = (node) =>
  node.kind === 'name' && node.name !== 'a' ? { kind: 'name', name: 'a' } : null;

const shapeMistakes: [number, Mistake][] = [
  [14, wrongLabel],
  [4, repeatedLabel],
  [8, swapped],
  [14, tooFew],
  [10, tooMany],
  [1, loneLabel],
  [1, needlessTuple],
  [2, extraBinding],
  [3, repeatedName],
];

const mistakes: [number, Mistake][] = [
  ...shapeMistakes,
  [6, extraOptional],
  [16, missingOptional],
  [8, wrongLiteral],
  [10, wrongCase],
  [1, needlessCase],
  [6, wrongPayload],
  [8, wrongQualifier],
];
