import { uniq, uniqBy } from 'es-toolkit';
import { at, times } from '../../lists.js';
import { named } from '../../syntax/build.js';
import { libraryTypeOf } from '../../syntax/forms/library.js';
import { opaqueTypeOf } from '../../syntax/forms/opaque-types.js';
import { typeOfLiteral } from '../../syntax/parser/decl.js';
import { printType } from '../../syntax/print.js';
import type { Decl, Literal, Type } from '../../syntax/tree.js';
import { normalised, type Value } from '../core.js';
import { partsOf } from '../../syntax/walk.js';
import {
  constructorsOf,
  descendsFrom,
  findDecl,
  instantiate,
  isCharacter,
  isCopyable,
  isNamed,
  isOneCharacter,
  numbersOf,
  peel,
  resolveType,
  sameType,
  type Constructor,
} from '../types.js';

/** What values are made from. Int and String have too many, so a few literals stand for them. */
export interface Universe {
  decls: Decl[];
  literals: Literal[];
  /** A product of more values than this is sampled. */
  most: number;
  /** The types that casts ask for, which an existential should sometimes hold. */
  targets?: Type[];
  /** Of a long enum, take only the cases that have a payload or lie at an end. */
  isSparse?: boolean;
  /** Of an opaque type, also take the value whose leak would show. */
  isCounted?: boolean;
}

const deepestExistential = 4;
const casesAtEachEnd = 2;

/** The values of a resolved type: all of them if it is small. A recursive enum is entered twice. */
export function valuesOf(universe: Universe, type: Type, path: Type[] = []): Value[] {
  const { decls, literals, most, isSparse } = universe;
  const name = type.kind === 'named' ? type.name : null;
  const decl = findDecl(decls, type);
  const isIndirect = decl?.kind === 'enum' && decl.indirect;
  const isAgain = (entered: Type): boolean => (isIndirect ? isNamed(entered, decl.name) : sameType(entered, type));
  if (path.length > 8 || path.filter(isAgain).length >= 2) return [];
  const inside = (part: Type): Value[] => valuesOf(universe, part, decl ? [...path, type] : path);

  const constructors = constructorsOf(decls, type);
  if (constructors) {
    const isKept = ({ fields }: Constructor, index: number): boolean =>
      !isSparse || fields.length > 0 || Math.min(index, constructors.length - 1 - index) < casesAtEachEnd;
    return constructors
      .filter(isKept)
      .filter(({ isUnavailable }) => !isUnavailable)
      .flatMap(({ tag, fields }) => combine(fields.map(inside), most).map((chosen) => ({ type, tag, fields: chosen })));
  }
  const opaque = opaqueTypeOf(decls, type);
  if (opaque) {
    const values = opaque.values.map((_, tag) => ({ type, tag, fields: [] }));
    // It comes first, since a holder or a large product takes only the first.
    return universe.isCounted && opaque.counted ? [{ type, tag: values.length, fields: [] }, ...values] : values;
  }
  const holder = !decl && libraryTypeOf(type)?.holder;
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
  const numbers = numbersOf(decls, type);
  if (numbers) {
    const written = literals
      .filter((one) => typeof one === 'number' && one >= numbers.min && one <= numbers.max)
      .filter((one) => numbers.isFloat ?? Number.isInteger(one));
    return uniq([...written, numbers.min < 0 ? -1 : 0, numbers.max]).map((tag) => ({ type, tag, fields: [] }));
  }
  if (isCharacter(decls, type))
    return uniq(['~', ...literals.filter(isOneCharacter).map(normalised), '0']).map((tag) => ({
      type,
      tag,
      fields: [],
    }));
  if (isNamed(type, '.Type')) {
    const wanted = instantiate(decls, type);
    const metatypes = [named('Int'), ...nominalTypes(decls)].map((one) => named('.Type', one));
    const isConcrete = !isExistential(decls, at(partsOf(wanted), 1));
    return uniqBy([...(isConcrete ? [wanted] : []), ...metatypes], printType)
      .filter((one) => descendsFrom(decls, one, wanted))
      .map((dynamicType) => ({ type: dynamicType, tag: '', fields: [] }));
  }
  if (isExistential(decls, type)) return heldBy(universe, type, path);
  return literals.map(literalValue).filter((value) => isNamed(value.type, name ?? ''));
}

function heldBy(universe: Universe, type: Type, path: Type[]): Value[] {
  const { decls, literals, targets = [] } = universe;
  const isAny = isNamed(type, 'Any');
  const fits = (other: Type): boolean => isAny || descendsFrom(decls, other, type);
  // Types that each hold an existential could nest in any order, so only the outer ones hold a declared type.
  const declared = nominalTypes(decls).filter(
    (other) => path.length < deepestExistential && !path.some((entered) => sameType(entered, other)),
  );
  // Swift's rules contradict each other on a nil that is inside an existential, and a cast of a function is left to the compiler.
  const asked = targets.filter(
    (other) =>
      path.length === 0 &&
      !isExistential(decls, peel(other).inner) &&
      !partsOf(other).some((part) => isNamed(part, '->')),
  );
  const hasNil = ({ type: own, tag, fields }: Value): boolean =>
    (own.kind === 'optional' && tag === 'none') || fields.some(hasNil);
  const inside = (other: Type, above: Type[]): Value[] => valuesOf({ ...universe, targets: [] }, other, above);
  const held = [
    ...[...literals, true].map(literalValue).filter((value) => fits(value.type)),
    ...declared.filter(fits).flatMap((other) => inside(other, isAny ? path : [...path, type]).slice(0, isAny ? 2 : 6)),
    ...asked.filter(fits).flatMap((other) => inside(other, [type]).find((value) => !hasNil(value)) ?? []),
  ];
  return uniqBy(held, (value) => JSON.stringify(value));
}

function isExistential(decls: Decl[], type: Type): boolean {
  const decl = findDecl(decls, type);
  return decl ? decl.kind === 'protocol' : ['Any', 'AnyObject', 'AnyHashable'].some((name) => isNamed(type, name));
}

// The declared types that a value can have at run time.
function nominalTypes(decls: Decl[]): Type[] {
  return decls
    .filter((one) => one.kind !== 'typealias' && one.kind !== 'protocol' && !('parameters' in one && one.parameters[0]))
    .map(({ name }) => named(name))
    .filter((one) => isCopyable(decls, one));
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
  const alias = decl?.kind === 'enum' && decl.statics?.find((candidate) => candidate.name === name);
  if (alias) return { type, tag: alias.caseName, fields: [] };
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

/** The value that a literal stands for by default. */
export function literalValue(literal: Literal): Value {
  return { type: typeOfLiteral(literal), tag: normalised(literal), fields: [] };
}
