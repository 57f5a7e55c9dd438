import { libraryTypeOf, type Layout } from '../syntax/forms/library.js';
import type { Decl, Type } from '../syntax/tree.js';
import { typesInDecl } from '../syntax/walk.js';
import { constructorsOf, findDecl, isCopyable, isOpaque, resolveType } from './types.js';

/** Whether the compiler handles a value of a resolved type only through its address, as it does a generic one. */
export function isAddressOnly(decls: Decl[], type: Type): boolean {
  return layoutsIn(decls, type, 0).includes('address-only');
}

/** Whether a value of a resolved type is plain bits, with nothing to retain or destroy. */
export function isTrivial(decls: Decl[], type: Type): boolean {
  return isCopyable(decls, type) && layoutsIn(decls, type, 0).length === 0;
}

// An enum that holds itself without being indirect is no type, but must not hang us.
function layoutsIn(decls: Decl[], type: Type, depth: number): Layout[] {
  const decl = findDecl(decls, type);
  const known = libraryTypeOf(type)?.layout;
  if (known) return [known];
  if (depth > 6 || decl?.kind === 'class' || (decl?.kind === 'enum' && decl.indirect)) return ['counted'];
  if (isOpaque(decls, type)) return ['address-only'];
  const parts = constructorsOf(decls, type)?.flatMap(({ fields }) => fields) ?? (decl ? typesInDecl(decl) : []);
  return parts.flatMap((part) => layoutsIn(decls, resolveType(decls, part), depth + Number(decl !== undefined)));
}
