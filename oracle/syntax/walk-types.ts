import { mapValues } from './build.js';
import type { Case } from './case.js';
import type { Decl, Pattern, Type } from './tree.js';
import { mapCode } from './walk-nodes.js';
import { mapPattern, mapType } from './walk.js';

/** Changes every part of every type that a case writes. */
export function mapCaseTypes<Match extends Pick<Case, 'decls' | 'type' | 'arms'>>(
  match: Match,
  change: (part: Type) => Type,
): Match {
  const inNode = (node: Pattern): Pattern => {
    if ('type' in node) return { ...node, type: mapType(node.type, change) };
    return node.kind === 'case' && node.qualifier ? { ...node, qualifier: mapType(node.qualifier, change) } : node;
  };
  return {
    ...mapCode(match, {
      pattern: (pattern) => mapPattern(pattern, inNode),
      expression: (node) => ('type' in node ? { ...node, type: mapType(node.type, change) } : node),
    }),
    decls: match.decls.map((decl) => mapDeclTypes(decl, change)),
    type: mapType(match.type, change),
  };
}

/** Changes every part of every type that a declaration writes. */
export function mapDeclTypes(decl: Decl, change: (part: Type) => Type): Decl {
  const map = (type: Type): Type => mapType(type, change);
  switch (decl.kind) {
    case 'typealias':
      return { ...decl, type: map(decl.type) };
    case 'enum':
      return {
        ...decl,
        cases: decl.cases.map((one) => ({ ...one, payload: one.payload && mapValues(one.payload, map) })),
      };
    case 'struct':
      return { ...decl, properties: mapValues(decl.properties, map) };
    case 'class':
    case 'protocol':
      return decl;
  }
}
