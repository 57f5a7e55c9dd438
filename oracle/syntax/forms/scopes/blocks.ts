// Scopes that stand inside a plain function. Each runs its statement once.

import { block, indent, line, type Line } from '../../lines.js';
import type { ScopeForm } from './form.js';

function localFunction(attribute: string): ScopeForm['wrap'] {
  return (body, { declared, marks }) => [
    ...block(line(`${attribute}func inner()${declared}`), body),
    line(`${marks}inner()`),
  ];
}

function closureOf(head: string, body: Line[], ...tail: string[]): Line[] {
  return [line(head), ...indent([...body, line('return')]), ...tail.map((text) => line(text))];
}

const inClosure = { captures: true, forbidsEffects: true, weight: 6 };
const pack = { declaration: 'each Extra', parameter: 'extras: repeat each Extra', argument: '0' };
const mayFail = 'func mayFail(_ fails: Bool) throws(Stop) { if fails { throw Stop() } }';

export const blockScopes = {
  loop: {
    name: 'a loop',
    nests: true,
    captures: true,
    weight: 8,
    wrap: (body) => block(line('for _ in 0..<hidden(1)'), body),
  },
  defer: {
    name: "a 'defer'",
    captures: true,
    forbidsEffects: true,
    exit: null,
    weight: 8,
    wrap: (body) => [...block(line('defer'), body), line('_ = hidden(0)')],
  },
  'local-function': { name: 'a local function', nests: true, captures: true, weight: 6, wrap: localFunction('') },
  'inlined-function': {
    name: 'an inlined local function',
    nests: true,
    captures: true,
    weight: 6,
    wrap: localFunction('@inline(__always) '),
  },
  'transparent-function': {
    name: 'a transparent local function',
    nests: true,
    captures: true,
    weight: 8,
    wrap: localFunction('@_transparent '),
  },
  'generic-function': {
    name: 'a generic local function',
    captures: true,
    weight: 6,
    wrap: (body, { declared, marks }) => [
      ...block(line(`func inner<Local>(_: Local)${declared}`), body),
      line(`${marks}inner(0)`),
    ],
  },
  'escaping-closure': { ...inClosure, name: 'an escaping closure', wrap: (body) => closureOf('later {', body, '}') },
  'nonescaping-closure': {
    ...inClosure,
    name: 'a closure that cannot escape',
    nests: true,
    wrap: (body) => closureOf('withExtendedLifetime(0) { _ in', body, '}'),
  },
  'autoclosure-scope': {
    ...inClosure,
    name: 'an autoclosure',
    nests: true,
    helpers: ['func evaluated(_ value: @autoclosure () -> Void) { value() }'],
    wrap: (body) => closureOf('evaluated({', body, '}())'),
  },
  'lazy-initializer': {
    ...inClosure,
    name: "a lazy variable's initializer",
    nests: true,
    wrap: (body) => closureOf('lazy var inner: Void = {', body, '}()', '_ = inner'),
  },
  observer: {
    ...inClosure,
    name: "a 'didSet'",
    nests: true,
    wrap: (body) => [...block(line('var inner = 0'), block(line('didSet'), body)), line('inner = 1')],
  },
  'pack-closure': {
    ...inClosure,
    name: 'a closure in a pack expansion',
    since: '6.0',
    generic: pack,
    wrap: (body) => closureOf('repeat ({', body, '}(), each extras)'),
  },
  'async-let-initializer': {
    name: "an 'async let'",
    captures: true,
    effects: ['async'],
    isConcurrent: true,
    isLate: 'in destroying',
    weight: 6,
    wrap: (body, { declared, marks }) =>
      closureOf(`async let inner: Void = { ()${declared} in`, body, '}()', `${marks}inner`),
  },
  do: {
    name: "a 'do' with an inferred error type",
    since: '6.0',
    helpers: [mayFail],
    forbidsEffects: true,
    weight: 6,
    wrap: (body) => [
      ...block(line('do'), [line('try mayFail(false)'), ...body]),
      line('catch { let _: Stop = error }'),
    ],
  },
  'catch-clause': {
    name: "a 'catch' of an inferred error type",
    since: '6.0',
    helpers: [mayFail],
    weight: 6,
    wrap: (body) => [line('do { try mayFail(true) }'), ...block(line('catch'), [line('let _: Stop = error'), ...body])],
  },
  pack: { name: 'a function with a pack', since: '5.9', generic: pack, weight: 6 },
  'pack-loop': {
    name: 'a loop over a pack',
    since: '6.0',
    generic: pack,
    captures: true,
    weight: 8,
    wrap: (body) => block(line('for _ in repeat each extras'), body),
  },
  task: {
    name: "a 'Task'",
    captures: true,
    effects: ['async'],
    isConcurrent: true,
    isLate: 'in destroying',
    weight: 6,
    wrap: (body, { marks }) => closureOf(`${marks}Task {`, body, '}.value'),
  },
  'for-await': {
    name: "a 'for await' loop",
    helpers: ['func oneTick() -> AsyncStream<Int> { AsyncStream { $0.yield(0); $0.finish() } }'],
    captures: true,
    effects: ['async'],
    weight: 6,
    wrap: (body) => block(line('for await _ in oneTick()'), body),
  },
} satisfies Record<string, ScopeForm>;
