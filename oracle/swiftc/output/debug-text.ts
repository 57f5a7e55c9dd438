import type { Value } from '../../reference/core.js';
import { constructorsOf, findDecl, numbersOf } from '../../reference/types.js';
import { isHolder } from '../../syntax/forms/holders.js';
import { opaqueTypeOf } from '../../syntax/forms/opaque-types.js';
import { decodeString } from '../../syntax/parser/literal.js';
import { printLiteral, printType } from '../../syntax/print.js';
import type { Decl, Literal } from '../../syntax/tree.js';
import { isCalled } from '../emit/observers.js';

/** A value as our observers print it. For an ordinary type, `debugPrint` adds only labels and qualifiers. */
export function describeValue(decls: Decl[], { type, tag, fields }: Value): string {
  const inner = fields.map((field) => describeValue(decls, field)).join(', ');
  switch (type.kind) {
    case 'tuple':
      return `(${inner})`;
    case 'optional':
      return inner ? `Optional(${inner})` : 'nil';
    case 'named': {
      const opaque = opaqueTypeOf(decls, type);
      if (opaque) return opaque.prints[Number(tag)] ?? opaque.prints[0] ?? '';
      if (type.name === '->') return isCalled(decls, type) ? `(${inner})` : 'opaque';
      if (type.name === '.Type') return type.arguments.map(printType).join();
      if (numbersOf(decls, type)?.isFloat && Number.isInteger(tag)) return `${tag}.0`;
      if (type.name === '[]') return `[${inner}]`;
      if (!findDecl(decls, type)) return isHolder(type) ? `(${inner})` : describeLiteral(tag);
      const name = constructorsOf(decls, type)?.find((constructor) => constructor.tag === tag)?.name ?? type.name;
      return inner ? `${name}(${inner})` : name;
    }
  }
}

// A double cannot hold Int.max, so 2^63 stands for it.
function describeLiteral(literal: Literal): string {
  if (Math.abs(Number(literal)) !== 2 ** 63) return printLiteral(literal);
  return String(BigInt(literal) - (Number(literal) > 0 ? 1n : 0n));
}

/** The names and literals of printed values, in order. For a known type, that fixes the value. */
export function wordsOf(text: string): string {
  const words: string[] = [];
  let genericDepth = 0;
  for (const [word] of text.matchAll(/"(?:[^"\\]|\\.)*"|->|-?\d+\.\d+|[<>[\]]|[^\s"<>[\](),.:]+[.:]?/gu)) {
    if (word === '<' && genericDepth++ === 0) words.pop();
    else if (word === '>') genericDepth--;
    else if (word.startsWith('"')) words.push(printLiteral(decodeString(word).normalize()));
    else if (genericDepth === 0 && !/[.:]$|^AnyHashable$/.test(word)) words.push(word);
  }
  return words.join(' ');
}
