import { expect, test } from 'vitest';
import { labelAsKnown, markFinding } from '../../../db/decisions.js';
import { listFindings } from '../../../db/findings.js';
import { mergeStore } from '../../../db/merge.js';
import { labelDuplicates } from '../../../fuzz/findings/duplicates.js';
import { jsonOf, patfuzz } from '../../support/cli.js';
import { evidence, storeWith } from '../../support/findings.js';

const shape = (needs, build = 'build') => ({ needs, excludes: [], builds: [build] });
const seen = (...results) =>
  results.map((result, index) => ({
    compiler: `6.${index}`,
    build: `build ${index}`,
    ...(result.crash ? result : { result }),
  }));
const over = (type, ...patterns) => ({ type, patterns });

function labelsIn(store, knownBugs = []) {
  labelDuplicates(store, knownBugs);
  return Object.fromEntries(listFindings(store).map(({ id, status, duplicateOf }) => [id, duplicateOf ?? status]));
}

const range = { case: over('Int', '0...1'), shape: shape(['pattern:range']) };
const rangeInTuple = { case: over('(Int, Int)', '(0...1, _)'), shape: shape(['pattern:range', 'pattern:tuple']) };

const mostly = (own) => ({ shape: shape(['w', 'x', 'y', own]) });
const fallback = (need, spared) => ({
  kind: 'poor-diagnostic',
  shape: shape([need]),
  matrix: [{ compiler: '6.0.3', statement: spared, scope: 'function', result: 'fine' }],
});

test.each([
  ['shrinks into the other', {}, { sameAs: ['a'] }, true],
  ['lies inside its shape', range, rangeInTuple, true],
  [
    'lies inside its shape on another build',
    range,
    { ...rangeInTuple, shape: shape(rangeInTuple.shape.needs, 'later') },
    false,
  ],
  ['has the same shape on another build', range, { ...range, shape: shape(['pattern:range'], 'later') }, true],
  ['has the same shape and another message', range, { ...range, message: 'other' }, true],
  ['has a narrower shape and another message', range, { ...rangeInTuple, message: 'other' }, false],
  ['has the same shape and is a crash', range, { ...range, kind: 'crash' }, false],
  [
    'has the same message and another shape',
    range,
    { case: over('Int?', 'nil'), shape: shape(['pattern:nil']) },
    false,
  ],
  ...[
    ['shares most of its needs', 'build', ['w', 'x', 'y'], true],
    ['shares most of its needs on another build', 'later', ['w', 'x', 'y'], false],
    ['shares half of its needs', 'build', ['w', 'x'], false],
  ].map(([name, build, shared, isOneFault]) => [
    name,
    { shape: shape([...shared, 'pattern:range']) },
    { shape: shape([...shared, 'pattern:cast'], build) },
    isOneFault,
  ]),
  [
    'shares most of its needs, and breaks another rule',
    { ...mostly('pattern:range'), rule: 'tuple-label' },
    { ...mostly('pattern:cast'), rule: 'tuple-arity' },
    false,
  ],
  [
    'shares most of its needs, and stops another pass',
    { ...mostly('pattern:range'), output: '1.\tWhile running pass #1 SILFunctionTransform "DCE"' },
    { ...mostly('pattern:cast'), output: '1.\tWhile running pass #1 SILFunctionTransform "CSE"' },
    false,
  ],
  ['is its fallback message in the same places', fallback('pattern:range', 'if'), fallback('pattern:cast', 'if'), true],
  ['is its fallback message in other places', fallback('pattern:range', 'if'), fallback('pattern:cast', 'for'), false],
  [
    'spares a compiler that has the other',
    { sightings: seen('shows', 'shows') },
    { sameAs: ['a'], sightings: seen('fine', 'shows') },
    false,
  ],
  [
    "is a newer compiler's wording of its crash",
    { ...range, kind: 'crash', message: 'new', sightings: seen({ result: 'other', crash: 'old' }, 'shows') },
    { ...range, kind: 'crash', message: 'old', sightings: seen('shows', { result: 'other', crash: 'new' }) },
    true,
  ],
])('a finding that %s', (_, first, second, isOneFault) => {
  const store = storeWith(evidence('a', { ...first, foundAt: 1 }), evidence('b', { ...second, foundAt: 2 }));
  expect(labelsIn(store)).toEqual({ a: 'new', b: isOneFault ? 'a' : 'new' });
});

test('findings that one report describes are folded', () => {
  const store = storeWith(evidence('a', range), evidence('b', { ...rangeInTuple, kind: 'crash' }));
  for (const id of ['a', 'b']) labelAsKnown(store, id, 'report');
  expect(labelsIn(store, [{ link: 'report', shape: ['pattern:range'] }])).toEqual({ a: 'b', b: 'known' });
});

test('findings of two reports stay apart, even with one between them', () => {
  const store = storeWith(
    evidence('a', { ...range, foundAt: 1 }),
    evidence('b', { foundAt: 2, sameAs: ['a'] }),
    evidence('c', { case: over('Int?', 'nil'), shape: shape(['pattern:nil']), foundAt: 3, sameAs: ['b'] }),
  );
  labelAsKnown(store, 'a', 'first');
  labelAsKnown(store, 'c', 'second');
  const reports = [
    { link: 'first', shape: ['pattern:range'] },
    { link: 'second', shape: ['pattern:nil'] },
  ];
  expect(labelsIn(store, reports)).toEqual({ a: 'known', b: 'a', c: 'known' });
});

function crash(message, caller, changes) {
  const frames = [1, 2, 3, 4, 5, caller].map((offset, index) => `${index}  swift-frontend 0x000055000000a00${offset}`);
  const output = `swift-frontend: SILGen.cpp:1: void emit(): Assertion \`${message}' failed.
Stack dump:\n1.\tWhile evaluating request ASTLoweringRequest()\n${frames.join('\n')}`;
  return { kind: 'crash', stage: 'sil', message, output, ...changes };
}

test.each([
  ['no assertion and the same needs', 'no assertion, while silgen closureexpr', range, 'a'],
  ['no assertion and other needs', 'no assertion, while silgen closureexpr', rangeInTuple, 'new'],
  ['an assertion and the same needs', 'isComplete() in RValue.cpp', range, 'new'],
])('beside a crash with no assertion, one in another scope with %s', (_, message, own, label) => {
  const inScope = (scope, one) => ({ ...one, case: { ...one.case, scope } });
  const store = storeWith(
    evidence('a', crash('no assertion, while silgen emitValueConstructor', 6, inScope('initializer', range))),
    evidence('b', crash(message, 7, { ...inScope('closure', own), foundAt: 2000 })),
  );
  expect(labelsIn(store)).toEqual({ a: 'new', b: label });
});

test.each([
  ['copy', 'a'],
  ['call', 'new'],
])("a crash with all that a crash over 'copy' needs, over '%s'", (subject, label) => {
  const store = storeWith(
    evidence('a', crash('one', 6, { ...range, case: { ...range.case, subject: 'copy' }, foundAt: 1 })),
    evidence('b', crash('two', 7, { ...rangeInTuple, case: { ...rangeInTuple.case, subject }, foundAt: 2 })),
  );
  expect(labelsIn(store)).toEqual({ a: 'new', b: label });
});

test.each([
  [6, 'valid'],
  [7, 'new'],
])(
  'a crash on invalid code goes under a later one on valid code, if their calls are the same (%i)',
  (caller, label) => {
    const store = storeWith(
      evidence('invalid', crash('one', 6, { ...range, verdict: 'reject', foundAt: 1, firstRun: 'monday' })),
      evidence('valid', crash('one', caller, { ...rangeInTuple, foundAt: 2, firstRun: 'tuesday' })),
    );
    expect(labelsIn(store)).toEqual({ invalid: label, valid: 'new' });
  },
);

test('with no calls to compare, a crash on invalid code goes under one on valid code, and links no two', () => {
  const on = (pattern, ...needs) => ({
    kind: 'crash',
    case: { type: 'Int', patterns: [pattern] },
    shape: shape(needs),
  });
  const store = storeWith(
    evidence('a', { ...on('0...1', 'pattern:range'), foundAt: 1 }),
    evidence('b', { ...on('(0...1, is Int)', 'pattern:range', 'pattern:cast'), verdict: 'reject', foundAt: 2 }),
    evidence('c', { ...on('is Int', 'pattern:cast'), foundAt: 3 }),
    evidence('d', { ...on('_?', 'pattern:?'), verdict: 'reject', foundAt: 4 }),
  );
  expect(labelsIn(store)).toEqual({ a: 'new', b: 'a', c: 'new', d: 'new' });
});

test('on a new build, what an old report describes is new once', () => {
  const later = (message, foundAt) => ({
    ...range,
    message,
    foundAt,
    shape: shape(['pattern:range', message], 'later'),
  });
  const store = storeWith(
    evidence('old', { ...range, foundAt: 1 }),
    evidence('a', later('x', 2)),
    evidence('b', later('y', 3)),
  );
  labelAsKnown(store, 'old', 'report');
  expect(labelsIn(store, [{ link: 'report', shape: ['pattern:range'] }])).toEqual({ old: 'known', a: 'new', b: 'a' });
});

test('a crash does not go under a report that only shares its calls', () => {
  const store = storeWith(
    evidence('a', crash('one', 6, { ...range, foundAt: 1 })),
    evidence('b', crash('one', 6, { case: over('Int?', 'nil'), shape: shape(['pattern:nil']), foundAt: 2 })),
  );
  labelAsKnown(store, 'a', 'report');
  expect(labelsIn(store, [{ link: 'report', shape: ['pattern:range'] }])).toEqual({ a: 'known', b: 'new' });
  expect(labelsIn(store, [{ link: 'report', shape: ['pattern:range'], assertion: 'one' }])).toEqual({
    a: 'known',
    b: 'a',
  });
});

test("the smallest is the original, but a later run's does not displace it", () => {
  const store = storeWith(
    evidence('first', { ...range, foundAt: 1, firstRun: 'monday', size: 30 }),
    evidence('smaller', { ...range, foundAt: 2, firstRun: 'monday', size: 20 }),
    evidence('smallest', { ...range, foundAt: 3, firstRun: 'tuesday', size: 10 }),
  );
  expect(labelsIn(store)).toEqual({ first: 'smaller', smaller: 'new', smallest: 'smaller' });
});

test('a duplicate that a person splits off stays apart, and the others stay folded', () => {
  const store = storeWith(...['a', 'b', 'c'].map((id, foundAt) => evidence(id, { ...range, foundAt })));
  labelsIn(store);
  markFinding(store, 'b', { status: 'new' });
  expect(labelsIn(store)).toEqual({ a: 'new', b: 'new', c: 'a' });
});

test('shards that chose different originals keep one open when merged', () => {
  const [left, right] = [
    [1, 4],
    [3, 2],
  ].map(([a, b]) => storeWith(evidence('a', { ...range, foundAt: a }), evidence('b', { ...range, foundAt: b })));
  expect([left, right].map((store) => labelsIn(store))).toEqual([
    { a: 'new', b: 'a' },
    { a: 'b', b: 'new' },
  ]);
  mergeStore(right, left);
  expect(labelsIn(right)).toEqual({ a: 'new', b: 'a' });
});

test('the list for people folds duplicates, and the one for scripts has them all', async () => {
  const store = storeWith(evidence('first', { ...range, foundAt: 1 }), evidence('second', { ...range, foundAt: 2 }));
  labelsIn(store);
  const { stdout } = await patfuzz(['list', '--db', store.path]);
  expect(stdout.match(/(?<=Title of )\w+|\+\d inside/g)).toEqual(['first', '+1 inside']);
  expect(await jsonOf(['list', '--db', store.path])).toMatchObject([
    { duplicateOf: 'first' },
    { duplicates: ['second'] },
  ]);
});
