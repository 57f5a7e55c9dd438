import { expect, test } from 'vitest';
import { markFinding } from '../../../db/decisions.js';
import { addEvidence, listFindings } from '../../../db/findings.js';
import { mergeStore } from '../../../db/merge.js';
import { labelDuplicates } from '../../../fuzz/findings/duplicates.js';
import { saveTriaged } from '../../../fuzz/findings/save.js';
import { jsonLines, jsonOf, patfuzz } from '../../support/cli.js';
import { describeWithSwift, stable, wrapSwiftc } from '../../support/compilers.js';
import { scratchFile } from '../../support/files.js';
import { evidence, storeWith } from '../../support/findings.js';

const solvedTwice = (id, foundAt, changes = {}) =>
  evidence(id, {
    kind: 'crash',
    symptom: `inserted in ${id}`,
    case: { type: 'Int', patterns: ['.a(0...3)'], scope: 'closure' },
    foundAt,
    ...changes,
  });

function labelsIn(store) {
  labelDuplicates(store);
  return Object.fromEntries(listFindings(store).map(({ id, status, duplicateOf }) => [id, duplicateOf ?? status]));
}

test("an older compiler's wording of a crash is a duplicate of the newer's", () => {
  const newer = crashId('reworded');
  const matrix = [{ compiler: '6.2.3', statement: 'switch', scope: 'function', result: 'other', crash: 'reworded' }];
  const store = storeWith(
    evidence('old', { kind: 'crash', matrix }),
    evidence(newer, { kind: 'crash', compiler: '6.2.3' }),
  );
  expect(labelsIn(store)).toEqual({ old: newer, [newer]: 'new' });
});

test('the first found of a family stays open, and a crash that only looks alike does too', () => {
  const store = storeWith(
    solvedTwice('second', 2),
    solvedTwice('first', 1),
    solvedTwice('otherAssertion', 3, { symptom: 'Invalid index' }),
    solvedTwice('otherCase', 4, { case: { type: 'Int', patterns: ['0...3'] } }),
  );
  expect(labelsIn(store)).toEqual({ first: 'new', second: 'first', otherAssertion: 'new', otherCase: 'new' });
});

test("the smallest is the original, but a later run's does not displace it", () => {
  const store = storeWith(
    solvedTwice('first', 1, { firstRun: 'monday', size: 30 }),
    solvedTwice('smaller', 2, { firstRun: 'monday', size: 20 }),
    solvedTwice('smallest', 3, { firstRun: 'tuesday', size: 10 }),
  );
  expect(labelsIn(store)).toEqual({ first: 'smaller', smaller: 'new', smallest: 'smaller' });
});

test.each([
  ['crash', 'sil', 'enum A { case a(Int), a(b: Int) }', 'A', '.a(_)', 'switch', true],
  ['crash', 'typecheck', 'enum A { case a(Int), a(b: Int) }', 'A', '.a', 'for', false],
  ['crash', 'sil', 'enum A { case a(Int) }', 'A', '.a(_)', 'switch', false],
  ['crash', 'sil', '', '(Any, a: Int)?', '(_, _)?', 'switch-expr', true],
  ['crash', 'sil', '', '(Any, a: Int)?', '(_, _)?', 'switch', false],
  ['poor-diagnostic', 'typecheck', '', '(a: Int, Int)', '(b: _, _, _)', 'if', true],
  ['poor-diagnostic', 'typecheck', '', '(a: Int, Int)', '(b: _, _, _)', 'switch', false],
  ['poor-diagnostic', 'typecheck', '', '((Int, Int), Int)', '((_, ()), _)', 'for', true],
  ['poor-diagnostic', 'typecheck', '', '(Int, Int)', '(_, ())', 'for', false],
  ['rejects-valid', 'typecheck', '', '(Int, a: Int)?', 'Optional.some(_, _)', 'if', true],
  ['rejects-valid', 'typecheck', '', '(Int, a: Int)?', '(_, _)?', 'if', false],
])('two findings of a %s at %s, with %s %s %s in %s: one fault is %s', (kind, stage, ...row) => {
  const [decls, type, pattern, statement, isOneFault] = row;
  const alike = { kind, stage, case: { decls, type, patterns: [pattern], statement } };
  const store = storeWith(evidence('a', alike), evidence('b', alike));
  expect(labelsIn(store)).toEqual({ a: 'new', b: isOneFault ? 'a' : 'new' });
});

test("a person's decision stands, and makes its finding the original", () => {
  const store = storeWith(solvedTwice('a', 1), solvedTwice('b', 2), solvedTwice('c', 3), solvedTwice('d', 4));
  markFinding(store, 'c', { status: 'confirmed' });
  markFinding(store, 'd', { status: 'new' });
  expect(labelsIn(store)).toEqual({ a: 'c', b: 'c', c: 'confirmed', d: 'new' });
});

test('shards that chose different originals keep one open when merged', () => {
  const left = storeWith(solvedTwice('a', 1), solvedTwice('b', 4));
  const right = storeWith(solvedTwice('a', 3), solvedTwice('b', 2));
  expect([left, right].map(labelsIn)).toEqual([
    { a: 'new', b: 'a' },
    { a: 'b', b: 'new' },
  ]);
  mergeStore(right, left);
  expect(labelsIn(right)).toEqual({ a: 'new', b: 'a' });
});

test('a duplicate of a fixed bug is reopened only when it shows again', () => {
  const store = storeWith(solvedTwice('a', 1), solvedTwice('b', 2));
  labelDuplicates(store);
  markFinding(store, 'a', { status: 'fixed' });
  expect(labelsIn(store)).toEqual({ a: 'fixed', b: 'a' });
  saveTriaged(store, { evidence: [solvedTwice('b', 3)], hits: new Map([['b', []]]) }, [], () => {});
  addEvidence(store, solvedTwice('c', 4));
  expect(labelsIn(store)).toEqual({ a: 'fixed', b: 'new', c: 'b' });
});

test('the list for people ends with the duplicates', async () => {
  const store = storeWith(solvedTwice('first', 1), solvedTwice('second', 2), evidence('third'));
  labelDuplicates(store);
  const { stdout } = await patfuzz(['list', '--db', store.path]);
  expect(stdout.match(/(?<=Title of )\w+/g)).toEqual(['first', 'third', 'second']);
});

describeWithSwift('with a real compiler', () => {
  test('recheck reopens a duplicate that outlives the fix of its original', async () => {
    const db = ['--db', scratchFile('test.db')];
    const cases = [
      { type: '(a: Int, Int)', patterns: ['(b: _)'], statement: 'if' },
      { type: '(Int, a: Int)', patterns: ['(_, b: _, _)'], statement: 'if' },
    ];
    for (const one of cases) {
      await patfuzz(['check', '-', '--save', '--stages', 'typecheck', '--swiftc', stable.path, ...db], {
        input: jsonLines([one]),
      });
    }
    const brought = (await jsonOf(['list', '--kind', 'poor-diagnostic', ...db])).filter(({ examples }) => examples[0]);
    const [original, duplicate] = ['one-element-tuple', 'tuple-arity'].map((rule) =>
      brought.find((finding) => finding.rule === rule),
    );
    expect(duplicate).toMatchObject({ status: 'duplicate', duplicateOf: original.id });

    const halfFixed = wrapSwiftc(`if grep -qF 'case (b: _) =' "$file"; then
real 2>&1 | sed -E 's/error: (type of expression is ambiguous|failed to produce).*/error: wrong length/' >&2; exit 1; fi`);
    expect(await jsonOf(['recheck', '--swiftc', halfFixed, ...db])).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ id: original.id, result: 'fixed' }),
        expect.objectContaining({ id: duplicate.id, result: 'reopened', status: 'new' }),
      ]),
    );
  });
});
