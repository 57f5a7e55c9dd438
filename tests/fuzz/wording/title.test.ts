import { expect, test } from 'vitest';
import { titleOf } from '../../../fuzz/wording/title.js';
import { generate } from '../../../index.js';
import { parse } from '../../support/cases.js';
import { expectationOf } from '../../../oracle/judge/expectation.js';
import { typeCheck } from '../../../oracle/reference/checking/type-check.js';
import { writeReproducer } from '../../../oracle/swiftc/emit/file.js';

const titleFor = (json, more = {}) =>
  titleOf({
    kind: 'crash',
    verdict: 'accept',
    message: 'x',
    stage: 'sil',
    output: '',
    actual: '',
    case: json,
    ...more,
  });

const reducedTo = (source, more) => ({ writeUp: { source, flags: ['-c'], aids: ['match'], output: '', ...more } });

test('every title fits 100 columns, and quotes only patterns that its reproducer has', () => {
  for (const json of generate({ seed: 3, cases: 300 })) {
    const [title, testCase] = [titleFor(json), parse(json)];
    const source = writeReproducer(expectationOf(testCase, typeCheck(testCase, 'released')).program);
    expect(title.length).toBeLessThanOrEqual(100);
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
    `"Compiler bug" error: 'if case .a' on a consuming noncopyable enum`,
  ],
  [
    { decls: 'enum B<C> { case a(C) }', type: 'B<Transform>', patterns: ['.a'] },
    {},
    "SIL pipeline crash: 'case .a' on an enum with a function type",
  ],
  [
    { type: 'Int', patterns: ['_?'], scope: 'closure' },
    { verdict: 'reject', stage: 'typecheck' },
    "Type checker crash on invalid code: 'case _?' on 'Int' in a closure",
  ],
  [
    { type: '(Int, String)', patterns: ['_'], ownership: 'borrowing' },
    reducedTo('func test(_ subject: borrowing (Int, String)) {}', { aids: [] }),
    "SIL pipeline crash: a function that takes 'borrowing (Int, String)'",
  ],
  [
    { type: '(String, () -> Int)', patterns: ['_'], subject: 'property' },
    reducedTo('', { aids: ['subject'] }),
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
  [
    { type: 'Int?', patterns: ['let a'], bodies: ['lazily(a)'], scope: 'closure' },
    reducedTo('_ = { switch x { case let a: lazy var inner = a } }'),
    "SIL pipeline crash: 'case let a' on 'Int?' in a closure with 'lazy var'",
  ],
  [
    { type: 'PackTuple', patterns: ['_'], scope: 'override' },
    reducedTo('override func test<each T>(_ subject: (repeat each T)) {}', { aids: [] }),
    'SIL pipeline crash: a tuple with a pack expansion in an override in a generic class',
  ],
  [
    { type: '(Int, Sink)', patterns: ['_'] },
    reducedTo('typealias Sink = (consuming String) -> Void', { aids: [], flags: ['-c', '-g'] }),
    "SIL pipeline crash with -g: a function that takes a tuple with a function type and 'consuming'",
  ],
  [
    { type: '(Int, Void)', patterns: ['_'], flow: 'second = first; match(first)' },
    reducedTo('var second = first // defer'),
    "SIL pipeline crash: '(Int, Void)' with an assignment",
  ],
  [
    { type: '(Int, Int)', patterns: ['(Probe(0, true), _)'] },
    reducedTo('func ~= <T>(probe: Probe, _: T) -> Bool { true }'),
    "SIL pipeline crash: 'switch' on '(Int, Int)' with a custom '~='",
  ],
  [
    { type: 'Int', patterns: ['_'] },
    { kind: 'rejects-valid', isPreview: true, actual: "An error: 'a' used after consume" },
    "Valid code rejected: 'a' used after consume",
  ],
  [
    { type: '(Int, Void)', patterns: ['_'] },
    reducedTo('var slot = subject\n  slot = subject\n  _ = slot', { aids: [] }),
    "SIL pipeline crash: a function that takes '(Int, Void)' with an assignment",
  ],
  [null, { kind: 'wrong-code', symptom: 'compilers-differ', level: 'plain' }, 'Compilers differ at run time'],
])('the title of %j with %j', (json, more, title) => expect(titleFor(json, more)).toBe(title));
