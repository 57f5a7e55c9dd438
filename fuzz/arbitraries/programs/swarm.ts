import { times } from '../../../oracle/lists.js';
import { isOpaque, isUninhabited } from '../../../oracle/reference/types.js';
import { mapValues, named, optional } from '../../../oracle/syntax/build.js';
import type { HolderName } from '../../../oracle/syntax/forms/holders.js';
import { opaqueTypes, type OpaqueType } from '../../../oracle/syntax/forms/opaque-types.js';
import { parseDecls, parseType } from '../../../oracle/syntax/parser/parse.js';
import type { Decl, DeclOf, Type } from '../../../oracle/syntax/tree.js';
import { Dice } from '../arbitrary.js';
import { drawEnum, drawStruct, withRecursion } from '../decls.js';
import { edges } from '../edges.js';
import type { Feature, Swarm } from '../features.js';
import { typeArbitrary } from '../type.js';

/** For each way that a value is laid out: the declarations that it needs, and the types that it offers. */
const layouts: [Feature, decls: string, ...types: string[]][] = [
  ['classes', 'class Base {}; class Leaf: Base {}; class Twig: Base {}', 'Base', 'Leaf'],
  [
    'existentials',
    'protocol Shape {}; struct Dot: Shape { var x: Int }; class Ring: Shape {}; enum Turn: Shape { case left, right(String) }',
    'any Shape',
    'Any',
  ],
  ['library', 'enum Slip: Error { case lost, late(Int) }', 'Void', 'Never', 'any Error', 'Result<String, Slip>'],
  [
    'statics',
    'struct Size: Equatable { var w: Int; var s: String; static let unit = Size(w: 1, s: "a"); static let flat = Size(w: 1, s: "") }; ' +
      'enum Pace: Equatable { case slow, fast(String); static let usual = Pace.slow }',
    'Size',
    'Pace',
  ],
  ['literals', '', 'Character', 'Character', 'Double', 'Float', 'LiteralNumber', 'MatchedNumber'],
  [
    'unavailable',
    'enum Port { case open(String); @available(*, unavailable) case lost(Any); case shut }; ' +
      'enum Mode { @available(*, unavailable) case old; case new }',
    'Port',
    'Mode',
  ],
  ['boxes', 'class Cog {}; class Nut: Cog {}', 'AnyObject', 'AnyHashable'],
  [
    'metatypes',
    'protocol Kind {}; class Oak: Kind {}; class Elm: Oak {}; struct Ash: Kind {}',
    'Any.Type',
    'any Kind.Type',
    'Oak.Type',
  ],
  ['raw-values', 'enum Grade: Int { case low, high }; enum Hue: String { case red, teal, plum }', 'Grade', 'Hue'],
  ['resilient', '', 'FloatingPointRoundingRule', 'FloatingPointRoundingRule', 'FloatingPointSign'],
];

const noncopyable = ['~Copyable'];

/** The declarations and the palette that a swarm of programs shares. Each declaration may use those before it. */
export function drawProgramSwarm(dice: Dice, wanted: Set<Feature>, holders: HolderName[] = []): Swarm {
  // An error must be Sendable in Swift 6, which few payloads are.
  const features = new Set([...wanted].filter((feature) => feature !== 'swift6' || !wanted.has('catch')));
  const decls = parseDecls('enum Suit { case club, spade }');
  const palette = dice
    .shuffle(['Int', 'Bool', 'String', 'String', 'Suit'])
    .slice(0, 2)
    .map((name) => named(name));
  const swarm = { features, decls, palette, holders };
  const add = (decl: DeclOf<'enum'>): void => {
    decls.push(decl);
    palette.push(named(decl.name, ...decl.parameters.map(() => dice.pick(palette))));
  };

  for (const [feature, source, ...types] of layouts) {
    if (!features.has(feature)) continue;
    decls.push(...parseDecls(source));
    palette.push(parseType(dice.pick(types)));
  }
  if (features.has('edges')) {
    const edge = dice.pick(edges);
    decls.push(...edge.decls);
    palette.push(
      edge.type,
      named(dice.pick(['Int8', 'UInt8', 'Int16', 'UInt32', 'Float', 'Double', 'Int64', 'Int128'])),
    );
  }
  if (features.has('imports')) {
    const held = ['Bool', 'UInt8', 'Int', 'Float', 'String', 'Any'].map((name) => named(name));
    const own = { features, decls: [], palette: held };
    const parcel = drawEnum(dice, own, 'Parcel', dice.chance(30) ? ['T'] : []);
    add({ ...parcel, isImported: true, ...(features.has('nonexhaustive') && { isNonexhaustive: true }) });
    // A file that imports costs more processes, so the cases that share one should be many.
    palette.push(...palette.slice(-1));
  }
  if (features.has('closures')) palette.push(named('->', named('Int')));
  if (features.has('arrays')) palette.push(named('[]', dice.pick(palette)));
  // Swift 6 opens an existential that is passed for a generic parameter, which then stands for another type.
  const meaning = dice.pick(
    palette.filter((type) => !(features.has('swift6') && isOpaque(decls, type)) && !isUninhabited(decls, type)),
  );

  const opaque = features.has('opaque') ? dice.shuffle([...opaqueTypes]).slice(0, 3) : [];
  const opaqueWhere = (isWanted: (row: OpaqueType) => unknown): Type[] =>
    opaque.flatMap(([name, row]) => (isWanted(row) ? [named(name)] : []));
  palette.push(...opaqueWhere((row) => !row.dependent && !row.isNoncopyable));

  for (const holder of holders) palette.push(named(holder, dice.draw(typeArbitrary(swarm, dice.between(0, 1)))));

  const records = features.has('records') ? dice.between(1, 4) : 0;
  for (let number = 1; number <= records; number++) {
    const decl = dice.chance(60)
      ? drawStruct(dice, swarm, `Record${number}`)
      : drawEnum(dice, swarm, `Choice${number}`, []);
    decls.push(decl);
    palette.push(named(decl.name));
  }

  if (features.has('catch')) decls.push({ ...drawEnum(dice, swarm, 'Fault', []), inherits: ['Error'] });
  if (features.has('noncopyable'))
    decls.push(
      ...drawNoncopyables(
        dice,
        swarm,
        opaqueWhere((row) => row.isNoncopyable),
      ),
    );
  if (features.has('generics')) add(drawEnum(dice, swarm, 'Box', ['T']));
  if (features.has('indirect')) add(withRecursion(dice, drawEnum(dice, swarm, 'Tree', [])));
  add(drawEnum(dice, swarm, 'Hand', []));
  if (features.has('parameters')) {
    decls.push({ kind: 'typealias', name: 'Element', type: meaning, isGeneric: true });
    palette.push(named('Element'), ...(features.has('generics') ? [named('Box', named('Element'))] : []));
  }
  // Like a generic parameter, these can be in no declaration, but can be the argument of one.
  const dependent = opaqueWhere((row) => row.dependent);
  palette.push(
    ...dependent,
    ...dependent,
    ...(features.has('generics') ? dependent.map((one) => named('Box', one)) : []),
  );
  return swarm;
}

function drawNoncopyables(dice: Dice, swarm: Swarm, opaque: Type[]): Decl[] {
  const properties = [
    ...times(dice.between(0, 1), () => ({ label: 'id', value: dice.draw(typeArbitrary(swarm, 0)) })),
    ...opaque.map((value, index) => ({ label: index === 0 ? 'lock' : `lock${index + 1}`, value })),
  ];
  const ticket: Decl = {
    ...{ kind: 'struct', name: 'Ticket', inherits: noncopyable, properties, statics: [] },
    ...(dice.chance(50) && { hasDeinit: true }),
  };
  const holding = (name: string, parameters: string[], held: string[]): Decl => {
    const decl = drawEnum(dice, swarm, name, parameters);
    const swap = (type: Type): Type =>
      dice.chance(35) ? optional(named(dice.pick(held)), dice.pick([0, 0, 1])) : type;
    const cases = decl.cases.map((one) => ({ ...one, payload: one.payload && mapValues(one.payload, swap) }));
    return { ...decl, inherits: noncopyable, cases };
  };
  return [ticket, holding('Gate', [], ['Ticket']), holding('Vault', dice.chance(30) ? ['T'] : [], ['Ticket', 'Gate'])];
}
