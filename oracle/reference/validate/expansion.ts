import { declaredName, named } from '../../syntax/build.js';
import { limits } from '../../syntax/limits.js';
import { printType } from '../../syntax/print.js';
import type { Case } from '../../syntax/case.js';
import type { Decl, Pattern, Type } from '../../syntax/tree.js';
import { childrenOf, patternsIn, typesInDecl, typesInMatch, typesInside } from '../../syntax/walk.js';

/** Where a type is written: inside which declarations, and what their generic parameters stand for. */
interface Site {
  entered: Decl[];
  parameters: Map<string, { type: Type; site: Site }>;
}

/**
 * Why one of a case's types is too large once it is written out in full, or undefined if none is. A few aliases,
 * payloads, generic arguments or inherited protocols can each double it, so this builds nothing and stops at the limit.
 */
export function expansionProblem(testCase: Pick<Case, 'decls' | 'type' | 'arms'>): string | undefined {
  const decls = new Map(testCase.decls.map((decl) => [decl.name, decl]));
  const patternDepth = patternsIn(testCase).reduce((most, node) => Math.max(most, depthOf(node)), 0);
  let partsLeft: number = limits.expandedParts;

  function fits(type: Type, site: Site, depth: number): boolean {
    if (--partsLeft < 0 || depth > limits.expandedNesting) return false;
    const argument = type.kind === 'named' && site.parameters.get(type.name);
    if (argument) return fits(argument.type, argument.site, depth + 1);
    const written = typesInside(type);
    if (!written.every((part) => fits(part, site, depth + 1))) return false;
    const decl = type.kind === 'named' && decls.get(declaredName(type));
    if (!decl) return true;
    const names = decl.kind === 'enum' ? decl.parameters : [];
    // Values go two levels into a recursive type. A pattern goes further, which matters if the arguments grow on the way.
    const levels = written.some((part) => typesInside(part).length > 0) ? patternDepth + 2 : 2;
    if (site.entered.filter((one) => one === decl).length >= levels) return true;
    const inside: Site = {
      entered: [...site.entered, decl],
      parameters: new Map(
        names.flatMap((name, index) => (written[index] ? [[name, { type: written[index], site }]] : [])),
      ),
    };
    const parents = 'inherits' in decl ? decl.inherits.map((name) => named(name)) : [];
    return [...typesInDecl(decl), ...parents].every((part) => fits(part, inside, depth + 1));
  }

  // One allowance serves all the types, or many of them, each just within it, would add up.
  const roots = new Map(
    [...typesInMatch(testCase), ...[...decls.keys()].map((name) => named(name))].map((type) => [printType(type), type]),
  );
  const [name] = [...roots].find(([, type]) => !fits(type, { entered: [], parameters: new Map() }, 0)) ?? [];
  if (name === undefined) return undefined;
  const limit =
    partsLeft < 0 ? `${limits.expandedParts.toLocaleString('en')} parts` : `${limits.expandedNesting} levels`;
  return `the type '${name.slice(0, 60)}' is too large: written out in full, the case's types pass the limit of ${limit}`;
}

function depthOf(pattern: Pattern): number {
  return 1 + Math.max(0, ...childrenOf(pattern).map(depthOf));
}
