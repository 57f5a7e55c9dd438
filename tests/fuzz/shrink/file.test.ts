import { expect, test } from 'vitest';
import { passesFor } from '../../../fuzz/shrink/file/cuts.js';
import { reindented } from '../../../fuzz/shrink/file/layout.js';
import { reduceText } from '../../../fuzz/shrink/file/reduce-text.js';
import { hasMatch } from '../../../oracle/syntax/file/parse-file.js';

async function reduced(source, needed, canCheckFlow = true) {
  const stillFails = async (text) => needed.test(text);
  const result = await reduceText(source, passesFor(canCheckFlow), stillFails, 3, Infinity);
  expect(result.isMinimal).toBe(true);
  return result.source.replace(/\s+/g, ' ').trim();
}

const report = `// A report.
import Foundation
struct Unused { var a = 1 } /* and so on */
@inline(never)
public func f(_ n: Int, label: String) {
  print(1); needed(); print(2)
  switch n {
  case 0:
    print(3)
  case 1:
    print(4)
    trigger(n,
      2)
  default: break
  }
  if n > 1 { print(5) }
  else { print(6) }
}
`;

test.each([
  [
    report,
    /func f\(_ n: Int[^]*needed\(\)[^]*switch n \{[^]*case 1:[^]*trigger\(n/,
    'func f(_ n: Int) { needed() switch n { case 1: trigger(n) } }',
  ],
  [report, /func f\([^]*\{[^]*trigger\([^]*2\)/, 'func f() { trigger( 2) }'],
  [
    'struct A { var a = 1; var b: [Int] = [1, 2, 3] }; enum B { case x, y(Int), z }; class C {}',
    /A \{.*\[.*2.*B \{ case .*y/,
    'struct A { var b = [2] }; enum B { case y }',
  ],
  [
    'func f() -> Int { let a = 1; return a }',
    /f\(\) -> Int \{ (fatalError\(\)|let a = 1; return a) \}/,
    'func f() -> Int { fatalError() }',
  ],
  [
    'func f(_ a: Int) -> Int { var n = 1; switch a { default: n += 2 }; return n }',
    /^(?![^]*\bn\b)[^]*switch a \{ default: \w|var n = 1; switch a \{ default: \w/,
    'switch a { default: fatalError() }',
  ],
  [
    'func f() -> Int { var n = 1; g(); return n }',
    /func f\(\) \{.*g\(\)|-> Int \{ var n = 1; g\(\); return n/,
    'func f() { g() }',
  ],
])('text loses all that its failure does not need: %#', async (source, needed, expected) => {
  expect(await reduced(source, needed)).toBe(expected);
});

test('where no compiler can check the flow, a body gives way to fatalError(), and is never emptied', async () => {
  const source = 'var blank: Bool { true }\nfunc f() -> Int {\n  print(1)\n  return 2\n}\n';
  expect(await reduced(source, /blank: Bool \{[^]*f\(\) -> Int \{/, false)).toBe(
    'var blank: Bool { fatalError() } func f() -> Int { fatalError() }',
  );
});

test('nor does a variable then lose the statement that gives it its value', async () => {
  const source =
    'func f() {\n  let size: Int\n  do { size = try g() } catch { return }\n  print(1)\n  needed(size)\n}\n';
  const needed = /let size: Int[^]*needed\(size\)/;
  expect(await reduced(source, needed, false)).toMatch(/size = /);
  expect(await reduced(source, needed, true)).not.toMatch(/size = /);
});

test('a result is not called minimal if time ran out', async () => {
  const result = await reduceText(report, passesFor(true), async () => true, 1, 0);
  expect(result).toEqual({ source: report, isMinimal: false });
});

test('lines are indented afresh, but not those of a string', () => {
  const text = '    func f() {\nswitch 1 {\n     case 1:\nprint("""\n   a\n   """)\n}\nif true {\n}\n  }\n';
  expect(reindented(text)).toBe(
    'func f() {\n  switch 1 {\n  case 1:\n    print("""\n   a\n   """)\n  }\n  if true {}\n}\n',
  );
});

test.each([
  ['func f(_ a: Int?) { if case _? = a {} }', true],
  ['enum A { case a }\nfunc f(_ a: A) { print(a) }', false],
])('whether %j has a match is %s', (source, has) => expect(hasMatch(source)).toBe(has));
