import fc from 'fast-check';
import { expect, test } from 'vitest';
import { randomSource } from '../../../../fuzz/sources/random.js';
import { caseFromJson, caseToJson } from '../../../../oracle/syntax/case-json.js';
import { findMatches } from '../../../../oracle/syntax/file/parse-file.js';
import { parseArm, parseDecls, parsePattern, parseType } from '../../../../oracle/syntax/parser/parse.js';
import { parseAll } from '../../../../oracle/syntax/parser/cursor.js';
import { readBody } from '../../../../oracle/syntax/released/body.js';
import { ParseError } from '../../../../oracle/syntax/parser/tokens.js';
import { printDecl, printType } from '../../../../oracle/syntax/print.js';
import { printArm } from '../../../../oracle/syntax/printer.js';

test('printing and parsing give back the same tree', () => {
  const property = fc.property(fc.nat(), fc.nat(), (seed, index) => {
    const generated = randomSource(seed).caseAt(index);
    expect(caseFromJson(caseToJson(generated))).toEqual(generated);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test.each([
  ['let(a,b)?', 'let (a, b)?'],
  ['( _ : 1 , `in`: 0x1F )', '(1, `in`: 31)'],
  ['.`default`(größe) /* a /* nested */ comment */', '.`default`(größe)'],
  ['Swift.Optional<(Int,Int)>.some(_)', 'Swift.Optional<(Int, Int)>.some(_)'],
  ['[Int]?.some(_)', '[Int]?.some(_)'],
  ['(Int,Bool)?.none', '(Int, Bool)?.none'],
  ['-3 ... -1, ..<4, 5...', '-3 ... -1, ..<4, 5...'],
  ['let a as Leaf? where a != "x\\n\\""', 'let a as Leaf? where a != "x\\u{a}\\""'],
])('%s prints as %s', (text, printed) => {
  expect(printArm(parseArm(text))).toBe(printed);
});

test('parentheses around one type mean nothing, and raw values are dropped', () => {
  expect(printType(parseType('((Int))?'))).toBe('Int?');
  expect(parseDecls('public enum A: Int {\n case a = 1\n indirect case b(A) }').map(printDecl)).toEqual([
    'indirect enum A: Int { case a, b(A) }',
  ]);
});

test.each([
  [parseType, '(Int,\n  [Int: Int])', 'line 2, column 7: dictionary types are not supported'],
  [parseType, '(a: Int)', 'cannot have just one element'],
  [parseType, `Int${'?'.repeat(5000)}`, 'at most 100 levels of nesting'],
  [parsePattern, `${'('.repeat(5000)}_${')'.repeat(5000)}`, 'at most 100 levels of nesting'],
  [parsePattern, '_'.repeat(300_000), 'at most 200000 characters'],
  [parsePattern, '(1, ', 'line 1, column 1'],
  [parsePattern, '1.0', 'of the fractions, only'],
  [parsePattern, '-1...', 'negative bound'],
  [parseDecls, 'enum A { func f() {} }', "column 10: 'func' in an enum is not supported"],
])('refusal %#', (parse, text, message) => {
  expect(() => parse(text)).toThrow(message);
});

const words =
  `( ) { } [ ] < > ? . , : ; = == ... ..< - _ @ " \\ \` /* */ // \n let var is as nil where case switch if guard for in
  default enum struct class func static subject Int A a 1 "s" true`.split(/ +/);
const swiftLike = fc.array(fc.constantFrom(...words), { maxLength: 30 }).map((chosen) => chosen.join(' '));
const wholeFile =
  'enum A { case a(Int) }\nfunc f(s: (A, Int)?) {\n  switch s {\n  case (.a(let n), 1)?: print(n)\n  default: break\n  }\n}';
const damaged = fc
  .tuple(fc.nat(wholeFile.length), fc.nat(8), fc.constantFrom('', ...words))
  .map(([start, length, word]) => wholeFile.slice(0, start) + word + wholeFile.slice(start + length));

const parseBody = (text) => parseAll(text, readBody);

test.each([parseType, parseArm, parseDecls, parseBody, findMatches])(
  'any text gives a tree or a located error: %o',
  (parse) => {
    const property = fc.property(fc.oneof(swiftLike, damaged, fc.string({ unit: 'binary' })), (text) => {
      try {
        parse(text);
      } catch (error) {
        expect(error).toBeInstanceOf(ParseError);
        expect(error.line).toBeLessThanOrEqual(text.split('\n').length);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 4000 });
  },
);
