import { at } from '../../oracle/lists.js';
import { optionalPattern, parenthesise, payloadPattern, wildcard } from '../../oracle/syntax/build.js';
import type { Labelled, Pattern, PatternOf } from '../../oracle/syntax/tree.js';
import { childrenOf, mapChildren } from '../../oracle/syntax/walk.js';
import { simplerTypes } from './match.js';
import { patternSize } from './size.js';

/** Smaller patterns, each by one change that leaves the subject's type alone. */
export function simplerPatterns(pattern: Pattern): Pattern[] {
  const size = patternSize(pattern);
  return [...changesOf(pattern)].filter((changed) => patternSize(changed) < size);
}

function* changesOf(pattern: Pattern): Generator<Pattern> {
  yield { kind: 'wildcard' };
  yield* childrenOf(pattern);
  yield* ownChanges(pattern);
  for (const [index, child] of childrenOf(pattern).entries()) {
    for (const changed of changesOf(child))
      yield mapChildren(pattern, (other, position) => (position === index ? changed : other));
  }
}

function ownChanges(pattern: Pattern): Pattern[] {
  const literals = [0, true].map((value): Pattern => ({ kind: 'literal', value }));
  switch (pattern.kind) {
    case 'wildcard':
    case 'name':
    case 'paren':
      return [];
    case 'optional':
      return withBindingOutside(pattern);
    case 'binding':
      return [{ ...pattern, introducer: 'let' }];
    case 'nil':
    case 'literal':
    case 'range':
      return literals;
    case 'custom':
      return [...literals, { kind: 'custom', id: 0, answer: true }];
    case 'tuple':
      return simplerElements(pattern.elements).map(parenthesise);
    case 'case':
      return [...literals, ...caseChanges(pattern)];
    case 'is':
      return simplerTypes(pattern.type).map((type) => ({ ...pattern, type }));
    case 'as':
      return [
        { kind: 'is', type: pattern.type },
        ...withBindingOutside(pattern),
        ...simplerTypes(pattern.type).map((type) => ({ ...pattern, type })),
      ];
  }
}

// `(let a)?` needs its parentheses, and `let a?` has none.
function withBindingOutside(outer: PatternOf<'optional' | 'as'>): Pattern[] {
  const inner = outer.pattern.kind === 'paren' ? outer.pattern.pattern : undefined;
  return inner?.kind === 'binding' && inner.pattern.kind === 'name'
    ? [{ ...inner, pattern: { ...outer, pattern: inner.pattern } }]
    : [];
}

function* caseChanges(pattern: PatternOf<'case'>): Generator<Pattern> {
  const { qualifier, name, payload } = pattern;
  if (qualifier) yield { ...pattern, qualifier: null };
  if (qualifier?.kind === 'named') {
    yield { ...pattern, qualifier: { ...qualifier, arguments: [] } };
    yield { ...pattern, qualifier: { ...qualifier, name: qualifier.name.replace('Swift.', '') } };
  }
  for (const simpler of qualifier ? simplerTypes(qualifier) : []) yield { ...pattern, qualifier: simpler };
  if (name === 'none') yield { kind: 'nil' };
  if (name === 'some' && !payload) yield optionalPattern(wildcard);
  if (!payload) return;
  if (name === 'some') yield optionalPattern(payloadPattern(payload));
  yield { ...pattern, payload: null };
  yield parenthesise(payload);
  for (const simpler of simplerElements(payload)) yield { ...pattern, payload: simpler };
  const only = payloadPattern(payload);
  if (only.kind === 'tuple') yield { ...pattern, payload: only.elements };
}

/** The list without one element, without one label, and without any labels. */
export function simplerElements<T>(elements: Labelled<T>[]): Labelled<T>[][] {
  const labelled = [...elements.keys()].filter((index) => at(elements, index).label !== null);
  return [
    ...elements.map((_, index) => elements.toSpliced(index, 1)),
    ...labelled.map((index) => elements.with(index, { ...at(elements, index), label: null })),
    ...(labelled.length > 1 ? [elements.map(({ value }) => ({ label: null, value }))] : []),
  ];
}
