import { expect, test } from 'vitest';
import { saveJudgements } from '../../fuzz/findings/from-cases.js';
import { noKnownBugs } from '../../fuzz/known/known-bugs.js';
import { readList } from '../../fuzz/list/list.js';
import { parse } from '../support/cases.js';
import { judgeAt } from '../../oracle/judge/rejudge.js';
import { outcomeOf } from '../../oracle/swiftc/output/outcome.js';
import { build, fault, simulate } from './compiler.js';
import { anywhere, has } from './swift.js';
import { fuzz, leaveWaiting, newStore, save } from './user.js';

test('a bug that hid behind another, and breaks another rule, is shrunk all the way', async () => {
  const message = 'type of expression is ambiguous without a type annotation';
  const vague = outcomeOf('reject', { remarks: [{ severity: 'error', message, role: 'match' }] });
  const isVague = ({ testCase }) => /"optional"|"literal"/.test(JSON.stringify(testCase.arms));
  const plain = outcomeOf('reject', { remarks: [{ severity: 'error', message: 'plain', role: 'match' }] });
  const sound = simulate([build([])]);
  async function compile(...call) {
    const outcomes = [...(await sound.compile(...call))];
    return new Map(
      outcomes.map(([program, one]) => [program, one.status !== 'reject' ? one : isVague(program) ? vague : plain]),
    );
  }
  const [store, oracle] = [newStore(), { ...sound, compile }];
  for (const json of [
    { type: 'Int', patterns: ['_?'] },
    { type: '(Int, Int, Bool, String)', patterns: ['(_?, "a", true, "b")'] },
  ])
    await saveJudgements(oracle, store, [], await judgeAt(oracle, 'typecheck', [parse(json)]));
  const { rows } = readList(store, noKnownBugs);
  for (const rule of ['optional-depth', 'expression-type'])
    expect(rows.filter((row) => row.rule === rule)).toMatchObject([{ case: { type: 'Int' } }]);
});

test.each([
  ['another message', {}],
  ['another kind', { kind: 'rejects-valid' }],
])('a repair that fails with %s is a hit of its own', async (_, how) => {
  const faulty = build([fault('range', [has.range]), fault('nil', [has.nil], how)]);
  const store = newStore();
  await save(store, faulty, { type: 'Int', patterns: ['1...2'] });
  await leaveWaiting(store, faulty, [{ type: 'Int?', patterns: ['nil', '(1...2)?'] }]);
  const { rows } = await fuzz(store, faulty, { cases: 0 });
  expect(rows.filter(({ isNews }) => isNews)).toMatchObject([{ message: 'nil', case: { patterns: ['nil'] } }]);
});

test.each([
  ['wrong code', { kind: 'wrong-code' }],
  ['a crash', {}],
])('one case with three faults of %s gives three findings', async (_, how) => {
  const faulty = build(['nil', 'range', 'var'].map((name) => fault(name, [has[name]], { ...how, message: 'one' })));
  const store = newStore();
  await save(store, faulty, { type: 'Int', patterns: ['var a'] });
  await leaveWaiting(store, faulty, [{ type: 'Int?', patterns: ['nil', '(1..<2)?', 'var a'] }]);
  expect((await fuzz(store, faulty, { cases: 0 })).rows).toHaveLength(3);
});

test('a bug that needs any type of plain bits has one finding, and not one for each such type', async () => {
  const faulty = build([fault('bits', [has.nil, anywhere(/func test.*\b(Int|Bool|Double)\?/)])]);
  const cases = ['Int?', 'Bool?', 'Double?'].map((type) => ({ type, patterns: ['nil'] }));
  const store = newStore();
  const [first] = await save(store, faulty, cases[0]);
  expect(first.shape.needs).toContain('type:trivial leaf');
  expect(first.shape.needs).not.toContain('type:Int');
  await save(store, faulty, ...cases);
  expect(readList(store, noKnownBugs).rows).toMatchObject([{ id: first.id }]);
});
