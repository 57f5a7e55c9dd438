import { expect, test } from 'vitest';
import { hasMatch, titleOf } from '../../../fuzz/findings/title.js';
import { reduceText } from '../../../fuzz/shrink/text.js';
import { innerCuts, statementCuts } from '../../../fuzz/write-up/cuts.js';
import { harnessEdits } from '../../../fuzz/write-up/harness.js';
import { layOut } from '../../../fuzz/write-up/layout.js';
import { generate, parse } from '../../../index.js';
import { expectationOf } from '../../../oracle/judge/expectation.js';
import { typeCheck } from '../../../oracle/reference/typing/type-check.js';
import { writeReproducer } from '../../../oracle/swiftc/emit/file.js';

function sourceOf(json) {
  const testCase = parse(json);
  return writeReproducer(expectationOf(testCase, typeCheck(testCase, 'released')).program);
}

const titleFor = (json, more = {}) =>
  titleOf({
    kind: 'crash',
    verdict: 'accept',
    message: 'x',
    stage: 'sil',
    output: '',
    case: json,
    source: sourceOf(json),
    ...more,
  });

test('every title fits 80 columns, and quotes only what its reproducer has', () => {
  for (const json of generate({ seed: 3, cases: 300 })) {
    const [title, source] = [titleFor(json), sourceOf(json).replace(/,\n */g, ', ')];
    expect(title.length).toBeLessThanOrEqual(80);
    for (const [, quoted] of title.matchAll(/\B'([^']+)'/g))
      for (const part of quoted.replace(/^case /, '').split(' …')) expect(source, title).toContain(part);
  }
});

test.each([
  [{ type: 'Int?', patterns: ['1?', 'nil'] }, {}, "SIL pipeline crash: 'case 1?', 'nil' on 'Int?'"],
  [
    { decls: 'enum A: ~Copyable { case a }', type: 'A', patterns: ['.a'], statement: 'if', ownership: 'consuming' },
    { message: 'copy of noncopyable typed value. This is a compiler bug.' },
    "'Compiler bug' error: 'if case .a' on a consuming noncopyable enum",
  ],
  [
    { type: 'Int', patterns: ['_?'], scope: 'closure' },
    { verdict: 'reject', stage: 'typecheck' },
    "Type checker crash on invalid code: 'case _?' on 'Int' in a closure",
  ],
  [
    { type: '(Int, String)', patterns: ['_'], ownership: 'borrowing' },
    { source: 'func test(_ subject: borrowing (Int, String)) {}\n' },
    "SIL pipeline crash: a function that takes 'borrowing (Int, String)'",
  ],
  [
    { type: '(String, () -> Int)', patterns: ['_'], subject: 'property' },
    {
      source:
        'struct Holder<T> { var value: T }\nfunc test(_ holder: Holder<(String, () -> Int)>) {\n  _ = holder.value\n}\n',
    },
    "SIL pipeline crash: a use of '(String, () -> Int)' in a property",
  ],
])('the title of %j', (json, more, title) => expect(titleFor(json, more)).toBe(title));

test('the edits of the harness leave every pattern and the type, and come to an end', async () => {
  for (const json of generate({ seed: 4, cases: 60 }).filter(({ patterns }) => !/check|Probe/.test(patterns))) {
    const edits = (text) => harnessEdits(false, true)(text).map(layOut);
    const reduced = await reduceText(sourceOf(json), edits, async () => true, 1, Infinity);
    expect(reduced).not.toMatch(/Exactly|boundValues|@_optimize/);
    expect(hasMatch(reduced) || json.statement === 'let').toBe(true);
    for (const text of [json.type, ...json.patterns.map((one) => one.replace(/ where .*/, ''))].filter((one) =>
      sourceOf(json).includes(one),
    ))
      expect(reduced).toContain(text);
  }
});

test.each([
  ['func test(_ a: Int?) {\n  guard case _? = a else { return }\n}\n', /else \{ *\}/],
  [
    'func test(_ a: Int?) -> Int {\n  if case _? = a {\n    return 0\n  }\n  return -1\n}\n',
    /-> Int \{(?![^]*return -1)[^]*return 0|-> Int \{\s*\}/,
  ],
  ['struct Test {\n  let done: [Int]\n  init?() {\n    done = []\n  }\n}\n', /done: [^]*init(?![^]*done = )/],
])('no cut makes a mistake that Swift finds only after generating SIL: %j', (source, mistake) => {
  const cuts = [...statementCuts(source), ...innerCuts(source)].map(layOut);
  expect(cuts.length).toBeGreaterThan(2);
  expect(cuts.filter((one) => mistake.test(one))).toEqual([]);
});
