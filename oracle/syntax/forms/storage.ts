// Where a program keeps a variable.

import type { Row } from './row.js';

/** The parts of a declaration, as Swift. */
export interface Declared {
  variable: string;
  /** Null if it is set later. */
  value: string | null;
  /** Null if the value says it. */
  writtenType: string | null;
  type: () => string;
}

export interface StorageForm extends Row {
  name: string;
  write: (declared: Declared) => string[];
  /** What follows its name in an expression that reaches the value. */
  path?: string;
  /** Whether it may be declared with no value. */
  maySetLater?: boolean;
  isConstant?: boolean;
  /** Whether `consume` can take it. */
  isMovable?: boolean;
  /** The noncopyable type around its value, if an assignment makes a new one and so destroys the old. */
  owner?: string;
}

const unique = 'struct UniqueOf<T>: ~Copyable { var value: T; init(_ value: T) { self.value = value }; deinit {} }';

const uniqueEnum = `enum UniqueCaseOf<T>: ~Copyable {
  case empty, full(UniqueOf<T>), shared([T])
  init(_ value: T) { self = .full(UniqueOf(value)) }
  var value: T {
    get { switch self { case .full(let inner): return inner.value; case .shared(let items): return items[0]; case .empty: fatalError() } }
    set { switch consume self { case .full: self = .shared([newValue]); default: self = .init(newValue) } }
  }
}`;

const uniqueOptional = `struct UniqueOptionalOf<T>: ~Copyable {
  var inner: UniqueOf<T>?, spare: UniqueOf<T>? = nil
  init(_ value: T) { inner = UniqueOf(value) }
  var value: T {
    get { switch inner { case let found?: return found.value; case nil: fatalError() } }
    set { spare = inner.take(); inner = UniqueOf(newValue) }
  }
}`;

// This and the existential are read through a function. swiftc 6.2 takes a direct read for a consume, and then no case would be judged.
const uniqueRow = `struct UniqueRowOf<T>: ~Copyable {
  var items: InlineArray<2, UniqueOf<T>>
  init(_ value: T) { items = [UniqueOf(value), UniqueOf(value)] }
  static func value(of item: borrowing UniqueOf<T>) -> T { item.value }
  var value: T { get { Self.value(of: items[1]) } set { items.swapAt(0, 1); items[1] = UniqueOf(newValue) } }
}`;

const uniqueBox = `struct UniqueBoxOf<T>: ~Copyable {
  let pointer = UnsafeMutablePointer<UniqueOf<T>>.allocate(capacity: 1)
  init(_ value: T) { pointer.initialize(to: UniqueOf(value)) }
  var value: T { _read { yield pointer.pointee.value } _modify { yield &pointer.pointee.value } }
  deinit { pointer.deinitialize(count: 1).deallocate() }
}`;

const uniqueGeneric = `struct UniqueEitherOf<T>: ~Copyable {
  enum Either<Left: ~Copyable, Right: ~Copyable>: ~Copyable { case left(Left), right(Right) }
  var inner: Either<UniqueOf<T>, (T, Bool)?>
  init(_ value: T) { inner = .left(UniqueOf(value)) }
  var value: T {
    get { switch inner { case .left(let found): return found.value; case .right(let pair): return pair!.0 } }
    set { if case .right = exchange(&inner, with: .right((newValue, true))) { inner = .left(UniqueOf(newValue)) } }
  }
}`;

const uniqueExistential = `protocol Owning: ~Copyable { func give<Value>(to items: inout [Value]) }
struct UniqueAnyOf<T>: ~Copyable {
  struct Owner: ~Copyable, Owning { var items: UniqueOf<[T]>; func give<Value>(to items: inout [Value]) { let own = self.items.value; items = own as! [Value] } }
  var inner: any Owning & ~Copyable
  init(_ value: T) { inner = Owner(items: UniqueOf([value])) }
  static func items(of owner: borrowing any Owning & ~Copyable) -> [T] { var items: [T] = []; owner.give(to: &items); return items }
  var value: T { get { Self.items(of: inner)[0] } set { inner = Owner(items: UniqueOf([newValue])) } }
}`;

function local(introducer: string, { variable, writtenType, value }: Declared): string {
  return `${introducer} ${variable}${writtenType ? `: ${writtenType}` : ''}${value ? ` = ${value}` : ''}`;
}

function made(owner: string, { writtenType, value }: Declared): string {
  return `${owner}${writtenType ? `<${writtenType}>` : ''}(${value})`;
}

function inside(introducer: string, owner: string): StorageForm['write'] {
  return (declared) => [`${introducer} ${declared.variable} = ${made(owner, declared)}`];
}

function owned(name: string, introducer: 'let' | 'var', owner: string, ...helpers: string[]): StorageForm {
  const isConstant = introducer === 'let';
  return {
    ...{ name, owner, isConstant, isMovable: !isConstant, maySetLater: true, path: '.value' },
    ...{ since: '6.0', helpers: [unique, ...helpers], hasDeinit: true },
    write: (declared) =>
      declared.value
        ? inside(introducer, owner)(declared)
        : [`${introducer} ${declared.variable}: ${owner}<${declared.type()}>`],
  };
}

function reference(introducer: string): StorageForm['write'] {
  return (declared) => {
    const owner = `${declared.variable}Owner`;
    return [
      `let ${owner} = ${made('Cell', declared)}`,
      `defer { withExtendedLifetime(${owner}) {} }`,
      `${introducer} ${declared.variable} = ${owner}`,
    ];
  };
}

/** The simplest is first, which is the order that the shrinker prefers. */
export const storageForms = {
  var: { name: "a 'var'", maySetLater: true, isMovable: true, write: (declared) => [local('var', declared)] },
  let: { name: "a 'let'", maySetLater: true, isConstant: true, write: (declared) => [local('let', declared)] },
  property: { name: 'a property of a class', write: inside('let', 'Cell'), path: '.value' },
  noncopyable: {
    name: 'a field of a noncopyable struct',
    since: '5.9',
    helpers: [unique],
    hasDeinit: true,
    write: inside('var', 'UniqueOf'),
    path: '.value',
  },
  observed: {
    name: "a variable with 'didSet'",
    write: (declared) => [`${local('var', declared)} { didSet { _ = oldValue } }`],
  },
  lazy: {
    name: 'a lazy variable',
    write(declared) {
      const first = `${declared.variable}First`;
      return [local('let', { ...declared, variable: first }), `lazy var ${declared.variable} = ${first}`];
    },
  },
  overridden: {
    name: 'a property that a subclass overrides',
    helpers: [
      'class UpperCell<T> { var value: T; init(_ value: T) { self.value = value } }',
      'final class LowerCell<T>: UpperCell<T> { override var value: T { didSet {} } }',
    ],
    write: (declared) => [`let ${declared.variable}: UpperCell = ${made('LowerCell', declared)}`],
    path: '.value',
  },
  unowned: { name: "a property behind an 'unowned' reference", write: reference('unowned let'), path: '.value' },
  weak: { name: "a property behind a 'weak' reference", write: reference('weak var'), path: '!.value' },
  pointer: {
    name: "a pointer's pointee",
    write: ({ variable, value, type }) => [
      `let ${variable} = UnsafeMutablePointer<${type()}>.allocate(capacity: 1)`,
      `${variable}.initialize(to: ${value})`,
      `defer { ${variable}.deinitialize(count: 1).deallocate() }`,
    ],
    path: '.pointee',
  },
  static: {
    name: 'a static variable',
    hasLocalType: true,
    // It is emptied at the end, so that what it held can be counted.
    write: ({ variable, value, type }) => [
      `enum ${variable} { nonisolated(unsafe) static var value: Optional<${type()}> = nil }`,
      `${variable}.value = .some(${value})`,
      `defer { ${variable}.value = nil }`,
    ],
    path: '.value!',
  },
  'noncopyable var': owned("a noncopyable 'var'", 'var', 'UniqueOf'),
  'noncopyable let': owned("a noncopyable 'let'", 'let', 'UniqueOf'),
  'noncopyable enum': owned('the payload of a noncopyable enum', 'var', 'UniqueCaseOf', uniqueEnum),
  'noncopyable optional': owned('a noncopyable optional', 'var', 'UniqueOptionalOf', uniqueOptional),
  'noncopyable box': owned('a noncopyable box on the heap', 'var', 'UniqueBoxOf', uniqueBox),
  'noncopyable generic': owned('a noncopyable generic argument', 'var', 'UniqueEitherOf', uniqueGeneric),
  'noncopyable existential': owned('a noncopyable existential', 'var', 'UniqueAnyOf', uniqueExistential),
  'noncopyable array': {
    ...owned("a noncopyable element of an 'InlineArray'", 'var', 'UniqueRowOf', uniqueRow),
    since: '6.2',
  },
} satisfies Record<string, StorageForm>;

/** The row of a kind of storage. */
export function storageNamed(name: keyof typeof storageForms): StorageForm {
  return storageForms[name];
}
