import { caseFromJson, caseToJson } from './case-json.js';
import { tokenize } from './parser/tokens.js';
import { printName } from './print.js';
import type { Case } from './case.js';
import { accesses, passings } from './tree.js';

/** Words of a case's text that are not names when they stand before a bracket or a colon. */
const ownWords = new Set<string>([...accesses, ...passings, 'later', 'check', 'Probe', 'Stop']);

/** A case with its names changed, in order of appearance. `change` also sees those of the library. */
export function renameCase(testCase: Case, change: (name: string) => string): Case {
  function rename(text: string, hasOwnWords: boolean): string {
    const tokens = tokenize(text);
    let result = '';
    let end = 0;
    for (const [index, { kind, text: name, offset }] of tokens.entries()) {
      const [before, after] = [tokens[index - 1], tokens[index + 1]];
      const isArgumentLabel = after?.text === ':' && tokens[index - 4]?.text === 'check';
      const isOwn =
        hasOwnWords &&
        ownWords.has(name) &&
        before?.text !== '.' &&
        (isArgumentLabel ||
          (before?.text !== '=' && before?.text !== 'switch' && ['(', '{'].includes(after?.text ?? '')));
      if (kind !== 'name' || isOwn || (name === 'any' && after?.kind === 'name')) continue;
      result += text.slice(end, offset) + printName(change(name));
      end = offset + printName(name).length;
    }
    return result + text.slice(end);
  }

  const json = caseToJson(testCase);
  return caseFromJson({
    ...json,
    decls: rename(json.decls ?? '', false),
    type: rename(json.type, false),
    patterns: json.patterns.map((text) => rename(text, true)),
    bodies: json.bodies?.map((text) => rename(text, true)),
    generics: json.generics?.map(change),
    imported: json.imported?.map(change),
  });
}
