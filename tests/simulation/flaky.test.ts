import { beforeEach, expect, test } from 'vitest';
import { findUnconfirmed, unconfirmedIn } from '../../db/unconfirmed.js';
import { reduce } from '../../fuzz/shrink/reduce.js';
import { parse } from '../support/cases.js';
import { judge } from '../../oracle/judge/judge.js';
import { times } from '../../oracle/lists.js';
import { caseToJson } from '../../oracle/syntax/case-json.js';
import { coverageLines } from '../../reports/text/run.js';
import { build, fault, simulate, restartClock } from './compiler.js';
import { has } from './swift.js';
import { fuzz, leaveWaiting, newStore, recheckOn, save } from './user.js';

beforeEach(restartClock);

test('a failure that shows in only every third process of its own still ends minimal', async () => {
  const steady = simulate([build([fault('nil', [has.nil])])]);
  const large = parse({ type: '(Int?, Bool)', patterns: ['(1?, true)', '(nil, false)'] });
  const [{ divergences }] = await judge(steady, [large], { stagesOf: () => ['typecheck'] });
  let processes = 0;
  const compile = (runner, target, requests, options) =>
    steady.compile(runner, options.alone && ++processes % 3 > 0 ? build([]) : target, requests, options);
  const start = { steps: [], passed: [] };
  const ignore = () => undefined;
  const { minimal } = await reduce({ ...steady, compile }, divergences[0], ignore, start, ignore);
  expect(caseToJson(minimal.testCase).patterns).toEqual(['nil']);
});

test('a crash that comes one time in five gets a row', async () => {
  const { rows } = await fuzz(newStore(), build([fault('now and then', [has.guard], { oneIn: 5 })]), { cases: 50 });
  expect(rows).toContainEqual(expect.objectContaining({ message: 'now and then', isMinimal: true, isNews: true }));
});

test('a crash that never comes again is counted and named, and its file is kept', async () => {
  const [store, rare] = [newStore(), fault('seldom', [has.guard])];
  const faulty = build([rare]);
  const onFault = () => faulty.faults.pop();
  const list = await fuzz(store, faulty, { cases: 50, stages: ['typecheck', 'sil'], onFault });
  const [unconfirmed] = unconfirmedIn(store, list.run);
  expect(list.rows).toEqual([]);
  expect(coverageLines(list, list.run).join()).toContain(`crash on 6.3, 1 time: seldom. 'show ${unconfirmed.id}'`);
  expect(findUnconfirmed(store, unconfirmed.id).file.source).toContain(' where ');
});

const nowAndThen = fault('now and then', [has.nil], { oneIn: 5 });

test('such a crash is not fixed on any later build that has it, and no regression on any earlier one', async () => {
  const [store, older] = [newStore(), times(3, (minor) => build([nowAndThen], `5.${minor}`))];
  const { rows } = await fuzz(store, [...older, build([nowAndThen])], { cases: 50, focus: ['typing'] });
  expect(rows).toMatchObject([{ case: { patterns: ['nil'] } }]);
  const [{ id }] = rows;
  for (let rebuilds = 0; rebuilds < 10; rebuilds++)
    expect(await recheckOn(store, build([nowAndThen]), id)).toMatchObject({
      result: 'still there',
      finding: { status: 'new', isRegression: false },
    });
  expect(await recheckOn(store, build([]), id)).toMatchObject({ result: 'fixed' });
});

test('a crash that was called fixed on a build is open again once that build hits it', async () => {
  const [store, faults] = [newStore(), []];
  const [{ id }] = await save(store, build([fault('nil', [has.nil])]), { type: 'Int?', patterns: ['nil'] });
  const lucky = build(faults);
  expect(await recheckOn(store, lucky, id)).toMatchObject({ result: 'fixed' });
  faults.push(fault('nil', [has.nil]));
  expect((await fuzz(store, lucky)).rows).toMatchObject([{ id, status: 'new', isHit: true }]);
});

test('such a crash is not put down to a missing case when a default has merely been lucky', async () => {
  const incomplete = { type: '(Int?, Bool)', patterns: ['(nil, true)'] };
  const verdicts = [];
  for (let builds = 0; builds < 20; builds++) {
    const [store, faulty] = [newStore(), build([nowAndThen])];
    await leaveWaiting(store, faulty, Array(10).fill(incomplete));
    const { rows } = await fuzz(store, faulty, { cases: 0 });
    verdicts.push(...rows.map(({ verdict }) => verdict));
  }
  expect(new Set(verdicts)).toEqual(new Set(['accept']));
});
