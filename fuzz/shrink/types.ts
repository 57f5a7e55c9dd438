import { uniqBy } from 'es-toolkit';
import { groupBy } from '../../oracle/lists.js';
import { resolveType, sameType } from '../../oracle/reference/types.js';
import { printType } from '../../oracle/syntax/print.js';
import type { Case } from '../../oracle/syntax/case.js';
import { mapCaseTypes } from '../../oracle/syntax/walk-types.js';
import { partsOf, typesInDecl, typesInMatch } from '../../oracle/syntax/walk.js';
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
