import { expect, test } from 'vitest';
import { titleOf } from '../../../fuzz/wording/title.js';
import { generate } from '../../../index.js';
import { parse } from '../../support/cases.js';
import { expectationOf } from '../../../oracle/judge/expectation.js';
import { typeCheck } from '../../../oracle/reference/checking/type-check.js';
import { writeReproducer } from '../../../oracle/swiftc/emit/file.js';

const titleFor = (json, more = {}) =>
  titleOf({ kind: 'crash', verdict: 'accept', message: 'x', stage: 'sil', output: '', case: json, ...more });

test('every title fits 80 columns, and quotes only patterns that its reproducer has', () => {
  for (const json of generate({ seed: 3, cases: 300 })) {
    const [title, testCase] = [titleFor(json), parse(json)];
    const source = writeReproducer(expectationOf(testCase, typeCheck(testCase, 'released')).program);
    expect(title.length).toBeLessThanOrEqual(80);
    for (const [, quoted] of title.split(/ on | from | with | in /)[0].matchAll(/\B'(?:case )?([^']+)'/g))
      for (const part of quoted.split(/ …,? ?/)) expect(source.replace(/,\n */g, ', '), title).toContain(part);
  }
});

test.each([
  [{ type: 'Int?', patterns: ['1?', 'nil'] }, {}, "SIL pipeline crash: 'case 1?', 'nil' on 'Int?'"],
  [{ type: 'Int?', patterns: ['nil'] }, { needs: ['pattern:nil'] }, "SIL pipeline crash: 'case nil' on 'Int?'"],
  [{ type: 'Int?', patterns: ['nil'] }, { needs: ['type:optional'] }, "SIL pipeline crash: 'switch' on 'Int?'"],
  [
    { decls: 'enum A: ~Copyable { case a }', type: 'A', patterns: ['.a'], statement: 'if', ownership: 'consuming' },
    { message: 'copy of noncopyable typed value. This is a compiler bug.' },
    "'Compiler bug' error: 'if case .a' on a consuming noncopyable enum",
  ],
  [
    { decls: 'enum B<C> { case a(C) }', type: 'B<Transform>', patterns: ['.a'] },
    {},
    "SIL pipeline crash: 'case .a' on an enum with a function with parameters",
  ],
  [
    { type: 'Int', patterns: ['_?'], scope: 'closure' },
    { verdict: 'reject', stage: 'typecheck' },
    "Type checker crash on invalid code: 'case _?' on 'Int' in a closure",
  ],
  [
    { type: '(Int, String)', patterns: ['_'], ownership: 'borrowing' },
    { aids: [] },
    "SIL pipeline crash: a function that takes 'borrowing (Int, String)'",
  ],
  [
    { type: '(String, () -> Int)', patterns: ['_'], subject: 'property' },
    { aids: ['subject'] },
    "SIL pipeline crash: a use of '(String, () -> Int)' from a stored property",
  ],
  [
    { decls: 'struct A: Error {}', type: 'Result<Int, A>', patterns: ['_'] },
    {},
    "SIL pipeline crash: 'case _' on a 'Result' with a struct",
  ],
  [
    { type: 'Int?', patterns: ['is Any'] },
    { kind: 'wrong-code', symptom: 'wrong-output', level: 'plain' },
    "Conflict with DynamicCasting.md: 'case is Any' on 'Int?'",
  ],
  [null, { kind: 'wrong-code', symptom: 'compilers-differ', level: 'plain' }, 'Compilers differ at run time'],
])('the title of %j with %j', (json, more, title) => expect(titleFor(json, more)).toBe(title));
