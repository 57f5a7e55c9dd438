import { libraryTypes } from '../../oracle/syntax/forms/library.js';
import { opaqueTypes } from '../../oracle/syntax/forms/opaque-types.js';
import { renameCase } from '../../oracle/syntax/rename.js';
import type { Case } from '../../oracle/syntax/case.js';
import { withSlotsInOrder } from './variables.js';

/** Names that mean something to Swift. */
const reserved = new Set([
  ...opaqueTypes.keys(),
  ...[...libraryTypes].flatMap(([name, { decl, statics = {} }]) => [
    name.replace('any ', ''),
    ...Object.keys(statics),
    ...(decl?.kind === 'enum' ? decl.cases.map((one) => one.name) : []),
  ]),
  ...'Swift Type Copyable Equatable Hashable Sendable CaseIterable Codable none some indirect'.split(' '),
]);

/** Renames types to A, B, C and all else to a, b, c, in order of appearance, so that equal bugs read the same. */
export function withCanonicalNames(testCase: Case): Case {
  const typeNames = new Set(
    testCase.decls.flatMap((decl) => [decl.name, ...(decl.kind === 'enum' ? decl.parameters : [])]),
  );
  const renamed = new Map<string, string>();
  const counts = { types: 0, others: 0 };

  function newName(name: string): string {
    if (reserved.has(name)) return name;
    const fresh =
      renamed.get(name) ?? (typeNames.has(name) ? nthName(counts.types++).toUpperCase() : nthName(counts.others++));
    renamed.set(name, fresh);
    return fresh;
  }

  return withSlotsInOrder(renameCase(testCase, newName));
}

function nthName(index: number): string {
  return String.fromCharCode('a'.charCodeAt(0) + (index % 26)) + (index >= 26 ? Math.floor(index / 26) : '');
}
