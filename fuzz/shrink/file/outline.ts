// A person's file has no tree of ours. Its tokens and brackets are enough to find where it can be cut.

import { at } from '../../../oracle/lists.js';
import { ParseError, tokenize, type Token } from '../../../oracle/syntax/parser/tokens.js';

/** A token, or a pair of brackets with what is between them. It runs from `start` up to but not including `end`. */
export interface Piece {
  token: Token;
  start: number;
  end: number;
  inside?: Piece[];
}

/** The pieces of one declaration, statement or `case` label. */
export type MatchStatement = Piece[];

/** A stretch of text, and what takes its place. */
export interface Cut {
  start: number;
  end: number;
  text?: string;
}

const continuedAfter = [',', '=', '->', '+', '&', '|', '.'];
const continuedBy = ['.', '{', 'else', 'where', '?', ':', '&', '|', '+', '=', '->'];

/** The pieces at the top of some Swift text. A bracket that is never closed runs to its end. */
export function outlineOf(source: string): Piece[] {
  const top: Piece[] = [];
  const open: Piece[] = [];
  for (const token of tokensOf(source)) {
    const { kind, text, offset: start } = token;
    const piece: Piece = {
      token,
      start,
      end: start + text.length + (source[start] === '`' && kind === 'name' ? 2 : 0),
    };
    const closed = kind === 'symbol' && ')]}'.includes(text) && open.pop();
    if (closed) {
      closed.end = piece.end;
      continue;
    }
    (open.at(-1)?.inside ?? top).push(piece);
    if (kind === 'symbol' && '([{'.includes(text)) open.push(Object.assign(piece, { inside: [], end: source.length }));
  }
  return top;
}

/** Whether a piece is one of some keywords, symbols or opening brackets. */
export function is(piece: Piece | undefined, ...texts: string[]): boolean {
  return piece !== undefined && texts.includes(piece.token.text);
}

/** Every piece among some and inside them, outermost first. */
export function piecesIn(pieces: Piece[]): Piece[] {
  const all = [...pieces];
  for (const { inside = [] } of all) for (const piece of inside) all.push(piece);
  return all;
}

/** The pieces of a block, by statement. */
export function statementsOf(block: Piece[]): MatchStatement[] {
  const statements: MatchStatement[] = [];
  for (const piece of block) {
    const last = statements.at(-1);
    if (last && continues(last, piece)) last.push(piece);
    else statements.push([piece]);
  }
  return statements;
}

/** The statements of the file itself, and those of each block in it. */
export function blocksOf(top: Piece[]): MatchStatement[][] {
  const braces = piecesIn(top).filter((piece) => is(piece, '{'));
  return [top, ...braces.map(({ inside = [] }) => inside)].map(statementsOf);
}

/** Whether a statement is the label of an arm. */
export function isLabel(statement: MatchStatement): boolean {
  return is(statement[0], 'case', 'default', '@') && is(statement.at(-1), ':');
}

/** The cut that takes out some pieces that follow each other. */
export function spanOf(pieces: Piece[]): Cut {
  return { start: at(pieces, 0).start, end: at(pieces, pieces.length - 1).end };
}

// A comment that is never closed leaves nothing to go by.
function tokensOf(source: string): Token[] {
  try {
    return tokenize(source, Infinity).slice(0, -1);
  } catch (error) {
    if (error instanceof ParseError) return [];
    throw error;
  }
}

function continues(statement: MatchStatement, next: Piece): boolean {
  const last = statement.at(-1);
  if (is(last, ';') || isLabel(statement) || (is(last, 'in') && !statement.some((piece) => is(piece, 'for'))))
    return false;
  if (is(next, 'catch') && is(last, '{')) return false;
  const isAttribute = statement.every((piece, index) => is(piece, '@', '(') || is(statement[index - 1], '@'));
  return (
    !next.token.startsLine ||
    is(last, ...continuedAfter) ||
    is(next, ...continuedBy) ||
    (isAttribute && is(statement[0], '@'))
  );
}
