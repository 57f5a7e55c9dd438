import { uniqBy } from 'es-toolkit';
import { resolveType, sameType } from '../../oracle/reference/types.js';
import { mapValues } from '../../oracle/syntax/build.js';
import { printType } from '../../oracle/syntax/print.js';
import type { Case, Decl, Pattern, Type } from '../../oracle/syntax/tree.js';
import { mapArms, mapPattern, mapType, partsOf, typesInMatch } from '../../oracle/syntax/walk.js';
import { simplerTypes } from './match.js';

/** Simplifies a type everywhere at once, where a cast or a qualifier repeats it. */
export function* simplerRepeatedTypes(testCase: Case): Generator<Case> {
  const [, ...inPatterns] = typesInMatch(testCase);
  for (const repeated of uniqBy(
    inPatterns.flatMap((type) => partsOf(type)),
    printType,
  )) {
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
      case 'class':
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
