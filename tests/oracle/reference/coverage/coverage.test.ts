import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diceFor, randomSource } from '../../../../fuzz/sources/random.js';
import { parse, solve } from '../../../support/cases.js';
import { expectedLines } from '../../../../oracle/judge/compare-run.js';
import { times } from '../../../../oracle/lists.js';
import { findMissing } from '../../../../oracle/reference/coverage/coverage.js';
import { chooseInputs, literalsOf } from '../../../../oracle/reference/evaluation/inputs.js';
import { evaluate, traceOf } from '../../../../oracle/reference/evaluation/trace.js';
import { valuesOf } from '../../../../oracle/reference/evaluation/values.js';
import { constructorsOf } from '../../../../oracle/reference/types.js';
import { typeCheck } from '../../../../oracle/reference/checking/type-check.js';
import { caseKey } from '../../../../oracle/syntax/case-json.js';

const decls =
  'enum Tide { case ebb, flow }; enum Gap { case no(Never), yes(w: Bool, h: Int) }; class Boat {}; class Yawl: Boat {}';

test.each([
  ['(Tide, Bool)?', ['(.ebb, _)'], ['nil', '(.flow, _)?'], []],
  ['Bool??', ['true', 'false', 'nil', 'nil?', '_'], [], [4]],
  ['Gap', ['.yes(true, _)'], ['.yes(w: false, h: _)'], []],
  ['(Never, Int)?', ['nil'], [], []],
  ['Int', ['1', '0...9', '1', '_ where true'], ['_'], [2]],
  ['Tide', ['.ebb where true', '.ebb', '.flow'], [], []],
  ['Yawl?', ['is Boat', 'nil'], [], []],
  ['Boat', ['is Yawl'], ['_'], []],
  ['Tide', ['.ebb', '.ebb, .flow', '.flow, .ebb'], [], [2]],
])('%s with %j', (type, patterns, missing, redundant) => {
  expect(solve({ decls, type, patterns }, { rules: 'promotion' })).toMatchObject({
    exhaustive: missing.length === 0,
    missing,
    redundant,
  });
});

test('gives up early on 500 arms of 100 Bools', () => {
  const dice = diceFor(1, 0, 'layout');
  const columns = times(100, (column) => column);
  const patterns = times(500, () => {
    const tested = dice.shuffle(columns).slice(0, 3);
    return `(${columns.map((column) => (tested.includes(column) ? dice.chance(50) : '_')).join(', ')})`;
  });
  const typing = typeCheck(parse({ type: `(${columns.map(() => 'Bool').join(', ')})`, patterns }), 'released');

  // The wildcards count how often they are read, apart from the search's own budget.
  let reads = 0;
  const countedWildcard = {
    get kind() {
      if (++reads > 40_000_000) throw new Error('The search goes on for too long.');
      return 'any';
    },
  };
  for (const { core } of typing.arms.flat())
    core.fields = core.fields.map((field) => (field.kind === 'any' ? countedWildcard : field));

  expect(findMissing([], typing)).toBeNull();
  expect(reads).toBeGreaterThan(1_000_000);
});

test('finds the dead arms among 500 on two long enums', () => {
  const names = times(250, (index) => `c${index}`);
  const patterns = [...names.map((name) => `(.${name}, _)`), ...names.map((name) => `(_, .${name})`)];
  expect(solve({ decls: `enum Long { case ${names.join(', ')} }`, type: '(Long, Long)', patterns })).toMatchObject({
    exhaustive: true,
    redundant: times(250, (index) => 250 + index),
  });
});

test('usefulness agrees with trying every value', () => {
  const property = fc.property(fc.nat(), fc.nat(), (seed, index) => {
    const testCase = randomSource(seed, ['typing']).caseAt(index);
    const typing = typeCheck(testCase, 'promotion');
    // Coverage does not reason about guards, ranges, casts and static members, or see into a recursive or empty enum.
    fc.pre(typing.verdict === 'accept' && testCase.statement === 'switch');
    fc.pre(!/where|\.\.|\b(is|as|zero|indirect|Size|Any|Never)\b/.test(caseKey(testCase)));
    const values = valuesOf({ decls: testCase.decls, literals: literalsOf(testCase), most: 3000 }, typing.type);
    fc.pre(countValues(testCase, typing) === values.length);

    const taken = new Set(values.map((value) => evaluate(testCase.decls, typing, value)?.arm));
    const { exhaustive, redundant } = solve(testCase, { rules: 'promotion' });
    expect(exhaustive).toBe(!taken.has(undefined));
    expect(redundant).toEqual([...testCase.arms.keys()].filter((arm) => !taken.has(arm)));
    const chosen = chooseInputs(testCase, typing).map((value) => evaluate(testCase.decls, typing, value)?.arm);
    expect(new Set(chosen)).toEqual(taken);
  });
  fc.assert(property, { seed: 4, numRuns: 600 });
});

// Counted apart from `valuesOf`, which samples a large type.
function countValues(testCase, { type: subject }) {
  const count = (type) =>
    constructorsOf(testCase.decls, type)?.reduce(
      (total, { fields }) => total + fields.reduce((product, field) => product * count(field), 1),
      0,
    ) ?? valuesOf({ decls: testCase.decls, literals: literalsOf(testCase), most: 1 }, type).length;
  return count(subject);
}

test.each([
  ['(w: Bool, h: Tide)', ['(h: let a, w: true)'], 'if', ['', '', '0 ebb', '0 flow']],
  ['Boat?', ['let a as Yawl?'], 'switch', ['0 nil', '', '0 Optional(Yawl)']],
  [
    'Bool?',
    ['let a as Bool??'],
    'switch',
    ['0 Optional(nil)', '0 Optional(Optional(false))', '0 Optional(Optional(true))'],
  ],
  ['Int', ['2..<3', 'let a where a != 3'], 'switch', ['1 4', '1 0', '0', '', '1 1']],
])('evaluates %s with %j', (type, patterns, statement, lines) => {
  const testCase = parse({ decls, type, patterns, statement });
  const typing = typeCheck(testCase, 'released');
  expect(
    chooseInputs(testCase, typing).map((input) =>
      expectedLines(testCase.decls, traceOf(testCase, typing, input)).join(),
    ),
  ).toEqual(lines);
});
