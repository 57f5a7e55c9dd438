import { at } from '../../lists.js';
import type { Value } from '../../reference/core.js';
import {
  constructorsOf,
  findDecl,
  isCharacter,
  isNamed,
  numbersOf,
  propertiesOf,
  sameType,
} from '../../reference/types.js';
import { mapValues } from '../../syntax/build.js';
import { libraryTypeOf } from '../../syntax/forms/library.js';
import { opaqueTypeOf } from '../../syntax/forms/opaque-types.js';
import type { Spelling } from '../../syntax/forms/origins.js';
import { printElements, printLiteral, printName, printType } from '../../syntax/print.js';
import type { Decl, Labelled, Literal, Type } from '../../syntax/tree.js';

/** A Swift expression of exactly this resolved type. Unless the spelling says so, it leans on no context. */
export function writeValue(decls: Decl[], value: Value, type: Type, spelling: Spelling = {}): string {
  const inner = (part: Value, partType: Type): string => writeValue(decls, part, partType, spelling);
  if (value.text !== undefined && sameType(value.type, type)) return value.text;
  if (!sameType(value.type, type))
    return `(${writeValue(decls, value, value.type, { ...spelling, isInContext: false })} as ${printType(type)})`;
  const [held] = value.fields;
  const counted = (text: string): string => (spelling.isCounted && isCountable(value) ? `counted(${text})` : text);
  if (type.kind === 'optional' && spelling.optional)
    return spelling.optional(held ? inner(held, type.wrapped) : null, printType(type.wrapped));
  if (type.kind === 'named' && !held && spelling.leaf) return spelling.leaf(writeValue(decls, value, type));
  const list = (types: Labelled<Type>[], values: Value[]): string =>
    printElements(
      mapValues(types, (part, index) => inner(at(values, index), part)),
      (text) => text,
    );
  const spell = (owner: string): string | undefined => {
    const constructor = constructorsOf(decls, type)?.find(({ tag }) => tag === value.tag);
    if (!constructor) return undefined;
    const { name, payload } = constructor;
    const elements = payload ? list(payload, payload.length === 1 ? value.fields : at(value.fields, 0).fields) : '';
    return `${owner}.${printName(name)}${elements}`;
  };

  switch (type.kind) {
    case 'tuple':
      return list(type.elements, value.fields);
    case 'optional':
      if (spelling.isInContext) return held ? `.some(${inner(held, type.wrapped)})` : 'nil';
      return spell(`Optional<${printType(type.wrapped)}>`) ?? '';
    case 'named': {
      const opaque = opaqueTypeOf(decls, type);
      if (opaque) return opaque.values[Number(value.tag)] ?? opaque.counted ?? '';
      const decl = findDecl(decls, type);
      const holder = !decl && libraryTypeOf(type)?.holder;
      if (holder) {
        const parts = value.fields.map((field) => inner(field, at(type.arguments, 0)));
        return counted(holder.write(parts, printType(type)));
      }
      if (type.name === '.Type') return `${type.arguments.map(printType).join()}.self`;
      if (numbersOf(decls, type)) return `${type.name}(${value.tag})`;
      if (isCharacter(decls, type)) return `Character(${printLiteral(value.tag)})`;
      if (!decl) return counted(writeLiteral(value.tag));
      return spell(printType(type)) ?? printType(type) + list(propertiesOf(decls, type), value.fields);
    }
  }
}

/** Whether a value has a string, an array or a closure in it. */
export function hasCountableParts(value: Value): boolean {
  return isCountable(value) || value.fields.some(hasCountableParts);
}

function isCountable({ type }: Value): boolean {
  return ['String', '[]', '->'].some((name) => isNamed(type, name));
}

/** Text with the optionals in it as a person would write them, and not with their whole type. */
export function withPlainValues(text: string): string {
  return text.replace(/\bOptional<(?:->|[^<>]|<[^<>]*>)*>\./g, '.').replace(/(?<![\w>])\.none\b/g, 'nil');
}

function writeLiteral(literal: Literal): string {
  return Math.abs(Number(literal)) === 2 ** 63 ? `Int.${Number(literal) > 0 ? 'max' : 'min'}` : printLiteral(literal);
}
