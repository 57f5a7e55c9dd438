import type { Statement } from './constructs/nodes.js';
import type { Origin } from './forms/origins.js';
import type { Scope } from './forms/scopes.js';
import type { MatchStatement } from './forms/statements.js';
import type { Subject } from './forms/subjects.js';
import type { Arm, Decl, Ownership, Type } from './tree.js';

/** Where a match stands in a program. */
export interface Context {
  statement: MatchStatement;
  scope: Scope;
  subject: Subject;
  languageMode: 5 | 6;
}

/** The context of a case that names none. */
export const plainContext: Context = { statement: 'switch', scope: 'function', subject: 'variable', languageMode: 5 };

/** A program, as seen from the match that it is about. */
export interface Case extends Context {
  decls: Decl[];
  type: Type;
  arms: Arm[];
  /** How the function under test takes its subject. */
  ownership?: Ownership;
  /** The `switch` ends in `@unknown default`. */
  unknownDefault?: true;
  /** Where the subject comes from when the case is run. Without one, it is a fresh value from a caller that is not optimised. */
  origin?: Origin;
  /** The statements of the function under test, among which the match is made any number of times. Without them it is made once, on the subject. */
  flow?: Statement[];
  /** Optimise with `-Osize` in place of `-O`. */
  optimizeForSize?: true;
  /**
   * The declarations and the helpers are in another file of the module. Each stage compiles the match's file by itself,
   * except for `run`: the interpreter takes only a whole module.
   */
  secondFile?: true;
}
