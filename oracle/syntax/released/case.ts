// The released case: the tree that the library gives and takes. Its guards, bodies and flow are three small languages.
// Only this folder knows them. They are lowered to the one tree on the way in, and raised from it on the way out.

import type { Case as TreeCase } from '../case.js';
import type { Access, WrittenExit, Passing } from '../constructs/fields.js';
import type { Literal, Pattern } from '../tree.js';

/** A `where` clause, or the conditions that follow the first in an `if`, `guard` or `while`. */
export type Guard =
  | { kind: 'constant'; value: boolean }
  | { kind: 'compare'; name: string; operator: '==' | '!='; value: Literal }
  | { kind: 'call'; value: boolean; argument: { name: string; passing: Passing } | null }
  | { kind: 'match'; pattern: Pattern; name: string }
  | { kind: 'all'; guards: Guard[] };

/** One statement of an arm's body. */
export type Action =
  | { kind: 'access'; access: Access; name: string }
  | { kind: 'exit'; exit: WrittenExit }
  | { kind: 'later' | 'defer'; body: Action[] }
  | { kind: 'branch'; value: boolean; body: Action[] }
  | { kind: 'match'; statement: 'if' | 'switch'; pattern: Pattern; name: string; body: Action[] };

/** The tree's variables 1, 2 and 3. */
export const variables = ['first', 'second', 'third'] as const;
export type Variable = (typeof variables)[number];

export interface Assignment {
  to: Variable;
  /** A variable, or the number of one of the type's values. */
  from: Variable | number;
  /** Whether the value passes through a generic function. */
  isGeneric: boolean;
}

export const blocks = ['loop', 'later', 'defer'] as const;

/** One statement of the code around a match. */
export type Step =
  | { kind: 'assign'; assignment: Assignment }
  | { kind: 'use'; variable: Variable }
  | { kind: 'match'; variable: Variable; inGuards: Assignment | null; inArms: Assignment | null }
  | { kind: (typeof blocks)[number]; steps: Step[] };

export interface Item {
  pattern: Pattern;
  guard: Guard | null;
  /** The arm's body. Each of its patterns carries it. */
  body?: Action[];
}

/** The parts of a case that are in those languages. */
export interface ReleasedCode {
  arms: Item[][];
  flow?: Step[];
}

/** The guards, bodies and flow of a program that those languages cannot express, as the JSON of its nodes. */
export interface ProgramJson {
  guards?: unknown[][];
  bodies?: unknown[][];
  flow?: unknown[];
}

/** With a `program`, its arms have only their patterns. */
export type Case = Omit<TreeCase, 'arms' | 'flow'> & ReleasedCode & { program?: ProgramJson };
