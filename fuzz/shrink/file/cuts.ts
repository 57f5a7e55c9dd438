// Ways to cut a person's file. Each cut leaves fewer tokens, or a `fatalError()` for others, so cutting comes to an end.

import { countBy, sortBy, takeWhile } from 'es-toolkit';
import { at } from '../../../oracle/lists.js';
import { ParseError } from '../../../oracle/syntax/parser/tokens.js';
import { blocksOf, is, isLabel, outlineOf, piecesIn, statementsOf, type Piece, type Statement } from './outline.js';
import type { Edits } from './reduce-text.js';

/** A stretch of text, and what takes its place. */
interface Cut {
  start: number;
  end: number;
  text?: string;
}

type Pass = (top: Piece[], source: string) => Cut[];

const typeKeywords = ['struct', 'class', 'enum', 'protocol', 'extension', 'actor'];
const introducers = [...typeKeywords, 'func', 'typealias', 'let', 'var'];
const exits = ['return', 'throw', 'fatalError', 'break', 'continue', 'yield'];
const modifiers =
  `final public private fileprivate internal open static mutating indirect lazy override convenience required
  async await throws try inout borrowing consuming`.split(/\s+/);

/**
 * The passes, in the order that wastes the fewest compiles. What nothing mentions goes first. Then bodies do, which leaves more
 * that nothing mentions. If no compiler can tell whether a cut is valid, none takes a way out that only SIL would miss.
 */
export function passesFor(canCheckFlow: boolean): Edits[] {
  const statements =
    (isWanted: (isMentioned: boolean) => boolean): Pass =>
    (top) =>
      statementCuts(top, canCheckFlow).filter(({ isMentioned }) => isWanted(isMentioned));
  const passes: Pass[] = [
    comments,
    (top) => statementCuts(top, canCheckFlow).filter(({ isUnused }) => isUnused),
    bodies,
    results,
    endings,
    statements((isMentioned) => !isMentioned),
    wrappers,
    elements,
    clauses,
    statements((isMentioned) => isMentioned),
  ];
  return passes.map((pass) => (source) => {
    const largestFirst = sortBy(pass(outlineOrNothing(source), source), [({ start, end }) => start - end]);
    return largestFirst.map(({ start, end, text = '' }) => () => {
      const rest = source.slice(end);
      const isSpaced = text === '' && /(^|[\s([<])$/.test(source.slice(Math.max(0, start - 1), start));
      return source.slice(0, start) + text + (isSpaced ? rest.replace(/^[ \t]+/, '') : rest);
    });
  });
}

/** The text with each line indented by its brackets, since cuts move lines from one block to another. */
export function reindented(text: string): string {
  const source = text.replace(/\{\n\s*\}/g, '{}');
  const depths = new Map<number, number>();
  function visit(pieces: Piece[], depth: number): void {
    const labels = statementsOf(pieces)
      .filter(isLabel)
      .map(([first]) => first);
    for (const piece of pieces) {
      depths.set(piece.start, labels.includes(piece) ? depth - 1 : depth);
      if (!piece.inside) continue;
      depths.set(piece.end - 1, depth);
      visit(piece.inside, depth + 1);
    }
  }
  visit(outlineOrNothing(source), 0);
  return source.replace(/^[ \t]*(?=\S)/gm, (indent: string, offset: number) => {
    const depth = depths.get(offset + indent.length);
    return depth === undefined ? indent : '  '.repeat(Math.max(0, depth));
  });
}

function comments(top: Piece[], source: string): Cut[] {
  const edges = piecesIn(top).flatMap(({ start, end, inside }) =>
    inside
      ? [
          [start, start + 1],
          [end - 1, end],
        ]
      : [[start, end]],
  );
  let [text, position] = ['', 0];
  for (const [start = 0, end = 0] of [...sortBy(edges, [([start]) => start]), [source.length, source.length]]) {
    const gap = source.slice(position, start);
    text +=
      (gap.trim() === '' ? gap : (/\n[ \t]*$/.exec(gap)?.[0] ?? (gap.includes('\n') ? '\n' : ' '))) +
      source.slice(start, end);
    position = end;
  }
  return top.length > 0 ? [{ start: 0, end: source.length, text }] : [];
}

// Each declaration, statement and arm, and long blocks in halves, quarters and so on.
function statementCuts(top: Piece[], canCheckFlow: boolean): (Cut & { isUnused: boolean; isMentioned: boolean })[] {
  const namesIn = (pieces: Piece[]): Record<string, number> =>
    countBy(piecesIn(pieces), ({ token }) => `:${token.text}`);
  const everywhere = namesIn(top);
  return blocksOf(top).flatMap((block, number) => {
    const runs = block.flatMap((statement, index) => {
      const next = block.findIndex((other, place) => place > index && isLabel(other));
      const own = isLabel(statement) ? block.slice(index, next < 0 ? undefined : next) : [statement];
      const longer: Statement[][] = [];
      for (let length = 4; index % length === 0 && index + length <= block.length; length *= 2)
        longer.push(block.slice(index, index + length));
      return [own, ...longer];
    });
    const mayBeWayOut = (statement: Statement): boolean =>
      is(statement[0], ...exits) ||
      (block.length === 1 && !statement.some((piece) => is(piece, ...introducers, 'init')));
    return runs
      .filter((run) => canCheckFlow || number === 0 || isLabel(at(run, 0)) || !run.some(mayBeWayOut))
      .map((run) => {
        const [declared, inside] = [run.flatMap(declaredBy), namesIn(run.flat())];
        const isMentioned = declared.some((name) => everywhere[`:${name}`] !== inside[`:${name}`]);
        return { ...spanOf(run.flat()), isMentioned, isUnused: declared.length === run.length && !isMentioned };
      });
  });
}

// `fatalError()` fits any function, getter or closure, where an empty body may lack a `return`.
function bodies(top: Piece[]): Cut[] {
  const holdsCode = (statement: Statement): boolean => !statement.some((piece) => is(piece, ...typeKeywords, 'switch'));
  const inStatements = blocksOf(top).flat().filter(holdsCode).flat();
  const inLists = piecesIn(top).flatMap((piece) => (is(piece, '(', '[') ? (piece.inside ?? []) : []));
  return [...inStatements, ...inLists].flatMap((piece) => {
    const all = is(piece, '{') ? statementsOf(piece.inside ?? []) : [];
    const code = (is(all[0]?.at(-1), 'in') ? all.slice(1) : all).flat();
    return code.length === 0 || isTrap(code) ? [] : [{ ...spanOf(code), text: 'fatalError()' }];
  });
}

// A function's result type and its last `return` can only go together.
function results(top: Piece[], source: string): Cut[] {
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

// `fatalError()` also stands in for a `return`, and for the statements of an arm, which needs one.
function endings(top: Piece[]): Cut[] {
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

// A statement gives way to what is in one of its blocks or arms.
function wrappers(top: Piece[], source: string): Cut[] {
  return blocksOf(top)
    .flat()
    .flatMap((statement) =>
      statement
        .filter((piece) => is(piece, '{'))
        .flatMap(({ inside = [] }) => {
          const parts: Statement[][] = [[]];
          for (const inner of statementsOf(inside)) {
            if (isLabel(inner) || is(inner.at(-1), 'in')) parts.push([]);
            else parts.at(-1)?.push(inner);
          }
          return parts
            .filter((part) => part.length > 0)
            .map((part) => {
              const { start, end } = spanOf(part.flat());
              const indent = /\n[ \t]*$/.exec(source.slice(0, start))?.[0] ?? '';
              return {
                ...spanOf(statement),
                text:
                  indent +
                  source.slice(start, end) +
                  (is(statement.at(-1), ';') && !is(part.flat().at(-1), ';') ? ';' : ''),
              };
            });
        }),
    );
}

// Each argument, parameter, element of a tuple or an array, condition, and name in a list of cases or protocols.
function elements(top: Piece[]): Cut[] {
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

// Modifiers, attributes, payloads, generic parameters, and the clauses that may follow a declaration or a statement.
function clauses(top: Piece[], source: string): Cut[] {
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

// An extension declares nothing, and so is never mentioned.
function declaredBy(statement: Statement): string[] {
  const index = statement.findIndex((piece) => is(piece, ...introducers));
  const name = statement[index + 1]?.token;
  const isDeclaration = index >= 0 && !is(statement[0], 'if', 'guard', 'while', 'for', 'case', 'extension');
  return isDeclaration && name?.kind === 'name' ? [name.text] : [];
}

function spanOf(pieces: Piece[]): Cut {
  return { start: at(pieces, 0).start, end: at(pieces, pieces.length - 1).end };
}

function outlineOrNothing(source: string): Piece[] {
  try {
    return outlineOf(source);
  } catch (error) {
    if (error instanceof ParseError) return [];
    throw error;
  }
}
