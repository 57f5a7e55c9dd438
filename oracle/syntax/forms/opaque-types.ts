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
  /** What a program prints for each of them. */
  prints: string[];
  /** The parts of `value` that it prints, unless the value is of an ordinary type at run time, or has nothing to show. */
  observed?: string;
  /** One more value, which holds something whose leak would show. Unless `prints` has one more too, it prints as the first. */
  counted?: string;
  /** How many elements it has, if it is a tuple. */
  elements?: number;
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

const wideParts = 'value.p, value.q, value.r, value.s, value.t';

function aliased(name: string, type: string, ...values: string[]): Pick<OpaqueType, 'helpers' | 'values'> {
  return { helpers: [`typealias ${name} = ${type}`], values: values.map((value) => `(${value} as ${name})`) };
}

/** A function type, with the closure that is its value. It prints as `opaque`, unless its row says how to call it. */
function functionType(name: string, type: string, value: string, ...helpers: string[]): OpaqueType {
  const own = aliased(name, type, value);
  return {
    ...own,
    sort: 'function with parameters',
    helpers: [...helpers, ...own.helpers],
    prints: ['opaque'],
    layout: 'counted',
    isFunction: true,
  };
}

/** A closure that keeps a counted string alive. */
function holding(name: string, parameters: string, ending = ''): string {
  return `({ [held = counted("a")] ${parameters} in _ = hidden(held)${ending && `; ${ending}`} } as ${name})`;
}

type Contents = Pick<OpaqueType, 'observed' | 'prints' | 'counted'>;

function inline(name: string): Contents {
  return { observed: 'value[0], value[1]', prints: ['"a", "b"'], counted: `([counted("a"), "b"] as ${name})` };
}

function columns(name: string): Contents {
  return { observed: 'value.cells.0, value.cells.1', prints: ['1, "a"'], counted: `${name}(cells: (1, counted("a")))` };
}

/** A tuple of a pack, which the caller fills with an Int and a String. */
function ofPack(name: string, pack: string, dependent: string, type: string, value: string): OpaqueType {
  return {
    ...aliased(name, type, value),
    sort: 'tuple of a pack',
    since: '5.9',
    generic: { declaration: `each ${pack}` },
    dependent,
    prints: [value],
    counted: `(${value.replace('"a"', 'counted("a")')} as ${name})`,
    elements: type.split(',').length,
    layout: 'address-only',
  };
}

const table: Record<string, OpaqueType> = {
  Wide: {
    sort: 'large struct',
    helpers: [wide],
    values: ['Wide()', 'Wide(p: 7)'],
    observed: wideParts,
    prints: ['0, 1, 2, 3, 4', '7, 1, 2, 3, 4'],
  },
  Bulky: {
    sort: 'large struct',
    helpers: ['struct Bulky { var p = "p", q = [1], r = "r", s: Int? = nil }'],
    values: ['Bulky()', 'Bulky(q: [], s: 7)'],
    layout: 'counted',
    observed: 'value.p, value.q, value.r, value.s as Any',
    prints: ['"p", [1], "r", nil', '"p", [], "r", Optional(7)'],
    counted: 'Bulky(p: counted("p"))',
  },
  Transform: {
    ...functionType('Transform', '(Int, String) -> Int?', '{ a, _ in a }'),
    observed: 'value(7, "a") as Any',
    prints: ['Optional(7)'],
    counted: holding('Transform', 'a, _', 'return a'),
  },
  WideTransform: {
    ...functionType('WideTransform', '(Wide) -> Wide', '{ $0 }', wide),
    observed: 'value(Wide()).t',
    prints: ['4'],
    counted: holding('WideTransform', 'a', 'return a'),
  },
  Mutator: {
    ...functionType('Mutator', '(inout String, borrowing [Int]) -> Void', '{ _, _ in }'),
    counted: holding('Mutator', '_, _'),
  },
  WideMaker: {
    ...functionType('WideMaker', '() -> (Wide?, String)', '{ (nil, "a") }', wide),
    observed: 'value().1',
    prints: ['"a"'],
    counted: holding('WideMaker', '()', 'return (nil, "a")'),
  },
  Variadic: {
    ...functionType('Variadic', '(Int...) -> Void', '{ (_: Int...) in }'),
    counted: holding('Variadic', '(_: Int...)'),
  },
  Applier: {
    ...functionType('Applier', '((Int) -> Int, @autoclosure () -> Any) -> Int', '{ body, _ in body(0) }'),
    observed: 'value({ $0 + 7 }, 0)',
    prints: ['7'],
    counted: holding('Applier', 'body, _', 'return body(0)'),
  },
  Sink: {
    ...functionType('Sink', '(consuming String) -> Void', '{ _ in }'),
    since: '5.9',
    counted: holding('Sink', '_'),
  },
  Failing: {
    ...functionType('Failing', '(Int) throws(Stop) -> String', '{ (_: Int) throws(Stop) in throw Stop() }'),
    since: '6.0',
    observed: '(try? value(0)) as Any',
    prints: ['nil'],
    counted: holding('Failing', '(_: Int) throws(Stop)', 'throw Stop()'),
  },
  Sender: {
    ...functionType('Sender', '(sending Any) -> sending String', '{ _ in "a" }'),
    since: '6.0',
    counted: holding('Sender', '_', 'return "a"'),
  },
  Job: {
    ...functionType('Job', '@Sendable (Int) async throws -> Int', '{ $0 }'),
    counted: holding('Job', 'a', 'return a'),
  },
  MainJob: { ...functionType('MainJob', '@MainActor (Int) -> Void', '{ _ in }'), counted: holding('MainJob', '_') },
  IsolatedJob: {
    ...functionType('IsolatedJob', '@isolated(any) (Int) async -> Void', '{ _ in }'),
    since: '6.0',
    counted: holding('IsolatedJob', '_'),
  },
  CFunction: {
    ...aliased('CFunction', '@convention(c) (Int32) -> Int32', '{ $0 }'),
    sort: 'C function',
    isFunction: true,
    observed: 'value(7)',
    prints: ['7'],
  },
  Weakly: {
    sort: 'weak reference',
    helpers: [anchor, 'struct Weakly { weak var target: Anchor? }'],
    values: ['Weakly(target: nil)', 'Weakly(target: Anchor.shared)'],
    layout: 'address-only',
    observed: 'value.target as Any',
    prints: ['nil', 'Optional(Anchor)'],
  },
  Unowned: {
    sort: 'unowned reference',
    helpers: [anchor, 'struct Unowned { unowned let target: Anchor }'],
    values: ['Unowned(target: Anchor.shared)'],
    layout: 'counted',
    observed: 'value.target',
    prints: ['Anchor'],
  },
  Unretained: {
    sort: 'unowned reference',
    helpers: [anchor, 'struct Unretained { unowned(unsafe) var target: Anchor? }'],
    values: ['Unretained(target: nil)', 'Unretained(target: Anchor.shared)'],
    observed: 'value.target as Any',
    prints: ['nil', 'Optional(Anchor)'],
  },
  Worker: {
    sort: 'actor',
    helpers: ['actor Worker { static let shared = Worker() }'],
    values: ['Worker.shared'],
    layout: 'counted',
    prints: ['Worker'],
    counted: 'counted(Worker())',
  },
  Route: {
    ...aliased('Route', 'KeyPath<String, Int>', String.raw`\.count`),
    sort: 'key path',
    layout: 'counted',
    observed: '"abc"[keyPath: value]',
    prints: ['3'],
    counted: String.raw`(counted((\String.description).appending(path: \.count)) as Route)`,
  },
  Composition: {
    ...aliased('Composition', 'any CustomStringConvertible & Sendable', '1', '"a"'),
    sort: 'composition',
    layout: 'address-only',
    hasMarker: true,
    prints: ['1', '"a"', '"a"'],
    counted: '(counted("a") as Composition)',
  },
  ObjectComposition: {
    sort: 'composition',
    helpers: [
      'protocol Marked {}; final class Marker: Marked, Sendable { static let shared = Marker() }',
      'typealias ObjectComposition = any AnyObject & Marked',
    ],
    values: ['(Marker.shared as ObjectComposition)'],
    layout: 'counted',
    prints: ['Marker'],
    counted: '(counted(Marker()) as ObjectComposition)',
  },
  Numbers: {
    ...aliased('Numbers', 'any Collection<Int>', '[1]', '(0..<2)'),
    sort: 'parameterised existential',
    since: '5.7',
    layout: 'address-only',
    observed: 'Array(value)',
    prints: ['[1]', '[0, 1]'],
    counted: '([counted("a")].lazy.map { $0.count } as Numbers)',
  },
  Options: {
    sort: 'option set',
    helpers: ['struct Options: OptionSet { let rawValue: UInt8 }'],
    values: ['Options()', 'Options(rawValue: 255)'],
    observed: 'value.rawValue',
    prints: ['0', '255'],
  },
  Letter: {
    ...aliased('Letter', 'Character', '"a"'),
    sort: 'Character',
    layout: 'counted',
    prints: ['"a"'],
    counted: 'Letter(counted("a"))',
  },
  Vector: {
    ...aliased('Vector', 'SIMD4<Float>', '[0, 1, 2, 3]'),
    sort: 'vector',
    observed: 'value[0], value[1], value[2], value[3]',
    prints: ['0.0, 1.0, 2.0, 3.0'],
  },
  LongVector: {
    ...aliased('LongVector', 'SIMD16<Int64>', '.init(repeating: 7)'),
    sort: 'vector',
    observed: 'value.wrappedSum()',
    prints: ['112'],
  },
  Inline: {
    ...aliased('Inline', 'InlineArray<2, String>', '["a", "b"]'),
    sort: 'InlineArray',
    since: '6.2',
    layout: 'counted',
    ...inline('Inline'),
  },
  InlineNothing: {
    ...aliased('InlineNothing', 'InlineArray<0, Any>', '[]'),
    sort: 'InlineArray',
    since: '6.2',
    prints: ['opaque'],
  },
  InlineOfAny: {
    ...aliased('InlineOfAny', 'InlineArray<2, String>', '["a", "b"]'),
    sort: 'InlineArray',
    since: '6.2',
    generic: { declaration: 'let length: Int' },
    dependent: 'InlineArray<length, String>',
    layout: 'address-only',
    ...inline('InlineOfAny'),
  },
  Heavy: {
    sort: 'large struct',
    since: '5.9',
    helpers: ['struct Heavy: ~Copyable { var p = "p", q = "q", r = "r", s: Int? = nil }'],
    values: ['Heavy()'],
    layout: 'counted',
    isNoncopyable: true,
    prints: [],
    counted: 'Heavy(p: counted("p"))',
  },
  Unique: {
    sort: 'noncopyable existential',
    since: '6.0',
    helpers: ['struct Unique: ~Copyable { var held: any ~Copyable = 0 }'],
    values: ['Unique()'],
    layout: 'address-only',
    isNoncopyable: true,
    prints: [],
    counted: 'Unique(held: counted("a"))',
  },
  Lock: {
    sort: 'Mutex',
    since: '6.0',
    helpers: ['import Synchronization', 'struct Lock: ~Copyable { let mutex = Mutex(0) }'],
    values: ['Lock()'],
    layout: 'address-only',
    isNoncopyable: true,
    prints: [],
  },
  Record: {
    sort: 'struct of a pack',
    since: '5.9',
    helpers: [row, 'typealias Record = Columns<Int, String>'],
    values: ['Record(cells: (1, "a"))'],
    layout: 'address-only',
    ...columns('Record'),
  },
  PackRecord: {
    sort: 'struct of a pack',
    since: '5.9',
    helpers: [row, 'typealias PackRecord = Columns<Int, String>'],
    generic: { declaration: 'each Field' },
    dependent: 'Columns<repeat each Field>',
    values: ['PackRecord(cells: (1, "a"))'],
    layout: 'address-only',
    ...columns('PackRecord'),
  },
  PackTuple: ofPack('PackTuple', 'Item', '(repeat each Item)', '(Int, String)', '(1, "a")'),
  PackTail: ofPack('PackTail', 'Rest', '(Bool, repeat each Rest)', '(Bool, Int, String)', '(true, 1, "a")'),
  PackOptionals: {
    ...ofPack('PackOptionals', 'Part', '(repeat (each Part)?)', '(Int?, String?)', '(1, nil)'),
    prints: ['Optional(1), nil', 'Optional(1), Optional("a")'],
    counted: '((1, counted("a")) as PackOptionals)',
  },
  SomeObject: {
    sort: 'generic parameter of a class',
    helpers: [anchor, 'typealias SomeObject = Anchor'],
    generic: { declaration: 'Object: AnyObject' },
    dependent: 'Object',
    values: ['Anchor.shared'],
    layout: 'counted',
    prints: ['Anchor'],
    counted: 'counted(Anchor())',
  },
  SomeBits: {
    ...aliased('SomeBits', 'Int', '7'),
    sort: 'bitwise copyable generic parameter',
    since: '6.0',
    generic: { declaration: 'Bits: BitwiseCopyable' },
    dependent: 'Bits',
    layout: 'address-only',
    prints: ['7'],
  },
  SomeThrower: {
    ...functionType('SomeThrower', '() throws(Stop) -> Int', '{ () throws(Stop) in throw Stop() }'),
    since: '6.0',
    generic: { declaration: 'Thrown: Error' },
    dependent: '(() throws(Thrown) -> Int)',
    counted: holding('SomeThrower', '() throws(Stop)', 'throw Stop()'),
  },
  Associated: {
    ...aliased('Associated', 'String', '"a"'),
    sort: 'associated type',
    generic: { declaration: 'Items: Sequence', parameter: 'items: Items.Type', argument: '[String].self' },
    dependent: 'Items.Element',
    layout: 'address-only',
    prints: ['"a"'],
    counted: 'counted("a")',
  },
};

/** The opaque types that a case may use, by name. */
export const opaqueTypes = new Map(Object.entries(table));

/** The row of a type, if it is opaque. A case's own declaration of that name comes first. */
export function opaqueTypeOf(decls: Decl[], type: Type): OpaqueType | undefined {
  if (type.kind !== 'named') return undefined;
  const opaque = opaqueTypes.get(type.name);
  return opaque && !decls.some(({ name }) => name === type.name) ? opaque : undefined;
}
