import type { Case } from '../../syntax/case.js';
import { rowsOf } from '../../syntax/forms/rows.js';
import type { Type } from '../../syntax/tree.js';
import { nodesIn } from '../../syntax/walk-nodes.js';
import { patternsIn, partsOf, typesInDecl, typesInMatch, withoutWrapping } from '../../syntax/walk.js';
import { instantiate, isNamed, isOpaque, numbersOf, resolveType, sameType } from '../types.js';

/** Whether the reference cannot say what a case prints. The levels and the compilers must then agree. */
export function hasOpenOutput(testCase: Case): boolean {
  return rowsOf(testCase).some((row) => row.hasOpenOutput) || hasOpenCast(testCase);
}

/** Whether a case has a cast whose result Swift's docs/DynamicCasting.md leaves open. */
export function hasOpenCast(testCase: Case): boolean {
  const { decls, languageMode } = testCase;
  const casts = patternsIn(testCase).filter((node) => node.kind === 'is' || node.kind === 'as');
  if (casts.length === 0) return false;
  // A number that has been in a box may come out as another type of number.
  const types = typesOf(testCase);
  const boxesNumbers = castsOutOfBox(testCase) && types.some((type) => numbersOf(decls, type));
  const hasOptional =
    types.some((type) => resolveType(decls, type).kind === 'optional') ||
    nodesIn(testCase).some(({ kind }) => kind === 'some');
  return (
    boxesNumbers ||
    casts.some((node) => {
      const target = resolveType(decls, node.type);
      const isBound = node.kind === 'as' && withoutWrapping(node.pattern).kind !== 'wildcard';
      if (isBound && partsOf(instantiate(decls, target)).some((part) => hasOpenResult(part, hasOptional))) return true;
      // Swift 6 may open an existential that is passed for a generic parameter.
      return (
        languageMode === 6 &&
        partsOf(target).some(
          (part) => isOpaque(decls, instantiate(decls, part)) && !sameType(part, instantiate(decls, part)),
        )
      );
    })
  );
}

/** Whether a case has a cast, and a value in a box. On Darwin that is an NSNumber, so `AnyHashable(1) is Bool` holds there. */
export function castsOutOfBox(testCase: Case): boolean {
  return (
    patternsIn(testCase).some(({ kind }) => kind === 'is' || kind === 'as') &&
    typesOf(testCase).some((type) => isNamed(type, 'AnyHashable') || isNamed(type, 'AnyObject'))
  );
}

function typesOf(testCase: Case): Type[] {
  return [...typesInMatch(testCase), ...testCase.decls.flatMap(typesInDecl)].flatMap((type) => partsOf(type));
}

// How a value prints once it is boxed as an object depends on the platform. And in `Any?`, either part may keep an optional layer.
// `AnyHashable` promises only what can be cast out of it again, so it may keep such a layer or not.
function hasOpenResult(target: Type, hasOptional: boolean): boolean {
  if (isNamed(target, 'AnyHashable')) return hasOptional;
  const holdsOptionals = (type: Type): boolean => isNamed(type, 'Any') || isNamed(type, 'AnyHashable');
  return isNamed(target, 'AnyObject') || (target.kind === 'optional' && holdsOptionals(target.wrapped));
}
