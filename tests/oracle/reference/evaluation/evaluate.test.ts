import { expect, test } from 'vitest';
import { parse } from '../../../support/cases.js';
import { chooseInputs } from '../../../../oracle/reference/evaluation/inputs.js';
import { hasOpenCast } from '../../../../oracle/reference/evaluation/open-casts.js';
import { evaluate } from '../../../../oracle/reference/evaluation/trace.js';
import { typeCheck } from '../../../../oracle/reference/checking/type-check.js';
import { writeValue } from '../../../../oracle/swiftc/emit/value.js';

const decls = `struct Size: Hashable { var w: Int; static let one = Size(w: 1); static let two = Size(w: 2) }
  protocol Shape {}; class Base {}; class Leaf: Base, Shape {}; enum Load { case some(Int) }`;

function armsTaken(type, patterns) {
  const testCase = parse({ decls, type, patterns });
  const typing = typeCheck(testCase, 'released');
  return Object.fromEntries(
    chooseInputs(testCase, typing).map((input) => [
      writeValue(testCase.decls, input, typing.type),
      evaluate(testCase.decls, typing, input)?.arm,
    ]),
  );
}

test.each([
  ['Int', ['1..<3', '1...3', '_'], { 0: 2, 1: 0, 3: 1, 4: 2 }],
  ['Size', ['.one', '.two', '_'], { 'Size(w: 1)': 0, 'Size(w: 2)': 1, 'Size(w: 0)': 2 }],
  ['(w: Bool, Bool)', ['is (h: Bool, Bool)', 'is (w: Bool, k: Bool)', '_'], { '(w: true, true)': 1 }],
  ['Int8', ['-128..<0', '127', '_'], { 'Int8(-1)': 0, 'Int8(127)': 1, 'Int8(0)': 2 }],
  ['Int?', ['is Any'], { 'Optional<Int>.none': 0 }],
  ['Int?', ['is Int', 'nil'], { 'Optional<Int>.none': 1 }],
  ['(Int??, Bool)', ['is (String?, Bool)', '_'], { '(Optional<Int?>.none, true)': 0 }],
  ['(Int?, Bool)', ['is (AnyHashable, Bool)', '_'], { '(Optional<Int>.none, true)': 0 }],
  [
    'Any',
    ['is Int8', 'is (Int, Bool)', 'is AnyHashable', '_'],
    { '(Int8(1) as Any)': 0, '((1, false) as Any)': 1, '(1 as Any)': 2, '(Base() as Any)': 3 },
  ],
  ['AnyObject', ['is any Shape', 'is Base'], { '(Leaf() as AnyObject)': 0, '(Base() as AnyObject)': 1 }],
  ['Base.Type', ['is Leaf.Type', '_'], { '(Leaf.self as Base.Type)': 0, 'Base.self': 1 }],
  [
    'Any.Type',
    ['is any Shape.Type', 'is AnyObject.Type', '_'],
    { '(Leaf.self as Any.Type)': 0, '(Base.self as Any.Type)': 1, '(Int.self as Any.Type)': 2 },
  ],
])('each value of %s takes its arm of %j', (type, patterns, taken) => {
  expect(armsTaken(type, patterns)).toMatchObject(taken);
});

test.each([
  ['(Int??, Int)', 'let a as (Any?, Int)', true],
  ['(Int??, Int)', 'is (Any?, Int)', false],
  ['Any', 'let a as AnyObject', true],
  ['AnyHashable', 'is Int8', true],
  ['AnyHashable', 'let a as Int', false],
  ['Any', 'let a as Int8', false],
])('for %s, whether the rules leave %s open is %s', (type, pattern, isOpen) => {
  expect(hasOpenCast(parse({ type, patterns: [pattern] }))).toBe(isOpen);
});
