import type fc from 'fast-check';
import { at } from '../../oracle/lists.js';
import type { Core } from '../../oracle/reference/core.js';
import { constructorsOf, findDecl, isNamed, peel, sameType } from '../../oracle/reference/types.js';
import type { Binding } from '../../oracle/reference/typing/apply.js';
import { mapValues, optionalPattern, unlabelled } from '../../oracle/syntax/build.js';
import type { Labelled, Pattern, Type } from '../../oracle/syntax/tree.js';
import { TreeArbitrary, type Dice } from './arbitrary.js';
import type { Swarm } from './features.js';
import { drawCast, drawExpression, drawQualifier } from './leaves.js';
import { patternShrinking } from './shrinking.js';
import { labels } from './type.js';

export interface Style {
  /** Leave out the `?` after tuple patterns, as the proposal allows. */
  promotes: boolean;
  /** The subject converts, so labels may be added and reordered. */
  converts: boolean;
  binds: boolean;
  /** Only names, wildcards and tuples, all under the declaration's own `let`. */
  declares: boolean;
  /** The names to bind, in order. */
  names?: string[];
  /** Bindings to repeat wherever a value of their type comes up, so that the pattern can share an arm. */
  shares?: Binding[];
}

/** Where a sub-pattern is being drawn. */
interface Place extends Style {
  dice: Dice;
  swarm: Swarm;
  /** The names not yet bound. */
  names: string[];
  shares: Binding[];
  underBinding: boolean;
  depth: number;
}

/** Patterns that fit a resolved type. With a `shape`, they are spellings of exactly that. */
export function patternArbitrary(swarm: Swarm, type: Type, style: Style, shape?: Core): fc.Arbitrary<Pattern> {
  return new TreeArbitrary((dice) => {
    const names = style.binds ? [...(style.names ?? ['a', 'b', 'c', 'e'])] : [];
    const shares = [...(style.shares ?? [])];
    return drawPattern({ ...style, dice, swarm, names, shares, underBinding: style.declares, depth: 0 }, type, shape);
  }, patternShrinking);
}

function drawPattern(place: Place, type: Type, shape?: Core): Pattern {
  const { dice } = place;
  if (dice.chance(2)) return { kind: 'paren', pattern: drawPattern(place, type, shape) };
  const shared = place.shares.find((binding) => sameType(binding.type, type));
  if (shared && dice.chance(75)) {
    place.shares.splice(place.shares.indexOf(shared), 1);
    return {
      kind: 'binding',
      introducer: shared.mutable ? 'var' : 'let',
      pattern: { kind: 'name', name: shared.name },
    };
  }
  const isProbed =
    place.swarm.features.has('custom') && !shape && !place.declares && dice.chance(place.depth === 0 ? 8 : 25);
  if (isProbed) return { kind: 'custom', id: dice.between(1, 9), answer: dice.chance(60) };
  const stopChance =
    place.depth === 0 ? 3 : (place.swarm.palette && place.shares.length === 0 ? 28 : 12) + 6 * place.depth;
  const stops = shape ? shape.kind !== 'construct' : dice.chance(stopChance);
  if (stops || (place.declares && type.kind !== 'tuple')) return drawIrrefutable(place);
  if (place.binds && !place.underBinding && dice.chance(10)) {
    return {
      kind: 'binding',
      introducer: drawIntroducer(place),
      pattern: drawPattern({ ...place, underBinding: true }, type, shape),
    };
  }
  const inner = { ...place, depth: place.depth + 1 };
  const cast =
    shape || place.declares
      ? null
      : drawCast(dice, place.swarm, type, (target) => drawPattern({ ...inner, converts: false, depth: 8 }, target));
  return cast ?? drawConstructor(inner, type, shape);
}

function drawIrrefutable(place: Place): Pattern {
  const { dice, swarm, names, underBinding } = place;
  const name = dice.chance(underBinding || swarm.palette ? 75 : 35) ? names.shift() : undefined;
  if (!name) return { kind: 'wildcard' };
  return underBinding
    ? { kind: 'name', name }
    : { kind: 'binding', introducer: drawIntroducer(place), pattern: { kind: 'name', name } };
}

function drawIntroducer({ dice, swarm }: Place): 'let' | 'var' {
  return dice.chance(swarm.features.has('mutation') ? 35 : 88) ? 'let' : 'var';
}

function drawConstructor(place: Place, type: Type, shape?: Core): Pattern {
  const fixed = shape?.kind === 'construct' ? shape : undefined;
  switch (type.kind) {
    case 'tuple':
      return { kind: 'tuple', elements: drawElements(place, type.elements, fixed?.fields) };
    case 'optional':
      return drawOptional(place, type, fixed);
    case 'named':
      return drawNominal(place, type, fixed);
  }
}

function drawNominal(place: Place, type: Type, fixed?: Core & { kind: 'construct' }): Pattern {
  const { dice, swarm } = place;
  const constructors = constructorsOf(swarm.decls, type);
  if (!constructors?.length) return drawExpression(dice, swarm, type) ?? drawIrrefutable(place);
  const decl = findDecl(swarm.decls, type);
  const member =
    !fixed && decl?.kind === 'enum' && decl.statics && dice.chance(40) && drawExpression(dice, swarm, type);
  if (member) return member;

  const { tag, name, payload } =
    constructors.find((candidate) => candidate.tag === fixed?.tag) ?? dice.pick(constructors);
  if (isNamed(type, 'Bool')) return { kind: 'literal', value: tag };
  const field = fixed?.fields[0];
  const leavesOut = field?.kind !== 'construct' && dice.chance(8);
  const elements = payload && !leavesOut ? drawPayload(place, payload, field) : null;
  return { kind: 'case', qualifier: drawQualifier(dice, swarm, type), name, payload: elements };
}

function drawOptional(place: Place, type: Type & { kind: 'optional' }, shape?: Core & { kind: 'construct' }): Pattern {
  const { dice, swarm } = place;
  const spellOut = (name: string, payload: Labelled<Pattern>[] | null): Pattern => ({
    kind: 'case',
    qualifier: drawQualifier(dice, swarm, type),
    name,
    payload,
  });
  if (shape ? shape.tag === 'none' : dice.chance(14)) return dice.chance(65) ? { kind: 'nil' } : spellOut('none', null);
  const same = { ...place, depth: place.depth - 1 };
  if (dice.chance(20)) return spellOut('some', drawPayload(same, [unlabelled(type.wrapped)], shape?.fields[0]));
  const wrapped = drawPattern(same, type.wrapped, shape?.fields[0]);
  const isPromoted =
    place.promotes && wrapped.kind === 'tuple' && peel(type).inner.kind === 'tuple' && wrapped.elements.length > 1;
  const isImplicit =
    wrapped.kind === 'literal' ||
    (wrapped.kind === 'case' && !wrapped.qualifier && !['some', 'none'].includes(wrapped.name));
  return dice.chance(isPromoted ? 80 : isImplicit ? 40 : 0) ? wrapped : optionalPattern(wrapped);
}

// Besides the plain spelling: one pattern for several elements, and several for one tuple.
function drawPayload(outer: Place, payload: Labelled<Type>[], shape?: Core): Labelled<Pattern>[] {
  const place = { ...outer, converts: false };
  if (payload.length > 1) {
    if (shape?.kind !== 'construct' && place.dice.chance(6)) return [unlabelled(drawIrrefutable(place))];
    const fields = shape?.kind === 'construct' ? shape.fields : shape && payload.map(() => shape);
    const elements = drawElements(place, payload, fields);
    return place.dice.chance(6) ? [unlabelled({ kind: 'tuple', elements })] : elements;
  }
  const elements = drawElements(place, payload, shape && [shape]);
  const { value: only } = at(elements, 0);
  return only.kind === 'tuple' && at(payload, 0).label === null && place.dice.chance(30) ? only.elements : elements;
}

function drawElements(place: Place, types: Labelled<Type>[], shapes?: Core[]): Labelled<Pattern>[] {
  const { dice } = place;
  const elements = mapValues(types, (type, index) => drawPattern(place, type, shapes?.[index]));
  if (place.converts && place.swarm.features.has('conversions') && dice.chance(35)) {
    if (elements.every(({ label }) => label !== null)) return dice.shuffle(elements);
    return elements.map(({ label, value }, index) => ({
      label: label ?? (dice.chance(75) ? at(labels, index) : null),
      value,
    }));
  }
  const keepChance = dice.pick([0, 100, 100, 50]);
  return elements.map(({ label, value }) => ({
    label: label !== null && dice.chance(keepChance) ? label : null,
    value,
  }));
}
