// Cuts of whole declarations, statements, arms and bodies.

import { countBy, takeWhile } from 'es-toolkit';
import { at } from '../../../oracle/lists.js';
import {
  blocksOf,
  is,
  isLabel,
  piecesIn,
  spanOf,
  statementsOf,
  type Cut,
  type Piece,
  type MatchStatement,
} from './outline.js';

const typeKeywords = ['struct', 'class', 'enum', 'protocol', 'extension', 'actor'];
const introducers = [...typeKeywords, 'func', 'typealias', 'let', 'var'];
const exits = ['return', 'throw', 'fatalError', 'break', 'continue', 'yield'];

/** Each declaration, statement and arm, and long blocks in halves, quarters and so on. */
export function statementCuts(
  top: Piece[],
  canCheckFlow: boolean,
): (Cut & { isUnused: boolean; isMentioned: boolean })[] {
  const namesIn = (pieces: Piece[]): Record<string, number> =>
    countBy(piecesIn(pieces), ({ token }) => `:${token.text}`);
  const everywhere = namesIn(top);
  return blocksOf(top).flatMap((block, place) => {
    const isFile = place === 0;
    const runs = block.flatMap((statement, index) => {
      const next = block.findIndex((other, later) => later > index && isLabel(other));
      const own = isLabel(statement) ? block.slice(index, next < 0 ? undefined : next) : [statement];
      const longer: MatchStatement[][] = [];
      for (let length = 4; index % length === 0 && index + length <= block.length; length *= 2)
        longer.push(block.slice(index, index + length));
      return [own, ...longer];
    });
    const mayBeWayOut = (statement: MatchStatement): boolean =>
      is(statement[0], ...exits) ||
      (block.length === 1 && !statement.some((piece) => is(piece, ...introducers, 'init')));
    return runs
      .filter((run) => canCheckFlow || isFile || isLabel(at(run, 0)) || !run.some(mayBeWayOut))
      .map((run) => {
        const [declared, inside] = [run.flatMap(declaredBy), namesIn(run.flat())];
        const isMentioned = declared.some((name) => everywhere[`:${name}`] !== inside[`:${name}`]);
        return { ...spanOf(run.flat()), isMentioned, isUnused: declared.length === run.length && !isMentioned };
      });
  });
}

/** `fatalError()` fits any function, getter or closure, where an empty body may lack a `return`. */
export function bodies(top: Piece[]): Cut[] {
  const holdsCode = (statement: MatchStatement): boolean =>
    !statement.some((piece) => is(piece, ...typeKeywords, 'switch'));
  const inStatements = blocksOf(top).flat().filter(holdsCode).flat();
  const inLists = piecesIn(top).flatMap((piece) => (is(piece, '(', '[') ? (piece.inside ?? []) : []));
  return [...inStatements, ...inLists].flatMap((piece) => {
    const all = is(piece, '{') ? statementsOf(piece.inside ?? []) : [];
    const code = (is(all[0]?.at(-1), 'in') ? all.slice(1) : all).flat();
    return code.length === 0 || isTrap(code) ? [] : [{ ...spanOf(code), text: 'fatalError()' }];
  });
}

/** A function's result type and its last `return` can only go together. */
export function results(top: Piece[], source: string): Cut[] {
  return blocksOf(top)
    .flat()
    .filter((statement) => statement.some((piece) => is(piece, 'func')))
    .flatMap((statement) => {
      const body = statement.findLast((piece) => is(piece, '{'));
      const last = statementsOf(body?.inside ?? []).at(-1);
      if (!body || !last || !is(last[0], 'return', 'fatalError')) return [];
      const start = (statement.find((piece) => is(piece, '->')) ?? body).start;
      return [{ start, end: spanOf(last).end, text: source.slice(body.start, spanOf(last).start) }];
    });
}

/** `fatalError()` also stands in for a `return`, and for the statements of an arm, which needs one. */
export function endings(top: Piece[]): Cut[] {
  return blocksOf(top).flatMap((block) =>
    block.flatMap((statement, index) => {
      const own = is(statement[0], 'return') ? [statement] : [];
      const code = (isLabel(statement) ? takeWhile(block.slice(index + 1), (next) => !isLabel(next)) : own).flat();
      const kept = is(code.at(-1), ';') ? code.slice(0, -1) : code;
      return kept.length > 1 && !isTrap(kept) ? [{ ...spanOf(kept), text: 'fatalError()' }] : [];
    }),
  );
}

function isTrap(code: Piece[]): boolean {
  return code.length === 2 && is(code[0], 'fatalError');
}

/** A statement gives way to what is in one of its blocks or arms. */
export function wrappers(top: Piece[], source: string): Cut[] {
  function unwrapped(statement: MatchStatement, code: Piece[]): Cut {
    const { start, end } = spanOf(code);
    const indent = /\n[ \t]*$/.exec(source.slice(0, start))?.[0] ?? '';
    const separator = is(statement.at(-1), ';') && !is(code.at(-1), ';') ? ';' : '';
    return { ...spanOf(statement), text: indent + source.slice(start, end) + separator };
  }
  return blocksOf(top)
    .flat()
    .flatMap((statement) => statement.flatMap(codeIn).map((code) => unwrapped(statement, code)));
}

// The statements of a block, or of each of its arms, without the parameters of a closure.
function codeIn(piece: Piece): Piece[][] {
  const parts: Piece[][] = [[]];
  for (const statement of is(piece, '{') ? statementsOf(piece.inside ?? []) : []) {
    if (isLabel(statement) || is(statement.at(-1), 'in')) parts.push([]);
    else parts.at(-1)?.push(...statement);
  }
  return parts.filter((part) => part.length > 0);
}

// An extension declares nothing, and so is never mentioned.
function declaredBy(statement: MatchStatement): string[] {
  const index = statement.findIndex((piece) => is(piece, ...introducers));
  const name = statement[index + 1]?.token;
  const isDeclaration = index >= 0 && !is(statement[0], 'if', 'guard', 'while', 'for', 'case', 'extension');
  return isDeclaration && name?.kind === 'name' ? [name.text] : [];
}
