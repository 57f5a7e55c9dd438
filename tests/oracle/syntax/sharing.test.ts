// Properties of structs, objects that variables share, and variables that are moved or set late.

import { expect, test } from 'vitest';
import { simplerCases } from '../../../fuzz/shrink/case.js';
import { expectedLines } from '../../../oracle/judge/compare-run.js';
import { judge } from '../../../oracle/judge/judge.js';
import { typeCheck } from '../../../oracle/reference/checking/type-check.js';
import { traceOf } from '../../../oracle/reference/evaluation/trace.js';
import { firstValue } from '../../../oracle/reference/evaluation/values.js';
import { problemWith } from '../../../oracle/reference/validate/validate.js';
import { caseFromJson } from '../../../oracle/syntax/case-json.js';
import { choices } from '../../../oracle/syntax/constructs/fields.js';
import { holderForms } from '../../../oracle/syntax/forms/holders.js';
import { storageForms } from '../../../oracle/syntax/forms/storage.js';
import { nodesIn } from '../../../oracle/syntax/walk-nodes.js';
import { parse, print } from '../../support/cases.js';
import { describeWithSwift, stable, withOracle } from '../../support/compilers.js';
import * as nodes from '../../support/nodes.js';

const { around, assign, branch, built, caseMatch, change, check, declare, exit, fresh, held, hold, invoke } = nodes;
const { match, member, move, name, part, relayed, sample, some, subject, tuple, unwrapped, use, variable } = nodes;
const [input, one, other] = [variable(1), variable(4), variable(5)];
const [seven, zero] = [fresh('Int', 0), fresh('Int', 1)];

const programOf = (...statements) => ({
  decls: 'class A {}; struct Pair { var left: Int; var right: (A, Int)? }; struct Knot { var next: ObjectOf<Any> }',
  type: '(A, Bool)?',
  patterns: ['nil'],
  program: { flow: [declare(1, 'var', subject), ...statements, caseMatch(input)], bodies: [[]] },
});

function printedBy(json) {
  const testCase = parse(json);
  const typing = typeCheck(testCase, 'released');
  const trace = traceOf(testCase, typing, firstValue(testCase.decls, typing.type));
  return expectedLines(testCase.decls, trace).filter((line) => line !== '0' && line !== 'end');
}

// The copy is changed through a binding, after the first has been printed once.
const changingCopy = (holder) =>
  programOf(
    declare(4, 'let', hold(holder, seven)),
    use(one),
    declare(5, 'let', some(tuple(relayed('uninlined', one), zero))),
    match(other, '(var x, let y)?', assign(held(holder, name('x')), name('y'))),
    use(one),
  );
const changeable = choices.holder.filter((holder) => !holderForms[holder].isReadOnly);

test.each(changeable)('a change to a copy of a %s shows in the first only if they share an object', (holder) => {
  const isShared = ['ObjectOf', 'InheritedOf', 'UnownedOf', 'ClosuresOf', 'TailOf'].includes(holder);
  expect(printedBy(changingCopy(holder))).toEqual(['use (7)', isShared ? 'use (0)' : 'use (7)']);
});

const twoLiterals = programOf(
  declare(4, 'let', fresh('ObjectOf<Int>')),
  declare(5, 'let', fresh('ObjectOf<Int>')),
  assign(held('ObjectOf', one), seven),
  use(other),
);

test('two literals are two objects', () => {
  expect(printedBy(twoLiterals)).toEqual(['use (0)']);
});

const withProperties = programOf(
  declare(4, 'var', built('Pair', 0, zero, some(tuple(fresh('A'), zero)))),
  declare(5, 'let', one),
  assign(part(unwrapped(member(one, 'Pair', 1)), 1), seven),
  change(member(one, 'Pair', 0)),
  use(one),
  use(member(other, 'Pair', 1)),
);

test('a property is changed in one copy of a struct', () => {
  expect(printedBy(withProperties)).toEqual(['change', 'use Pair(99, Optional((A, 7)))', 'use Optional((A, 0))']);
});

test('a struct shrinks to the one property that is needed, and to a tuple', () => {
  const json = programOf(declare(4, 'var', built('Pair', 0, zero, fresh('(A, Int)?'))), use(member(one, 'Pair', 1)));
  const smaller = simplerCases(parse({ ...json, decls: json.decls.replace(/; struct Knot.*/, '') }));
  const reading = (kind) => smaller.filter((candidate) => nodesIn(candidate).some((node) => node.kind === kind));
  expect(reading('member').map((candidate) => print(candidate).decls)).toContain(
    'class A {}; struct Pair { var right: (A, Int)? }',
  );
  expect(reading('part').map((candidate) => print(candidate).decls)).toContain('class A {}');
});

const moving = (storage) => programOf(declare(4, storage, input), move(one), assign(one, sample(0)), use(one));
const late = (storage) =>
  programOf(declare(4, storage), branch(check(false), [assign(one, input)], [assign(one, sample(0))]), use(one));
const storagesThat = (trait) => choices.storage.filter((storage) => storageForms[storage][trait]);

const object = declare(4, 'let', hold('ObjectOf', some(tuple(zero, zero))));
const inObject = (from) => held('ObjectOf', from);
const local = declare(4, 'var', input);

test.each([
  ['may be used before', [local, move(one), use(one)]],
  ['may be used before', [local, branch(check(true), [move(one)]), use(one)]],
  ['may be used before', [local, match(input, 'nil', move(one)), use(one)]],
  ['cannot be moved in a loop', [local, around('loop', move(one))]],
  ['cannot be captured', [local, around('later', use(one)), move(one)]],
  ['cannot be captured', [local, move(one), assign(one, input), around('defer', use(one))]],
  ['has been moved', [local, match(input, 'nil', move(one), branch(check(true), [exit('break')]), assign(one, input))]],
  ['cannot be moved', [declare(4, 'property', input), move(one)]],
  ['may be assigned twice', [declare(4, 'noncopyable let', input), assign(one, input)]],
  ['can only be assigned', [object, change(inObject(one))]],
  [
    'through a chain',
    [object, declare(5, 'let', hold('ObjectOf', zero)), assign(part(unwrapped(inObject(one)), 0), inObject(other))],
  ],
  [
    'also captures',
    [object, declare(5, 'let', one), invoke(6, inObject(one), { handing: 'borrowing', body: [use(inObject(other))] })],
  ],
  [
    'could come to hold itself',
    [declare(4, 'let', fresh('Knot')), assign(inObject(member(one, 'Knot', 0)), fresh('Any'))],
  ],
  ['no struct with a property 2', [declare(4, 'let', fresh('Pair')), use(member(one, 'Pair', 2))]],
  ['needs two conditions', [branch({ kind: 'all', operands: [check(true)] }, [])]],
])('the reference refuses a program: %s (%#)', (problem, statements) => {
  expect(problemWith(caseFromJson(programOf(...statements)))).toContain(problem);
});

describeWithSwift('on real compilers', () => {
  test('each of these programs runs as predicted, and destroys what it has made', async () => {
    const programs = Object.entries({
      ...Object.fromEntries(changeable.map((holder) => [holder, changingCopy(holder)])),
      ...Object.fromEntries(storagesThat('isMovable').map((storage) => [`moved ${storage}`, moving(storage)])),
      ...Object.fromEntries(storagesThat('maySetLater').map((storage) => [`late ${storage}`, late(storage)])),
      ...{ twoLiterals, withProperties },
    });
    const cases = programs.map(([, json]) => parse(json));
    const judgements = await withOracle((oracle) =>
      judge(oracle, cases, { stagesOf: () => ['run'], firstStageOf: () => 'run' }),
    );
    const faults = judgements.flatMap(({ divergences }, index) =>
      divergences
        .filter(({ compiler }) => compiler === stable.version)
        .map(({ actual }) => [programs[index][0], actual]),
    );
    // That compiler skips the 'deinit' of a generic struct that is consumed, or destroyed through a pointer.
    const moved = ['var', 'enum', 'optional', 'box', 'generic'].map((sort) => `moved noncopyable ${sort}`);
    expect(faults).toEqual(
      [...moved, 'late noncopyable box'].map((title) => [title, expect.stringContaining('Never destroyed')]),
    );
    const wasRun = ({ observations }) => observations.some(({ runs }) => runs[0]?.outcome.status === 'accept');
    expect(programs.filter((_, index) => !wasRun(judgements[index])).map(([title]) => title)).toEqual([]);
  });
});
