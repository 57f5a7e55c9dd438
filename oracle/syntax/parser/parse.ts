import type { Arm, Decl, Pattern, Type } from '../tree.js';
import { parseAll } from './cursor.js';
import { readDecls } from './decl.js';
import { readArm, readPattern } from './pattern.js';
import { ParseError } from './tokens.js';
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

/** Parses the name of a binding. Throws a `ParseError`. */
export function parseName(source: string): string {
  return parseAll(source, (cursor) => cursor.name('a binding'));
}

/** Parses one field of a case object, and names it in any `ParseError`. */
export function parseField<T>(field: string, parse: (source: string) => T, source: string): T {
  try {
    return parse(source);
  } catch (error) {
    if (error instanceof ParseError) error.message = `${field}, ${error.message}`;
    throw error;
  }
}
