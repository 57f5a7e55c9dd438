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
import { asOperand, mapValues, named, optional } from '../../oracle/syntax/build.js';
import { libraryTypeOf } from '../../oracle/syntax/forms/library.js';
import type { Decl, Literal, Pattern, Type } from '../../oracle/syntax/tree.js';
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
  const statics = decl && 'statics' in decl ? (decl.statics ?? []).map(({ name }) => name) : [];
  if (isNamed(type, 'Int') && swarm.features.has('statics') && dice.chance(15)) statics.push('zero');
  if (statics.length > 0)
    return { kind: 'case', qualifier: drawQualifier(dice, swarm, type), name: dice.pick(statics), payload: null };

  const value = drawLiteral(dice, type);
  if (value === null) return null;
  if (!swarm.features.has('ranges') || dice.chance(55)) return { kind: 'literal', value };
  const upper = typeof value === 'number' ? Math.max(0, value) + dice.between(0, 3) : upperAfter(value, type);
  if (dice.chance(15)) return { kind: 'range', lower: upper, upper: null, closed: true };
  return { kind: 'range', lower: dice.chance(80) ? value : null, upper, closed: dice.chance(60) };
}

function upperAfter(value: Literal, type: Type): string {
  return isNamed(type, 'Character') ? 'ü' : `${value}m`;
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
  const isDynamic = isClass || isNamed(inner, 'Any');
  if (!dice.chance(!isDynamic ? 3 : inner === type ? 85 : 40)) return null;
  if (isNamed(type, 'Any') && dice.chance(10))
    return { kind: 'case', qualifier: named('Suit'), name: 'club', payload: null };
  const names = isClass
    ? ['Leaf', 'Leaf', 'Twig', 'Base', 'Any']
    : ['Int', 'String', 'Bool', 'Suit', 'Leaf', 'Base', 'Any'];
  const target = optional(
    !isDynamic && dice.chance(50) ? inner : named(dice.pick(names)),
    dice.pick([0, 0, 0, 0, 1, 1, 2]),
  );
  return castTo(dice, target, drawInner);
}

function drawProgramCast(dice: Dice, swarm: Swarm, type: Type, drawInner: (target: Type) => Pattern): Pattern | null {
  const { features, decls } = swarm;
  const { inner } = peel(type);
  const percent = isOpen(decls, inner) ? (inner === type ? 60 : 25) : 0;
  if (!isCopyable(decls, type) || !dice.chance(percent + (features.has('casts') ? 25 : 0))) return null;
  const target = drawTarget(dice, swarm, inner);
  if (isOpaque(decls, type) && findDecl(decls, target)?.kind === 'enum' && dice.chance(50)) {
    const pattern = drawInner(target);
    if (pattern.kind === 'case') return { ...pattern, qualifier: target };
  }
  return castTo(dice, optional(target, dice.chance(12) ? 1 : 0), drawInner);
}

// The target is mostly a type that the value can really have, so that the cast is sometimes taken.
function drawTarget(dice: Dice, swarm: Swarm, type: Type): Type {
  const { features, decls, palette = [] } = swarm;
  if (type.kind === 'tuple' && dice.chance(50))
    return { kind: 'tuple', elements: mapValues(type.elements, (part) => drawTarget(dice, swarm, part)) };
  if (type.kind === 'optional') return optional(drawTarget(dice, swarm, type.wrapped), dice.between(0, 1));
  const declared = decls.flatMap((decl) =>
    'parameters' in decl && decl.parameters.length > 0 ? [] : resolveType(decls, named(decl.name)),
  );
  const nominal = declared.filter((one) => findDecl(decls, one)?.kind !== 'typealias' && isCopyable(decls, one));
  const boxes = features.has('boxes') ? ['AnyObject', 'AnyHashable'].map((name) => named(name)) : [];
  const metatypes = features.has('metatypes') ? [...nominal, named('Any')].map((one) => named('.Type', one)) : [];
  // Whether one type of function casts to another is decided differently at compile time and at run time.
  const all = [...declared, ...palette, ...boxes, ...metatypes, type].filter(
    (one) => isCopyable(decls, one) && !partsOf(one).some((part) => isNamed(part, '->')),
  );
  const related = all.filter((one) => descendsFrom(decls, one, type) !== descendsFrom(decls, type, one));
  if (related.length > 0 && dice.chance(75)) return dice.pick(related);
  return dice.pick(isOpen(decls, type) || !all.includes(type) ? all : [type, named('Any')]);
}

// Whether a value of the type may have another at run time.
function isOpen(decls: Decl[], type: Type): boolean {
  const isLibrary = ['AnyObject', 'AnyHashable', '.Type'].some((name) => isNamed(type, name));
  return isLibrary || isOpaque(decls, type) || findDecl(decls, type)?.kind === 'class';
}

function castTo(dice: Dice, target: Type, drawInner: (target: Type) => Pattern): Pattern {
  return dice.chance(40)
    ? { kind: 'is', type: target }
    : { kind: 'as', pattern: asOperand(drawInner(target)), type: target };
}
