import type { Arm, Labelled, Pattern, Type, TypeOf } from './tree.js';

export const wildcard: Pattern = { kind: 'wildcard' };

/** The type with this name and these generic arguments. */
export function named(name: string, ...typeArguments: Type[]): Type {
  return { kind: 'named', name, arguments: typeArguments };
}

/** The name of the declaration that a named type refers to: `P` for `any P`. */
export function declaredName({ name }: TypeOf<'named'>): string {
  return name.startsWith('any ') ? name.slice('any '.length) : name;
}

/** A type inside any number of optional layers. */
export function optional(wrapped: Type, layers = 1): Type {
  return layers === 0 ? wrapped : optional({ kind: 'optional', wrapped }, layers - 1);
}

/** An element of a tuple or payload that has no label. */
export function unlabelled<T>(value: T): Labelled<T> {
  return { label: null, value };
}

/** Changes the elements of a tuple or payload, and keeps their labels. */
export function mapValues<T, U>(elements: Labelled<T>[], change: (value: T, index: number) => U): Labelled<U>[] {
  return elements.map(({ label, value }, index) => ({ label, value: change(value, index) }));
}

/** An arm of one pattern, with no `where` clause. */
export function plainArm(pattern: Pattern): Arm {
  return [{ pattern, guard: null }];
}

/** The pattern `.name` or `.name(payload)`, with no qualifier. */
export function casePattern(name: string, payload: Labelled<Pattern>[] | null): Pattern {
  return { kind: 'case', qualifier: null, name, payload };
}

/** Adds `?` to a pattern, any number of times. */
export function optionalPattern(pattern: Pattern, layers = 1): Pattern {
  return layers === 0 ? pattern : optionalPattern({ kind: 'optional', pattern: asOperand(pattern) }, layers - 1);
}

/** Parenthesises a pattern that a following `?` or `as` would otherwise split. */
export function asOperand(pattern: Pattern): Pattern {
  return bindsLoosely(pattern) ? { kind: 'paren', pattern } : pattern;
}

function bindsLoosely(pattern: Pattern): boolean {
  switch (pattern.kind) {
    case 'binding':
    case 'is':
    case 'as':
    case 'range':
      return true;
    case 'literal':
      return typeof pattern.value === 'number' && pattern.value < 0;
    case 'wildcard':
    case 'name':
    case 'nil':
    case 'optional':
    case 'paren':
    case 'tuple':
    case 'case':
    case 'custom':
      return false;
  }
}

/** What parentheses around these elements mean: one unlabelled element makes no tuple. */
export function parenthesise(elements: Labelled<Pattern>[]): Pattern {
  const [only] = elements;
  return only?.label === null && elements.length === 1
    ? { kind: 'paren', pattern: only.value }
    : { kind: 'tuple', elements };
}

/** A payload as one type: its only element, or the tuple of all. */
export function payloadType(payload: Labelled<Type>[]): Type {
  const [only] = payload;
  return only && payload.length === 1 ? only.value : { kind: 'tuple', elements: payload };
}

/** A payload pattern as one pattern, to match `payloadType`. */
export function payloadPattern(payload: Labelled<Pattern>[]): Pattern {
  const [only] = payload;
  return only && payload.length === 1 ? only.value : { kind: 'tuple', elements: payload };
}

/** A tuple type with no labels. */
export function tupleOf(types: Type[]): Type {
  return { kind: 'tuple', elements: types.map(unlabelled) };
}
