// A field has one meaning in every construct that has it. So walking, sizing, shrinking and JSON need no word from any construct.

import { keysOf } from '../../lists.js';
import { calleeForms, handingForms, routeForms, throwingForms } from '../forms/calls.js';
import { holderForms } from '../forms/holders.js';
import { storageForms } from '../forms/storage.js';
import type { NamedRow } from '../forms/row.js';
import { nestedScopes, type Scope } from '../forms/scopes.js';
import type { MatchStatement } from '../forms/statements.js';
import { indirectReads } from '../forms/reads.js';
import type { Arm, Literal, Pattern, Type } from '../tree.js';
import type { Expression, Statement } from './nodes.js';

/** The fields that name a row of a table. A case needs what its rows need, and has a fact for each. */
export const rowFields: Record<string, Record<string, NamedRow>> = {
  callee: calleeForms,
  handing: handingForms,
  holder: holderForms,
  route: routeForms,
  storage: storageForms,
  throwing: throwingForms,
};

const words = {
  /** How a value is handed to a function: to read, borrow, consume or mutate it, or to read it by a longer road. */
  access: ['use', 'borrow', 'take', 'change', ...indirectReads],
  answer: [true, false],
  exit: ['break', 'continue', 'return', 'throw', 'fallthrough'],
  operator: ['==', '!='],
  passing: ['reading', 'borrowing', 'capturing'],
  edit: ['popLast', 'reverse', 'removeAll'],
  callee: keysOf(calleeForms),
  handing: keysOf(handingForms),
  holder: keysOf(holderForms),
  route: keysOf(routeForms),
  storage: keysOf(storageForms),
  throwing: keysOf(throwingForms),
} as const;

/**
 * The fields that hold one of a few words. The simplest is first, which is the order that the shrinker prefers.
 * Only the case's own match may be another statement than these.
 */
export const choices = { ...words, scope: nestedScopes, statement: ['switch', 'if', 'while'] } as const;

export const choiceFields = keysOf(choices);

type Choices = { -readonly [Field in keyof typeof words]: (typeof words)[Field][number] };
export type Access = Choices['access'];
export type WrittenExit = Choices['exit'];
/** A `raise` throws a value to an `attempt`. A `throw` leaves the function under test. */
export type ExitKind = WrittenExit | 'raise';
export type Passing = Choices['passing'];
export type Storage = Choices['storage'];

/** A name that a pattern binds, with its type. */
export interface Bound {
  name: string;
  type: Type;
}

export interface Fields extends Choices {
  scope: Scope;
  statement: MatchStatement;
  body: Statement[];
  otherwise: Statement[];
  beforeBodies: Statement[];
  subject: Expression;
  condition: Expression;
  target: Expression;
  value: Expression;
  argument: Expression | null;
  initial: Expression | null;
  afterGuards: Expression | null;
  operands: Expression[];
  arms: Arm[];
  pattern: Pattern;
  /** A name that a pattern binds. */
  name: string;
  literal: Literal;
  type: Type;
  /** The number of a variable, which is written `slot1`, `slot2` and so on. */
  slot: number;
  index: number;
  /** Only aids have these three. */
  text: string;
  arm: number;
  bindings: Bound[];
}

export type Field = keyof Fields;

/** The fields that hold statements, and those that hold one expression or null. */
export const blockFields = ['body', 'otherwise', 'beforeBodies'] as const;
export const optionalFields = ['argument', 'initial', 'afterGuards'] as const;
export const expressionFields = ['subject', 'condition', 'target', 'value', ...optionalFields] as const;

/** Whether a field is one of some. */
export function isAmong<One extends string>(fields: readonly One[], field: string): field is One {
  return fields.some((one) => one === field);
}
