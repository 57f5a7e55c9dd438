import type { Expression, Statement } from './constructs/nodes.js';

export type Label = string | null;

/** One element of a tuple type, a tuple pattern or a payload. */
export interface Labelled<T> {
  label: Label;
  value: T;
}

/** A type as written: `Optional<Int>` and `Int?` differ here, until the reference resolves them. */
export type Type =
  | { kind: 'named'; name: string; arguments: Type[] }
  | { kind: 'optional'; wrapped: Type }
  | { kind: 'tuple'; elements: Labelled<Type>[] };

export type TypeOf<Kind extends Type['kind']> = Extract<Type, { kind: Kind }>;

export type Literal = number | boolean | string;

export type Pattern =
  | { kind: 'wildcard' }
  | { kind: 'name'; name: string }
  | { kind: 'binding'; introducer: 'let' | 'var'; pattern: Pattern }
  | { kind: 'literal'; value: Literal }
  | { kind: 'nil' }
  | { kind: 'range'; lower: Literal | null; upper: Literal | null; closed: boolean }
  | { kind: 'optional'; pattern: Pattern }
  | { kind: 'paren'; pattern: Pattern }
  | { kind: 'tuple'; elements: Labelled<Pattern>[] }
  | { kind: 'case'; qualifier: Type | null; name: string; payload: Labelled<Pattern>[] | null }
  | { kind: 'is'; type: Type }
  | { kind: 'as'; pattern: Pattern; type: Type }
  /** `Probe(id, answer)`, whose own `~=` takes any type, reports its call, and gives that answer. */
  | { kind: 'custom'; id: number; answer: boolean };

export type PatternOf<Kind extends Pattern['kind']> = Extract<Pattern, { kind: Kind }>;

/** A run-time value. Under `Any` or a superclass, `type` is the dynamic type. */
export interface Value {
  type: Type;
  /** A constructor's tag, or the Int or String itself. */
  tag: Literal;
  fields: Value[];
  /** The expression that a program writes in its place, if it is a part of a value that is built from others. */
  text?: string;
}

/** One of the comma-separated patterns of an arm. */
export interface Item {
  pattern: Pattern;
  /** Its `where` clause, or the conditions that follow the first in an `if`, `guard` or `while`. */
  guard: Expression | null;
  /** The arm's body. Each of its patterns carries it, so that patterns can move between arms. */
  body?: Statement[];
}

export type Arm = Item[];

export interface EnumCase {
  name: string;
  payload: Labelled<Type>[] | null;
  /** It has no values, though a pattern may name it. */
  isUnavailable?: true;
}

export interface StaticMember {
  name: string;
  arguments: Labelled<Literal>[];
}

export type Decl =
  /** If `isImported`, it is in a module of its own, which has library evolution. */
  | {
      kind: 'enum';
      name: string;
      parameters: string[];
      inherits: string[];
      indirect: boolean;
      cases: EnumCase[];
      /** Other names for cases that have no payload. */
      statics?: { name: string; caseName: string }[];
      isImported?: true;
      /** It is imported from a module without library evolution, and says by `@nonexhaustive` that it may grow. */
      isNonexhaustive?: true;
    }
  | {
      kind: 'struct';
      name: string;
      inherits: string[];
      properties: Labelled<Type>[];
      statics: StaticMember[];
      hasDeinit?: true;
    }
  | { kind: 'protocol'; name: string; inherits: string[] }
  | { kind: 'class'; name: string; inherits: string[] }
  /** If `isGeneric`, the function under test takes the name as a generic parameter, and is called with the type. */
  | { kind: 'typealias'; name: string; type: Type; isGeneric?: true };

export type DeclOf<Kind extends Decl['kind']> = Extract<Decl, { kind: Kind }>;

export const ownerships = ['borrowing', 'consuming', 'inout'] as const;
export type Ownership = (typeof ownerships)[number];
