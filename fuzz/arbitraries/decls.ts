import type fc from 'fast-check';
import { times } from '../../oracle/lists.js';
import { named, optional, unlabelled } from '../../oracle/syntax/build.js';
import { parseDecls } from '../../oracle/syntax/parser/parse.js';
import type { Decl, DeclOf, EnumCase, Labelled, Type } from '../../oracle/syntax/tree.js';
import { TreeArbitrary, type Dice } from './arbitrary.js';
import type { Feature, Swarm } from './features.js';
import { drawLabels, labels, typeArbitrary } from './type.js';

const suit = parseDecls('enum Suit { case club, spade }');
const fault = parseDecls('enum Fault: Error { case lost, late(Int) }');
const classes = parseDecls('class Base {}; class Leaf: Base {}; class Twig: Base {}');
const size = parseDecls(
  'struct Size: Equatable { var w: Int; var h: Int; static let unit = Size(w: 1, h: 1); static let flat = Size(w: 1, h: 0) }',
);

const narrowTypes = ['Bool', 'Int8', 'UInt16', 'Int32', 'Float', 'Double'];

export const caseNames = ['one', 'two', 'three', 'four'];

/** The types that a swarm's cases share. Each may use those before it. */
export function declsArbitrary(features: ReadonlySet<Feature>): fc.Arbitrary<Decl[]> {
  return new TreeArbitrary((dice) => {
    const decls = [...suit];
    const swarm = { features, decls };
    const has = (feature: Feature): boolean => features.has(feature);
    if (has('library')) decls.push(...fault);
    if (has('casts')) decls.push(...classes);
    if (has('statics')) decls.push(...size);
    if (has('generics')) decls.push(drawEnum(dice, swarm, 'Box', ['T']));
    if (has('payloads') || has('shared-names') || has('optional-names')) decls.push(drawEnum(dice, swarm, 'Hand', []));
    if (has('payloads') && dice.chance(50)) decls.push(drawEnum(dice, swarm, 'Crate', []));
    if (has('indirect')) decls.push(withRecursion(dice, drawEnum(dice, swarm, 'Tree', [])));
    if (has('aliases')) decls.push({ kind: 'typealias', name: 'Alias', type: dice.draw(typeArbitrary(swarm, 1)) });
    return decls;
  });
}

/** An enum of up to three cases, most with a payload. */
export function drawEnum(dice: Dice, swarm: Swarm, name: string, parameters: string[]): DeclOf<'enum'> {
  const names = caseNames.slice(0, dice.between(1, 3));
  if (swarm.features.has('optional-names')) names.splice(dice.between(0, names.length), 0, dice.pick(['none', 'some']));
  const cases = names.map((caseName): EnumCase => ({
    name: caseName,
    payload: dice.chance(75) ? drawPayload(dice, swarm, parameters) : null,
  }));
  const original = cases.find(({ payload }) => payload);
  if (original && swarm.features.has('shared-names')) {
    // The label `tag` is used nowhere else, so the twin is no redeclaration.
    const payload = drawPayload(dice, swarm, parameters).map((element, index) =>
      index === 0 ? { ...element, label: 'tag' } : element,
    );
    cases.splice(dice.between(0, cases.length), 0, { name: original.name, payload });
  }
  return { kind: 'enum', name, parameters, inherits: [], indirect: false, cases };
}

/** A struct of up to four properties. Some are narrow, and some are kept in one of the holders. */
export function drawStruct(dice: Dice, swarm: Swarm, name: string): DeclOf<'struct'> {
  const { holders = [] } = swarm;
  const drawHeld = (): Type => dice.draw(typeArbitrary(swarm, dice.between(0, 1)));
  const drawProperty = (): Type =>
    dice.weighted<() => Type>([
      [50, drawHeld],
      [25, () => named(dice.pick(narrowTypes))],
      [holders.length > 0 ? 25 : 0, () => named(dice.pick(holders), drawHeld())],
    ])();
  const properties = labels.slice(0, dice.between(1, 4)).map((label) => ({ label, value: drawProperty() }));
  return { kind: 'struct', name, inherits: [], properties, statics: [] };
}

function drawPayload(dice: Dice, swarm: Swarm, parameters: string[]): Labelled<Type>[] {
  const count = dice.pick([1, 1, 1, 2, 2, 3]);
  const deepest = swarm.palette && dice.chance(50) ? 0 : count === 1 ? 2 : 1;
  const drawElement = (): Type =>
    parameters.length > 0 && dice.chance(60)
      ? optional(named(dice.pick(parameters)), dice.pick([0, 0, 1]))
      : dice.draw(typeArbitrary(swarm, dice.between(0, deepest)));
  return drawLabels(dice, swarm, times(count, drawElement));
}

/** An enum made indirect, with one more case that holds the enum itself. */
export function withRecursion(dice: Dice, decl: DeclOf<'enum'>): DeclOf<'enum'> {
  const payload = times(dice.between(1, 2), () => unlabelled(optional(named(decl.name), dice.between(0, 1))));
  return { ...decl, indirect: true, cases: [...decl.cases, { name: 'fork', payload }] };
}
