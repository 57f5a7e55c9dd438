import { expect, test } from 'vitest';
import { expectedLines } from '../../../../oracle/judge/compare-run.js';
import { judge } from '../../../../oracle/judge/judge.js';
import { times } from '../../../../oracle/lists.js';
import { typeCheck } from '../../../../oracle/reference/checking/type-check.js';
import { traceOf } from '../../../../oracle/reference/evaluation/trace.js';
import { firstValue } from '../../../../oracle/reference/evaluation/values.js';
import { compileText } from '../../../../oracle/swiftc/batch/compile-text.js';
import { writeReproducer } from '../../../../oracle/swiftc/emit/file.js';
import { caseFromJson } from '../../../../oracle/syntax/case-json.js';
import { parse, print, solve } from '../../../support/cases.js';
import { describeWithSwift, stable, withOracle } from '../../../support/compilers.js';
import * as nodes from '../../../support/nodes.js';

const { around, assign, branch, caseMatch, change, check, declare, exit, match, name, sample, scope } = nodes;
const { repeat, subject, swap, use, variable } = nodes;
const { append, array, clear, each, part, some, tuple, unwrapped } = nodes;
const { attempt, fresh, held, hold, indices, invoke, raise, rearrange } = nodes;
const [input, second, own, inner] = [variable(1), variable(2), variable(4), variable(5)];
const set = assign(own, sample(0));

const before = (...statements) => ({
  type: '((Int, Bool)?, Int)',
  patterns: ['((let a, true)?, _)'],
  program: { flow: [declare(1, 'var', subject), declare(2, 'var', sample(0)), ...statements, caseMatch(input)] },
});

const valid = [
  ['a constant that is set on each side', [declare(4, 'let'), branch(check(true), [set], [set]), use(own)]],
  ['a variable that is set in a loop', [declare(4, 'var'), set, around('loop', set, exit('break')), use(own)]],
  ['a repeat that is cut short', [repeat(check(true), branch(check(true), [exit('continue')]), use(input))]],
  ['a repeat in a repeat', [repeat(check(true), repeat(check(false), use(input)))]],
  ['an assignment through a chain', [assign(part(unwrapped(part(input, 0)), 0), part(second, 1)), use(input)]],
  ['an assignment through nil', [clear(part(input, 0)), assign(part(unwrapped(part(input, 0)), 0), part(second, 1))]],
  [
    'a nested optional tuple that is built',
    [declare(4, 'let', some(some(tuple(input, second)))), match(own, '(_, let x)??', use(name('x')))],
  ],
  [
    'a loop that lengthens its own array',
    [
      declare(4, 'var', array(input)),
      around('loop', each('(_?, let x)', own, append(own, second), use(name('x')))),
      use(own),
    ],
  ],
  [
    'a loop that changes the elements of its array',
    [
      declare(4, 'var', array(input)),
      append(own, second),
      indices(5, own, clear(part(inner, 0))),
      rearrange('reverse', own),
      use(own),
    ],
  ],
  [
    'an error that leaves a function after it has changed its argument',
    [
      attempt(
        4,
        'untyped',
        [invoke(5, input, { handing: 'inout', body: [assign(inner, second), branch(check(true), [raise(inner)])] })],
        [match(own, '((let x, _)?, _)', use(name('x')))],
      ),
    ],
  ],
  [
    'an error that passes a defer which raises and catches another',
    [
      attempt(
        4,
        'typed',
        [around('defer', attempt(5, 'typed', [raise(second)], [use(inner)])), raise(input)],
        [use(own)],
      ),
    ],
  ],
  [
    'a copy of a holder that is changed',
    [
      declare(4, 'var', hold('SharedOf', input)),
      declare(5, 'let', own),
      assign(held('SharedOf', own), second),
      use(inner),
    ],
  ],
  ['a swap', [declare(4, 'property', sample(1)), swap(own, input)]],
  ['a property with the type of its value', [declare(4, 'property', input), use(own)]],
  ['scopes that nest', [scope('local-function', around('defer', around('later', change(input))), use(input))]],
  [
    'a match in a match',
    [match(input, '(let x?, _)', match(name('x'), '(var y, _)', change(name('y')), use(name('y'))))],
  ],
  ['the match in a loop in another match', [match(input, '(_?, _)', around('loop', caseMatch(input)))]],
];

const invalid = [
  ['may be used before it is initialised', [declare(4, 'var'), branch(check(true), [set]), use(own)]],
  ['may be used before it is initialised', [declare(4, 'var'), around('loop', set), use(own)]],
  ['may be used before it is initialised', [declare(4, 'var'), around('later', set)]],
  ["is a 'let' constant", [declare(4, 'let', sample(0)), set]],
  ["is a 'let' constant", [declare(4, 'let'), around('loop', set)]],
  ["is a 'let' constant", [declare(4, 'let'), branch(check(true), [set]), set]],
  ['is not declared', [around('loop', declare(4, 'var', sample(0))), use(own)]],
  ['is not declared', [repeat({ ...check(true), argument: own }, declare(4, 'var', sample(0)))]],
  ["is a 'let' constant", [declare(4, 'let', input), clear(part(own, 0))]],
  ['is not optional', [clear(part(input, 1))]],
  ['is no tuple with an element 2', [use(part(input, 2))]],
  ['is no array', [append(input, second)]],
  ["is a 'let' constant", [invoke(4, input, { body: [set] })]],
  ["is a 'let' constant", [invoke(4, input), set]],
  ['cannot be changed', [declare(4, 'var', hold('CapturedOf', input)), assign(held('CapturedOf', own), second)]],
  ['cannot stand here', [around('defer', raise(input))]],
  ['expected a value of type', [attempt(4, 'typed', [branch(check(true), [raise(input)]), raise(fresh('Bool'))])]],
  ["must be 'typed' too", [attempt(4, 'typed', [invoke(5, input, { body: [branch(check(true), [raise(input)])] })])]],
  [
    'which another binding hides',
    [
      declare(4, 'var', array(input)),
      match(own, 'var x', indices(5, name('x'), match(second, 'let x', clear(part(inner, 0))))),
    ],
  ],
  [
    'which another binding hides',
    [
      declare(4, 'var', array(array(input))),
      match(own, 'var x', indices(5, name('x'), indices(6, inner, match(second, 'let x', use(variable(6)))))),
    ],
  ],
  ['assigned to itself', [assign(input, input)]],
  ['overlap', [swap(input, input)]],
  ["expected a value of type '((Int, Bool)?, Int)', got 'Int'", [match(input, '(_, let x)', assign(input, name('x')))]],
  ["'break' cannot stand here", [branch(check(true), [exit('break')])]],
  ["'continue' cannot stand here", [around('loop', around('later', exit('continue')))]],
  ["'throw' cannot stand here", [around('defer', exit('throw'))]],
];

test.each(valid)('%s is valid, and prints as it was read', (_, statements) => {
  const json = before(...statements);
  expect(solve(json).verdict).toBe('accept');
  expect(print(parse(json))).toMatchObject(json);
});

test.each(invalid)('a program is refused with "%s"', (reason, statements) => {
  expect(() => parse(before(...statements))).toThrow(reason);
});

test.each([declare(4, 'let', name('a')), assign(name('b'), name('a'))])(
  'the move of a noncopyable value in %j is valid Swift, so it is not called an error',
  (statement) => {
    const decls = 'struct Ticket: ~Copyable {}; enum Gate: ~Copyable { case open(Ticket, Ticket) }';
    const owned = { decls, type: 'Gate', ownership: 'consuming', subject: 'consume' };
    const json = { ...owned, patterns: ['.open(var a, var b)'], program: { bodies: [[statement]] } };
    expect(() => parse(json)).toThrow('is not supported');
  },
);

test.each([
  assign(part(unwrapped(part(input, 0)), 0), part(input, 1)),
  invoke(4, input, { handing: 'inout', body: [change(input)] }),
])('swiftc may accept the two accesses in %j, so they are not called an error', (statement) => {
  expect(() => parse(before(statement))).toThrow('is not supported');
});

test('a flow that assigns a variable to itself is refused', () => {
  expect(() => parse({ type: 'Int', patterns: ['_'], flow: 'first = first; match(first)' })).toThrow('to itself');
});

test('the reference runs what is around the match, and defers to the end of each block', () => {
  const testCase = parse({
    type: 'Int?',
    patterns: ['let a?'],
    flow: 'defer { use(first) }; loop { match(first); first = value(0) }',
  });
  const typing = typeCheck(testCase, 'released');
  const trace = traceOf(testCase, typing, firstValue([], typing.type));
  const [, number] = expectedLines([], trace)[0].split(' ');
  expect(expectedLines([], trace)).toEqual([`0 ${number}`, `use Optional(${number})`]);
});

const doublings = times(60, (index) => declare(index + 2, 'let', tuple(variable(index + 1), variable(index + 1))));

test.each([
  ['too large', { patterns: times(481, String), flow: times(14_000, () => 'match(first)').join('; ') }],
  [
    'at most 400 parts',
    { patterns: ['_'], program: { flow: [declare(1, 'var', subject), ...doublings, caseMatch(input)] } },
  ],
  ['run too long', { patterns: ['_'], flow: `${'loop { '.repeat(50)}match(first)${' }'.repeat(50)}` }],
])('a program is refused at once with "%s"', (reason, json) => {
  expect(() => parse({ type: 'Int', ...json })).toThrow(reason);
});

describeWithSwift('on real compilers', () => {
  test('what the checker accepts runs as predicted', async () => {
    const onKeyPath = { decls: 'typealias T = Int', generics: ['T'], type: 'T?', subject: 'key-path' };
    const cases = [...valid.map(([, statements]) => before(...statements)), { ...onKeyPath, patterns: ['let a?'] }];
    const judgements = await withOracle((oracle) =>
      judge(oracle, cases.map(parse), { stagesOf: () => ['sil', 'run'], firstStageOf: () => 'run' }),
    );
    expect(judgements.flatMap(({ divergences }) => divergences.map(({ actual }) => actual))).toEqual([]);
    const runs = judgements.flatMap(({ observations }) => observations.flatMap((one) => one.runs));
    expect(runs.map(({ outcome }) => outcome.status)).toEqual(Array(4 * cases.length).fill('accept'));
  });

  test('what it refuses is an error', async () => {
    const sources = invalid.map(([, statements]) =>
      writeReproducer({ testCase: caseFromJson(before(...statements)), stage: 'sil', withDefault: true, bindings: [] }),
    );
    const results = await withOracle(
      ({ runner, targets: [target] }) =>
        Promise.all(sources.map((source) => compileText(runner, target, { source, flags: [] }, 'sil'))),
      { paths: [stable.path] },
    );
    expect(sources.filter((_, index) => results[index].verdict !== 'reject')).toEqual([]);
  });
});
