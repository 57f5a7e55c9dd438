import type { Scope } from './forms/scopes.js';
import type { Statement } from './forms/statements.js';
import type { Subject } from './forms/subjects.js';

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
  | { kind: 'as'; pattern: Pattern; type: Type };

export type PatternOf<Kind extends Pattern['kind']> = Extract<Pattern, { kind: Kind }>;

/** A `where` clause. */
export type Guard =
  { kind: 'constant'; value: boolean } | { kind: 'compare'; name: string; operator: '==' | '!='; value: Literal };

/** One of the comma-separated patterns of an arm. */
export interface Item {
  pattern: Pattern;
  guard: Guard | null;
}

export type Arm = Item[];

export interface EnumCase {
  name: string;
  payload: Labelled<Type>[] | null;
}

export interface StaticMember {
  name: string;
  arguments: Labelled<Literal>[];
}

export type Decl =
  | { kind: 'enum'; name: string; parameters: string[]; inherits: string[]; indirect: boolean; cases: EnumCase[] }
  | { kind: 'struct'; name: string; inherits: string[]; properties: Labelled<Type>[]; statics: StaticMember[] }
  | { kind: 'class'; name: string; inherits: string[] }
  | { kind: 'typealias'; name: string; type: Type };

export type DeclOf<Kind extends Decl['kind']> = Extract<Decl, { kind: Kind }>;

/** Where a match stands in a program. */
export interface Context {
  statement: Statement;
  scope: Scope;
  subject: Subject;
  languageMode: 5 | 6;
}

/** The context of a case that names none. */
export const plainContext: Context = { statement: 'switch', scope: 'function', subject: 'variable', languageMode: 5 };

export interface Case extends Context {
  decls: Decl[];
  type: Type;
  arms: Arm[];
}
