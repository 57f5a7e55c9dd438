import type { Literal, Pattern, Type } from '../../syntax/tree.js';
import type { Core } from '../core.js';
import type { Rule } from '../rules.js';
import type { Variable } from './constraints.js';

/** A type found for a variable. For a tuple element, `position` is its place in the subject's tuple. */
export interface Assignment {
  variable: Variable;
  type: Type;
  position?: number;
}

/** What solving one constraint taught. */
export interface Deduction {
  assignments: Assignment[];
  /** Optional layers that the pattern looks through without saying so. */
  layers?: number;
  /** The enum case chosen, and its enum when that is reached by a cast from `Any`. */
  choice?: { tag: Literal; castTo: Type | null };
  /** The whole meaning of a pattern that has no sub-patterns. */
  test?: Core;
}

export interface Objection {
  rule: Rule;
  message: string;
}

/** The rule that failed, and the sub-pattern where it did. */
export interface Failure extends Objection {
  site: Pattern;
}
