import { printType } from '../../print.js';
import type { Ownership, Type } from '../../tree.js';
import type { Effect, Row } from '../row.js';
import type { MatchStatement } from '../statements.js';

/** What a subject is written from. */
export interface Given {
  type: Type;
  /** The type with one spelling, and no alias. */
  resolved: Type;
  statement: MatchStatement;
  ownership?: Ownership;
  isCopyable: boolean;
  /** Whether the type is an enum that the case declares, and is not generic. */
  isOwnEnum: boolean;
  /** Whether a resolved type is that of a function, which a parameter has to call `@escaping`. */
  isFunction: (type: Type) => boolean;
  /** The attribute of a parameter that makes the subject: `@escaping `, or nothing. */
  makerAttribute: string;
  /** An expression for the type's first value, if it has any. */
  constant: () => string | undefined;
  /** A name, with any generic parameters, for a type that the subject declares. */
  wrapper: string;
}

/** A subject as Swift. */
export interface WrittenSubject {
  /** The type that it declares beside the function under test. */
  declaration?: string;
  /** Of the function under test, each as `name: Type`. */
  parameters: string[];
  /** The statements that the function starts with. */
  setup?: string[];
  expression: string;
  /** The arguments that make the subject equal to the expression `input`. */
  passing: (input: string) => string;
}

/** All that patfuzz knows of one way to write the value that is matched. */
export interface SubjectForm extends Row {
  /** As a bug report's title would call it. */
  name: string;
  /** Whether a loop over it goes over a sequence as it is, and not over an array literal whose type Swift has to infer. */
  isSequence?: boolean;
  /** Whether it always has the same value, and so takes no input. */
  isConstant?: boolean;
  /** Whether it names storage, which a `switch` can borrow, and not a temporary value. */
  isStorage?: boolean;
  /** Whether it comes from one parameter that can be `borrowing`, `consuming` or `inout`. */
  takesOwnership?: boolean;
  /** Whether the function under test is a method of the type. */
  isReceiver?: boolean;
  /** Whether it needs a function of its own, for its set-up or its sort of parameter, and a type that is copyable. */
  needsOwnFunction?: boolean;
  /** Whether no closure may capture it, and no loop repeat it. */
  isPinned?: boolean;
  /** Whether its type may bend to suit a condition's pattern, so that the reference can reject none. */
  isInferred?: boolean;
  /** Whether a condition's tuple pattern decides its type, by forcing its optional or by choosing among overloads. */
  tuplePattern?: 'forces' | 'chooses';
  /** Whether its type is written after the pattern. Then it cannot convert. */
  hasWrittenType?: boolean;
  effects?: Effect[];
  /** Whether only the generator of whole programs draws it. */
  isForPrograms?: boolean;
  /** How often it is generated, relative to the others. */
  weight: number;
  /** What it needs and does not have, if it cannot stand here. */
  lacks?: (given: Given) => string | false;
  write: (given: Given) => WrittenSubject;
}

/** What most rows beyond the plain ones share. */
export const ownFunction = { needsOwnFunction: true, isForPrograms: true, weight: 5 };

/** A subject that comes from the one parameter `subject`. */
export function parameter(given: Given, expression: string): WrittenSubject {
  const { type, resolved, ownership } = given;
  const modifier = ownership ? `${ownership} ` : escaping(given, resolved);
  return { parameters: [`subject: ${modifier}${printType(type)}`], expression, passing: (input) => input };
}

/** The attribute that a parameter of a resolved type needs in order to be stored or captured. */
export function escaping({ isFunction }: Given, resolved: Type): string {
  return isFunction(resolved) ? '@escaping ' : '';
}

/** The `lacks` of a subject that adds one optional layer to a value. */
export function lacksOneOptional({ type, resolved, isCopyable }: Given): string | false {
  const fits = type.kind === 'optional' && resolved.kind === 'optional' && resolved.wrapped.kind !== 'optional';
  return !(fits && isCopyable) && `a copyable type with one '?', got '${printType(type)}'`;
}

/** A type without its outer `?`. */
export function unwrapped(type: Type): Type {
  return type.kind === 'optional' ? type.wrapped : type;
}
