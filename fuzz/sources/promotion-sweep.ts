// Every tuple pattern on every small type with an optional. A change here changes what a finished sweep has shown.
//
//   types        Int, optionals, pairs and Box; size 3 has all six ways of promoting
//   patterns     each optional as `?`, as `.some` or left out; a payload with and without its own parentheses
//   leaves       all `_`; all bindings; or `0` and then bindings
//   near misses  the first tuple with one more element or one more `?`; and `(_, _)` where the type has no pair
//   labels       on every pair of the type, with the pattern's in order and reversed, in `switch` and `if` only
//   statements   all, in a function, a closure and a result builder; a `switch` has the pattern alone, and also before `nil`

import { memoize, range, uniqBy } from 'es-toolkit';
import { at } from '../../oracle/lists.js';
import { peel } from '../../oracle/reference/types.js';
import {
  casePattern,
  named,
  optional,
  optionalPattern,
  plainArm,
  unlabelled,
  wildcard,
} from '../../oracle/syntax/build.js';
import type { Case } from '../../oracle/syntax/case.js';
import { statementForms, statements, type MatchStatement } from '../../oracle/syntax/forms/statements.js';
import { parseDecls, parsePattern } from '../../oracle/syntax/parser/parse.js';
import { printPattern } from '../../oracle/syntax/print.js';
import type { Labelled, Pattern, PatternOf, Type } from '../../oracle/syntax/tree.js';
import {
  childrenOf,
  mapPattern,
  mapType,
  neededDecls,
  nodesOf,
  partsOf,
  replaceNode,
} from '../../oracle/syntax/walk.js';
import { placesOf, withOwnNames } from './sweep-parts.js';
import { concat, product, spaceOf, type Space } from './space.js';

/** Each size has over ten times the cases of the one before. */
export const largestPromotionSweep = 5;

const decls = parseDecls('enum Box<T>: Error { case empty, full(T) }');
const labels = ['w', 'h'];
const binding = parsePattern('let a');
const zero = parsePattern('0');
const nil = parsePattern('nil');
const pairOfWildcards = parsePattern('(_, _)');

/** The tuple patterns that follow each type of up to `size` optionals, pairs and payloads, and their near misses. */
export function promotionSweep(size: number): Space<Case> {
  return concat(range(1, size + 1).flatMap(casesOfSize));
}

const casesOfSize = memoize((size: number): Space<Case>[] =>
  typesOf(size)
    .filter((type) => partsOf(type).some(({ kind }) => kind === 'optional'))
    .flatMap(casesOf),
);

function casesOf(type: Type): Space<Case>[] {
  const fitting = fits(type).filter(hasTuple);
  // Where there is no tuple to match, a tuple pattern is the near miss.
  const bare = fitting.length > 0 ? [...fitting, ...fitting.flatMap(nearMisses)] : withPairForLeaf(type);
  const patterns = [...bare, ...fitting.flatMap(fillings)];
  const declared = fitting.filter((pattern) =>
    nodesOf(pattern).every(({ kind }) => kind === 'tuple' || kind === 'wildcard'),
  );
  const labelled = fitting.flatMap((pattern) =>
    [labels, labels.toReversed()].map((names) => withLabels(pattern, names)),
  );
  const refutable = statements.filter((statement) => statementForms[statement].holds !== 'declaration');
  const alone = (pattern: Pattern): Pattern[] => [pattern];
  return [
    spaceIn(refutable, type, uniqBy(patterns, printPattern).map(alone)),
    spaceIn(['let'], type, declared.map(alone)),
    spaceIn(['switch', 'if'], labelledType(type), labelled.map(alone)),
    spaceIn(['switch'], type, type.kind === 'optional' ? fitting.map((pattern) => [pattern, nil]) : []),
  ];
}

function spaceIn(wanted: MatchStatement[], type: Type, armLists: Pattern[][]): Space<Case> {
  const match = { type, decls: neededDecls({ decls, type, arms: [] }) };
  return product(spaceOf(...armLists), spaceOf(...placesOf(wanted, match)), (patterns, place) => ({
    ...match,
    ...place,
    arms: patterns.map(withOwnNames).map(plainArm),
  }));
}

const typesOf = memoize((size: number): Type[] => {
  if (size === 0) return [named('Int')];
  const pairs = range(0, size).flatMap((inFirst) =>
    typesOf(inFirst).flatMap((first) =>
      typesOf(size - 1 - inFirst).map((second): Type => ({ kind: 'tuple', elements: [first, second].map(unlabelled) })),
    ),
  );
  const smaller = typesOf(size - 1);
  return [...smaller.map((type) => optional(type)), ...pairs, ...smaller.map((type) => named('Box', type))];
});

// Every way to take a type apart, down to `_`, with or without each `?`.
function fits(type: Type): Pattern[] {
  const explicit = type.kind === 'optional' ? fits(type.wrapped) : [];
  return [
    wildcard,
    ...explicit.map((pattern) => optionalPattern(pattern)),
    ...asPayloads('some', explicit),
    ...fitsInside(peel(type).inner),
  ];
}

function fitsInside(type: Type): Pattern[] {
  if (type.kind === 'tuple') {
    const [firsts = [], seconds = []] = type.elements.map(({ value }) => fits(value));
    return firsts.flatMap((first) => seconds.map((second) => tupleOf([first, second].map(unlabelled))));
  }
  return type.kind === 'named' && type.name === 'Box' ? asPayloads('full', fits(at(type.arguments, 0))) : [];
}

// A tuple's elements may also stand for the payload, without their own parentheses.
function asPayloads(name: string, patterns: Pattern[]): Pattern[] {
  return patterns.flatMap((pattern) => [
    casePattern(name, [unlabelled(pattern)]),
    ...(pattern.kind === 'tuple' ? [casePattern(name, pattern.elements)] : []),
  ]);
}

// The first list of elements gets one more, or one `?` more, which is too many where all are written.
function nearMisses(pattern: Pattern): Pattern[] {
  const tuple = nodesOf(pattern).find((node) => node.kind === 'tuple');
  if (!tuple) return [];
  const longer = tupleOf([...tuple.elements, unlabelled(wildcard)]);
  return [longer, optionalPattern(tuple)].map((wrong) => replaceNode(pattern, tuple, wrong));
}

function withPairForLeaf(type: Type): Pattern[] {
  return fits(type).map((pattern) =>
    mapPattern(pattern, (node) => (node.kind === 'wildcard' ? pairOfWildcards : node)),
  );
}

// Bindings show which types the elements got. A literal makes the match fail on some values, or misses its type.
function fillings(pattern: Pattern): Pattern[] {
  const filled = (first: Pattern): Pattern => {
    const leaves = [first];
    return mapPattern(pattern, (node) => (node.kind === 'wildcard' ? (leaves.pop() ?? binding) : node));
  };
  return [filled(binding), filled(zero)];
}

function labelledType(type: Type): Type {
  return mapType(type, (part) =>
    part.kind === 'tuple' ? { ...part, elements: labelled(part.elements, labels) } : part,
  );
}

function withLabels(pattern: Pattern, names: string[]): Pattern {
  return mapPattern(pattern, (node) => {
    if (node.kind === 'tuple') return tupleOf(labelled(node.elements, names));
    return node.kind === 'case' && node.payload?.length === 2
      ? { ...node, payload: labelled(node.payload, names) }
      : node;
  });
}

function labelled<T>(elements: Labelled<T>[], names: string[]): Labelled<T>[] {
  return elements.map(({ value }, index) => ({ label: at(names, index), value }));
}

function tupleOf(elements: Labelled<Pattern>[]): PatternOf<'tuple'> {
  return { kind: 'tuple', elements };
}

function hasTuple(pattern: Pattern): boolean {
  return nodesOf(pattern).some((node) => childrenOf(node).length > 1);
}
