// A fact is a short statement that is true of a case, such as `pattern:range in payload` or `scope:closure`.
// Facts describe the language and know of no bug: which of them a bug needs is found by experiment.
// Stores and files of known bugs hold them, so a fact keeps its spelling and its meaning.

import { range } from 'es-toolkit';
import type { RuleSet } from '../../oracle/reference/rules.js';
import { typeCheckPatterns } from '../../oracle/reference/checking/type-check.js';
import { statementForms } from '../../oracle/syntax/forms/statements.js';
import { loopsOverLiteral } from '../../oracle/syntax/forms/subjects.js';
import { plainContext, type Case, type Context } from '../../oracle/syntax/case.js';
import { isLong } from '../../oracle/syntax/walk-nodes.js';
import { codeFacts } from './code-facts.js';
import { patternFacts } from './pattern-facts.js';
import { placesOf } from './places.js';
import { typeFacts } from './type-facts.js';

/**
 * The facts of a whole case. If it has several places, the facts of each come with them. A long program has no places, and so no
 * shape: its values flow through all of it, so it has to be cut down before it is compared with anything.
 */
export type Facts = ReadonlySet<string> & { places?: Facts[] };

/** The fact of a case that has at least so many places. A shape that needs it may be spread over that many. */
export const placesFact = (count: number): string => `places:${count}`;

/** The parts of a context that experiments vary one at a time. */
export const contextParts = ['statement', 'scope', 'subject'] as const;

/** The parts in which two contexts differ. */
export function differingParts(one: Context, other: Context): string[] {
  return contextParts.filter((part) => one[part] !== other[part]);
}

/** Everything that is true of a case under a rule set. */
export function factsOf(testCase: Case, rules: RuleSet): Facts {
  const facts = flatFactsOf(testCase, rules);
  if (isLong(testCase)) return Object.assign(facts, { places: [] });
  const places = placesOf(testCase);
  if (places.length === 1) return facts;
  const counts = range(2, places.length + 1).map(placesFact);
  const ofPlaces = places.map((place) => new Set([...flatFactsOf(place, rules), ...counts]));
  return Object.assign(new Set([...facts, ...counts]), { places: ofPlaces });
}

function flatFactsOf(testCase: Case, rules: RuleSet): Facts {
  const { typing, typeAt } = typeCheckPatterns(testCase, rules);
  return new Set([
    ...contextFacts(testCase),
    ...typeFacts(testCase),
    ...patternFacts(testCase, typing, typeAt),
    ...codeFacts(testCase, typing),
  ]);
}

/** The facts about where a match stands. A case has exactly one of each sort. */
export function contextFacts(context: Context): string[] {
  const { statement, scope, subject, languageMode } = context;
  return [
    `statement:${statement}`,
    `scope:${scope}`,
    `place:${statement} in ${scope}`,
    `subject:${subject}`,
    `mode:${languageMode}`,
    `holds:${statementForms[statement].holds}`,
    `loop:${loopsOverLiteral(context) ? 'literal' : 'other'}`,
  ];
}

/** The parts of a context that are not the plain ones, as facts. The shrinker prefers those, so a minimal case needs these. */
export function unusualContextFacts(context: Context): string[] {
  return contextParts.filter((part) => context[part] !== plainContext[part]).map((part) => `${part}:${context[part]}`);
}
