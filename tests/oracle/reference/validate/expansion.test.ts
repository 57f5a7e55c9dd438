import { expect, test } from 'vitest';
import { parseSwift } from '../../../../index.js';
import { parse, solve } from '../../../support/cases.js';
import { times } from '../../../../oracle/lists.js';

const chain = (length, first, next) =>
  [first, ...times(length, (index) => next(`T${index + 1}`, `T${index}`))].join('; ');
const aliases = (length) =>
  chain(length, 'typealias T0 = Bool', (name, last) => `typealias ${name} = (${last}, ${last})`);

test.each([
  ['aliases', aliases(22), 'T22'],
  ['aliases that the match does not use', aliases(40), 'Int'],
  ['payloads', chain(30, 'enum T0 { case a }', (name, last) => `enum ${name} { case a(${last}, ${last}) }`), 'T30'],
  ['properties', chain(30, 'struct T0 {}', (name, last) => `struct ${name} { var a: ${last}; var b: ${last} }`), 'T30'],
  [
    'inherited protocols',
    chain(40, 'protocol T0 {}', (name, last) => `protocol ${name}: ${last}, ${last} {}`),
    'any T40',
  ],
  ['generic arguments', 'enum Two<T> { case a(T, T) }', `${'Two<'.repeat(30)}Int${'>'.repeat(30)}`],
  ['a long chain', chain(5000, 'typealias T0 = Int', (name, last) => `typealias ${name} = ${last}?`), 'T5000'],
  [
    'recursion',
    'indirect enum Nest<T> { case a(Nest<(T, T)>), b(T) }',
    'Nest<Int>',
    `${'.a('.repeat(40)}_${')'.repeat(40)}`,
  ],
])('a type that grows by %s is refused', (_, decls, type, pattern = '_') => {
  expect(() => parse({ decls, type, patterns: [pattern] })).toThrow('is too large');
});

test('so is one in a Swift file', () => {
  expect(() => parseSwift(`${aliases(30)}\nfunc f(_ x: T30) { if case _ = x {} }`)).toThrow('is too large');
});

test.each([
  ['a few doublings', aliases(8), 'T8'],
  ['shallow recursion that grows', 'indirect enum Nest<T> { case a(Nest<(T, T)>), b(T) }', 'Nest<Int>'],
  ['an enum that is in many of its own arrays', `enum Tree { case z, ${times(30, (n) => `a${n}([Tree])`)} }`, 'Tree'],
  ['many types that hold an existential', times(14, (n) => `struct S${n} { var a: Any }`).join(';'), 'Any'],
])('%s is judged', (_, decls, type) => {
  expect(solve({ decls, type, patterns: ['_ where false'] })).toMatchObject({ verdict: 'accept', exhaustive: false });
});
