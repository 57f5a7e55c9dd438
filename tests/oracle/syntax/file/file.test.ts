import { expect, test } from 'vitest';
import { randomSource } from '../../../../fuzz/sources/random.js';
import { parseSwift } from '../../../../index.js';
import { expectationOf } from '../../../../oracle/judge/expectation.js';
import { resolveType } from '../../../../oracle/reference/types.js';
import { typeCheck } from '../../../../oracle/reference/checking/type-check.js';
import { writeReproducer } from '../../../../oracle/swiftc/emit/file.js';
import { findMatches } from '../../../../oracle/syntax/file/parse-file.js';
import { decodeText } from '../../../../oracle/syntax/text-file.js';

const report = `// Crashes for me on 6.2
import Foundation

enum Größe {
  case klein, \`default\`(Int)
}
struct Unrelated { func f() -> [Int] { [] } }

func describe(_ pair: (Größe, Bool)?, count: Int) -> String {
  switch pair {
  case (.klein, true)?:
    if count > 1 { return "many \\(count) }" }
    return "one"
  case (.default(let n), _)? where n == 3: return "three"
  default:
    return "other"
  }
}
`;

test('a reproducer as people write one', () => {
  expect(parseSwift(report)).toEqual([
    {
      decls: 'enum Größe { case klein, `default`(Int) }',
      type: '(Größe, Bool)?',
      patterns: ['(.klein, true)?', '(.`default`(let n), _)? where n == 3'],
      statement: 'switch',
      scope: 'function',
      subject: 'variable',
    },
  ]);
});

test.each([
  ['let x: Int = 1\nif case let (_?, _?) = (x, x) {}', { type: '(Int, Int)', statement: 'if', subject: 'tuple' }],
  ['let t = (1, "a")\nguard case (1, _) = t else { fatalError() }', { type: '(Int, String)', statement: 'guard' }],
  ['enum E { case a }\nlet e = E.a\nlet v = switch e { case .a: 1 }', { type: 'E', statement: 'switch-expr' }],
  [
    'func f(xs: [Int?]) { xs.forEach { _ in\n for case let x? in xs {} } }',
    { type: 'Int?', statement: 'for', scope: 'closure' },
  ],
  ['let f = { (s: Bool?) in\n switch s { case nil: break } }', { type: 'Bool?', scope: 'closure' }],
  ['@resultBuilder\nstruct B {}\n@B\nfunc f(s: Int) -> Int {\n if case 1 = s { 0 } }', { scope: 'builder' }],
  ['func f(s: (Int, Int)?) { let (a, b) = s }', { statement: 'let', patterns: ['(a, b)'] }],
  ['let s = 1\nswitch s { case let n where n > 1: break }', { patterns: ['let n where check(false)'] }],
  ['// swiftc -swift-version 6\nswitch 1 { case nil: break }', { languageMode: 6, subject: 'literal' }],
])('%s', (source, expected) => {
  expect(parseSwift(source)).toMatchObject([expected]);
});

test.each([
  ['switch g() { case 1: break }', 'line 1, column 8: only a compiler can tell'],
  ['let s = 1 > 2\nswitch s { case true: break }', 'only a compiler can tell'],
  ['func f(s: Int?) { guard let s else { return }; switch s { case 1: break } }', 'only a compiler can tell'],
  ['func f(s: Int?) { for s in [1] { switch s { case 1: break } } }', 'only a compiler can tell'],
  ['func f(s: Int?) { g { s in switch s { case 1: break } } }', 'only a compiler can tell'],
  ['func f(s: Int) {}\nfunc g() { switch s { case 1: break } }', 'only a compiler can tell'],
  ['let s = 1\nstruct A { func g() { switch s { case true: break } }; var s = true }', 'only a compiler can tell'],
  ['struct T {}\nfunc f<T>(s: T) { switch s { case 1: break } }', "the type 'T' was not read"],
  ['func f(s: CGFloat) { switch s { case 1: break } }', "the type 'CGFloat' was not read"],
  ['let s = 1\nswitch s { case abs(2): break }', "only a compiler can tell whether 'abs(2)' fits"],
  ['enum E { case a }\nextension E {}\nswitch E.a { case .b: break }', 'line 3, column 1: a member or an operator'],
  ['print(1)', "expected a 'switch'"],
])('names what it cannot read in %s', (source, message) => {
  expect(() => parseSwift(source)).toThrow(message);
});

test('every reproducer of a bare match reads back as its case', () => {
  const { caseAt } = randomSource(3, ['typing']);
  for (let index = 0; index < 20_000; index += 20) {
    const original = caseAt(index);
    const source = writeReproducer(expectationOf(original, typeCheck(original, 'released')).program);
    const [{ testCase: read, problem }] = findMatches(`// -swift-version ${original.languageMode}\n${source}`);
    expect(problem, source).toBeUndefined();
    // A literal spells its type out, so it needs no alias.
    const meaning = ({ decls, type, ...rest }) =>
      rest.subject === 'literal' ? { ...rest, type: resolveType(decls, type) } : { ...rest, decls, type };
    expect(meaning(read), source).toEqual(meaning(original));
  }
});

const utf16 = Buffer.from(report, 'utf16le');

test.each([
  ['a byte-order mark', Buffer.from(`\uFEFF${report}`)],
  ['CRLF', Buffer.from(report.replaceAll('\n', '\r\n'))],
  ['UTF-16 with a mark', Buffer.concat([Buffer.from([0xff, 0xfe]), utf16])],
  ['big-endian UTF-16 without one', Buffer.from(utf16).swap16()],
])('%s changes nothing', (_, bytes) => {
  expect(decodeText(bytes, 'file')).toBe(report);
});

test('a legacy code page is refused, by line', () => {
  expect(() => decodeText(Buffer.from(report, 'latin1'), 'file')).toThrow(
    'file, line 4: the text is neither UTF-8 nor UTF-16',
  );
});
