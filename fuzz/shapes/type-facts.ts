import { at } from '../../oracle/lists.js';
import { isAddressOnly, isTrivial } from '../../oracle/reference/layout.js';
import { findDecl, isCopyable, isRawType, isResilient, numbersOf, resolveType } from '../../oracle/reference/types.js';
import { libraryTypeOf } from '../../oracle/syntax/forms/library.js';
import { opaqueTypeOf } from '../../oracle/syntax/forms/opaque-types.js';
import type { Case } from '../../oracle/syntax/case.js';
import type { Decl, Type } from '../../oracle/syntax/tree.js';
import { typesInDecl, typesInMatch, typesInside } from '../../oracle/syntax/walk.js';
import { factsWhere } from './facts-where.js';

const libraryNames: Record<string, string[]> = {
  '[]': ['array'],
  '->': ['closure'],
  Any: ['existential', 'Any'],
  '.Type': ['metatype'],
};

/** What is true of the types that a case matches, casts to and declares. */
export function typeFacts(testCase: Case): string[] {
  const { decls } = testCase;
  const facts: string[] = [];
  const visit = (type: Type, parent: string): void => {
    const names = typeNames(decls, type);
    facts.push(...names.map((name) => `type:${name}`), ...(parent ? [`type:${at(names, 0)} in ${parent}`] : []));
    if (names.includes('leaf') && isTrivial(decls, type)) facts.push('type:trivial leaf');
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
      const opaque = opaqueTypeOf(decls, type);
      if (opaque) return ['leaf', opaque.sort, ...(opaque.isFunction ? ['closure'] : []), type.name];
      if (decl?.kind === 'typealias' || (!decl && !libraryTypeOf(type))) return ['leaf', 'generic parameter'];
      if (decl?.kind === 'protocol') return ['leaf', 'existential'];
      if (numbersOf(decls, type)) return ['leaf', 'sized number', type.name];
      if (!decl) return ['leaf', ...(libraryNames[type.name] ?? [type.name])];
      if (decl.kind !== 'enum') return ['leaf', decl.kind];
      if (isResilient(decls, type)) return ['enum', 'resilient enum'];
      return [decl.cases.length === 0 ? 'empty enum' : 'enum', ...(type.arguments.length > 0 ? ['generic enum'] : [])];
    }
  }
}

/** How the compiler holds a value of a resolved type, in words. There are none for plain bits. */
export function layoutNames(decls: Decl[], type: Type): string[] {
  if (isTrivial(decls, type)) return [];
  return [
    'nontrivial',
    ...(isAddressOnly(decls, type) ? ['address-only'] : []),
    ...(isCopyable(decls, type) ? [] : ['noncopyable']),
  ];
}

function declFacts(decl: Decl): string[] {
  switch (decl.kind) {
    case 'enum': {
      const names = decl.cases.map(({ name }) => name);
      const payloads = decl.cases.map(({ payload }) => payload).filter((payload) => payload !== null);
      // How many cases fit beside a payload, or under an optional, changes with each bit that they take.
      const bounds = [4, 16, 128].filter((count) => names.length > count).map((count) => `over ${count}`);
      const counts = bounds.length > 0 ? [names.length, ...bounds] : [];
      return factsWhere('decl', {
        'shared base name': new Set(names).size < names.length,
        "case named like Optional's": names.includes('none') || names.includes('some'),
        'several cases': names.length > 1,
        payload: payloads.length > 0,
        'several payloads': payloads.length > 1,
        'payload of several': payloads.some(({ length }) => length > 1),
        'labelled payload': payloads.some((payload) => payload.some(({ label }) => label)),
        'raw values': decl.inherits.some(isRawType),
        'unavailable case': decl.cases.some(({ isUnavailable }) => isUnavailable),
        indirect: decl.indirect,
        imported: decl.isImported,
        nonexhaustive: decl.isNonexhaustive,
      }).concat(counts.map((count) => `decl:${count} cases`));
    }
    case 'class':
      return factsWhere('decl', { subclass: decl.inherits.length > 0 });
    case 'struct':
      return factsWhere('decl', { deinit: decl.hasDeinit });
    case 'protocol':
      return [];
    case 'typealias':
      return factsWhere('decl', { typealias: !decl.isGeneric });
  }
}
