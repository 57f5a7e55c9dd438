import type { Literal, PatternOf, Type, Value } from '../syntax/tree.js';

export type { Value };

/** A checked pattern with all sugar gone: what coverage and evaluation work on. */
export type Core =
  | { kind: 'any'; name: string | null }
  | { kind: 'construct'; tag: Literal; fields: Core[] }
  | { kind: 'cast'; from: Type; to: Type; pattern: Core }
  | { kind: 'range'; range: PatternOf<'range'> }
  | { kind: 'equals'; value: Value }
  /** A custom `~=`. */
  | { kind: 'custom'; id: number; answer: boolean }
  | { kind: 'never' };

export const anything: Core = { kind: 'any', name: null };

/** The core pattern that matches one constructor, with a pattern for each of its fields. */
export function construct(tag: Literal, ...fields: Core[]): Core {
  return { kind: 'construct', tag, fields };
}

/** One spelling for each value. Swift's strings are equal when their normalised scalars are. */
export function normalised(literal: Literal): Literal {
  return typeof literal === 'string' ? literal.normalize() : literal;
}

/** Orders two Ints, or two Strings by their normalised scalars, as Swift does. */
export function compareLiterals(left: Literal, right: Literal): number {
  if (typeof left !== 'string' || typeof right !== 'string') return Number(left) - Number(right);
  return Buffer.compare(Buffer.from(left.normalize()), Buffer.from(right.normalize()));
}
