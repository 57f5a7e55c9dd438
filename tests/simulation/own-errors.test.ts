import { expect, test } from 'vitest';
import { findUnconfirmed, unconfirmedIn } from '../../db/unconfirmed.js';
import { noKnownBugs } from '../../fuzz/known/known-bugs.js';
import { readList } from '../../fuzz/list/list.js';
import { Fuzzer } from '../../fuzz/run/loop.js';
import { newRun } from '../../fuzz/run/start.js';
import { UserError } from '../../oracle/errors.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import { coverageLines } from '../../reports/text/run.js';
import { unconfirmedFileLines } from '../../reports/text/unconfirmed.js';
import { build, fault, simulate } from './compiler.js';
import { has, swiftOf } from './swift.js';
import { leaveWaiting, newStore, usualSettings } from './user.js';

const faulty = build([fault('nil', [has.nil])]);

async function fuzzThrowing(store, error, isBadFor, settings = {}) {
  const sound = simulate([faulty]);
  const compile = (runner, target, requests, options) => {
    if (requests.some(({ program }) => isBadFor(swiftOf(program.testCase)))) throw error;
    return sound.compile(runner, target, requests, options);
  };
  const run = newRun({ ...usualSettings, ...settings }, sound.targets);
  const fuzzer = new Fuzzer({ ...sound, compile }, store, run, noKnownBugs);
  await fuzzer.fuzz();
  return readList(store, noKnownBugs, fuzzer.run);
}

test('a case that patfuzz fails on is named and kept, and the rest of its batch is judged', async () => {
  const store = newStore();
  const list = await fuzzThrowing(store, new TypeError('Oops'), has.question);
  expect(list.run).toMatchObject({ state: 'finished', progress: { cases: 50 } });
  expect(list.rows).toContainEqual(expect.objectContaining({ message: 'nil' }));

  const { id, count } = unconfirmedIn(store, list.run).find(({ message }) => message === 'Oops, while judging a case');
  expect(count).toBeLessThan(50);
  expect(coverageLines(list, list.run).join()).toContain(`bug in patfuzz: ${count} cases: Oops`);
  const [, json, firstOfTrace] = unconfirmedFileLines(findUnconfirmed(store, id));
  expect(caseFromJson(JSON.parse(json))).toHaveProperty('arms');
  expect(firstOfTrace).toBe('// TypeError: Oops');
});

test('a failing case that patfuzz fails to shrink takes no other with it', async () => {
  const store = newStore();
  const small = { type: 'String?', patterns: ['nil'] };
  const large = { type: '(Int?, Bool)', patterns: ['(nil, true)'] };
  await leaveWaiting(store, faulty, [small, large]);
  const isBadFor = ({ all }) => all.includes('String?');
  const list = await fuzzThrowing(store, new TypeError('Oops'), isBadFor, { cases: 0 });
  expect(list.rows).toMatchObject([{ message: 'nil', isMinimal: true }]);
  expect(unconfirmedIn(store, list.run)).toMatchObject([
    { message: "Oops, while shrinking a case that shows crash 'nil'", count: 1 },
  ]);
});

test.each([new UserError('The disk is full.'), Object.assign(new Error('No space'), { code: 'ENOSPC' })])(
  'a fault of the machine still ends the run: %s',
  (error) => expect(fuzzThrowing(newStore(), error, has.question)).rejects.toBe(error),
);
