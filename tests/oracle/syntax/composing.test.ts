// Each row of the tables of holders, routes, callees and storage, around a nested optional tuple.

import { expect, test } from 'vitest';
import { drawComposingSwarm } from '../../../fuzz/arbitraries/programs/running.js';
import { factsOf } from '../../../fuzz/shapes/facts.js';
import { simplerCases } from '../../../fuzz/shrink/case.js';
import { diceFor, programSource } from '../../../fuzz/sources/random.js';
import { judge } from '../../../oracle/judge/judge.js';
import { times } from '../../../oracle/lists.js';
import { problemWith } from '../../../oracle/reference/validate/validate.js';
import { writeReproducer } from '../../../oracle/swiftc/emit/file.js';
import { caseFromJson } from '../../../oracle/syntax/case-json.js';
import { choices, rowFields } from '../../../oracle/syntax/constructs/fields.js';
import { holderForms } from '../../../oracle/syntax/forms/holders.js';
import { storageForms } from '../../../oracle/syntax/forms/storage.js';
import { nodesIn } from '../../../oracle/syntax/walk-nodes.js';
import { parse, print, solve } from '../../support/cases.js';
import { describeWithSwift, stable, withOracle } from '../../support/compilers.js';
import * as nodes from '../../support/nodes.js';

const { assign, attempt, branch, built, caseMatch, check, declare, fresh, held, hold, invoke, match, name } = nodes;
const { raise, relayed, sample, subject, upcast, use, variable } = nodes;
const [input, own, caught] = [variable(1), variable(4), variable(5)];

const programOf = (...statements) => ({
  decls: 'class A {}',
  type: '((A, Bool)?, Int)?',
  patterns: ['((let a, true)?, _)?'],
  program: { flow: [declare(1, 'var', subject), ...statements] },
});

const inHolder = (holder) => [
  declare(4, 'var', hold(holder, input)),
  caseMatch(held(holder, own)),
  ...(holderForms[holder].isReadOnly ? [] : [assign(held(holder, own), sample(1))]),
  use(own),
];
const mayRaise = match(own, '(nil, let x)?', raise(name('x')));
const inCallee = (callee) => [
  attempt(5, 'untyped', [invoke(4, input, { callee, body: [mayRaise] }), caseMatch(own)], [use(caught)]),
];

const programs = [
  ...choices.holder.map((holder) => [`type:${holder}`, inHolder(holder)]),
  ...choices.route.map((route) => [`route:${route}`, [declare(4, 'let', relayed(route, input)), caseMatch(own)]]),
  ...choices.callee.slice(1).map((callee) => [`callee:${callee}`, inCallee(callee)]),
  ...choices.handing.slice(1).map((handing) => [`handing:${handing}`, [invoke(4, input, { handing }), caseMatch(own)]]),
  ['throwing:typed', [attempt(5, 'typed', [branch(check(true), [raise(input)])], [caseMatch(caught)])]],
  [
    'throwing:inferred',
    [
      attempt(5, 'inferred', [invoke(4, input, { throwing: 'typed', body: [mayRaise] })], [use(caught)]),
      caseMatch(input),
    ],
  ],
  ...choices.storage
    .slice(3)
    .map((storage) => [
      `storage:${storage}`,
      [
        declare(4, storage, relayed('uninlined', input)),
        caseMatch(own),
        ...(storageForms[storage].isConstant ? [] : [assign(own, sample(1))]),
        use(own),
      ],
    ]),
].map(([fact, statements]) => [fact, programOf(...statements)]);

test('an autoclosure captures what it is given, so that cannot be a variable that is moved', () => {
  const moved = (route) => programOf(caseMatch(input), use(relayed(route, input)), nodes.move(input));
  expect(problemWith(caseFromJson(moved('uninlined')))).toBeUndefined();
  expect(problemWith(caseFromJson(moved('autoclosure')))).toContain('cannot be captured');
});

const declared = {
  ...programOf(
    declare(4, 'let', built('Step', 1, upcast(fresh('Leaf'), 'A'), fresh('Int?', 1))),
    match(own, '.next(let x as Leaf, _)', use(name('x'))),
    caseMatch(input),
  ),
  decls: 'class A {}; class Leaf: A {}; enum Step { case end, next(A, Int?) }',
};

test.each(programs)('a program with %s is valid, reads back, and shrinks to the plainest case', (fact, json) => {
  expect(solve(json).verdict).toBe('accept');
  expect(parse(print(parse(json)))).toEqual(parse(json));
  expect([...factsOf(parse(json), 'released')]).toContain(fact);
  let smallest = parse(json);
  for (let next = smallest; next; [next] = simplerCases(next)) smallest = next;
  expect(print(smallest)).toEqual(print(parse({ type: 'Int', patterns: ['_'] })));
});

test('long programs have 50 to 200 lines, and every row is in some of them', () => {
  const { caseAt } = programSource(35);
  const drawn = times(160, (index) => caseAt(index * 5));
  const lengths = drawn.map(
    (testCase) => writeReproducer({ testCase, stage: 'sil', withDefault: true, bindings: [] }).split('\n').length,
  );
  expect(lengths.filter((length) => length >= 50 && length <= 200).length).toBeGreaterThan(0.9 * drawn.length);
  // A swarm chooses the holders, and there are more of those than so few programs have.
  const ofSwarms = times(300, (index) => drawComposingSwarm(diceFor(35, index, 'swarm')).holders).flat();
  expect(drawn.filter((one) => nodesIn(one).some(({ holder }) => holder)).length).toBeGreaterThan(drawn.length / 2);
  for (const [field, rows] of Object.entries(rowFields)) {
    const seen = new Set(field === 'holder' ? ofSwarms : drawn.flatMap(nodesIn).map((node) => node[field]));
    expect(Object.keys(rows).filter((row) => !seen.has(row))).toEqual([]);
  }
});

describeWithSwift('on real compilers', () => {
  test('every row compiles and runs as predicted', async () => {
    const cases = [...programs.map(([, json]) => json), declared].map(parse);
    const judgements = await withOracle((oracle) =>
      judge(oracle, cases, { stagesOf: () => ['run'], firstStageOf: () => 'run' }),
    );
    // The newer compiler moves, so only its agreement on what programs print is held against us.
    const faults = judgements.flatMap(({ divergences }, index) =>
      divergences
        .filter(({ compiler, kind }) => compiler === stable.version || kind === 'wrong-code')
        .map(({ actual }) => [programs[index]?.[0], actual]),
    );
    // These are bugs of that compiler.
    expect(faults).toEqual([
      ['type:YieldedOf', expect.stringContaining('crashes: Found non consuming use outside of the lifetime')],
      ['route:pack loop', expect.stringContaining('crashes: SIL verification failed: Two variables')],
      ['storage:noncopyable box', expect.stringContaining('Never destroyed')],
    ]);
    const wasRun = ({ observations }) => observations.some(({ runs }) => runs[0]?.outcome.status === 'accept');
    expect(programs.filter((_, index) => !wasRun(judgements[index])).map(([fact]) => fact)).toEqual([]);
    expect(wasRun(judgements.at(-1))).toBe(true);
  });
});
