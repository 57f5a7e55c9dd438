import { caseFromJson, caseToJson } from './case-json.js';
import type { Case } from './case.js';
import { parsePattern, parseType } from './parser/parse.js';
import { tokenize } from './parser/tokens.js';
import { printName, printPattern, printType } from './print.js';
import { mapCode, type Changes } from './walk-nodes.js';

/** A case with its names changed, in order of appearance. `change` also sees those of the library. */
export function renameCase(testCase: Case, change: (name: string) => string): Case {
  function rename(text: string): string {
    const tokens = tokenize(text);
    let result = '';
    let end = 0;
    for (const [index, { kind, text: name, offset }] of tokens.entries()) {
      const [before, after] = [tokens[index - 1], tokens[index + 1]];
      const isProbe = name === 'Probe' && before?.text !== '.' && after?.text === '(';
      const isKeyword = name === 'any' && after?.kind === 'name';
      const isAttribute = before?.text === '@' || tokens[index - 2]?.text === '*';
      if (kind !== 'name' || isProbe || isKeyword || isAttribute) continue;
      result += text.slice(end, offset) + printName(change(name));
      end = offset + printName(name).length;
    }
    return result + text.slice(end);
  }

  const json = caseToJson(testCase);
  const { decls, type } = caseFromJson({
    decls: rename(json.decls ?? ''),
    type: rename(json.type),
    patterns: ['_'],
    generics: json.generics?.map(change),
    imported: json.imported?.map(change),
  });
  const changes: Changes = {
    pattern: (pattern) => parsePattern(rename(printPattern(pattern))),
    expression(node) {
      if ('type' in node) return { ...node, type: parseType(rename(printType(node.type))) };
      return node.kind === 'name' ? { ...node, name: change(node.name) } : node;
    },
  };
  // Ids follow from the names, and the names of all the arms have always come before those of their bodies.
  mapCode({ arms: testCase.arms.map((arm) => arm.map(({ pattern, guard }) => ({ pattern, guard }))) }, changes);
  return { ...mapCode(testCase, changes), decls, type };
}
