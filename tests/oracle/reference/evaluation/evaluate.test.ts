import { expect, test } from 'vitest';
import { parse } from '../../../../index.js';
import { chooseInputs } from '../../../../oracle/reference/evaluation/inputs.js';
import { evaluate } from '../../../../oracle/reference/evaluation/trace.js';
import { typeCheck } from '../../../../oracle/reference/typing/type-check.js';
import { writeValue } from '../../../../oracle/swiftc/emit/value.js';

const decls = 'struct Size: Hashable { var w: Int; static let one = Size(w: 1); static let two = Size(w: 2) }';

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
])('each value of %s takes its arm of %j', (type, patterns, taken) => {
  expect(armsTaken(type, patterns)).toMatchObject(taken);
});
