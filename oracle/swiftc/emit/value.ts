import { at } from '../../lists.js';
import type { Value } from '../../reference/core.js';
import { constructorsOf, findDecl, isNamed, resolveType, sameType } from '../../reference/types.js';
import { mapValues } from '../../syntax/build.js';
import { printElements, printLiteral, printName, printType } from '../../syntax/print.js';
import type { Decl, Labelled, Type } from '../../syntax/tree.js';

/** A Swift expression of exactly this resolved type, which leans on no context. */
export function writeValue(decls: Decl[], value: Value, type: Type): string {
  if (!sameType(value.type, type)) return `(${writeValue(decls, value, value.type)} as ${printType(type)})`;
  const list = (types: Labelled<Type>[], values: Value[]): string =>
    printElements(
      mapValues(types, (part, index) => writeValue(decls, at(values, index), part)),
      (text) => text,
    );
  if (type.kind === 'tuple') return list(type.elements, value.fields);

  const decl = findDecl(decls, type);
  if (decl?.kind === 'class') return `${printType(type)}()`;
  if (decl?.kind === 'struct') {
    return (
      printType(type) +
      list(
        mapValues(decl.properties, (part) => resolveType(decls, part)),
        value.fields,
      )
    );
  }
  const constructor = constructorsOf(decls, type)?.find(({ tag }) => tag === value.tag);
  if (!constructor || isNamed(type, 'Bool')) {
    return Math.abs(Number(value.tag)) === 2 ** 63
      ? `Int.${Number(value.tag) > 0 ? 'max' : 'min'}`
      : printLiteral(value.tag);
  }
  const { name, payload } = constructor;
  const owner = type.kind === 'optional' ? `Optional<${printType(type.wrapped)}>` : printType(type);
  const elements = payload ? list(payload, payload.length === 1 ? value.fields : at(value.fields, 0).fields) : '';
  return `${owner}.${printName(name)}${elements}`;
}
