import { findDecl, resolveType } from '../../oracle/reference/types.js';
import type { Case, Pattern, Type } from '../../oracle/syntax/tree.js';
import { nodesOfArms, partsOf, typesInDecl, typesInMatch } from '../../oracle/syntax/walk.js';

/** The parts of the language that a case uses, in plain words. */
export function traitsOf(testCase: Case): Set<string> {
  const { decls, arms } = testCase;
  const traits = new Set<string>();
  const note = (trait: string | null): unknown => trait && traits.add(trait);
  const types = [...typesInMatch(testCase), ...decls.flatMap(typesInDecl)];
  for (const type of types) for (const part of partsOf(resolveType(decls, type))) note(typeTrait(testCase, part));
  for (const node of nodesOfArms(arms)) {
    note(patternTraits[node.kind]);
    if (node.kind === 'case' && node.qualifier) note('qualifiers');
    const elements = node.kind === 'tuple' ? node.elements : node.kind === 'case' ? node.payload : null;
    if (elements?.some(({ label }) => label !== null)) note('labels');
  }
  if (decls.some((decl) => decl.kind === 'enum' && decl.cases.some(({ payload }) => payload))) note('payloads');
  if (arms.some((arm) => arm.length > 1)) note('alternatives');
  if (arms.some((arm) => arm.some(({ guard }) => guard))) note('guards');
  if (testCase.languageMode === 6) note('Swift 6');
  return traits;
}

const patternTraits: Record<Pattern['kind'], string | null> = {
  wildcard: null,
  paren: null,
  optional: null,
  tuple: null,
  case: null,
  binding: null,
  nil: null,
  name: 'bindings',
  literal: 'literals',
  range: 'ranges',
  is: 'casts',
  as: 'casts',
};

function typeTrait({ decls }: Case, type: Type): string | null {
  if (type.kind !== 'named') return type.kind === 'optional' ? 'optionals' : 'tuples';
  const decl = findDecl(decls, type);
  if (decl?.kind === 'enum') return decl.cases.length === 0 ? 'empty types' : 'enums';
  return decl?.kind === 'struct' ? 'structs' : decl?.kind === 'class' ? 'classes' : type.name === 'Any' ? 'Any' : null;
}
