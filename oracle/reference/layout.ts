import { flatMap } from '../lists.js';
import { isNonexhaustive } from '../syntax/case-json.js';
import { isHolder } from '../syntax/forms/holders.js';
import { libraryTypeOf, type Layout } from '../syntax/forms/library.js';
import { opaqueTypeOf } from '../syntax/forms/opaque-types.js';
import type { Decl, Type } from '../syntax/tree.js';
import { typesInDecl } from '../syntax/walk.js';
import { constructorsOf, findDecl, isCopyable, isOpaque, isResilient, resolveType, sameType } from './types.js';

/** Whether the compiler handles a value of a resolved type only through its address, as it does a generic one. */
export function isAddressOnly(decls: Decl[], type: Type): boolean {
  return layoutsIn(decls, type, []).includes('address-only');
}

/** Whether a value of a resolved type is plain bits, with nothing to retain or destroy. */
export function isTrivial(decls: Decl[], type: Type): boolean {
  return isCopyable(decls, type) && layoutsIn(decls, type, []).length === 0;
}

// An enum that holds itself without being indirect is no type, but must not hang us.
function layoutsIn(decls: Decl[], type: Type, path: Type[]): Layout[] {
  const decl = findDecl(decls, type);
  const known = (opaqueTypeOf(decls, type) ?? libraryTypeOf(type))?.layout;
  if (known) return [known];
  if (isResilient(decls, type) && !isNonexhaustive(decl)) return ['address-only'];
  const isTooDeep = path.length > 6 || path.some((entered) => sameType(entered, type));
  if (isTooDeep || decl?.kind === 'class' || (decl?.kind === 'enum' && decl.indirect)) return ['counted'];
  if (isOpaque(decls, type)) return ['address-only'];
  if (isHolder(type) && !decl) return flatMap(type.arguments, (part) => layoutsIn(decls, part, path));
  const constructors = constructorsOf(decls, type);
  const parts = constructors ? flatMap(constructors, ({ fields }) => fields) : decl ? typesInDecl(decl) : [];
  return flatMap(parts, (part) => layoutsIn(decls, resolveType(decls, part), decl ? [...path, type] : path));
}
