import { expect, test } from 'vitest';
import { briefOf } from '../../db/brief.js';
import { evidence } from '../support/findings.js';

const swiftOf = (...lines) => briefOf(evidence('aaa', { case: null, source: lines.join('\n') }).reproducer).swift;

test("a file's row begins with the function under test", () => {
  expect(swiftOf('struct A {}', '', 'func test(_ subject: A) {', '  _ = subject', '}', 'test(A())')).toBe(
    'func test(_ subject: A) { _ = subject } test(A()) struct A {}',
  );
});

test('a method under test keeps its type around it', () => {
  expect(swiftOf('protocol P {}', 'struct Test: P {', '  var a = 0', '  func test() {}', '}')).toBe(
    'struct Test: P { var a = 0 func test() {} } protocol P {}',
  );
  expect(swiftOf('class A { func test() {} }', 'class B: A {', '  override func test() {}', '}')).toBe(
    'class A { func test() {} } class B: A { override func test() {} }',
  );
});

test('a file with no such function keeps its order', () => {
  expect(swiftOf('let a = 1', 'print(a)')).toBe('let a = 1 print(a)');
});
