import { uniqBy } from 'es-toolkit';
import { groupBy } from '../../oracle/lists.js';
import { resolveType, sameType } from '../../oracle/reference/types.js';
import { mapValues } from '../../oracle/syntax/build.js';
import { printType } from '../../oracle/syntax/print.js';
import type { Case, Decl, Pattern, Type } from '../../oracle/syntax/tree.js';
import { mapArms, mapPattern, mapType, partsOf, typesInDecl, typesInMatch } from '../../oracle/syntax/walk.js';
import { simplerTypes } from './match.js';

/** Simplifies a type everywhere at once, where a cast or a qualifier repeats it, or bindings have to agree on it. */
export function* simplerRepeatedTypes(testCase: Case): Generator<Case> {
  const [, ...inPatterns] = typesInMatch(testCase);
  const written = [testCase.type, ...testCase.decls.flatMap(typesInDecl)].flatMap((type) => partsOf(type));
  const twice = [...groupBy(written, printType).values()].flatMap((same) => same.slice(1, 2));
  for (const repeated of uniqBy([...inPatterns.flatMap((type) => partsOf(type)), ...twice], printType)) {
    const meaning = resolveType(testCase.decls, repeated);
    for (const simpler of simplerTypes(repeated)) {
      yield mapCaseTypes(testCase, (type) => (sameType(type, repeated) || sameType(type, meaning) ? simpler : type));
    }
  }
}

/** Changes every part of every type that a case writes. */
export function mapCaseTypes(testCase: Case, change: (part: Type) => Type): Case {
  const map = (type: Type): Type => mapType(type, change);
  const inDecl = (decl: Decl): Decl => {
    switch (decl.kind) {
      case 'typealias':
        return { ...decl, type: map(decl.type) };
      case 'enum':
        return {
          ...decl,
          cases: decl.cases.map(({ name, payload }) => ({ name, payload: payload && mapValues(payload, map) })),
        };
      case 'struct':
        return decl.statics.length > 0 ? decl : { ...decl, properties: mapValues(decl.properties, map) };
      case 'class':
      case 'protocol':
        return decl;
    }
  };
  const inNode = (node: Pattern): Pattern => {
    if ('type' in node) return { ...node, type: map(node.type) };
    return node.kind === 'case' && node.qualifier ? { ...node, qualifier: map(node.qualifier) } : node;
  };
  const arms = mapArms(testCase.arms, (pattern) => mapPattern(pattern, inNode));
  return { ...testCase, decls: testCase.decls.map(inDecl), type: map(testCase.type), arms };
}
