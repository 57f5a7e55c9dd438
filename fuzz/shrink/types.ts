import { uniqBy } from 'es-toolkit';
import { at, groupBy } from '../../oracle/lists.js';
import { isNamed, resolveType, sameType } from '../../oracle/reference/types.js';
import { printType } from '../../oracle/syntax/print.js';
import type { Case } from '../../oracle/syntax/case.js';
import { named } from '../../oracle/syntax/build.js';
import { choices } from '../../oracle/syntax/constructs/fields.js';
import type { Expression, NodeOf } from '../../oracle/syntax/constructs/nodes.js';
import { isHolder } from '../../oracle/syntax/forms/holders.js';
import type { Type } from '../../oracle/syntax/tree.js';
import { fieldsOf, mapCode, nodesIn } from '../../oracle/syntax/walk-nodes.js';
import { mapCaseTypes } from '../../oracle/syntax/walk-types.js';
import { partsOf, typesInDecl, typesInMatch, typesInside } from '../../oracle/syntax/walk.js';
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

/** Takes a holder away, or puts the simplest in its place. Its types, and all that fills it or reads it, have to change together. */
export function* withSimplerHolders(testCase: Case): Generator<Case> {
  const simplest = at(choices.holder, 0);
  const inTypes = [...typesInMatch(testCase), ...testCase.decls.flatMap(typesInDecl)].flatMap((type) => partsOf(type));
  const inNodes = nodesIn(testCase).flatMap((node) => fieldsOf(node).holder ?? []);
  for (const holder of new Set([...inTypes.filter(isHolder).map(({ name }) => name), ...inNodes])) {
    const changed = (ofType: (type: Type) => Type, ofNode: (node: NodeOf<'hold' | 'held'>) => Expression): Case =>
      mapCode(
        mapCaseTypes(testCase, (type) => (isNamed(type, holder) ? ofType(type) : type)),
        { expression: (node) => ('holder' in node && node.holder === holder ? ofNode(node) : node) },
      );
    yield changed(
      (type) => at(typesInside(type), 0),
      (node) => node.value,
    );
    yield changed(
      (type) => named(simplest, ...typesInside(type)),
      (node) => ({ ...node, holder: simplest }),
    );
  }
}
