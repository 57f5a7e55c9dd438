import { keywords } from '../../oracle/syntax/parser/tokens.js';
import { paint, printable } from '../style.js';

const piece = /\/\/.*|"(?:[^"\\\n]|\\.)*"|`[^`\n]*`|@?[\p{L}\p{N}_]+/gu;

/** Colours Swift source for a terminal. */
export function highlightSwift(source: string): string {
  return printable(source).replace(piece, (text) => {
    if (text.startsWith('//')) return paint.dim(text);
    if (/^["\d]|^(true|false|nil)$/.test(text)) return paint.green(text);
    if (text.startsWith('@') || (keywords.has(text) && text !== '_')) return paint.magenta(text);
    return /^\p{Lu}/u.test(text) ? paint.cyan(text) : text;
  });
}
