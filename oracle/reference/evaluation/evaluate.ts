import { at } from '../../lists.js';
import type { Decl, Guard, Literal, PatternOf, Type, TypeOf } from '../../syntax/tree.js';
import type { Core, Value } from '../core.js';
import { descendsFrom, isNamed, peel } from '../types.js';
import type { Accepted } from '../typing/type-check.js';

export interface Match {
  arm: number;
  item: number;
  bound: Map<string, Value>;
}

/** Runs the match on one value: the first pattern that fits, or null. */
export function evaluate(decls: Decl[], { arms }: Accepted, value: Value): Match | null {
  for (const [arm, items] of arms.entries()) {
    for (const [item, { core, guard }] of items.entries()) {
      const bound = new Map<string, Value>();
      if (matches(decls, core, value, bound) && holds(guard, bound)) return { arm, item, bound };
    }
  }
  return null;
}

/** Whether a value fits a core pattern. The names that the pattern binds are put in `bound`. */
export function matches(decls: Decl[], core: Core, value: Value, bound = new Map<string, Value>()): boolean {
  switch (core.kind) {
    case 'any':
      if (core.name !== null) bound.set(core.name, value);
      return true;
    case 'construct':
      return (
        core.tag === value.tag &&
        core.fields.every((field, index) => matches(decls, field, at(value.fields, index), bound))
      );
    case 'cast': {
      const result = cast(decls, value, core.to);
      return result !== null && matches(decls, core.pattern, result, bound);
    }
    case 'range':
      return contains(core.range, value.tag);
    case 'equals':
      return equals(core.value, value);
    case 'never':
      return false;
  }
}

// Optional layers pair up from the inside, so a nil keeps its depth.
function cast(decls: Decl[], value: Value, to: Type): Value | null {
  const extraLayers = peel(value.type).layers - peel(to).layers;
  if (isNamed(to, 'Any')) return value;
  if (extraLayers > 0) return value.fields[0] ? cast(decls, value.fields[0], to) : null;
  switch (to.kind) {
    case 'optional': {
      const inner = extraLayers < 0 ? value : value.fields[0];
      if (!inner) return { type: to, tag: 'none', fields: [] };
      const result = cast(decls, inner, to.wrapped);
      return result && { type: to, tag: 'some', fields: [result] };
    }
    case 'named':
      return descendsFrom(decls, value.type, to) ? value : null;
    case 'tuple':
      return castTuple(decls, value, to);
  }
}

function castTuple(decls: Decl[], value: Value, to: TypeOf<'tuple'>): Value | null {
  const { type } = value;
  if (type.kind !== 'tuple' || type.elements.length !== to.elements.length) return null;
  const fields = to.elements.flatMap(({ label, value: target }, index) => {
    const own = at(type.elements, index).label;
    return ((label === null || own === null || label === own) && cast(decls, at(value.fields, index), target)) || [];
  });
  return fields.length === to.elements.length ? { type: to, tag: '', fields } : null;
}

function contains({ lower, upper, closed }: PatternOf<'range'>, value: Literal): boolean {
  return (lower === null || value >= lower) && (upper === null || (closed ? value <= upper : value < upper));
}

function equals(left: Value, right: Value): boolean {
  return left.tag === right.tag && left.fields.every((field, index) => equals(field, at(right.fields, index)));
}

function holds(guard: Guard | null, bound: Map<string, Value>): boolean {
  if (guard?.kind !== 'compare') return guard?.value ?? true;
  let value = bound.get(guard.name);
  while (value?.type.kind === 'optional') value = value.fields[0];
  return (value?.tag === guard.value) === (guard.operator === '==');
}
