import type fc from 'fast-check';
import { resolveType } from '../../oracle/reference/types.js';
import { typeCheck } from '../../oracle/reference/checking/type-check.js';
import { plainArm } from '../../oracle/syntax/build.js';
import { plainContext } from '../../oracle/syntax/case.js';
import type { Case } from '../../oracle/syntax/released/case.js';
import { lowerCase } from '../../oracle/syntax/released/lower.js';
import { raiseCase } from '../../oracle/syntax/released/raise.js';
import type { Pattern, Type } from '../../oracle/syntax/tree.js';
import { simplerPatterns } from '../shrink/pattern.js';
import { Dice, TreeArbitrary, type Shrinking } from './arbitrary.js';
import { caseArbitrary } from './case.js';
import type { Swarm } from './features.js';
import { patternArbitrary } from './pattern.js';
import { drawComposedProgram, drawComposingSwarm } from './programs/running.js';
import { patternShrinking, releasedCaseShrinking } from './shrinking.js';
import { swarmArbitrary } from './swarm.js';
import { typeArbitrary } from './type.js';

// The arbitraries that the library exports. Unlike those that a run uses, they need no swarm from the caller.

const libraryOnly: Swarm = { features: new Set(['labels', 'ranges']), decls: [] };

/**
 * Types made of Int, Bool, String, optionals and tuples, which need no declarations.
 * Tuples nest at most `depth` deep. A type shrinks towards `Int`.
 */
export function types({ depth = 3 }: { depth?: number } = {}): fc.Arbitrary<Type> {
  return typeArbitrary(libraryOnly, depth);
}

/**
 * Patterns that a `switch` accepts for a type of `types()`, or for any such type if none is given.
 * A pattern shrinks towards `_`, and one that is shrunk for a given type still fits it.
 */
export function patterns(type?: Type): fc.Arbitrary<Pattern> {
  const style = { promotes: false, converts: false, binds: true, declares: false };
  const draw = (dice: Dice): Pattern =>
    dice.draw(patternArbitrary(libraryOnly, resolveType([], type ?? dice.draw(types())), style));
  if (!type) return new TreeArbitrary(draw, patternShrinking);

  const fits = (pattern: Pattern): boolean =>
    typeCheck({ ...plainContext, decls: [], type, arms: [plainArm(pattern)] }, 'released').verdict === 'accept';
  return new TreeArbitrary(draw, {
    recognises: (value): value is Pattern => patternShrinking.recognises(value) && fits(value),
    simpler: (pattern) => simplerPatterns(pattern).filter(fits),
  });
}

/**
 * Whole cases, in the mix that `patfuzz run` tries: valid programs, promoted patterns and near misses.
 * A case shrinks in its declarations, type, patterns and context together.
 */
export function cases(): fc.Arbitrary<Case> {
  return new TreeArbitrary(
    (dice) => raiseCase(dice.draw(caseArbitrary(dice.draw(swarmArbitrary())))),
    releasedCaseShrinking,
  );
}

/**
 * Valid programs that make a match among other statements, which nest, and which build values and take them apart.
 * Some are valid only with tuple promotion. A program shrinks to smaller ones, as a case does.
 */
export function programs(): fc.Arbitrary<Case> {
  return new TreeArbitrary(
    (dice) => raiseCase(drawComposedProgram(dice, drawComposingSwarm(dice), 'long')),
    validShrinking,
  );
}

const validShrinking: Shrinking<Case> = {
  recognises: (value): value is Case => releasedCaseShrinking.recognises(value) && isValid(value),
  simpler: (program) => [...releasedCaseShrinking.simpler(program)].filter(isValid),
};

function isValid(program: Case): boolean {
  return typeCheck(lowerCase(program), 'promotion').verdict === 'accept';
}
