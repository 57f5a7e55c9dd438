import { at } from '../../oracle/lists.js';
import { findDecl, resolveType } from '../../oracle/reference/types.js';
import { libraryTypeOf } from '../../oracle/syntax/forms/library.js';
import type { Case, Decl, Type } from '../../oracle/syntax/tree.js';
import { typesInDecl, typesInMatch, typesInside } from '../../oracle/syntax/walk.js';
import { factsWhere } from './facts.js';

/** What is true of the types that a case matches, casts to and declares. */
export function typeFacts(testCase: Case): string[] {
  const { decls } = testCase;
  const facts: string[] = [];
  const visit = (type: Type, parent: string): void => {
    const names = typeNames(decls, type);
    facts.push(...names.map((name) => `type:${name}`), ...(parent ? [`type:${at(names, 0)} in ${parent}`] : []));
    for (const part of typesInside(type)) visit(part, type.kind === 'named' ? 'payload' : type.kind);
  };
  for (const type of typesInMatch(testCase)) visit(resolveType(decls, type), '');
  for (const decl of decls) {
    for (const type of typesInDecl(decl)) visit(resolveType(decls, type), decl.kind === 'enum' ? 'payload' : '');
    facts.push(...declFacts(decl));
  }
  return facts;
}

/** What a resolved type is, in words, from the most general to the most specific. */
export function typeNames(decls: Decl[], type: Type): string[] {
  switch (type.kind) {
    case 'optional':
      return ['optional'];
    case 'tuple':
      if (type.elements.length === 0) return ['empty tuple'];
      return type.elements.some(({ label }) => label) ? ['tuple', 'labelled tuple'] : ['tuple'];
    case 'named': {
      const decl = findDecl(decls, type);
      if (!decl) return ['leaf', libraryTypeOf(type) ? type.name : 'generic parameter'];
      if (decl.kind !== 'enum') return ['leaf', decl.kind];
      return decl.cases.length === 0
        ? ['empty enum']
        : ['enum', ...(type.arguments.length > 0 ? ['generic enum'] : [])];
    }
  }
}

function declFacts(decl: Decl): string[] {
  switch (decl.kind) {
    case 'enum': {
      const names = decl.cases.map(({ name }) => name);
      const payloads = decl.cases.flatMap(({ payload }) => (payload ? [payload] : []));
      return factsWhere('decl', {
        'shared base name': new Set(names).size < names.length,
        "case named like Optional's": names.includes('none') || names.includes('some'),
        'several cases': names.length > 1,
        payload: payloads.length > 0,
        'payload of several': payloads.some(({ length }) => length > 1),
        'labelled payload': payloads.some((payload) => payload.some(({ label }) => label)),
        indirect: decl.indirect,
      });
    }
    case 'class':
      return factsWhere('decl', { subclass: decl.inherits.length > 0 });
    case 'struct':
      return [];
    case 'typealias':
      return ['decl:typealias'];
  }
}
