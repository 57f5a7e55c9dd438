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
  Composition: {
    ...aliased('Composition', 'any CustomStringConvertible & Sendable', '1', '"a"'),
    sort: 'composition',
    layout: 'address-only',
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
  PackTuple: {
    ...aliased('PackTuple', '(Int, String)', '(1, "a")'),
    sort: 'tuple of a pack',
    since: '5.9',
    generic: { declaration: 'each Item' },
    dependent: '(repeat each Item)',
    layout: 'address-only',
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
