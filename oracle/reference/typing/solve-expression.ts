import { opaqueTypeOf } from '../../syntax/forms/opaque-types.js';
import { typeOfLiteral } from '../../syntax/parser/decl.js';
import { printPattern, printType } from '../../syntax/print.js';
import type { Case } from '../../syntax/case.js';
import type { Decl, Literal, PatternOf, Type } from '../../syntax/tree.js';
import { construct, normalised } from '../core.js';
import type { Rule } from '../rules.js';
import { isCharacter, isNamed, isOneCharacter, numbersOf, peel, sameType } from '../types.js';
import type { Objection, Deduction } from './deduction.js';

/** Checks a literal, a range or `nil`: the patterns that the library's `~=` decides. */
export function solveExpression(
  { decls, languageMode }: Case,
  pattern: PatternOf<'literal' | 'range' | 'nil' | 'custom'>,
  type: Type,
): Deduction | Objection {
  const { inner, layers } = peel(type);
  const object = (rule: Rule): Objection => ({
    rule,
    message: `${printPattern(pattern)} ${rule === 'expression-type' ? 'cannot' : 'may not'} match '${printType(type)}'`,
  });
  switch (pattern.kind) {
    case 'custom':
      return { assignments: [], test: pattern };
    case 'nil':
      if (type.kind === 'optional') return { assignments: [], test: construct('none') };
      if (isNamed(type, 'AnyHashable')) return object('literal-conversion');
      return languageMode === 5
        ? { assignments: [], test: { kind: 'never' } }
        : { rule: 'nil-on-non-optional', message: `'${printType(type)}' can never be nil` };
    case 'literal': {
      // An optional of an Equatable type is Equatable, so a literal looks through optionals.
      const rule = literalRule(decls, inner, pattern.value);
      return rule ? object(rule) : { assignments: [], layers, test: construct(normalised(pattern.value)) };
    }
    case 'range': {
      if (isNamed(inner, 'AnyHashable')) return object('literal-conversion');
      const rule = [pattern.lower, pattern.upper]
        .map((bound) =>
          typeof bound === 'boolean' ? 'expression-type' : bound !== null && literalRule(decls, type, bound),
        )
        .find(Boolean);
      return rule ? object(rule) : { assignments: [], test: { kind: 'range', range: pattern } };
    }
  }
}

/** The rule that keeps a literal from being a value of a resolved type, if any does. */
export function literalRule(decls: Decl[], type: Type, literal: Literal): Rule | null {
  if (isNamed(type, 'AnyHashable')) return 'literal-conversion';
  if (opaqueTypeOf(decls, type)) return 'opaque-type';
  if (isCharacter(decls, type)) return isOneCharacter(literal) ? null : 'expression-type';
  const numbers = numbersOf(decls, type);
  if (!numbers || typeof literal !== 'number') return sameType(type, typeOfLiteral(literal)) ? null : 'expression-type';
  if (!numbers.isFloat && !Number.isInteger(literal)) return 'expression-type';
  return literal < numbers.min || literal > numbers.max ? 'literal-conversion' : null;
}
