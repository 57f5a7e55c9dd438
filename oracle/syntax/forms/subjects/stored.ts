// Subjects that are read from somewhere: a local variable, or a member of a type that the row declares.

import { printType } from '../../print.js';
import { ownFunction, escaping, lacksOneOptional, parameter, unwrapped, type Given, type SubjectForm } from './form.js';

type Write = SubjectForm['write'];

/** A local variable that is set up from the parameter. `T` in the lines stands for its type. */
function local(expression: string, ...setup: string[]): Write {
  return (given) => ({ ...parameter(given, expression), setup: setup.map((text) => withType(text, given)) });
}

/** A member of a new type, which is made from its property `stored`. */
function member(keyword: string, members: string, expression: string): Write {
  return (given) => {
    const initializer = `init(_ value: ${escaping(given, given.resolved)}T) { stored = value }`;
    return {
      declaration: `${keyword} ${given.wrapper} { ${withType(`${members}; ${initializer}`, given)} }`,
      parameters: [`holder: ${given.wrapper}`],
      expression,
      passing: (input) => `${given.wrapper}(${input})`,
    };
  };
}

function withType(text: string, { type }: Given): string {
  return text.replace(/\bT\b/g, () => printType(type));
}

function allocated(pointer: string): string[] {
  return [
    `let ${pointer} = UnsafeMutablePointer<T>.allocate(capacity: 1)`,
    `${pointer}.initialize(to: subject)`,
    `defer { ${pointer}.deinitialize(count: 1).deallocate() }`,
  ];
}

const yielding = '{ _read { yield stored } _modify { yield &stored } }';
const observers = '{ willSet { _ = newValue } didSet { _ = oldValue } }';
const propertyWrapper = '@propertyWrapper struct Wrapped<T> { var wrappedValue: T }';

export const storedSubjects = {
  local: { ...ownFunction, name: 'a local variable', write: local('slot', 'var slot: T = subject', 'slot = subject') },
  captured: {
    ...ownFunction,
    name: 'a captured variable',
    write: local('slot', 'var slot: T = subject', 'later { slot = subject }'),
  },
  late: {
    ...ownFunction,
    name: 'a constant that is initialised late',
    write: local('slot', 'let slot: T', 'if hidden(true) { slot = subject } else { slot = hidden(subject) }'),
  },
  'lazy-local': { ...ownFunction, name: 'a lazy variable', write: local('slot', 'lazy var slot: T = subject') },
  'observed-local': {
    ...ownFunction,
    name: 'an observed variable',
    write: local('slot', `var slot: T = subject ${observers}`, 'slot = subject'),
  },
  'wrapped-local': {
    ...ownFunction,
    name: 'a wrapped variable',
    helpers: [propertyWrapper],
    write: local('slot', '@Wrapped var slot: T = subject'),
  },
  'computed-local': {
    ...ownFunction,
    name: 'a computed variable',
    write: local('slot', 'var slot0: T = subject', 'var slot: T { _read { yield slot0 } set { slot0 = newValue } }'),
  },
  'tuple-element': {
    ...ownFunction,
    name: "a tuple's element",
    write: local('slot.1', 'var slot: (String, T) = ("a", subject)', 'slot.0 = "b"'),
  },
  destructured: {
    ...ownFunction,
    name: 'a destructured tuple',
    write: local('slot', 'let (_, slot): (String, T) = hidden(("a", subject))'),
  },
  unwrapped: {
    ...ownFunction,
    name: "'!'",
    write: local('slot!', 'var slot: Optional<T> = nil', 'slot = .some(subject)'),
  },
  'dictionary-value': {
    ...ownFunction,
    name: "a dictionary's value",
    write: local('slot[0, default: subject]', 'let slot: [Int: T] = [:]'),
  },
  element: { ...ownFunction, name: "an array's element", write: local('slot[0]', 'let slot: [T] = [subject]') },
  pointee: {
    ...ownFunction,
    name: "a pointer's pointee",
    write: local('slot.pointee', ...allocated('slot')),
  },
  'class-property': {
    ...ownFunction,
    name: 'a property of a class',
    write: member('class', 'var stored: T', 'holder.stored'),
  },
  'lazy-property': {
    ...ownFunction,
    name: 'a lazy property',
    write: member('final class', 'let stored: T; lazy var value: T = stored', 'holder.value'),
  },
  'observed-property': {
    ...ownFunction,
    name: 'an observed property',
    write: member('final class', `var stored: T ${observers}`, 'holder.stored'),
  },
  'wrapped-property': {
    ...ownFunction,
    name: 'a wrapped property',
    helpers: [propertyWrapper],
    write: member('struct', '@Wrapped var stored: T', 'holder.stored'),
  },
  'yielded-property': {
    ...ownFunction,
    name: "a property with '_read'",
    write: member('class', `var stored: T; var value: T ${yielding}`, 'holder.value'),
  },
  'addressed-property': {
    ...ownFunction,
    name: "a property with 'unsafeAddress'",
    write: local(
      'slot',
      ...allocated('slot0'),
      'var slot: T { unsafeAddress { UnsafePointer(slot0) } unsafeMutableAddress { slot0 } }',
    ),
  },
  'initialized-property': {
    ...ownFunction,
    name: "a property with an 'init' accessor",
    since: '5.9',
    write: member(
      'struct',
      'var kept: T; var stored: T { @storageRestrictions(initializes: kept) init { kept = newValue } get { kept } set { kept = newValue } }',
      'holder.stored',
    ),
  },
  requirement: {
    ...ownFunction,
    name: 'a property of an existential',
    since: '5.7',
    helpers: [
      'protocol Holding<Held> { associatedtype Held; var held: Held { get } }',
      'struct Keeper<Held>: Holding { var held: Held }',
    ],
    write: local('slot.held', 'let slot: any Holding<T> = Keeper<T>(held: subject)'),
  },
  'generic-class-property': {
    ...ownFunction,
    name: 'a property of a generic class',
    write: local('slot.value', 'let slot = Cell<T>(subject)'),
  },
  subscript: {
    ...ownFunction,
    name: "a subscript with '_read'",
    write: member('struct', `var stored: T; subscript(_: Int) -> T ${yielding}`, 'holder[0]'),
  },
  'key-path': {
    ...ownFunction,
    name: 'a key path',
    write: member('struct', 'var stored: T', String.raw`holder[keyPath: \.stored]`),
  },
  'stored-key-path': {
    ...ownFunction,
    name: 'a key path in a variable',
    write: local(
      'slot0[keyPath: slot]',
      'let slot0 = Cell<T>(subject)',
      String.raw`let slot: ReferenceWritableKeyPath<Cell<T>, T> = \.value`,
    ),
  },
  'dynamic-member': {
    ...ownFunction,
    name: 'a dynamic member',
    helpers: [
      '@dynamicMemberLookup struct Lens<Root> { var root: Root; subscript<T>(dynamicMember path: KeyPath<Root, T>) -> T { root[keyPath: path] } }',
    ],
    write: member('struct', 'var stored: T', 'Lens(root: holder).stored'),
  },
  static: {
    ...ownFunction,
    name: 'a static variable',
    isLate: 'in destroying',
    lacks: ({ wrapper, constant }) =>
      (wrapper.includes('<') || !constant()) && 'a type that has a value, and is not generic',
    write: (given) => ({
      ...local(`${given.wrapper}.stored`, `${given.wrapper}.stored = subject`)(given),
      declaration: `enum ${given.wrapper} { nonisolated(unsafe) static var stored: ${printType(given.type)} = ${given.constant()} }`,
    }),
  },
  'actor-property': {
    ...ownFunction,
    name: "an actor's property",
    effects: ['async'],
    isConcurrent: true,
    isLate: 'in destroying',
    write: member('actor', 'var stored: T', 'await holder.stored'),
  },
  'effectful-getter': {
    ...ownFunction,
    name: "a getter that is 'async throws'",
    effects: ['async', 'throws'],
    write: member('struct', 'let stored: T; var value: T { get async throws { stored } }', 'try await holder.value'),
  },
  'async-let': {
    ...ownFunction,
    name: "an 'async let'",
    effects: ['async'],
    isConcurrent: true,
    isPinned: true,
    isLate: 'in destroying',
    write: local('await slot', 'async let slot: T = subject'),
  },
  'noncopyable-chain': {
    ...ownFunction,
    name: 'a chain through a noncopyable value',
    since: '6.0',
    isPinned: true,
    weight: 10,
    lacks: lacksOneOptional,
    write: (given) => ({
      ...parameter(given, 'holder?.stored'),
      declaration: `struct ${given.wrapper}: ~Copyable { var stored: ${printType(unwrapped(given.type))} }`,
      setup: [`var holder: ${given.wrapper}? = nil`, `if let subject { holder = ${given.wrapper}(stored: subject) }`],
    }),
  },
} satisfies Record<string, SubjectForm>;
