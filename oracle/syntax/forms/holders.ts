// Generic structs that hold one value of any type, each in its own way. So they nest in one another, and in every other type.

import type { Type } from '../tree.js';
import type { Layout } from './library.js';
import type { Row } from './row.js';

/** One such struct. Its helpers or its imports declare it, with an initialiser that takes the value. */
export interface Holder extends Row {
  /** Where the value is, for a title. */
  name: string;
  /** What follows the struct in an expression that reaches the value. */
  path: string;
  isReadOnly?: boolean;
  /** How often it is drawn, if not 1. Nearly half of the miscompilations that people report need a collection, and a third a class. */
  weight?: number;
  /** The value is in an object, so a change shows in every copy, and even a constant can make one. */
  isShared?: boolean;
  /** How it is laid out, if not as the value is. */
  layout?: Layout;
}

function struct(name: string, members: string[], initialiser = 'self.value = value'): string {
  const lines = [...members, `init(_ value: T) { ${initialiser} }`];
  return [`struct ${name}<T> {`, ...lines.map((text) => `  ${text}`), '}'].join('\n');
}

const cell = '{ var value: T; init(_ value: T) { self.value = value } }';

/** The simplest is first, which is the order that the shrinker prefers. */
export const holderForms = {
  FieldOf: { name: 'a field of a struct', path: '.value', helpers: [struct('FieldOf', ['var value: T'])] },
  NarrowOf: {
    name: 'a field between narrow ones',
    path: '.value',
    helpers: [struct('NarrowOf', ['var low: Int8 = 1', 'var value: T', 'var high = true'])],
  },
  LargeOf: {
    name: 'a field of a large struct',
    path: '.value',
    helpers: [struct('LargeOf', ['var filler = (0, 1, 2, 3, 4, 5, 6, 7)', 'var value: T'])],
  },
  ObservedOf: {
    name: "a field with 'didSet'",
    path: '.value',
    helpers: [struct('ObservedOf', ['var changes = 0', 'var value: T { didSet { changes += 1; _ = oldValue } }'])],
  },
  YieldedOf: {
    name: "a property with '_read' and '_modify'",
    path: '.value',
    helpers: [
      struct(
        'YieldedOf',
        ['var stored: T', 'var value: T { _read { yield stored } _modify { yield &stored } }'],
        'stored = value',
      ),
    ],
  },
  WeakOf: {
    name: "a field beside a 'weak' one",
    path: '.value',
    layout: 'address-only',
    helpers: [struct('WeakOf', ['weak var other: AnyObject?', 'var value: T'])],
  },
  CapturedOf: {
    name: 'a value that a stored closure captures',
    path: '.make()',
    isReadOnly: true,
    layout: 'counted',
    helpers: [struct('CapturedOf', ['var make: () -> T'], 'make = { value }')],
  },
  SharedOf: {
    name: 'a copy-on-write property',
    path: '.value',
    layout: 'counted',
    helpers: [
      struct(
        'SharedOf',
        [
          `final class Storage ${cell}`,
          'var storage: Storage',
          'var value: T {',
          '  get { storage.value }',
          '  set { if isKnownUniquelyReferenced(&storage) { storage.value = newValue } else { storage = Storage(newValue) } }',
          '}',
        ],
        'storage = Storage(value)',
      ),
    ],
  },
  IndirectOf: {
    name: "the payload of an 'indirect' case",
    path: '.value',
    layout: 'counted',
    helpers: [
      struct(
        'IndirectOf',
        [
          'indirect enum Link { case end(T), next(Link) }',
          'var link: Link',
          'var value: T {',
          '  get { var rest = link; while true { switch rest { case .end(let last): return last; case .next(let more): rest = more } } }',
          '  set { link = .end(newValue) }',
          '}',
        ],
        'link = .next(.end(value))',
      ),
    ],
  },
  OverrideOf: {
    name: 'the result of an override',
    path: '.object.get()',
    isReadOnly: true,
    layout: 'counted',
    helpers: [
      struct(
        'OverrideOf',
        [
          'class Upper { func get() -> T { fatalError() } }',
          'final class Lower: Upper { let value: T; init(_ value: T) { self.value = value }; override func get() -> T { value } }',
          'var object: Upper',
        ],
        'object = Lower(value)',
      ),
    ],
  },
  ExistentialOf: {
    name: 'a property of an existential',
    path: '.inner.value',
    layout: 'address-only',
    since: '5.7',
    helpers: [
      'protocol HasValue<T> { associatedtype T; var value: T { get set } }',
      struct(
        'ExistentialOf',
        ['struct Plain: HasValue { var value: T }', 'var inner: any HasValue<T>'],
        'inner = Plain(value: value)',
      ),
    ],
    isReadOnly: true,
  },
  ElementOf: {
    name: 'an element of an array',
    weight: 3,
    path: '.items[1]',
    layout: 'counted',
    helpers: [struct('ElementOf', ['var items: [T]'], 'items = [value, value]')],
  },
  DictionaryOf: {
    name: 'a value in a dictionary',
    weight: 3,
    path: '.entries[0]!',
    layout: 'counted',
    helpers: [struct('DictionaryOf', ['var entries: [Int: T]'], 'entries = [0: value]')],
  },
  InlineOf: {
    name: "an element of an 'InlineArray'",
    weight: 3,
    path: '.items[1]',
    since: '6.2',
    helpers: [struct('InlineOf', ['var items: InlineArray<2, T>'], 'items = [value, value]')],
  },
  ResilientOf: {
    name: 'a field of a resilient struct',
    path: '.value',
    layout: 'address-only',
    imports: ['public struct ResilientOf<T> { public var value: T; public init(_ value: T) { self.value = value } }'],
  },
  FrozenOf: {
    name: "an inlinable property of another module's struct",
    path: '.value',
    imports: [
      `@frozen public struct FrozenOf<T> {
  @usableFromInline var stored: (Bool, T)?
  @inlinable public var value: T { get { stored!.1 } set { stored = (true, newValue) } }
  @inlinable public init(_ value: T) { stored = (false, value) }
}`,
    ],
  },
  ObjectOf: {
    name: 'a property of a shared object',
    weight: 3,
    path: '.object.value',
    isShared: true,
    layout: 'counted',
    helpers: [struct('ObjectOf', [`final class Referent ${cell}`, 'let object: Referent'], 'object = Referent(value)')],
  },
  InheritedOf: {
    name: 'an inherited property of a shared object',
    weight: 3,
    path: '.object.value',
    isShared: true,
    layout: 'counted',
    helpers: [
      struct(
        'InheritedOf',
        [
          `class Upper ${cell}`,
          'class Lower: Upper { var last: T? = nil; override var value: T { willSet { last = .some(value) } } }',
          'var object: Upper',
        ],
        'object = Lower(value)',
      ),
    ],
  },
  UnownedOf: {
    name: "a property behind an 'unowned' field",
    path: '.value',
    isShared: true,
    layout: 'counted',
    helpers: [
      struct(
        'UnownedOf',
        [
          `final class Referent ${cell}`,
          'unowned let link: Referent',
          'let owner: Referent',
          'var value: T {',
          '  get { withExtendedLifetime(owner) { link.value } }',
          '  nonmutating set { withExtendedLifetime(owner) { link.value = newValue } }',
          '}',
        ],
        'owner = Referent(value); link = owner',
      ),
    ],
  },
  ClosuresOf: {
    name: 'a variable that two closures share',
    path: '.value',
    isShared: true,
    layout: 'counted',
    helpers: [
      struct(
        'ClosuresOf',
        [
          'let read: () -> T, write: (T) -> Void',
          'var value: T { get { read() } nonmutating set { write(newValue) } }',
        ],
        'var kept = value; read = { kept }; write = { kept = $0 }',
      ),
    ],
  },
  PayloadOf: {
    name: 'one of the payloads of an enum',
    path: '.value',
    helpers: [
      struct(
        'PayloadOf',
        [
          'enum Payloads { case empty, first(T, Int8), second((Bool, T)?) }',
          'var payloads: Payloads',
          'var value: T {',
          '  get { switch payloads { case .first(let found, _), .second((_, let found)?): found; default: fatalError() } }',
          '  _modify { var taken = value; payloads = .empty; defer { payloads = .second((true, taken)) }; yield &taken }',
          '}',
        ],
        'payloads = .first(value, 1)',
      ),
    ],
  },
  KeyPathOf: {
    name: 'a property behind a writable key path',
    path: '[keyPath: \\.pair.1]',
    helpers: [struct('KeyPathOf', ['var pair: (Bool, T)'], 'pair = (true, value)')],
  },
  SpanOf: {
    name: "an element of a 'MutableSpan'",
    weight: 3,
    path: '.value',
    since: '6.2',
    layout: 'counted',
    helpers: [
      struct(
        'SpanOf',
        [
          'var items: [T]',
          'var value: T { get { items.span[1] } set { var span = items.mutableSpan; span[1] = newValue } }',
        ],
        'items = Array(repeating: value, count: 2)',
      ),
    ],
  },
  VariadicOf: {
    name: 'a field of a variadic generic struct',
    path: '.value',
    since: '5.9',
    helpers: [
      struct(
        'VariadicOf',
        [
          'struct Values<each Element> { var all: (repeat each Element) }',
          'var values: Values<Bool, T>',
          'var value: T { get { let (_, found) = values.all; return found } set { values = Values(all: (false, newValue)) } }',
        ],
        'values = Values(all: (true, value))',
      ),
    ],
  },
  SizedOf: {
    name: 'an element of a struct whose size is generic',
    path: '.row[1]',
    since: '6.2',
    helpers: [
      struct(
        'SizedOf',
        [
          'struct Row<let count: Int> {',
          '  var items = InlineArray<count, T?>(repeating: nil)',
          '  subscript(index: Int) -> T { get { items[index]! } set { items[index] = .some(newValue) } }',
          '}',
          'var row = Row<3>()',
        ],
        'row[1] = value',
      ),
    ],
  },
  WrappedOf: {
    name: 'a property with a wrapper',
    path: '.value',
    helpers: [
      struct('WrappedOf', [
        '@propertyWrapper struct Wrapper { var wrappedValue: T; init(wrappedValue: T) { self.wrappedValue = wrappedValue } }',
        '@Wrapper var value: T',
      ]),
    ],
  },
  AccessorOf: {
    name: "a property with an 'init' accessor",
    path: '.value',
    since: '5.9',
    helpers: [
      struct('AccessorOf', [
        'var stored: (T, Bool)',
        'var value: T {',
        '  @storageRestrictions(initializes: stored) init { stored = (newValue, true) }',
        '  get { stored.0 }',
        '  set { stored.0 = newValue }',
        '}',
      ]),
    ],
  },
  SliceOf: {
    name: 'an element of a slice of an array of arrays',
    path: '.rows[1][0]',
    layout: 'counted',
    helpers: [struct('SliceOf', ['var rows: ArraySlice<[T]>'], 'rows = [[value], [value, value]].dropFirst()')],
  },
  TailOf: {
    name: "an element of a 'ManagedBuffer'",
    path: '.value',
    isShared: true,
    layout: 'counted',
    helpers: [
      struct(
        'TailOf',
        [
          'final class Buffer: ManagedBuffer<Bool, T> { deinit { _ = withUnsafeMutablePointerToElements { $0.deinitialize(count: 1) } } }',
          'let buffer = Buffer.create(minimumCapacity: 1) { _ in true }',
          'var value: T {',
          '  get { buffer.withUnsafeMutablePointerToElements { $0.pointee } }',
          '  nonmutating set { buffer.withUnsafeMutablePointerToElements { $0.pointee = newValue } }',
          '}',
        ],
        'buffer.withUnsafeMutablePointerToElements { $0.initialize(to: value) }',
      ),
    ],
  },
} satisfies Record<string, Holder>;

export type HolderName = keyof typeof holderForms;

/** The row of a holder. */
export function holderNamed(name: HolderName): Holder {
  return holderForms[name];
}

/** Whether a type has the name of a holder. */
export function isHolder(type: Type): type is Type & { kind: 'named'; name: HolderName } {
  return type.kind === 'named' && Object.hasOwn(holderForms, type.name);
}
