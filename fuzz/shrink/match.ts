// Most ways to simplify a type break its patterns, and the reverse. So these change both at once:
// dropping the first element of `(Int, Bool, Int)?` also drops it from `(1, true, _)?`.

import { at } from '../../oracle/lists.js';
import { constructorsOf, findDecl, isNamed, resolveType } from '../../oracle/reference/types.js';
import { named, optional, optionalPattern, parenthesise, payloadType, wildcard } from '../../oracle/syntax/build.js';
import type { Decl, Labelled, Pattern, Type } from '../../oracle/syntax/tree.js';
import { elementPart, extract, focus, payloadPart, positionOf, wrappedPart, type LensFinder } from './lens.js';
import { typeSize } from './size.js';

/** A type, and the patterns that are matched against it. Null is a pattern with no part here, or none left. */
export interface Match {
  type: Type;
  patterns: (Pattern | null)[];
}

/** The types that are one step smaller than a type. */
export function simplerTypes(type: Type): Type[] {
  const size = typeSize(type);
  return [...simplerMatches([], { type, patterns: [] })]
    .map((match) => match.type)
    .filter((simpler) => typeSize(simpler) < size);
}

/** Each way to change a type by one step, with its patterns changed to suit. Not all are smaller. */
export function* simplerMatches(decls: Decl[], match: Match): Generator<Match, void> {
  const { type, patterns } = match;
  // One plain type for each way that a value is laid out.
  for (const name of ['Int', 'Bool', 'String', 'Any']) if (!isNamed(type, name)) yield { type: named(name), patterns };
  if (!isNamed(type, 'Int')) {
    const ranges = patterns.flatMap((pattern) => (pattern?.kind === 'range' ? { ...pattern, lower: 0, upper: 1 } : []));
    for (const leaf of [wildcard, { kind: 'literal', value: 0 } as const, ...ranges.slice(0, 1)]) {
      yield {
        type: named('Int'),
        patterns: patterns.map((pattern) => pattern && (pattern.kind === 'wildcard' ? pattern : leaf)),
      };
    }
  }

  switch (type.kind) {
    case 'optional':
      yield { type: type.wrapped, patterns };
      return yield* throughPart(decls, match, type.wrapped, wrappedPart, (wrapped) => optional(wrapped));
    case 'tuple':
      yield* simplerTuples(match, type.elements);
      for (const [index, { label, value }] of type.elements.entries()) {
        const put = (part: Type): Type => ({
          kind: 'tuple',
          elements: type.elements.with(index, { label, value: part }),
        });
        yield* throughPart(decls, match, value, elementPart(index, label), put);
      }
      return;
    case 'named':
      return yield* simplerNominals(decls, match, type);
  }
}

/** The part in place of the whole, and the whole around each simpler part. */
function* throughPart(
  decls: Decl[],
  { patterns }: Match,
  type: Type,
  find: LensFinder,
  put: (part: Type) => Type,
): Generator<Match> {
  yield partOf(patterns, type, find);
  const lenses = patterns.map((pattern) => pattern && focus(pattern, find));
  for (const simpler of simplerMatches(decls, { type, patterns: lenses.map((lens) => lens?.part ?? null) })) {
    const changed = lenses.map((lens, index) => {
      const part = at(simpler.patterns, index);
      return lens ? part && lens.put(part) : at(patterns, index);
    });
    yield { type: put(simpler.type), patterns: changed };
  }
}

function partOf(patterns: Match['patterns'], type: Type, find: LensFinder): Match {
  return {
    type,
    patterns: patterns.map((pattern) => pattern && (pattern.kind === 'wildcard' ? pattern : extract(pattern, find))),
  };
}

function* simplerTuples({ patterns }: Match, elements: Labelled<Type>[]): Generator<Match> {
  type Edit = <T>(list: Labelled<T>[], index: number) => Labelled<T>[];
  const dropElement: Edit = (list, index) => list.toSpliced(index, 1);
  const dropLabel: Edit = (list, index) =>
    list.map((element, position) => (position === index ? { ...element, label: null } : element));
  const dropLabels: Edit = (list) => list.map(({ value }) => ({ label: null, value }));

  for (const [index, { label }] of elements.entries()) {
    for (const edit of [dropElement, ...(label === null ? [] : [dropLabel, dropLabels])]) {
      const type = payloadType(edit(elements, index));
      const change: LensFinder = (pattern) => {
        if (pattern.kind !== 'tuple') return null;
        const edited = edit(pattern.elements, positionOf(pattern, index, label));
        const isBare = edited.length === 1 && type.kind !== 'tuple';
        return { part: isBare ? at(edited, 0).value : parenthesise(edited), put: (part) => part };
      };
      const applied = patterns.map((pattern) => {
        const lens = pattern && focus(pattern, change);
        return lens ? lens.put(lens.part) : pattern;
      });
      yield { type, patterns: applied };
      yield { type, patterns };
    }
  }
}

function* simplerNominals(decls: Decl[], match: Match, type: Type & { kind: 'named' }): Generator<Match> {
  const decl = findDecl(decls, type);
  if (decl?.kind === 'typealias') yield { ...match, type: decl.type };
  if (decl?.kind === 'class') for (const name of decl.inherits) yield { ...match, type: named(name) };
  for (const { name, fields } of decl?.kind === 'enum' ? (constructorsOf(decls, resolveType(decls, type)) ?? []) : []) {
    for (const field of fields) {
      const { patterns } = partOf(match.patterns, field, payloadPart(name));
      yield { type: field, patterns };
      // An optional is the smallest enum with a payload.
      const asOptional = (part: Pattern | null, index: number): Pattern | null =>
        at(match.patterns, index)?.kind === 'case'
          ? part
            ? optionalPattern(part)
            : { kind: 'nil' }
          : at(match.patterns, index);
      yield { type: optional(field), patterns: patterns.map(asOptional) };
    }
  }
  for (const [index, argument] of type.arguments.entries()) {
    const isParameter = (payload: Labelled<Type>[] | null): boolean =>
      decl?.kind === 'enum' && payload !== null && isNamed(payloadType(payload), at(decl.parameters, index));
    const holder = decl?.kind === 'enum' ? decl.cases.find(({ payload }) => isParameter(payload)) : undefined;
    const put = (part: Type): Type => ({ ...type, arguments: type.arguments.with(index, part) });
    // Result's second argument must stay an Error.
    if (type.name !== 'Result' || index === 0)
      yield* throughPart(decls, match, argument, payloadPart(holder?.name ?? ''), put);
  }
}
