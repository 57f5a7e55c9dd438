// Every small pattern on every small type, so most cases are invalid. A change here changes what a finished sweep has shown.
//
//   types       Int, Bool, Hand, optionals, and tuples of two or three
//   patterns    `_`, `let a`, `0`, `true`, `nil`, `.empty`, `p?`, `.some(p)`, `.held(p)`, and tuples of two or three
//   labels      none, or one on each element; a pattern also has them reversed if the type has any
//   arms        any number in a `switch` or a `catch`, of one pattern each, with no guard
//   statements  all; but `let` takes only `_`, names and tuples, and `catch` only Hand
//   scopes      a function, a closure and a result builder, since the type checker treats the others as functions
//
// `let a` is one node, and parentheses and labels are none. Cases that differ only in their names are there once.

import { memoize, range } from 'es-toolkit';
import { UserError } from '../../oracle/errors.js';
import { at, groupBy } from '../../oracle/lists.js';
import {
  casePattern,
  named,
  optional,
  optionalPattern,
  plainArm,
  unlabelled,
  wildcard,
} from '../../oracle/syntax/build.js';
import { isCatch, statementForms, statements } from '../../oracle/syntax/forms/statements.js';
import { parseDecls, parsePattern } from '../../oracle/syntax/parser/parse.js';
import type { Case } from '../../oracle/syntax/case.js';
import type { Labelled, Pattern, Type } from '../../oracle/syntax/tree.js';
import { neededDecls } from '../../oracle/syntax/walk.js';
import { largestPromotionSweep, promotionSweep } from './promotion-sweep.js';
import type { CaseSource } from './source.js';
import { concat, listsOf, product, spaceOf, type Space } from './space.js';
import { placesOf, withOwnNames } from './sweep-parts.js';

/** Beyond this, the number of cases no longer fits an integer. */
export const largestSweep = 12;

type Labelling = 'none' | 'in order' | 'reversed';

const labels = ['w', 'h', 'd'];
const decls = parseDecls('enum Hand: Error { case empty, held(Int) }');
const binding = parsePattern('let a');

/** Every case up to a size, each once, smallest first. The focus `promotion` has cases and sizes of its own. */
export function sweepSource(upTo: number, focus: string[] = []): CaseSource & { size: number } {
  if (focus.some((name) => name !== 'promotion')) throw new UserError("--sweep goes with no --focus but 'promotion'.");
  if (focus.length > 0 && upTo > largestPromotionSweep)
    throw new UserError(`With --focus promotion, --sweep takes a size up to ${largestPromotionSweep}.`);
  const { size, at: caseAt } = focus.length > 0 ? promotionSweep(upTo) : plainSweep(upTo);
  return { size, caseAt };
}

// The size of a case is the nodes of its type and patterns together.
function plainSweep(nodes: number): Space<Case> {
  return concat(
    range(2, Math.max(2, nodes + 1)).flatMap((total) =>
      range(1, total).flatMap((inType) => casesOf(inType, total - inType)),
    ),
  );
}

function casesOf(inType: number, inPatterns: number): Space<Case>[] {
  const { plain, labelled } = typesOf(inType);
  // Without a label in the type, reversed labels in a pattern would only be a renaming.
  const sorts = [
    { types: plain, labellings: ['none', 'in order'], catches: false },
    { types: labelled, labellings: ['none', 'in order', 'reversed'], catches: false },
    { types: inType === 1 ? spaceOf(named('Hand')) : spaceOf<Type>(), labellings: ['none', 'in order'], catches: true },
  ] as const;
  return sorts.flatMap(({ types, labellings, catches }) =>
    [
      ...groupBy(
        statements.filter((one) => isCatch(one) === catches),
        (one) => statementForms[one].holds,
      ),
    ].map(([holds, alike]) => {
      const arms = listsOf(
        patternsOf(labellings, holds === 'declaration'),
        inPatterns,
        1,
        holds === 'arms' || catches ? Infinity : 1,
      );
      const matches = product(types, arms, (type, patterns) => ({
        type,
        arms: patterns.map(withOwnNames).map(plainArm),
      }));
      return product(matches, spaceOf(...placesOf(alike, { decls, type: named('Hand') })), (match, place) => ({
        ...match,
        ...place,
        decls: neededDecls({ ...match, decls }),
      }));
    }),
  );
}

// The types with no label anywhere, and those with one.
const typesOf = memoize((nodes: number): { plain: Space<Type>; labelled: Space<Type> } => {
  if (nodes === 1)
    return { plain: spaceOf(...['Int', 'Bool', 'Hand'].map((name) => named(name))), labelled: spaceOf() };
  const plainOf = (count: number): Space<Type> => typesOf(count).plain;
  const anyOf = (count: number): Space<Type> => concat([typesOf(count).plain, typesOf(count).labelled]);
  const optionals = (wrapped: Space<Type>): Space<Type> => product(wrapped, spaceOf(1), optional);
  const tuples = (lists: Space<Type[]>, labelling: Labelling): Space<Type> =>
    product(lists, spaceOf(labelling), (values, how) => ({ kind: 'tuple', elements: label(values, how) }));
  // The lists that have a label somewhere inside an element.
  const withLabelInside = (count: number, least: number, most: number): Space<Type[]> =>
    concat(
      range(1, most === 0 ? 1 : Math.max(1, Math.min(count, nodes - 2) + 1)).flatMap((first) => [
        product(typesOf(first).labelled, listsOf(anyOf, count - first, least - 1, most - 1), (head, tail) => [
          head,
          ...tail,
        ]),
        product(plainOf(first), withLabelInside(count - first, least - 1, most - 1), (head, tail) => [head, ...tail]),
      ]),
    );
  return {
    plain: concat([optionals(plainOf(nodes - 1)), tuples(listsOf(plainOf, nodes - 1, 2, labels.length), 'none')]),
    labelled: concat([
      optionals(typesOf(nodes - 1).labelled),
      tuples(listsOf(anyOf, nodes - 1, 2, labels.length), 'in order'),
      tuples(withLabelInside(nodes - 1, 2, labels.length), 'none'),
    ]),
  };
});

function patternsOf(labellings: readonly Labelling[], declares: boolean): (nodes: number) => Space<Pattern> {
  const leaves = declares
    ? [wildcard, parsePattern('a')]
    : [wildcard, binding, ...['0', 'true', 'nil', '.empty'].map((text) => parsePattern(text))];
  const wrappers = declares
    ? []
    : [
        (inner: Pattern): Pattern => optionalPattern(inner),
        ...['some', 'held'].map(
          (name) =>
            (inner: Pattern): Pattern =>
              casePattern(name, [unlabelled(inner)]),
        ),
      ];
  const ofSize = memoize((nodes: number): Space<Pattern> =>
    nodes === 1
      ? spaceOf(...leaves)
      : concat([
          product(ofSize(nodes - 1), spaceOf(...wrappers), (inner, wrap) => wrap(inner)),
          product(listsOf(ofSize, nodes - 1, 2, labels.length), spaceOf(...labellings), (values, how): Pattern => ({
            kind: 'tuple',
            elements: label(values, how),
          })),
        ]),
  );
  return ofSize;
}

function label<T>(values: T[], how: Labelling): Labelled<T>[] {
  return values.map((value, index) => ({
    label: how === 'none' ? null : at(labels, how === 'reversed' ? values.length - 1 - index : index),
    value,
  }));
}
