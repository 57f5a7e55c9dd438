import { once } from 'es-toolkit';
import { at } from '../lists.js';
import { declaredName, mapValues, named, payloadType, unlabelled } from '../syntax/build.js';
import { isImported } from '../syntax/case-json.js';
import { libraryTypeOf, libraryTypes, type LibraryType } from '../syntax/forms/library.js';
import { opaqueTypeOf } from '../syntax/forms/opaque-types.js';
import type { Decl, Labelled, Literal, Type, TypeOf } from '../syntax/tree.js';
import { mapType, partsOf, typesInDecl } from '../syntax/walk.js';

/** One way to build a value of a type that has finitely many ways. */
export interface Constructor {
  /** Unique within its type: for a case, the name with its labels. */
  tag: Literal;
  name: string;
  /** As declared. In `fields` a payload of several elements is one tuple. */
  payload: Labelled<Type>[] | null;
  fields: Type[];
  isUnavailable?: true;
}

const booleans = [false, true].map((tag): Constructor => ({ tag, name: String(tag), payload: null, fields: [] }));

/** The declaration that a named type refers to: the case's own, or that of a library enum. */
export function findDecl(decls: Decl[], type: Type): Decl | undefined {
  if (type.kind !== 'named') return undefined;
  const wanted = declaredName(type);
  return decls.find(({ name }) => name === wanted) ?? libraryTypeOf(type)?.decl;
}

/** Gives each type one spelling: no aliases, no `Swift.`, no `Optional<T>`, no `Void`. */
export function resolveType(decls: Decl[], type: Type): Type {
  return mapType(type, (part) => {
    if (part.kind !== 'named') return part;
    const decl = findDecl(decls, part);
    if (decl?.kind === 'protocol') return named(`any ${decl.name}`);
    if (decl) return decl.kind === 'typealias' && !decl.isGeneric ? resolveType(decls, decl.type) : part;
    const name = part.name.startsWith('Swift.') ? part.name.slice('Swift.'.length) : part.name;
    return libraryTypes.get(name)?.means?.(part.arguments) ?? (name === part.name ? part : { ...part, name });
  });
}

/** Every way to build a value of a resolved type. Null if patterns cannot take it apart, as for Int, Any or a struct. */
export function constructorsOf(decls: Decl[], type: Type): Constructor[] | null {
  switch (type.kind) {
    case 'optional':
      return [
        { tag: 'none', name: 'none', payload: null, fields: [] },
        { tag: 'some', name: 'some', payload: [unlabelled(type.wrapped)], fields: [type.wrapped] },
      ];
    case 'tuple':
      return [{ tag: '', name: '', payload: null, fields: type.elements.map(({ value }) => value) }];
    case 'named':
      return type.name === 'Bool' ? booleans : casesOf(decls, type);
  }
}

/** Those of them that a value can have, which leaves out unavailable cases. */
export function availableIn(decls: Decl[], type: Type): Constructor[] | null {
  return constructorsOf(decls, type)?.filter(({ isUnavailable }) => !isUnavailable) ?? null;
}

function casesOf(decls: Decl[], type: TypeOf<'named'>): Constructor[] | null {
  const decl = findDecl(decls, type);
  if (decl?.kind !== 'enum') return null;
  return decl.cases.map(({ name, payload: declared, isUnavailable }) => {
    if (!declared) return { tag: name, name, payload: null, fields: [], isUnavailable };
    const payload = mapValues(declared, (part) =>
      resolveType(decls, substitute(part, decl.parameters, type.arguments)),
    );
    const tag = name + labelsOf(payload);
    return { tag, name, payload, fields: [payloadType(payload)], isUnavailable };
  });
}

/** The properties of a struct, resolved. Any other type has none. */
export function propertiesOf(decls: Decl[], type: Type): Labelled<Type>[] {
  const decl = findDecl(decls, resolveType(decls, type));
  return decl?.kind === 'struct' ? mapValues(decl.properties, (part) => resolveType(decls, part)) : [];
}

/** The types of all that a value of a resolved type can hold, at any depth, as far as declarations say. */
export function typesHeldBy(decls: Decl[], type: Type): Type[] {
  const held = partsOf(type).slice(1);
  const entered = new Set<Decl>();
  for (let next = [type, ...held]; next.length > 0; held.push(...next)) {
    const found = next.flatMap((one) => findDecl(decls, one) ?? []).filter((decl) => !entered.has(decl));
    for (const decl of found) entered.add(decl);
    next = found.flatMap(typesInDecl).flatMap((one) => partsOf(resolveType(decls, one)));
  }
  return held;
}

/** A payload's labels as Swift writes them in a case's full name, such as `(w:_:)`. */
export function labelsOf(payload: Labelled<unknown>[] | null): string {
  return payload ? `(${payload.map(({ label }) => `${label ?? '_'}:`).join('')})` : '';
}

/** Replaces each generic parameter in a type by the argument at the same place. */
export function substitute(type: Type, parameters: string[], typeArguments: Type[]): Type {
  if (parameters.length === 0) return type;
  return mapType(type, (part) => (part.kind === 'named' && typeArguments[parameters.indexOf(part.name)]) || part);
}

/** Whether two resolved types are equal, labels included. */
export function sameType(left: Type, right: Type): boolean {
  switch (left.kind) {
    case 'optional':
      return right.kind === 'optional' && sameType(left.wrapped, right.wrapped);
    case 'named':
      return (
        isNamed(right, left.name) &&
        right.arguments.length === left.arguments.length &&
        left.arguments.every((argument, index) => sameType(argument, at(right.arguments, index)))
      );
    case 'tuple':
      return (
        right.kind === 'tuple' &&
        right.elements.length === left.elements.length &&
        left.elements.every(({ label, value }, index) => {
          const other = at(right.elements, index);
          return label === other.label && sameType(value, other.value);
        })
      );
  }
}

/** Whether a type has this name, whatever its generic arguments. */
export function isNamed<Name extends string>(type: Type, name: Name): type is Type & { kind: 'named'; name: Name } {
  return type.kind === 'named' && type.name === name;
}

/** Takes off every outer optional layer, and counts them. */
export function peel(type: Type): { inner: Type; layers: number } {
  let layers = 0;
  let inner = type;
  for (; inner.kind === 'optional'; inner = inner.wrapped) layers++;
  return { inner, layers };
}

/** Empty in the way that Swift notices: an enum with no cases, or a tuple that holds one. */
export function isUninhabited(decls: Decl[], type: Type): boolean {
  switch (type.kind) {
    case 'optional':
      return false;
    case 'tuple':
      return type.elements.some(({ value }) => isUninhabited(decls, value));
    case 'named': {
      const decl = findDecl(decls, type);
      return decl?.kind === 'enum' && decl.cases.length === 0;
    }
  }
}

/** Whether one type is the other, or is a subclass of it, or conforms to it; and likewise for their metatypes. */
export function descendsFrom(decls: Decl[], type: Type, ancestor: Type): boolean {
  if (sameType(type, ancestor)) return true;
  const decl = findDecl(decls, type);
  if (isNamed(ancestor, 'AnyHashable') && !findDecl(decls, ancestor)) return isHashable(decls, type);
  if (isNamed(ancestor, 'AnyObject') && decl?.kind === 'class') return true;
  if (isNamed(ancestor, '.Type') && isNamed(type, '.Type')) {
    const [own, wanted] = [at(type.arguments, 0), at(ancestor.arguments, 0)];
    // AnyHashable is a struct, so its metatype holds no other.
    return isNamed(wanted, 'Any') || (!isNamed(wanted, 'AnyHashable') && descendsFrom(decls, own, wanted));
  }
  const parents = decl && 'inherits' in decl ? decl.inherits : [];
  return parents.some((name) => !isRawType(name) && descendsFrom(decls, resolveType(decls, named(name)), ancestor));
}

/** Whether a value of one resolved type becomes one of another and stays as it is. Swift's rules for an optional in an existential conflict, so those are left out. */
export function canUpcast(decls: Decl[], type: Type, to: Type): boolean {
  const isDeclared = (one: Type): boolean => decls.some((decl) => decl === findDecl(decls, one));
  if (type.kind !== 'named' || isOpaque(decls, type) || type.arguments.length > 0) return false;
  if (isNamed(to, 'Any')) return isDeclared(type) || libraryTypeOf(type)?.literals !== undefined;
  return isDeclared(to) && !sameType(type, to) && descendsFrom(decls, type, to);
}

/** Whether a name after an enum's colon is the type of its raw values, and so nothing that it descends from. */
export function isRawType(name: string): boolean {
  return libraryTypes.get(name)?.literals !== undefined;
}

/** Whether a resolved type is that of a function. */
export function isFunction(decls: Decl[], type: Type): boolean {
  return isNamed(type, '->') || (opaqueTypeOf(decls, type)?.isFunction ?? false);
}

function isHashable(decls: Decl[], type: Type): boolean {
  if (type.kind !== 'named') return type.kind === 'optional' && isHashable(decls, type.wrapped);
  const decl = findDecl(decls, type);
  if (type.name === '[]' || type.name === 'Result') return type.arguments.every((part) => isHashable(decls, part));
  if (!decl) return type.name === 'AnyHashable' || libraryTypeOf(type)?.literals !== undefined;
  const isPlainEnum = decl.kind === 'enum' && decl.cases.every(({ payload }) => !payload);
  return isPlainEnum || (decl.kind !== 'protocol' && descendsFrom(decls, type, named('Hashable')));
}

/** Whether a later version of an enum's module may add cases, so that no list of them is exhaustive. */
export function isResilient(decls: Decl[], type: Type): boolean {
  return libraryTypeOf(type)?.isResilient ?? isImported(findDecl(decls, type));
}

/** The range of a resolved type, if it is one of the library's numbers other than Int. */
export function numbersOf(decls: Decl[], type: Type): LibraryType['numbers'] {
  const numbers = libraryTypeOf(type)?.numbers;
  return numbers && !findDecl(decls, type) ? numbers : undefined;
}

/** Whether a resolved type is the library's Character. */
export function isCharacter(decls: Decl[], type: Type): boolean {
  return isNamed(type, 'Character') && !findDecl(decls, type);
}

const graphemes = once(() => new Intl.Segmenter());

/** Whether a literal can be a Character. */
export function isOneCharacter(literal: Literal): boolean {
  return typeof literal === 'string' && [...graphemes().segment(literal)].length === 1;
}

/** A resolved type as it is at run time, when each generic parameter has the type that it is called with. */
export function instantiate(decls: Decl[], type: Type): Type {
  return mapType(type, (part) => {
    const decl = findDecl(decls, part);
    return decl?.kind === 'typealias' ? resolveType(decls, decl.type) : part;
  });
}

/** Whether a resolved type may hold values of other types: `Any`, a protocol, or a generic parameter. */
export function isOpaque(decls: Decl[], type: Type): boolean {
  const kind = findDecl(decls, type)?.kind;
  return isNamed(type, 'Any') || kind === 'protocol' || kind === 'typealias';
}

/** Whether the values of a resolved type can be copied. */
export function isCopyable(decls: Decl[], type: Type): boolean {
  switch (type.kind) {
    case 'optional':
      return isCopyable(decls, type.wrapped);
    case 'tuple':
      return type.elements.every(({ value }) => isCopyable(decls, value));
    case 'named': {
      const decl = findDecl(decls, type);
      if (!decl) return !opaqueTypeOf(decls, type)?.isNoncopyable;
      return !('inherits' in decl && decl.inherits.includes('~Copyable'));
    }
  }
}
