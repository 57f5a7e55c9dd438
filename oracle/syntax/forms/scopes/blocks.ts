// Scopes that stand inside a plain function. Each runs its statement once.

import { block, indent, line, type Line } from '../../lines.js';
import type { ScopeForm } from './form.js';

const own = (text: string): Line => line(text, 'frame');

function localFunction(attribute: string): ScopeForm['wrap'] {
  return (body, { declared, marks }) => [
    ...block(own(`${attribute}func closure()${declared}`), body),
    own(`${marks}closure()`),
  ];
}

const pack = { declaration: 'each Extra', parameter: 'extras: repeat each Extra', argument: '0' };
const mayFail = 'func mayFail(_ fails: Bool) throws(Stop) { if fails { throw Stop() } }';

export const blockScopes = {
  loop: {
    name: 'a loop',
    captures: true,
    weight: 8,
    wrap: (body) => block(own('for _ in 0..<hidden(1)'), body),
  },
  defer: {
    name: "a 'defer'",
    captures: true,
    isSealed: true,
    exit: null,
    weight: 8,
    wrap: (body) => [...block(own('defer'), body), own('_ = hidden(0)')],
  },
  'local-function': { name: 'a local function', captures: true, weight: 6, wrap: localFunction('') },
  'inlined-function': {
    name: 'an inlined local function',
    captures: true,
    weight: 6,
    wrap: localFunction('@inline(__always) '),
  },
  'transparent-function': {
    name: 'a transparent local function',
    captures: true,
    weight: 8,
    wrap: localFunction('@_transparent '),
  },
  do: {
    name: "a 'do' with an inferred error type",
    since: '6.0',
    helpers: [mayFail],
    isSealed: true,
    weight: 6,
    wrap: (body) => [...block(own('do'), [own('try mayFail(false)'), ...body]), own('catch { let _: Stop = error }')],
  },
  'catch-clause': {
    name: "a 'catch' of an inferred error type",
    since: '6.0',
    helpers: [mayFail],
    weight: 6,
    wrap: (body) => [own('do { try mayFail(true) }'), ...block(own('catch'), [own('let _: Stop = error'), ...body])],
  },
  pack: { name: 'a function with a pack', since: '5.9', generic: pack, weight: 6 },
  'pack-loop': {
    name: 'a loop over a pack',
    since: '6.0',
    generic: pack,
    captures: true,
    weight: 8,
    wrap: (body) => block(own('for _ in repeat each extras'), body),
  },
  task: {
    name: "a 'Task'",
    captures: true,
    effects: ['async'],
    isConcurrent: true,
    isLate: 'in destroying',
    weight: 6,
    wrap: (body, { marks }) => [own(`${marks}Task {`), ...indent([...body, own('return')]), own('}.value')],
  },
  'for-await': {
    name: "a 'for await' loop",
    helpers: ['func oneTick() -> AsyncStream<Int> { AsyncStream { $0.yield(0); $0.finish() } }'],
    captures: true,
    effects: ['async'],
    weight: 6,
    wrap: (body) => block(own('for await _ in oneTick()'), body),
  },
} satisfies Record<string, ScopeForm>;
