import { at, times } from '../../lists.js';
import { named } from '../../syntax/build.js';
import { libraryTypeOf } from '../../syntax/forms/library.js';
import { typeOfLiteral } from '../../syntax/parser/decl.js';
import type { Decl, Literal, Type } from '../../syntax/tree.js';
import { normalised, type Value } from '../core.js';
import { constructorsOf, descendsFrom, findDecl, isCopyable, isNamed, resolveType, sameType } from '../types.js';

/** What values are made from. Int and String have too many, so a few literals stand for them. */
export interface Universe {
  decls: Decl[];
  literals: Literal[];
  /** A product of more values than this is sampled. */
  most: number;
}

const deepestExistential = 4;

/** The values of a resolved type: all of them if it is small. A recursive enum is entered twice. */
export function valuesOf(universe: Universe, type: Type, path: Type[] = []): Value[] {
  const { decls, literals, most } = universe;
  const name = type.kind === 'named' ? type.name : null;
  const decl = findDecl(decls, type);
  const isIndirect = decl?.kind === 'enum' && decl.indirect;
  const isAgain = (entered: Type): boolean => (isIndirect ? isNamed(entered, decl.name) : sameType(entered, type));
  if (path.length > 8 || path.filter(isAgain).length >= 2) return [];
  const inside = (part: Type): Value[] => valuesOf(universe, part, decl ? [...path, type] : path);

  const constructors = constructorsOf(decls, type);
  if (constructors) {
    return constructors.flatMap(({ tag, fields }) =>
      combine(fields.map(inside), most).map((chosen) => ({ type, tag, fields: chosen })),
    );
  }
  const holder = libraryTypeOf(type)?.holder;
  if (holder && type.kind === 'named') {
    const held = inside(at(type.arguments, 0)).slice(0, 1);
    return holder.lengths
      .filter((length) => length <= held.length)
      .map((length) => ({ type, tag: '', fields: held.slice(0, length) }));
  }
  if (decl?.kind === 'typealias') return inside(resolveType(decls, decl.type));
  if (decl?.kind === 'class') {
    const classes = decls.map((other) => named(other.name)).filter((other) => descendsFrom(decls, other, type));
    return classes.map((dynamicType) => ({ type: dynamicType, tag: '', fields: [] }));
  }
  if (decl?.kind === 'struct') {
    const properties = decl.properties.map(({ value }) => inside(resolveType(decls, value)));
    const built = combine(properties, most).map((fields) => ({ type, tag: '', fields }));
    return [...decl.statics.flatMap((member) => staticValue(decls, type, member.name) ?? []), ...built.slice(-2)];
  }
  if (name !== 'Any' && !decl) return literals.map(literalValue).filter((value) => isNamed(value.type, name ?? ''));
  const concrete = decls
    .filter(
      (other) =>
        other.kind !== 'typealias' &&
        other.kind !== 'protocol' &&
        !('parameters' in other && other.parameters.length > 0),
    )
    // Types that each hold an existential could nest in any order, so only the outer ones hold a declared type.
    .filter((other) => path.length < deepestExistential && !path.some((entered) => isNamed(entered, other.name)))
    .map((other) => named(other.name))
    .filter((other) => isCopyable(decls, other) && (!decl || descendsFrom(decls, other, type)));
  return [
    ...(decl ? [] : [...literals, true].map(literalValue)),
    ...concrete.flatMap((other) => inside(other).slice(0, decl ? 6 : 2)),
  ];
}

/** The value that a `literal` subject has, if the type has any. */
export function firstValue(decls: Decl[], type: Type): Value | undefined {
  return valuesOf({ decls, literals: [0, ''], most: 1 }, type)[0];
}

/** Every way to take one from each list or, if those are more than `most`, ways that use each entry. */
export function combine<T>(lists: T[][], most: number): T[][] {
  const count = lists.reduce((product, list) => product * list.length, 1);
  if (count <= most)
    return lists.reduce<T[][]>((ways, list) => ways.flatMap((way) => list.map((entry) => [...way, entry])), [[]]);
  const longest = Math.min(most, Math.max(...lists.map((list) => list.length)));
  return times(longest, (turn) => lists.map((list, place) => at(list, (turn === 0 ? 0 : turn + place) % list.length)));
}

/** The value of a type's static member, if the reference knows one of that name. */
export function staticValue(decls: Decl[], type: Type, name: string): Value | undefined {
  const known = Object.entries(libraryTypeOf(type)?.statics ?? {}).find(([member]) => member === name);
  if (known) return literalValue(known[1]);
  const decl = findDecl(decls, type);
  const member = decl?.kind === 'struct' ? decl.statics.find((candidate) => candidate.name === name) : undefined;
  if (!member || decl?.kind !== 'struct') return undefined;
  const given = [...member.arguments];
  const fields = decl.properties.flatMap(({ label, value }) => {
    const argument = given[0]?.label === label ? given.shift() : undefined;
    return convert(argument && literalValue(argument.value), resolveType(decls, value)) ?? [];
  });
  return given.length === 0 && fields.length === decl.properties.length ? { type, tag: '', fields } : undefined;
}

// An argument gains the optional layers of its property, and one that is left out is nil.
function convert(value: Value | undefined, to: Type): Value | undefined {
  if (to.kind !== 'optional') return value && (isNamed(to, 'Any') || sameType(value.type, to)) ? value : undefined;
  if (!value) return { type: to, tag: 'none', fields: [] };
  const wrapped = convert(value, to.wrapped);
  return wrapped && { type: to, tag: 'some', fields: [wrapped] };
}

/** The Int, Bool or String that a literal stands for. */
export function literalValue(literal: Literal): Value {
  return { type: typeOfLiteral(literal), tag: normalised(literal), fields: [] };
}
