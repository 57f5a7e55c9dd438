import { typeOfLiteral } from '../../syntax/parser/decl.js';
import { printPattern, printType } from '../../syntax/print.js';
import type { Case } from '../../syntax/case.js';
import type { PatternOf, Type } from '../../syntax/tree.js';
import { construct, normalised } from '../core.js';
import { peel, sameType } from '../types.js';
import type { Objection, Step } from './step.js';

/** Checks a literal, a range or `nil`: the patterns that the library's `~=` decides. */
export function solveExpression(
  { languageMode }: Case,
  pattern: PatternOf<'literal' | 'range' | 'nil' | 'custom'>,
  type: Type,
): Step | Objection {
  switch (pattern.kind) {
    case 'custom':
      return { assignments: [], test: pattern };
    case 'nil':
      if (type.kind === 'optional') return { assignments: [], test: construct('none') };
      return languageMode === 5
        ? { assignments: [], test: { kind: 'never' } }
        : { rule: 'nil-on-non-optional', message: `'${printType(type)}' can never be nil` };
    case 'literal': {
      // An optional of an Equatable type is Equatable, so a literal looks through optionals.
      const { inner, layers } = peel(type);
      if (sameType(inner, typeOfLiteral(pattern.value)))
        return { assignments: [], layers, test: construct(normalised(pattern.value)) };
      break;
    }
    case 'range': {
      const fits = [pattern.lower, pattern.upper].every(
        (bound) => bound === null || (typeof bound !== 'boolean' && sameType(type, typeOfLiteral(bound))),
      );
      if (fits) return { assignments: [], test: { kind: 'range', range: pattern } };
    }
  }
  return { rule: 'expression-type', message: `${printPattern(pattern)} cannot match '${printType(type)}'` };
}
