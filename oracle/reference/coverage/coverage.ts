import { at } from '../../lists.js';
import { casePattern, mapValues, optionalPattern, wildcard } from '../../syntax/build.js';
import type { Decl, Pattern, Type } from '../../syntax/tree.js';
import { anything, construct, type Core } from '../core.js';
import { hasShapeOf } from '../evaluation/evaluate.js';
import { constructorsOf, descendsFrom, isNamed, sameType } from '../types.js';
import type { Accepted } from '../typing/typing.js';
import { TooComplex, witnesses, type Search } from './usefulness.js';

const searchSteps = 200_000;
// Finding the dead arms among 500 on two enums of 250 cases takes 32 million.
const searchLooks = 40_000_000;
const mostMissing = 16;

/** Patterns for the values that no arm covers: empty when exhaustive, null when too complex to tell. */
export function findMissing(decls: Decl[], { type, arms }: Accepted, most = mostMissing): Core[] | null {
  const rows = arms.flat().flatMap(({ core, guard }) => (guard ? [] : [[seeThroughCasts(decls, core)]]));
  return withinBudget(decls, (search) => take(witnesses(search, [type], rows, [anything]), most));
}

/** For each pattern of each arm, a pattern for values that may reach it, or null if none can. */
export function findReaching(decls: Decl[], { type, arms }: Accepted): (Core | null)[][] | null {
  const rows: Core[][] = [];
  return withinBudget(decls, (search) =>
    arms.map((arm) =>
      arm.map(({ core, guard }) => {
        const row = [seeThroughCasts(decls, core)];
        const [witness = null] = take(witnesses(search, [type], rows, row), 1);
        if (!guard) rows.push(row);
        return witness;
      }),
    ),
  );
}

/** Writes a witness as a Swift pattern. */
export function witnessPattern(decls: Decl[], type: Type, witness: Core): Pattern {
  if (witness.kind !== 'construct') return wildcard;
  const constructor = constructorsOf(decls, type)?.find(({ tag }) => tag === witness.tag);
  if (!constructor || isNamed(type, 'Bool')) return { kind: 'literal', value: witness.tag };
  const parts = constructor.fields.map((field, index) => witnessPattern(decls, field, at(witness.fields, index)));
  const [first] = parts;
  if (type.kind === 'optional') return first ? optionalPattern(first) : { kind: 'nil' };
  if (type.kind === 'tuple') return { kind: 'tuple', elements: parts.map((value) => ({ label: null, value })) };
  const { name, payload } = constructor;
  if (!payload || !first) return casePattern(name, null);
  const isSpread = payload.length > 1 && first.kind === 'tuple';
  return casePattern(
    name,
    mapValues(payload, (_, index) => (isSpread ? at(first.elements, index).value : first)),
  );
}

// A cast that always succeeds covers what its sub-pattern covers.
function seeThroughCasts(decls: Decl[], core: Core): Core {
  switch (core.kind) {
    case 'construct':
      return construct(core.tag, ...core.fields.map((field) => seeThroughCasts(decls, field)));
    case 'cast':
      if (sameType(core.from, core.to)) return seeThroughCasts(decls, core.pattern);
      return core.pattern.kind === 'any' && alwaysSucceeds(decls, core.from, core.to) ? anything : core;
    case 'any':
    case 'range':
    case 'equals':
    case 'custom':
    case 'never':
      return core;
  }
}

/** Whether every value of one resolved type casts to another. */
export function alwaysSucceeds(decls: Decl[], from: Type, to: Type): boolean {
  switch (to.kind) {
    case 'optional':
      return alwaysSucceeds(decls, from.kind === 'optional' ? from.wrapped : from, to.wrapped);
    case 'tuple':
      return (
        hasShapeOf(from, to) &&
        to.elements.every(({ value }, index) => alwaysSucceeds(decls, at(from.elements, index).value, value))
      );
    case 'named':
      if (to.name === '[]' && isNamed(from, '[]'))
        return alwaysSucceeds(decls, at(from.arguments, 0), at(to.arguments, 0));
      return isNamed(to, 'Any') || descendsFrom(decls, from, to);
  }
}

function withinBudget<T>(decls: Decl[], work: (search: Search) => T): T | null {
  try {
    return work({ decls, stepsLeft: searchSteps, looksLeft: searchLooks });
  } catch (error) {
    if (error instanceof TooComplex) return null;
    throw error;
  }
}

function take(rows: Iterable<Core[]>, most: number): Core[] {
  const found: Core[] = [];
  for (const row of rows) if (found.push(at(row, 0)) === most) break;
  return found;
}
