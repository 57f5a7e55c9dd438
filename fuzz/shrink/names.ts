import { caseFromJson, caseToJson } from '../../oracle/syntax/case-json.js';
import { tokenize } from '../../oracle/syntax/parser/tokens.js';
import { printName } from '../../oracle/syntax/print.js';
import type { Case } from '../../oracle/syntax/tree.js';

/** Names that mean something to Swift. */
const reserved = new Set(
  `Int Bool String Any Void Never Optional Result Swift Error Equatable Hashable Sendable CaseIterable Codable
   none some success failure zero max min indirect`.split(/\s+/),
);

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

  function rename(text: string): string {
    let result = '';
    let end = 0;
    for (const token of tokenize(text).filter(({ kind }) => kind === 'name')) {
      result += text.slice(end, token.offset) + newName(token.text);
      end = token.offset + printName(token.text).length;
    }
    return result + text.slice(end);
  }

  const json = caseToJson(testCase);
  return caseFromJson({
    ...json,
    decls: rename(json.decls ?? ''),
    type: rename(json.type),
    patterns: json.patterns.map(rename),
  });
}

function nthName(index: number): string {
  return String.fromCharCode('a'.charCodeAt(0) + (index % 26)) + (index >= 26 ? Math.floor(index / 26) : '');
}
