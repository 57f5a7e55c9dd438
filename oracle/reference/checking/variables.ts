// What is in scope at a point of a program, and what each use of a variable must be sure of.

import type { Key, Region } from '../../syntax/constructs/construct.js';
import type { ExitKind } from '../../syntax/constructs/fields.js';
import type { Type } from '../../syntax/tree.js';

/** A block of code, within those around it. */
export interface Block {
  parent: Block | null;
  region: Region;
  variables: Map<Key, Variable>;
  /** The exits that may stand in it. */
  exits: readonly ExitKind[];
}

/** A declared variable, or a binding. */
export interface Variable {
  type: Type | null;
  isMutable: boolean;
  scope: Block;
  /** It stands for other storage, as an `inout` parameter does. */
  isLent?: boolean;
  /** The variable whose name it is written with, as `a[index]` is. */
  partOf?: Key;
  /** Whether a `move` may take its value, and whether one does. */
  isMovable?: boolean;
  isMoved?: boolean;
  isCaptured?: boolean;
  isConsumed?: boolean;
}

/** A scope inside another. */
export function scopeWithin(parent: Block, region: Region): Block {
  return { parent, region, variables: new Map(), exits: exitsWithin(parent.exits, region) };
}

/** The exits that may stand in a region, given those that may stand around it. */
export function exitsWithin(outer: readonly ExitKind[], region: Region): ExitKind[] {
  const { isClosure, mayRaise, stops = [], forbids = [] } = region;
  if (isClosure) return outer.filter((exit) => exit === 'raise' && mayRaise);
  return [...outer, ...stops].filter((exit) => !forbids.includes(exit));
}

/** A scope and those around it, innermost first, up to one that is left out. */
export function scopesUpTo(scope: Block | null, outer: Block | null = null): Block[] {
  const scopes: Block[] = [];
  for (let one = scope; one && one !== outer; one = one.parent) scopes.push(one);
  return scopes;
}

/** Whether some scope between two has a trait. */
export function crosses(scope: Block, outer: Block | null, trait: keyof Region): boolean {
  return scopesUpTo(scope, outer).some(({ region }) => region[trait]);
}

/** The variable that a name or a number means. */
export function findVariable(scope: Block, key: Key): Variable | undefined {
  return scope.variables.get(key) ?? (scope.parent ? findVariable(scope.parent, key) : undefined);
}

/** A variable as a message names it. */
export function quoted(key: Key): string {
  return `'${typeof key === 'number' ? `slot${key}` : key}'`;
}
