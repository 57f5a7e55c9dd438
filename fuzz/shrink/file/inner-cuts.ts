// Cuts within a statement.

import { blocksOf, is, piecesIn, spanOf, type Cut, type Piece } from './outline.js';

const modifiers =
  `final public private fileprivate internal open static mutating indirect lazy override convenience required
  async await throws try inout borrowing consuming`.split(/\s+/);

/** Each argument, parameter, element of a tuple or an array, condition, and name in a list of cases or protocols. */
export function elements(top: Piece[]): Cut[] {
  const bracketed = piecesIn(top).flatMap((piece) => (is(piece, '(', '[') ? [piece.inside ?? []] : []));
  const bare = blocksOf(top)
    .flat()
    .flatMap((statement) => {
      const start = statement.findIndex((piece) => is(piece, 'case', 'if', 'guard', 'while', 'let', 'var', ':')) + 1;
      const list = statement
        .slice(start)
        .filter((piece, index, all) => index < all.length - 1 || !is(piece, '{', ':', ';'));
      return list.some((piece) => is(piece, ',')) ? [list] : [];
    });
  return [...bracketed, ...bare].flatMap((list) => {
    const commas = [...list.keys()].filter((index) => is(list[index], ','));
    return [-1, ...commas].flatMap((before, place) => {
      const after = commas[place];
      const element = after === undefined ? list.slice(Math.max(0, before)) : list.slice(before + 1, after + 1);
      return element.length > 0 ? [spanOf(element)] : [];
    });
  });
}

/** Modifiers, attributes, payloads, generic parameters, and the clauses that may follow a declaration or a statement. */
export function clauses(top: Piece[], source: string): Cut[] {
  const lists = [
    ...blocksOf(top).flat(),
    ...piecesIn(top).flatMap((piece) => (is(piece, '(') ? [piece.inside ?? []] : [])),
  ];
  return lists.flatMap((list) =>
    list.flatMap((piece, index): Cut[] => {
      const upTo = (isEnd: (other: Piece) => boolean, extra = 0): Cut => {
        const end = list.findIndex((other, place) => place > index && isEnd(other));
        return spanOf(list.slice(index, end < 0 ? undefined : end + extra));
      };
      if (is(list[index - 1], 'fatalError')) return [];
      if (is(piece, ...modifiers, '?', '(')) return [spanOf([piece])];
      if (is(piece, ';')) return /^[ \t]*[\n}]/.test(source.slice(piece.end, piece.end + 80)) ? [spanOf([piece])] : [];
      if (is(piece, '@'))
        return [spanOf(list.slice(index, index + (list[index + 2]?.start === list[index + 1]?.end ? 3 : 2)))];
      if (is(piece, '<')) return [upTo((other) => is(other, '>'), 1)];
      if (is(piece, 'else', '=')) return [upTo((other) => is(other, ';', ','))];
      if (is(piece, '.')) return [spanOf(list.slice(index, index + (is(list[index + 2], '(') ? 3 : 2)))];
      return is(piece, ':', '->', 'where') ? [upTo((other) => is(other, '{', '=', ';'))] : [];
    }),
  );
}
