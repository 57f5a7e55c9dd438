// What Swift asks of one declaration, beyond the types that it names.

import { uniq } from 'es-toolkit';
import { named } from '../../syntax/build.js';
import { isHolder } from '../../syntax/forms/holders.js';
import type { Decl, Type } from '../../syntax/tree.js';
import { typesInDecl, typesInside } from '../../syntax/walk.js';
import { findDecl, resolveType, substitute } from '../types.js';

/** A member of one of these names would clash with what Swift itself gives a type. */
const reserved = ['Type', 'Protocol', 'Self', 'self', 'init'];

/** Why the names in a declaration are no Swift. */
export function nameProblem(decl: Decl): string | undefined {
  const cases = decl.kind === 'enum' ? decl.cases : [];
  const lists = [
    decl.kind === 'enum' ? decl.parameters : [],
    decl.kind === 'struct' ? decl.properties.map(({ label }) => label) : [],
    decl.kind === 'enum' && decl.statics
      ? [...uniq(cases.map(({ name }) => name)), ...decl.statics.map(({ name }) => name)]
      : [],
    'inherits' in decl ? decl.inherits : [],
    ...cases.map(({ payload }) => payload?.flatMap(({ label }) => label ?? []) ?? []),
  ];
  if (lists.some((names) => uniq(names).length < names.length)) return `'${decl.name}' repeats a name or a label`;
  const names = [decl.name, ...cases.map(({ name }) => name), ...lists.flat()];
  const clashing = reserved.find((name) => names.includes(name));
  if (clashing) return `the name '${clashing}' is not supported in a declaration`;
  return cases.some(({ payload }) => payload?.length === 0)
    ? `'${decl.name}' has a case with an empty payload`
    : undefined;
}

/** Why an enum cannot have its static members, or its unavailable cases. */
export function caseProblem(decl: Decl): string | undefined {
  if (decl.kind !== 'enum') return undefined;
  const { name, cases, statics = [], parameters, inherits, isImported } = decl;
  const available = cases.filter(({ isUnavailable }) => !isUnavailable);
  if (available.length === 0 && cases.length > 0) return `'${name}' has only unavailable cases, which is not supported`;
  if (statics.length > 0 && (parameters.length > 0 || isImported || inherits.includes('~Copyable')))
    return `a static member of '${name}', which is generic, imported or noncopyable, is not supported`;
  const unfit = statics.find(({ caseName }) => !available.some((one) => one.name === caseName && !one.payload));
  return unfit && `'${unfit.name}' must be a case of '${name}' that has no payload`;
}

/** Why a declaration cannot inherit from the declared types that it names. */
export function parentProblem(decls: Decl[], decl: Decl): string | undefined {
  const parents =
    'inherits' in decl ? decl.inherits.map((name) => findDecl(decls, resolveType(decls, named(name)))) : [];
  const mayBeClass = (index: number): boolean => index === 0 && (decl.kind === 'class' || decl.kind === 'protocol');
  const unfit = parents.find(
    (parent, index) => parent && parent.kind !== 'protocol' && !(parent.kind === 'class' && mayBeClass(index)),
  );
  return unfit && `'${decl.name}' cannot inherit from '${unfit.name}'`;
}

/** Why an enum would have no end to its size. */
export function storageProblem(decls: Decl[], decl: Decl): string | undefined {
  if (decl.kind !== 'enum' || decl.indirect) return undefined;
  function holdsItself(type: Type, entered: Decl[]): boolean {
    if (type.kind !== 'named' || isHolder(type)) return typesInside(type).some((part) => holdsItself(part, entered));
    const inner = findDecl(decls, type);
    if (inner === decl) return true;
    // An array, a function and an `indirect` enum keep their parts elsewhere.
    if (!inner || entered.includes(inner) || (inner.kind === 'enum' && inner.indirect)) return false;
    const parameters = inner.kind === 'enum' ? inner.parameters : [];
    return typesInDecl(inner).some((part) =>
      holdsItself(substitute(part, parameters, type.arguments), [...entered, inner]),
    );
  }
  const isRecursive = typesInDecl(decl).some((type) => holdsItself(type, []));
  return isRecursive ? `'${decl.name}' holds itself, so it must be 'indirect'` : undefined;
}
