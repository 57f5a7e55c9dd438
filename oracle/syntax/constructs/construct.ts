// A construct is one kind of statement or expression: its fields, and how it is written, checked and run.
// Each of the three is handed what it needs, by `printer.ts`, `reference/checking` and `reference/evaluation`.

import { named } from '../build.js';
import type { Aid } from '../forms/aids.js';
import type { IndirectRead } from '../forms/reads.js';
import type { Parts } from '../forms/statements.js';
import type { Line } from '../lines.js';
import type { Literal, Pattern, Type, Value } from '../tree.js';
import type { ExitKind, Field, Fields, Storage } from './fields.js';
import type { Expression, Statement } from './nodes.js';

export const bool = named('Bool');

/** The type of what may stand only in a list of conditions, and so is no value. */
export const conditionType = named('a condition');

/** What a printer knows of the program around the nodes that it writes. */
export interface Setting extends Pick<Parts, 'annotation' | 'fallback' | 'exit' | 'isInBuilder' | 'isVoid' | 'thrown'> {
  isRun: boolean;
  /** Whether it is for a person, and so leaves out the marks that patfuzz reads. */
  isPlain: boolean;
  has: (aid: Aid) => boolean;
  /** The case's type and its subject, as Swift. */
  type: string;
  subject: string;
  /** Whether the case's match is a loop, which needs an array around its subject. */
  needsArray: boolean;
  sample: (node: Sample, isInContext: boolean) => string;
  /** A value of an enum, a struct or a tuple, from the Swift of its parts. */
  built: (node: Built, parts: string[]) => string;
  /** The name of a property. */
  labelOf: (node: Built) => string;
  /** The type that the checker found for an expression. */
  typeOf: (node: Expression) => Type;
  isFunction: (type: Type) => boolean;
}

export interface Printer extends Setting {
  /** `isInContext` says that the place of the expression gives its type. */
  expression: (node: Expression, isInContext?: boolean) => string;
  block: (body: Statement[]) => Line[];
  /** `head { body }`, on one line if the body is one line. */
  braces: (head: string, body: Statement[]) => Line[];
  /** The line of a statement that is an expression. */
  call: (text: string) => Line[];
  /** How the value of each variable that has been declared is reached, and the `owner` of its kind of storage. */
  variables: Map<number, { path: string; owner?: string }>;
}

/** A variable by its number, or a binding by its name. */
export type Key = number | string;

/** How some code stands in the code around it. */
export interface Region {
  /** It may run any number of times. */
  isLoop?: boolean;
  /** It is a closure, a local function or a `defer`: it captures variables, and no exit or effect gets out of it. */
  isClosure?: boolean;
  isDeferred?: boolean;
  /** It is a function that may pass on what is raised inside it. */
  mayRaise?: boolean;
  /** It is a `do` that catches. */
  catches?: boolean;
  stops?: readonly ExitKind[];
  forbids?: readonly ExitKind[];
}

/** Something is assigned as a whole, is assigned in a part, or is passed `inout`. */
export type Writing = 'assign' | 'update' | 'inout';

/** A type is null where an earlier error leaves it unknown. */
export interface Checker {
  caseType: Type;
  /** Checks an expression without copying its value. */
  typeOf: (node: Expression) => Type | null;
  /** Checks an expression whose value is handed to a function that needs a copyable one. */
  read: (node: Expression) => Type | null;
  /** Checks an expression whose value is kept. A noncopyable one would be moved, which the reference does not follow. */
  kept: (node: Expression) => Type | null;
  /** The type that was found for an expression that has been checked. */
  found: (node: Expression) => Type | null;
  expect: (type: Type | null, expected: Type | null) => void;
  /** Resolves a type that is written out, which must have values that can be written and copied. */
  written: (type: Type) => Type | null;
  /** The types of the parts that a value is built from. */
  partsOf: (node: Built) => Type[] | null;
  /** Checks that a value is of the struct that a node names, and gives the type of the property. */
  propertyOf: (node: Built, whole: Type | null) => Type | null;
  /** Checks that nothing which is stored in an object of this type can hold that object, and so leak it. */
  storeInObject: (type: Type | null) => void;
  /** Checks that a value may be put in an existential, or taken for one of a superclass. */
  upcast: (type: Type | null, to: Type | null) => void;
  /** Checks an expression that is changed. */
  write: (node: Expression, how: Writing) => Type | null;
  /** Checks an expression that is matched or compared. It has to name a variable, a binding or a part of one, so that its type is not inferred. */
  matched: (node: Expression) => Type | null;
  compare: (node: Expression, literal: Literal) => void;
  /** Checks a binding that is read by a longer road. */
  readIndirectly: (node: Expression, read: IndirectRead) => void;
  /** Checks a guard or a list of conditions. `owner` is the statement that takes no `case` among them, if there is one. */
  conditions: (node: Expression, owner?: string) => void;
  declare: (slot: number, storage: Storage, type: Type | null, isSet: boolean) => void;
  /** Declares a variable that stands for other storage, and so can be captured by nothing. If it is written as a part of `whole`, nothing may hide that. */
  lend: (slot: number, type: Type | null, whole?: Expression) => void;
  lookUp: (key: Key) => Type | null;
  /** Takes the value out of a variable, which has to be given another before it is used again. */
  move: (slot: number) => void;
  /** Solves a pattern of a condition, and declares what it binds. */
  bind: (pattern: Pattern, type: Type | null) => void;
  /** Solves the patterns of one arm, checks their guards, and declares what they bind. */
  bindArm: (node: Match, arm: number, type: Type | null) => void;
  block: (body: Statement[]) => void;
  /** Checks code that has its own names, and that may not be run. */
  inside: (region: Region, check: () => void) => void;
  /** Checks two pieces of code, of which exactly one is run. */
  either: (one: () => void, other: () => void) => void;
  leave: (exit: ExitKind) => void;
  /** Checks that an `await` may stand here. */
  suspend: () => void;
  readSubject: () => void;
  /** Says that the program is no Swift, whatever its patterns are. */
  refuse: (problem: string) => void;
}

/** A value, and the type of the expression or the variable that has it. */
export interface Typed {
  value: Value;
  type: Type;
}

export interface Machine {
  input: Typed;
  sample: (node: Sample) => Typed;
  build: (node: Built, parts: Value[]) => Typed;
  resolve: (type: Type) => Type;
  propertyOf: (node: Built) => Type;
  evaluate: (node: Expression) => Typed;
  holds: (node: Expression) => boolean;
  equals: (value: Value, literal: Literal) => boolean;
  /** The storage that an expression names. Closures and inner blocks share it. */
  storageOf: (node: Expression) => Typed;
  lookUp: (key: Key) => Typed;
  declare: (key: Key, initial: Typed | null) => void;
  /** Makes a variable stand for some storage. */
  lend: (slot: number, storage: Typed) => void;
  /** What has been raised and not yet caught. A `defer` may raise and catch more on its way. */
  raised: Typed[];
  bind: (pattern: Pattern, value: Value) => boolean;
  /** Finds the first arm that takes a value, and declares what it binds. */
  selectArm: (node: Match, value: Value) => number | null;
  /** Runs a block and what it defers. Returns how it was left, if not by its end, where it calls `atEnd`. */
  block: (body: Statement[], atEnd?: () => void) => ExitKind | null;
  /** Runs code that has its own names. */
  inside: <Result>(run: () => Result) => Result;
  defer: (body: Statement[]) => void;
  /** Records a line of output: a word, or the number of an arm, and some values. */
  print: (word: string | number, ...values: Typed[]) => void;
  /** Records what the function returns, which its caller prints. */
  returns: (value: Value) => void;
  /** What `change` does to a variable. */
  change: (storage: Typed) => void;
}

/** A match as it is checked and run. The case's own is marked, since the reference's answer is about it. */
export type Match = Pick<Fields, 'statement' | 'subject' | 'arms'> & { kind: string };

/** One of the values of a type, or else of the case's type, by its number. It is built from the `bindings`, where their types fit. */
export type Sample = Pick<Fields, 'index'> & Partial<Pick<Fields, 'bindings' | 'type'>>;

/** A way to build a value of a type: the number of a case, or 0 for a struct or a tuple. Or else a property of a struct. */
export type Built = Pick<Fields, 'type' | 'index'>;

export interface StatementRules<Node> {
  /** The most times that it runs its children, if that is more than once. */
  turns?: number;
  write(node: Node, printer: Printer): Line[];
  check(node: Node, checker: Checker): void;
  run(node: Node, machine: Machine): ExitKind | null;
}

export interface ExpressionRules<Node> {
  write(node: Node, printer: Printer, isInContext: boolean): string;
  check(node: Node, checker: Checker): Type | null;
  run(node: Node, machine: Machine): Typed;
  /** If it names a part of its `value`: how it is checked and found where it is changed. */
  asTarget?: {
    check(node: Node, checker: Checker, how: Writing): Type | null;
    storage(node: Node, machine: Machine): Typed;
  };
}

/** An entry before it has its rules. The types of the tree follow from the entries, so they must not depend on those. */
interface Entry<Own extends Field, Rules> {
  fields: Own[];
  rules: (rules: Rules) => Rules & { fields: Own[] };
}

/** Starts the entry of a kind of statement. */
export function statement<Own extends Field = never>(
  ...fields: Own[]
): Entry<Own, StatementRules<Pick<Fields, Own> & { kind: string }>> {
  return { fields, rules: (rules) => ({ fields, ...rules }) };
}

/** Starts the entry of a kind of expression. */
export function expression<Own extends Field = never>(
  ...fields: Own[]
): Entry<Own, ExpressionRules<Pick<Fields, Own>>> {
  return { fields, rules: (rules) => ({ fields, ...rules }) };
}
