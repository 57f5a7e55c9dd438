// Types that the reference does not see into. A pattern can bind one or pass it by, and anything more is unspecified.

import type { Decl, Type } from '../tree.js';
import type { Layout } from './library.js';
import type { Row } from './row.js';

/** All that patfuzz knows of one such type. Its helpers declare its name. */
export interface OpaqueType extends Row {
  /** What it is, as a fact and in a title. */
  sort: string;
  helpers: string[];
  /** Expressions of exactly this type. */
  values: string[];
  layout?: Layout;
  isFunction?: boolean;
  isNoncopyable?: boolean;
  /** Whether it names a marker protocol, such as `Sendable`, which only generic code may cast to. */
  hasMarker?: boolean;
  /** How the function under test spells it, where it depends on the row's `generic`. The caller uses its name. */
  dependent?: string;
}

const wide = 'struct Wide { var p = 0, q = 1, r = 2, s = 3, t = 4 }';
const anchor = 'final class Anchor: Sendable { static let shared = Anchor() }';
const row = 'struct Columns<each T> { var cells: (repeat each T) }';

function aliased(name: string, type: string, ...values: string[]): Pick<OpaqueType, 'helpers' | 'values'> {
  return { helpers: [`typealias ${name} = ${type}`], values: values.map((value) => `(${value} as ${name})`) };
}

function functionType(name: string, type: string, value: string, ...helpers: string[]): OpaqueType {
  const own = aliased(name, type, value);
  return {
    ...own,
    sort: 'function with parameters',
    helpers: [...helpers, ...own.helpers],
    layout: 'counted',
    isFunction: true,
  };
}

/** A tuple of a pack, which the caller fills with an Int and a String. */
function ofPack(name: string, pack: string, dependent: string, type: string, value: string): OpaqueType {
  const generic = { declaration: `each ${pack}` };
  return {
    ...aliased(name, type, value),
    sort: 'tuple of a pack',
    since: '5.9',
    generic,
    dependent,
    layout: 'address-only',
  };
}

const table: Record<string, OpaqueType> = {
  Wide: { sort: 'large struct', helpers: [wide], values: ['Wide()', 'Wide(p: 7)'] },
  Bulky: {
    sort: 'large struct',
    helpers: ['struct Bulky { var p = "p", q = [1], r = "r", s: Int? = nil }'],
    values: ['Bulky()', 'Bulky(q: [], s: 7)'],
    layout: 'counted',
  },
  Transform: functionType('Transform', '(Int, String) -> Int?', '{ a, _ in a }'),
  WideTransform: functionType('WideTransform', '(Wide) -> Wide', '{ $0 }', wide),
  Mutator: functionType('Mutator', '(inout String, borrowing [Int]) -> Void', '{ _, _ in }'),
  WideMaker: functionType('WideMaker', '() -> (Wide?, String)', '{ (nil, "a") }', wide),
  Variadic: functionType('Variadic', '(Int...) -> Void', '{ (_: Int...) in }'),
  Applier: functionType('Applier', '((Int) -> Int, @autoclosure () -> Any) -> Int', '{ body, _ in body(0) }'),
  Sink: { ...functionType('Sink', '(consuming String) -> Void', '{ _ in }'), since: '5.9' },
  Failing: {
    ...functionType('Failing', '(Int) throws(Stop) -> String', '{ (_: Int) throws(Stop) in throw Stop() }'),
    since: '6.0',
  },
  Sender: { ...functionType('Sender', '(sending Any) -> sending String', '{ _ in "a" }'), since: '6.0' },
  Job: functionType('Job', '@Sendable (Int) async throws -> Int', '{ $0 }'),
  MainJob: functionType('MainJob', '@MainActor (Int) -> Void', '{ _ in }'),
  IsolatedJob: { ...functionType('IsolatedJob', '@isolated(any) (Int) async -> Void', '{ _ in }'), since: '6.0' },
  CFunction: {
    ...aliased('CFunction', '@convention(c) (Int32) -> Int32', '{ $0 }'),
    sort: 'C function',
    isFunction: true,
  },
  Weakly: {
    sort: 'weak reference',
    helpers: [anchor, 'struct Weakly { weak var target: Anchor? }'],
    values: ['Weakly(target: nil)', 'Weakly(target: Anchor.shared)'],
    layout: 'address-only',
  },
  Unowned: {
    sort: 'unowned reference',
    helpers: [anchor, 'struct Unowned { unowned let target: Anchor }'],
    values: ['Unowned(target: Anchor.shared)'],
    layout: 'counted',
  },
  Unretained: {
    sort: 'unowned reference',
    helpers: [anchor, 'struct Unretained { unowned(unsafe) var target: Anchor? }'],
    values: ['Unretained(target: nil)', 'Unretained(target: Anchor.shared)'],
  },
  Worker: {
    sort: 'actor',
    helpers: ['actor Worker { static let shared = Worker() }'],
    values: ['Worker.shared'],
    layout: 'counted',
  },
  Route: {
    ...aliased('Route', 'KeyPath<String, Int>', String.raw`\.count`),
    sort: 'key path',
    layout: 'counted',
  },
  Composition: {
    ...aliased('Composition', 'any CustomStringConvertible & Sendable', '1', '"a"'),
    sort: 'composition',
    layout: 'address-only',
    hasMarker: true,
  },
  ObjectComposition: {
    sort: 'composition',
    helpers: [
      'protocol Marked {}; final class Marker: Marked, Sendable { static let shared = Marker() }',
      'typealias ObjectComposition = any AnyObject & Marked',
    ],
    values: ['(Marker.shared as ObjectComposition)'],
    layout: 'counted',
  },
  Numbers: {
    ...aliased('Numbers', 'any Collection<Int>', '[1]', '(0..<2)'),
    sort: 'parameterised existential',
    since: '5.7',
    layout: 'address-only',
  },
  Options: {
    sort: 'option set',
    helpers: ['struct Options: OptionSet { let rawValue: UInt8 }'],
    values: ['Options()', 'Options(rawValue: 255)'],
  },
  Letter: { ...aliased('Letter', 'Character', '"a"'), sort: 'Character', layout: 'counted' },
  Vector: { ...aliased('Vector', 'SIMD4<Float>', '[0, 1, 2, 3]'), sort: 'vector' },
  LongVector: { ...aliased('LongVector', 'SIMD16<Int64>', '.init(repeating: 7)'), sort: 'vector' },
  Inline: {
    ...aliased('Inline', 'InlineArray<2, String>', '["a", "b"]'),
    sort: 'InlineArray',
    since: '6.2',
    layout: 'counted',
  },
  InlineNothing: { ...aliased('InlineNothing', 'InlineArray<0, Any>', '[]'), sort: 'InlineArray', since: '6.2' },
  InlineOfAny: {
    ...aliased('InlineOfAny', 'InlineArray<2, String>', '["a", "b"]'),
    sort: 'InlineArray',
    since: '6.2',
    generic: { declaration: 'let length: Int' },
    dependent: 'InlineArray<length, String>',
    layout: 'address-only',
  },
  Heavy: {
    sort: 'large struct',
    since: '5.9',
    helpers: ['struct Heavy: ~Copyable { var p = "p", q = "q", r = "r", s: Int? = nil }'],
    values: ['Heavy()'],
    layout: 'counted',
    isNoncopyable: true,
  },
  Unique: {
    sort: 'noncopyable existential',
    since: '6.0',
    helpers: ['struct Unique: ~Copyable { var held: any ~Copyable = 0 }'],
    values: ['Unique()'],
    layout: 'address-only',
    isNoncopyable: true,
  },
  Lock: {
    sort: 'Mutex',
    since: '6.0',
    helpers: ['import Synchronization', 'struct Lock: ~Copyable { let mutex = Mutex(0) }'],
    values: ['Lock()'],
    layout: 'address-only',
    isNoncopyable: true,
  },
  Record: {
    sort: 'struct of a pack',
    since: '5.9',
    helpers: [row, 'typealias Record = Columns<Int, String>'],
    values: ['Record(cells: (1, "a"))'],
    layout: 'address-only',
  },
  PackRecord: {
    sort: 'struct of a pack',
    since: '5.9',
    helpers: [row, 'typealias PackRecord = Columns<Int, String>'],
    generic: { declaration: 'each Field' },
    dependent: 'Columns<repeat each Field>',
    values: ['PackRecord(cells: (1, "a"))'],
    layout: 'address-only',
  },
  PackTuple: ofPack('PackTuple', 'Item', '(repeat each Item)', '(Int, String)', '(1, "a")'),
  PackTail: ofPack('PackTail', 'Rest', '(Bool, repeat each Rest)', '(Bool, Int, String)', '(true, 1, "a")'),
  PackOptionals: ofPack('PackOptionals', 'Part', '(repeat (each Part)?)', '(Int?, String?)', '(1, nil)'),
  SomeObject: {
    sort: 'generic parameter of a class',
    helpers: [anchor, 'typealias SomeObject = Anchor'],
    generic: { declaration: 'Object: AnyObject' },
    dependent: 'Object',
    values: ['Anchor.shared'],
    layout: 'counted',
  },
  SomeBits: {
    ...aliased('SomeBits', 'Int', '7'),
    sort: 'bitwise copyable generic parameter',
    since: '6.0',
    generic: { declaration: 'Bits: BitwiseCopyable' },
    dependent: 'Bits',
    layout: 'address-only',
  },
  SomeThrower: {
    ...functionType('SomeThrower', '() throws(Stop) -> Int', '{ () throws(Stop) in throw Stop() }'),
    since: '6.0',
    generic: { declaration: 'Thrown: Error' },
    dependent: '(() throws(Thrown) -> Int)',
  },
  Associated: {
    ...aliased('Associated', 'String', '"a"'),
    sort: 'associated type',
    generic: { declaration: 'Items: Sequence', parameter: 'items: Items.Type', argument: '[String].self' },
    dependent: 'Items.Element',
    layout: 'address-only',
  },
};

/** The opaque types that a case may use, by name. */
export const opaqueTypes = new Map(Object.entries(table).map(([name, one]) => [name, { ...one, hasOpenOutput: true }]));

/** The row of a type, if it is opaque. A case's own declaration of that name comes first. */
export function opaqueTypeOf(decls: Decl[], type: Type): OpaqueType | undefined {
  if (type.kind !== 'named') return undefined;
  const opaque = opaqueTypes.get(type.name);
  return opaque && !decls.some(({ name }) => name === type.name) ? opaque : undefined;
}
