import { expect, test } from 'vitest';
import { programSource } from '../../fuzz/sources/random.js';
import { times } from '../../oracle/lists.js';
import { stages } from '../../oracle/swiftc/emit/program.js';
import { statementsIn } from '../../oracle/syntax/walk-nodes.js';
import { parse, print } from '../support/cases.js';
import { build, fault, triggers } from './compiler.js';
import { anywhere, has } from './swift.js';
import { catalogueOf, fuzz, leaveWaiting, newStore } from './user.js';

const { caseAt } = programSource(35);
const drawn = times(60, (index) => caseAt(index * 5));
const having = (...faults) => drawn.filter((one) => faults.every((planted) => triggers(planted, one))).map(print);

const custom = { type: 'Int', patterns: ['Probe(0, true)'] };
const withOldBug = drawn.map((one) => ({ ...one, statement: 'switch', arms: parse(custom).arms }));

// One for each thing that long programs add: types, values that flow, effects, a second module, and patterns.
const needs = {
  'a property of a struct': /slot\d+\.[a-z]\b/,
  'a shared object': /\bObjectOf[(<]/,
  'an inout parameter': /slot\d+: inout /,
  'a move': /take\(consume slot/,
  'a typed error': /throws\(Raised/,
  'a second module': /\b(inlinedBack|ResilientOf|FrozenOf)[(<]/,
  'a type that is made from literals': /\b(Literal|Matched)Number[(?,)]/,
};

test.each(Object.keys(needs).flatMap((name) => ['crash', 'wrong-code'].map((kind) => [name, kind])))(
  'a fault that needs %s (%s) is cut out of a long program, also from behind a catalogued bug',
  async (name, kind) => {
    const old = fault('old', [has.custom], { kind: 'crash', message: 'shared' });
    const planted = fault(name, [anywhere(needs[name])], { kind, message: 'shared' });
    const [store, faulty] = [newStore(), build([old, planted])];
    const knownBugs = await catalogueOf([old], [custom]);
    const both = withOldBug.find((one) => triggers(planted, one) && triggers(old, one));
    await leaveWaiting(store, faulty, [print(both)]);
    const { rows } = await fuzz(store, faulty, { cases: 0, knownBugs, stages });
    const found = rows.filter(({ status }) => status !== 'known').map((row) => parse(row.case));
    // One program may have the fault in a guard and also around its match, and those are two spellings.
    expect(found.length).toBeOneOf([1, 2]);
    for (const one of found) {
      expect([triggers(planted, one), triggers(old, one)]).toEqual([true, false]);
      expect(statementsIn(one.flow ?? []).length).toBeLessThan(7);
    }
  },
);

test('long programs that hit one bug give one finding', async () => {
  const planted = fault('consuming', [anywhere(/given\d+: consuming /)], { kind: 'wrong-code' });
  const [store, faulty] = [newStore(), build([planted])];
  expect(having(planted).length).toBeGreaterThan(2);
  await leaveWaiting(store, faulty, having(planted).slice(0, 3));
  const { rows } = await fuzz(store, faulty, { cases: 0 });
  expect(rows).toMatchObject([{ title: expect.stringContaining("a 'consuming' parameter") }]);
  expect(rows[0].hits).toBeGreaterThanOrEqual(3);
});
