import { readFlow, type Step } from '../flow.js';
import type { Action, Arm, Decl, Pattern, Type } from '../tree.js';
import { readBody } from './body.js';
import { parseAll } from './cursor.js';
import { readDecls } from './decl.js';
import { readArm, readPattern } from './pattern.js';
import { readType } from './type.js';

/** Parses a Swift type. Throws a `ParseError` that says where the text goes wrong. */
export function parseType(source: string): Type {
  return parseAll(source, readType);
}

/** Parses a Swift pattern. Throws a `ParseError` that says where the text goes wrong. */
export function parsePattern(source: string): Pattern {
  return parseAll(source, readPattern);
}

/** Parses what follows `case`: patterns with their `where` clauses. Throws a `ParseError`. */
export function parseArm(source: string): Arm {
  return parseAll(source, readArm);
}

/** Parses any number of type declarations. Throws a `ParseError`. */
export function parseDecls(source: string): Decl[] {
  return parseAll(source, readDecls);
}

/** Parses an arm's body. Throws a `ParseError`. */
export function parseBody(source: string): Action[] {
  return parseAll(source, readBody);
}

/** Parses the steps around a match. Throws a `ParseError`. */
export function parseFlow(source: string): Step[] {
  return parseAll(source, readFlow);
}
