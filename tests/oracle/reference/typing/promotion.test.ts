import { describe, expect, test } from 'vitest';
import { parse, solve } from '../../../support/cases.js';
import { generateConstraints } from '../../../../oracle/reference/typing/constraints.js';
import { explainCase } from '../../../../oracle/reference/typing/explain.js';
import { solveConstraints } from '../../../../oracle/reference/typing/solve.js';
import { printType } from '../../../../oracle/syntax/print.js';

const decls = `enum Tide { case ebb, flow }; enum Log { case entry((Tide, Int)?), deep((Tide, Int)??) }
  class Boat {}; class Yawl: Boat {}; struct Size { var w: Int; var h: Int }`;

describe.each(['unwrap', 'member'])('the %s solver', (solver) => {
  const under = (rules, type, pattern, statement = 'switch') =>
    solve({ decls, type, patterns: [pattern], statement }, { rules, solver });

  test.each([
    ['(Tide, Tide)?', '(.ebb, .flow)', 'switch', '(.ebb, .flow)?'],
    ['(Int, String)?', 'let (a, b)', 'if', 'let (a, b)?'],
    ['(Tide, Bool)???', '(.ebb, _)', 'for', '(.ebb, _)???'],
    ['(Tide, Bool)??', '(.ebb, _)?', 'guard', '(.ebb, _)??'],
    ['(Tide, Bool)??', '.some((_, true))', 'switch', '.some((_, true)?)'],
    ['((Int, Int)?, Tide?)', '((1, _), .ebb)', 'while', '((1, _)?, .ebb?)'],
    ['Log', '.entry(.ebb, 1)', 'switch', '.entry((.ebb, 1)?)'],
    ['Log?', '.deep(_, 1)', 'if', '.deep((_, 1)??)?'],
    ['(w: Int, h: Bool)?', '(h: true, w: 1)', 'if', '(h: true, w: 1)?'],
  ])('promotes %s with %s', (type, pattern, statement, explicit) => {
    expect(under('released', type, pattern, statement).rule).toBe('tuple-on-optional');
    const promoted = under('promotion', type, pattern, statement);
    expect(promoted.explicit).toEqual([explicit]);
    expect(promoted).toEqual(under('released', type, explicit, statement));
  });

  test.each([
    ['Tide??', '.ebb', '.ebb??'],
    ['(Boat?, Boat??)', '(is Yawl, let a as Yawl)', '((is Yawl)?, let (a as Yawl)??)'],
  ])('needs no proposal for %s with %s', (type, pattern, explicit) => {
    for (const rules of ['released', 'promotion']) expect(under(rules, type, pattern).explicit).toEqual([explicit]);
  });

  test.each([
    ['reordered labels', '(w: Int, h: Int)?', '(h: 1, w: 2)', 'switch', 'tuple-label'],
    ['a longer tuple', '(Int, Int, Int)?', '(1, 2)', 'switch', 'tuple-arity'],
    ['a struct with the same members', 'Size?', '(w: 1, h: 2)', 'switch', 'tuple-on-non-tuple'],
    ['a declaration', '(Int, Int)?', '(a, b)', 'let', 'tuple-on-optional'],
    ['the empty tuple', 'Void?', '()', 'switch', 'tuple-on-optional'],
    ['a qualified case', 'Tide?', 'Tide.ebb', 'switch', 'qualifier-mismatch'],
  ])('does not promote %s', (_, type, pattern, statement, rule) => {
    expect(under('promotion', type, pattern, statement)).toMatchObject({ verdict: 'reject', rule });
  });

  test('solves constraints in any order', () => {
    const testCase = parse({ type: '((Int, Bool?)?, Int)??', patterns: ['((1, let a?), _)'] });
    const { constraints } = generateConstraints(testCase.arms[0][0].pattern, {
      solver,
      promotes: true,
      converts: false,
    });
    const typesFrom = (ordered) => solveConstraints(testCase, testCase.type, ordered).types.map(printType);
    expect(typesFrom(constraints.toReversed())).toEqual(typesFrom(constraints));
    expect(typesFrom(constraints).at(-1)).toBe('Bool');
  });
});

test('an explanation shows the constraints and points at the failure', () => {
  expect(
    explainCase(parse({ type: '(Int, Bool)??', patterns: ['nil', '(1, "a")?'] }), 'promotion', 'unwrap').slice(-10),
  ).toEqual([
    'case (1, "a")?',
    '  $T0 := (Int, Bool)??',
    '  1. $T0 == $T1?        =>  $T1 := (Int, Bool)?',
    '  2. $T1 unwrap $T4     =>  $T4 := (Int, Bool), through 1 optional layer',
    '  3. $T4 == ($T2, $T3)  =>  $T2 := Int, $T3 := Bool',
    '  4. 1 ~= $T2           =>  holds',
    '  5. "a" ~= $T3         =>  fails',
    '',
    'case (1, "a")?',
    `         ^~~ expression-type: "a" cannot match 'Bool'`,
  ]);
});
