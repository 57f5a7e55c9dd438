import {
  descendsFrom,
  findDecl,
  isCopyable,
  isNamed,
  isOpaque,
  peel,
  resolveType,
  sameType,
} from '../../oracle/reference/types.js';
import { asOperand, named, optional } from '../../oracle/syntax/build.js';
import { libraryTypeOf } from '../../oracle/syntax/forms/library.js';
import type { Literal, Pattern, Type } from '../../oracle/syntax/tree.js';
import { partsOf } from '../../oracle/syntax/walk.js';
import type { Dice } from './arbitrary.js';
import type { Swarm } from './features.js';

/** One of the literals of a resolved type, or null if it has none. */
export function drawLiteral(dice: Dice, type: Type): Literal | null {
  const choices = libraryTypeOf(type)?.literals;
  return choices ? dice.pick(choices) : null;
}

/** A literal, range or static member of a type, if it has any. */
export function drawExpression(dice: Dice, swarm: Swarm, type: Type): Pattern | null {
  const decl = findDecl(swarm.decls, type);
  const statics = decl?.kind === 'struct' ? decl.statics.map(({ name }) => name) : [];
  if (isNamed(type, 'Int') && swarm.features.has('statics') && dice.chance(15)) statics.push('zero');
  if (statics.length > 0)
    return { kind: 'case', qualifier: drawQualifier(dice, swarm, type), name: dice.pick(statics), payload: null };

  const value = drawLiteral(dice, type);
  if (value === null) return null;
  if (!swarm.features.has('ranges') || dice.chance(55)) return { kind: 'literal', value };
  const upper = typeof value === 'number' ? Math.max(0, value) + dice.between(0, 3) : `${value}m`;
  if (dice.chance(15)) return { kind: 'range', lower: upper, upper: null, closed: true };
  return { kind: 'range', lower: dice.chance(80) ? value : null, upper, closed: dice.chance(60) };
}

/** A qualifier for a case of this type, in one of the ways to spell the type; more often null. */
export function drawQualifier(dice: Dice, { features, decls }: Swarm, type: Type): Type | null {
  if (!features.has('qualifiers') || dice.chance(60) || type.kind === 'tuple') return null;
  const alias = decls.find((decl) => decl.kind === 'typealias' && sameType(resolveType(decls, decl.type), type));
  if (alias && dice.chance(60)) return named(alias.name);
  if (type.kind === 'optional' && dice.chance(12)) return type;
  const [name, typeArguments] = type.kind === 'optional' ? ['Optional', [type.wrapped]] : [type.name, type.arguments];
  if (!/^\w+$/.test(name)) return null;
  const isLibrary = !decls.some((decl) => decl.name === name);
  return named(isLibrary && dice.chance(20) ? `Swift.${name}` : name, ...(dice.chance(50) ? typeArguments : []));
}

/** An `is` or `as` pattern for a type, or null. It is rare, except for `Any` and classes. */
export function drawCast(dice: Dice, swarm: Swarm, type: Type, drawInner: (target: Type) => Pattern): Pattern | null {
  if (swarm.palette) return drawProgramCast(dice, swarm, type, drawInner);
  if (!swarm.features.has('casts')) return null;
  const { inner } = peel(type);
  const isClass = findDecl(swarm.decls, inner)?.kind === 'class';
  const isOpen = isClass || isNamed(inner, 'Any');
  if (!dice.chance(!isOpen ? 3 : inner === type ? 85 : 40)) return null;
  if (isNamed(type, 'Any') && dice.chance(10))
    return { kind: 'case', qualifier: named('Suit'), name: 'club', payload: null };
  const names = isClass
    ? ['Leaf', 'Leaf', 'Twig', 'Base', 'Any']
    : ['Int', 'String', 'Bool', 'Suit', 'Leaf', 'Base', 'Any'];
  const target = optional(
    !isOpen && dice.chance(50) ? inner : named(dice.pick(names)),
    dice.pick([0, 0, 0, 0, 1, 1, 2]),
  );
  return castTo(dice, target, drawInner);
}

// The target is mostly a type that the value can really have, so that the cast is sometimes taken.
function drawProgramCast(
  dice: Dice,
  { features, decls, palette = [] }: Swarm,
  type: Type,
  drawInner: (target: Type) => Pattern,
): Pattern | null {
  const { inner } = peel(type);
  const isOpen = isOpaque(decls, inner) || findDecl(decls, inner)?.kind === 'class';
  const percent = isOpen ? (inner === type ? 60 : 25) : 0;
  if (!isCopyable(decls, type) || !dice.chance(percent + (features.has('casts') ? 25 : 0))) return null;
  const declared = decls.flatMap((decl) =>
    'parameters' in decl && decl.parameters.length > 0 ? [] : resolveType(decls, named(decl.name)),
  );
  // Whether one type of function casts to another is decided differently at compile time and at run time.
  const all = [...declared, ...palette, inner].filter(
    (one) => isCopyable(decls, one) && !partsOf(one).some((part) => isNamed(part, '->')),
  );
  const related = all.filter((one) => descendsFrom(decls, one, inner) !== descendsFrom(decls, inner, one));
  const target = dice.pick(
    related.length > 0 && dice.chance(85) ? related : isOpen || !all.includes(inner) ? all : [inner, named('Any')],
  );
  if (
    isOpaque(decls, type) &&
    decls.some((decl) => decl.kind === 'enum' && isNamed(target, decl.name)) &&
    dice.chance(50)
  ) {
    const pattern = drawInner(target);
    if (pattern.kind === 'case') return { ...pattern, qualifier: target };
  }
  return castTo(dice, optional(target, dice.chance(12) ? 1 : 0), drawInner);
}

function castTo(dice: Dice, target: Type, drawInner: (target: Type) => Pattern): Pattern {
  return dice.chance(40)
    ? { kind: 'is', type: target }
    : { kind: 'as', pattern: asOperand(drawInner(target)), type: target };
}
