import type { Arm, Decl, Pattern, Type } from '../tree.js';
import { parseAll } from './cursor.js';
import { readDecls } from './decl.js';
import { readArm, readPattern } from './pattern.js';
import { readType } from './type.js';

// Each of these returns a tree or throws a `ParseError`.

export function parseType(source: string): Type {
  return parseAll(source, readType);
}

export function parsePattern(source: string): Pattern {
  return parseAll(source, readPattern);
}

export function parseArm(source: string): Arm {
  return parseAll(source, readArm);
}

export function parseDecls(source: string): Decl[] {
  return parseAll(source, readDecls);
}
