// The ways to cut a person's file. Each cut leaves fewer tokens, or a `fatalError()` for others, so cutting comes to an end.

import { sortBy } from 'es-toolkit';
import { clauses, elements } from './inner-cuts.js';
import { withoutComments } from './layout.js';
import { outlineOf, type Cut, type Piece } from './outline.js';
import type { Edits } from './reduce-text.js';
import { bodies, endings, results, statementCuts, wrappers } from './statement-cuts.js';

type Pass = (top: Piece[], source: string) => Cut[];

/**
 * The passes, in the order that wastes the fewest compiles. What nothing mentions goes first. Then bodies do, which leaves more
 * that nothing mentions. If no compiler can tell whether a cut is valid, none takes a way out or a first value that only SIL would miss.
 */
export function passesFor(canCheckFlow: boolean): Edits[] {
  const passes: Pass[] = [
    (_, source) => [{ start: 0, end: source.length, text: withoutComments(source) }],
    (top) => statementCuts(top, canCheckFlow).filter(({ isUnused }) => isUnused),
    bodies,
    results,
    endings,
    (top) => statementCuts(top, canCheckFlow).filter(({ isMentioned }) => !isMentioned),
    wrappers,
    elements,
    clauses,
    (top) => statementCuts(top, canCheckFlow).filter(({ isMentioned }) => isMentioned),
  ];
  return passes.map((pass) => (source) => {
    const largestFirst = sortBy(pass(outlineOf(source), source), [({ start, end }) => start - end]);
    // A cut that changes nothing is not tried.
    return largestFirst.map((cut) => () => {
      const after = apply(cut, source);
      return canCheckFlow || !losesValue(source, after) ? after : source;
    });
  });
}

// A variable that is declared with no value keeps each assignment to it, for as long as it is declared.
function losesValue(before: string, after: string): boolean {
  const late = after.match(/(?<=\b(?:let|var) +)\w+(?= *:[^=\n;{}]*[;}\n])/g) ?? [];
  const assignmentsIn = (text: string, name: string): number => text.split(new RegExp(`\\b${name} *=[^=]`)).length;
  return late.some((name) => assignmentsIn(after, name) < assignmentsIn(before, name));
}

// What is taken out would leave two spaces side by side.
function apply({ start, end, text = '' }: Cut, source: string): string {
  const [before, after] = [source.slice(0, start), source.slice(end)];
  const isSpaced = text === '' && /^[\s([<]?$/.test(before.slice(-1));
  return before + text + (isSpaced ? after.replace(/^[ \t]+/, '') : after);
}
