import type { Value } from '../../reference/core.js';
import { constructorsOf, findDecl } from '../../reference/types.js';
import { decodeString } from '../../syntax/parser/literal.js';
import { printLiteral } from '../../syntax/print.js';
import type { Decl } from '../../syntax/tree.js';

/** A value as `debugPrint` shows it, less labels and qualifiers. */
export function describeValue(decls: Decl[], { type, tag, fields }: Value): string {
  const inner = fields.map((field) => describeValue(decls, field)).join(', ');
  if (type.kind === 'tuple') return `(${inner})`;
  if (type.kind === 'optional') return inner ? `Optional(${inner})` : 'nil';
  const decl = findDecl(decls, type);
  if (!decl)
    return Math.abs(Number(tag)) === 2 ** 63 ? String(BigInt(tag) - (Number(tag) > 0 ? 1n : 0n)) : printLiteral(tag);
  const name = constructorsOf(decls, type)?.find((constructor) => constructor.tag === tag)?.name ?? type.name;
  return inner ? `${name}(${inner})` : name;
}

/** The names and literals of printed values, in order. For a known type, that fixes the value. */
export function wordsOf(text: string): string {
  const words: string[] = [];
  let genericDepth = 0;
  for (const [word] of text.matchAll(/"(?:[^"\\]|\\.)*"|[<>]|[^\s"<>(),.:]+[.:]?/gu)) {
    if (word === '<' && genericDepth++ === 0) words.pop();
    else if (word === '>') genericDepth--;
    else if (word.startsWith('"')) words.push(printLiteral(decodeString(word)));
    else if (genericDepth === 0 && !/[.:]$/.test(word)) words.push(word);
  }
  return words.join(' ');
}
