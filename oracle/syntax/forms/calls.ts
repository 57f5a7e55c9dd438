// The ways in which a value passes through a function: one of ours that gives it back, or one that a program declares.

import { block, indent, line, type Line } from '../lines.js';
import type { NamedRow, Row } from './row.js';

/** A generic function that returns what it is given. */
export interface Route extends Row {
  name: string;
  write: (value: string) => string;
  /** Whether its argument is a closure, though it is written as a value. */
  captures?: boolean;
}

function route(name: string, declaration: string, row: Partial<Route> = {}): Route {
  const called = /func (\w+)/.exec(declaration)?.[1];
  return { ...row, name, helpers: [...(row.helpers ?? []), declaration], write: (value) => `${called}(${value})` };
}

const raisedValue =
  'struct Raised<T>: Error, @unchecked Sendable { let value: T; init(_ value: T) { self.value = value } }';

/** A subject needs it too, and a file may declare it only once. */
export const packing = 'func packed<each T>(_ values: repeat each T) -> (repeat each T) { (repeat each values) }';

/** In this table and the next, the simplest is first. */
export const routeForms = {
  uninlined: route('a function that is not inlined', '@inline(never) func uninlined<T>(_ value: T) -> T { value }'),
  unspecialized: route(
    'a function that is not specialised',
    '@inline(never) @_semantics("optimize.sil.specialize.generic.never") func unspecialized<T>(_ value: T) -> T { value }',
  ),
  consuming: route("a 'consuming' parameter", 'func movedBack<T>(_ value: consuming T) -> T { value }', {
    since: '5.9',
  }),
  borrowing: route("a 'borrowing' parameter", 'func copiedBack<T>(_ value: borrowing T) -> T { copy value }', {
    since: '5.9',
  }),
  map: route("'map'", 'func mappedBack<T>(_ value: T) -> T { [value, value].map { ($0, 0) }[1].0 }'),
  'key path': route('a key path', 'func keyedBack<T>(_ value: T) -> T { (0, value)[keyPath: \\(Int, T).1] }'),
  pointer: route(
    'a pointer',
    'func pointedBack<T>(_ value: T) -> T { var copy = value; return withUnsafeMutablePointer(to: &copy) { $0.pointee } }',
  ),
  error: route(
    'a typed error',
    'func thrownBack<T>(_ value: T) -> T { do throws(Raised<T>) { throw Raised(value) } catch { return error.value } }',
    { since: '6.0', helpers: [raisedValue] },
  ),
  pack: {
    name: 'a pack that is returned',
    since: '5.9',
    helpers: [packing],
    write: (value) => `packed(true, ${value}).1`,
  },
  'pack loop': {
    name: 'a pack that is looped over',
    since: '6.0',
    helpers: [
      'func looped<each T>(_ values: repeat each T) -> (repeat each T) { ' +
        'for one in repeat each values { withExtendedLifetime(one) {} }; return (repeat each values) }',
    ],
    write: (value) => `looped(${value}, "a").0`,
  },
  span: route("a 'Span'", 'func spannedBack<T>(_ value: T) -> T { let items = [value, value]; return items.span[1] }', {
    since: '6.2',
  }),
  inlinable: {
    name: 'an inlinable function of another module',
    imports: [
      '@inlinable public func inlinedBack<T>(_ value: T) -> T { ' +
        'if case let (found?, _)? = Optional((Optional(value), 0)) { return found }; return value }',
    ],
    write: (value) => `inlinedBack(${value})`,
  },
  dictionary: route(
    'a dictionary of arrays',
    'func filedBack<T>(_ value: T) -> T { var table: [Int: [T]] = [:]; ' +
      'for key in 0..<3 { table[key % 2, default: []].append(value) }; return table[0]![1] }',
  ),
  'array copy': route(
    'an array that is copied and changed',
    'func shiftedBack<T>(_ value: T) -> T { var items: [T?] = [nil, .some(value)]; let before = items; ' +
      'for item in before { items.insert(item, at: 0) }; items[1] = nil; return items.removeFirst()! }',
  ),
  'inline array': route(
    "an 'InlineArray' that a loop fills",
    'func swappedBack<T>(_ value: T) -> T { var items = InlineArray<3, T?>(repeating: nil); ' +
      'for index in items.indices where index > 0 { items[index] = .some(value) }; items.swapAt(0, 2); return items[0]! }',
    { since: '6.2' },
  ),
  'lazy sequence': route(
    'a lazy sequence',
    'func siftedBack<T>(_ value: T) -> T { zip([nil, Optional.some(value)], 0...).lazy.compactMap { $0.0 }.reversed()[0] }',
  ),
  'boxed error': route(
    "an 'any Error' that is cast",
    'func caughtBack<T>(_ value: T) -> T { do { throw Raised(value) } catch { return (error as! Raised<T>).value } }',
    { helpers: [raisedValue] },
  ),
  result: route(
    "a 'Result'",
    'func failedBack<T>(_ value: T) -> T { switch Result<Int8, Raised<T>>.failure(Raised(value)).map({ [$0] }) { ' +
      'case .failure(let error): error.value; case .success: fatalError() } }',
    { helpers: [raisedValue] },
  ),
  closures: route(
    'a closure that returns a closure',
    'func curriedBack<T>(_ value: T) -> T { let keep = { (first: T) in { (_: Int) in first } }; return [0].map(keep(value))[0] }',
  ),
  stack: route(
    'a buffer on the stack',
    'func stackedBack<T>(_ value: T) -> T { withUnsafeTemporaryAllocation(of: T.self, capacity: 2) { ' +
      'buffer in buffer.initialize(repeating: value); defer { buffer.deinitialize() }; return buffer[1] } }',
    { since: '5.8' },
  ),
  autoclosure: route('an autoclosure', 'func delayedBack<T>(_ value: @autoclosure () -> T) -> T { value() }', {
    captures: true,
  }),
  recursion: route(
    'a function that calls itself',
    'func recurredBack<T>(_ value: T, _ rest: (T, Int)? = nil) -> T { switch rest { ' +
      'case nil: recurredBack(value, (value, 2)); case (let last, 0)?: last; case (let last, let left)?: recurredBack(last, (value, left - 1)) } }',
  ),
  variadic: route('a variadic parameter', 'func listedBack<T>(_ values: T...) -> T { values[values.count - 1] }'),
  constructor: route(
    'an enum case that is used as a function',
    'func casedBack<T>(_ value: T) -> T { for case .two(let found, true) in [(value, false), (value, true)].map(Cased.two) { return found }; fatalError() }',
    { helpers: ['enum Cased<T> { case one(T), two(T, Bool) }'] },
  ),
  opened: route(
    'an existential that is opened',
    'func openedBack<T>(_ value: T) -> T { func first(of items: some Collection<T>) -> T { items.first! }; ' +
      'let items: any Collection<T> = CollectionOfOne(value); return first(of: items) }',
    { since: '5.7' },
  ),
  'pack of closures': {
    name: 'a pack of closures',
    since: '5.9',
    helpers: [
      'func applied<each T>(_ values: repeat each T) -> (repeat each T) { ' +
        'func kept<U>(_ value: U) -> () -> U { { value } }; let makers = (repeat kept(each values)); return (repeat (each makers)()) }',
    ],
    write: (value) => `applied(${value}, true).0`,
  },
  'typed map': route(
    "a 'map' that throws a typed error",
    'func escapedBack<T>(_ value: T) -> T { do throws(Raised<T>) { ' +
      'return try [nil, Optional.some(value)].map { (item) throws(Raised<T>) in if let item { throw Raised(item) }; return value }[0] } ' +
      'catch { return error.value } }',
    { since: '6.0', helpers: [raisedValue] },
  ),
  discard: route("'discard self'", 'func discardedBack<T>(_ value: T) -> T { Parked(value).take() }', {
    since: '6.0',
    helpers: [
      'struct Parked<T>: ~Copyable { let pointer = UnsafeMutablePointer<T>.allocate(capacity: 1); ' +
        'init(_ value: T) { pointer.initialize(to: value) }; deinit { pointer.deinitialize(count: 1).deallocate() }; ' +
        'consuming func take() -> T { let value = pointer.move(); pointer.deallocate(); discard self; return value } }',
    ],
  }),
  'inline span': route(
    "the 'MutableSpan' of an 'InlineArray'",
    'func viewedBack<T>(_ value: T) -> T { var items: InlineArray<2, T?> = [.some(value), nil]; ' +
      'var span = items.mutableSpan; span.swapAt(0, 1); return items.span[1]! }',
    { since: '6.2' },
  ),
  'output span': route(
    "an 'OutputSpan'",
    'func filledBack<T>(_ value: T) -> T { InlineArray<3, T> { span in while !span.isFull { span.append(value) } }[2] }',
    { since: '6.2' },
  ),
  object: route(
    'objects that do not escape',
    'func linkedBack<T>(_ value: T) -> T { var last: Linked<T>? = nil; ' +
      'for _ in 0..<2 { last = Linked((value, last)) }; return last!.link.1!.link.0 }',
    { helpers: ['final class Linked<T> { var link: (T, Linked?); init(_ link: (T, Linked?)) { self.link = link } }'] },
  ),
} satisfies Record<string, Route>;

/** The row of a route. */
export function routeNamed(name: keyof typeof routeForms): Route {
  return routeForms[name];
}

/** The parts of a function that a program declares, as Swift. */
export interface Signature {
  name: string;
  parameter: string;
  /** Its effects and its result. */
  ending: string;
}

/** A kind of function that a program declares, and calls at once. */
export interface Callee extends Row {
  name: string;
  declare: (signature: Signature, body: Line[]) => Line[];
  /** What stands around its call, which may start with `try`. */
  around?: (call: string, ending: string) => string;
  /** Whether what it throws comes out as `any Error`. */
  erasesErrors?: boolean;
  isAsync?: boolean;
}

function localFunction(attribute: string): Callee['declare'] {
  return ({ name, parameter, ending }, body) => block(line(`${attribute}func ${name}(_ ${parameter})${ending}`), body);
}

function closure(before: string, after: string): Callee['declare'] {
  return ({ name, parameter, ending }, body) => [
    line(`let ${name} = ${before}{ (${parameter})${ending} in`),
    ...indent(body),
    line(`}${after}`),
  ];
}

export const calleeForms = {
  function: { name: 'a local function', declare: localFunction('') },
  uninlined: { name: 'a local function that is not inlined', declare: localFunction('@inline(never) ') },
  inlined: { name: 'a local function that is always inlined', declare: localFunction('@inline(__always) ') },
  closure: { name: 'a closure with a parameter', declare: closure('', '') },
  'passed closure': { name: 'a closure that is passed on', declare: closure('hidden(', ')') },
  rethrowing: {
    name: "a call through 'rethrows'",
    helpers: ['func rethrowing<Value>(_ body: () throws -> Value) rethrows -> Value { try body() }'],
    declare: localFunction(''),
    around: (call, ending) => `rethrowing { ()${ending} in ${call} }`,
    erasesErrors: true,
  },
  'generic error': {
    name: 'a call through a generic error type',
    since: '6.0',
    helpers: [
      'func forwarding<Value, Failure>(_ body: () throws(Failure) -> Value) throws(Failure) -> Value { try body() }',
    ],
    declare: localFunction(''),
    around: (call, ending) => `forwarding { ()${ending} in ${call} }`,
  },
  async: { name: "an 'async' function", isAsync: true, isConcurrent: true, declare: localFunction('') },
  generic: {
    name: 'a generic local function',
    isGeneric: true,
    declare: ({ name, parameter, ending }, body) =>
      block(line(`@inline(never) func ${name}<T${name}>(_ ${parameter}, _: T${name} = "")${ending}`), body),
  },
  mapped: {
    name: "a call inside 'map'",
    since: '6.0',
    declare: localFunction(''),
    around: (call, ending) => `[0].map { (_: Int)${ending} in ${call} }[0]`,
  },
  result: {
    name: "a call whose end a 'Result' keeps",
    since: '6.0',
    declare: localFunction(''),
    around: (call, ending) => `Result { ()${ending} in ${call} }.get()`,
  },
} satisfies Record<string, Callee>;

/** The row of a callee. */
export function calleeNamed(name: keyof typeof calleeForms): Callee {
  return calleeForms[name];
}

/** How a function takes its argument. */
export const handingForms = {
  plain: { name: 'a plain parameter' },
  inout: { name: "an 'inout' parameter" },
  consuming: { name: "a 'consuming' parameter", since: '5.9' },
  borrowing: { name: "a 'borrowing' parameter", since: '5.9' },
} satisfies Record<string, NamedRow>;

/** Whether a function or a `do` names the type of what it throws. Only a `do` can infer it, from its calls. */
export const throwingForms = {
  untyped: { name: "a plain 'throws'" },
  typed: { name: "a typed 'throws'", since: '6.0' },
  inferred: { name: 'an error type that is inferred', since: '6.0' },
} satisfies Record<string, NamedRow>;

/** What a program needs in order to throw a value. */
export const raising: Row = { helpers: [raisedValue] };
