import type { Literal } from '../tree.js';
import type { Cursor } from './cursor.js';

const escapes: Record<string, string> = { '0': '\0', n: '\n', r: '\r', t: '\t' };

/** Whether a number, a Bool or a String literal comes next. */
export function seesLiteral(cursor: Cursor): boolean {
  const { kind } = cursor.peek(cursor.sees('-') ? 1 : 0);
  return kind === 'number' || kind === 'string' || cursor.sees('true') || cursor.sees('false');
}

/** Reads such a literal. */
export function readLiteral(cursor: Cursor): Literal {
  if (cursor.take('true')) return true;
  if (cursor.take('false')) return false;
  if (cursor.peek().kind === 'string') return decodeString(cursor.next().text);
  const isNegative = cursor.take('-');
  const value = Number(cursor.peek().text.replaceAll('_', ''));
  if (cursor.peek().kind !== 'number' || !/^(\d[\d_]*|0[xob]\w+|\d+\.\d+)$/.test(cursor.peek().text)) {
    cursor.expected('an Int, Bool or String literal');
  }
  // Every float holds a quarter exactly. `1.0` would be taken for `1`, which more types can match.
  if (cursor.peek().text.includes('.') && !/\.(25|5|75)0*$/.test(cursor.peek().text))
    cursor.fail("of the fractions, only '.25', '.5' and '.75' are supported");
  if (!Number.isSafeInteger(Math.floor(value))) cursor.expected('an integer below 2^53');
  cursor.next();
  return isNegative ? 0 - value : value;
}

/** The text that a Swift string literal stands for. */
export function decodeString(quoted: string): string {
  return quoted
    .slice(1, -1)
    .replace(/\\u\{(\w+)\}|\\(.)/g, (_, code: string | undefined, letter: string) =>
      code ? String.fromCodePoint(parseInt(code, 16)) : (escapes[letter] ?? letter),
    );
}
