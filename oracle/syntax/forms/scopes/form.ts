import type { Line } from '../../lines.js';
import type { Effect, Row } from '../row.js';
import type { MatchStatement } from '../statements.js';

/** What the function under test is declared from. */
export interface Frame {
  /** Tells it from the others of its file. */
  suffix: string;
  /** `func`, with any modifiers. */
  introducer: string;
  /** Its generic parameters, parameters and effects. */
  signature: string;
  /** Its generic parameters in their brackets, and each parameter as `name: Type`. */
  generics: string;
  parameters: string[];
  /** Its parameters as variables, with the first value of the type. */
  globals: () => string[];
  /** What an extension needs in order to see the case's types. */
  aliases: Line[];
}

/** What a scope is written from, beside its body. */
export interface Wrapping {
  /** The effects of the body: as a function declares them, and as its caller marks them. Each may be empty. */
  declared: string;
  marks: string;
  /** Whether a closure has to be called. */
  isCalled: boolean;
}

/** All that patfuzz knows of one kind of code that a statement can stand in. */
export interface ScopeForm extends Row {
  /** Completes "in ...", as a bug report's title would have it. */
  name: string;
  /** Completes "only in ...", for the scopes of a finding's matrix. */
  plural?: string;
  /** Whether it asks nothing of the function around it, and so may stand among any statements. */
  nests?: boolean;
  /** Whether a result builder transforms the statements. */
  isBuilder?: boolean;
  /** Whether the statement captures the function's parameters, or may come to them more than once. */
  captures?: boolean;
  /** Whether it is no function at all, and so has one value, no way out, and a file of its own. */
  isTopLevel?: boolean;
  /** Whether it is an extension, which must stand at the top of a file. */
  isExtension?: boolean;
  /** Whether it has no room for a subject's set-up or declaration. */
  needsPlainSubject?: boolean;
  /** Whether the subject is a property in it, and no parameter. */
  storesSubject?: boolean;
  /** Whether nothing in it may throw or await. */
  forbidsEffects?: boolean;
  /** Whether its arms only return their number and their bindings, with no call to hold them apart. */
  returnsArm?: boolean;
  /** The statement that leaves it, if that is not `return`; or null if none does. */
  exit?: string | null;
  effects?: Effect[];
  /** How often it is generated, relative to the others. */
  weight: number;
  /** Puts the statement in the scope, inside the function under test. */
  wrap?: (body: Line[], wrapping: Wrapping) => Line[];
  /** Declares the function under test, and says how to call it, if it is no plain function. */
  frame?: { declare: (frame: Frame, body: Line[]) => Line[]; call: (suffix: string, passed: string) => string };
  /** Declarations that a file needs once, given the statements that it has in this scope. */
  prelude?: (used: MatchStatement[]) => string[];
}
