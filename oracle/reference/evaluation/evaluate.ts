import { at } from '../../lists.js';
import type { Decl, Literal, PatternOf, Type, TypeOf } from '../../syntax/tree.js';
import { compareLiterals, type Core, type Value } from '../core.js';
import { descendsFrom, instantiate, isNamed, peel } from '../types.js';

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
      const result = cast(decls, value, instantiate(decls, core.to));
      return result !== null && matches(decls, core.pattern, result, bound);
    }
    case 'range':
      return contains(core.range, value.tag);
    case 'equals':
      return equals(core.value, value);
    case 'custom':
      return core.answer;
    case 'never':
      return false;
  }
}

// Optional layers pair up from the inside, so a nil keeps its depth.
function cast(decls: Decl[], value: Value, to: Type): Value | null {
  const extraLayers = peel(value.type).layers - peel(to).layers;
  // These take an optional as it is. Any value can be boxed as an object.
  if (isNamed(to, 'Any') || isNamed(to, 'AnyObject')) return value;
  if (isNamed(to, 'AnyHashable') && descendsFrom(decls, instantiate(decls, value.type), to)) return value;
  if (extraLayers > 0 && value.fields[0]) return cast(decls, value.fields[0], to);
  if (extraLayers > 0) return to.kind === 'optional' ? { type: to, tag: 'none', fields: [] } : null;
  switch (to.kind) {
    case 'optional': {
      const inner = extraLayers < 0 ? value : value.fields[0];
      if (!inner) return { type: to, tag: 'none', fields: [] };
      const result = cast(decls, inner, to.wrapped);
      return result && { type: to, tag: 'some', fields: [result] };
    }
    case 'named':
      if (to.name === '[]' && isNamed(value.type, '[]')) return castFields(decls, value, to, () => at(to.arguments, 0));
      return descendsFrom(decls, instantiate(decls, value.type), to) ? value : null;
    case 'tuple':
      return hasShapeOf(value.type, to) ? castFields(decls, value, to, (index) => at(to.elements, index).value) : null;
  }
}

function castFields(decls: Decl[], value: Value, to: Type, targetAt: (index: number) => Type): Value | null {
  const fields = value.fields.flatMap((field, index) => cast(decls, field, targetAt(index)) ?? []);
  return fields.length === value.fields.length ? { type: to, tag: '', fields } : null;
}

/** Whether a type is a tuple of the same length as another, with no label that contradicts one of its. */
export function hasShapeOf(type: Type, to: TypeOf<'tuple'>): type is TypeOf<'tuple'> {
  return (
    type.kind === 'tuple' &&
    type.elements.length === to.elements.length &&
    type.elements.every(({ label }, index) => label === null || [null, label].includes(at(to.elements, index).label))
  );
}

function contains({ lower, upper, closed }: PatternOf<'range'>, value: Literal): boolean {
  const fromUpper = upper === null ? -1 : compareLiterals(value, upper);
  return (lower === null || compareLiterals(value, lower) >= 0) && (closed ? fromUpper <= 0 : fromUpper < 0);
}

function equals(left: Value, right: Value): boolean {
  return left.tag === right.tag && left.fields.every((field, index) => equals(field, at(right.fields, index)));
}
