import { expect, test } from 'vitest';
import { nextEntries } from '../../../fuzz/run/queue.js';
import { signatureKey } from '../../../oracle/judge/divergence.js';

const entry = (message, kind = 'crash', position = 0) => ({ kind, verdict: 'accept', message, position });
const all = [entry('poor', 'poor-diagnostic'), entry('crash'), entry('wrong', 'wrong-code')];

function startedAmong(backlog, had, state = {}) {
  const usual = { busy: new Set(), hadBy: ({ message }) => had[message] ?? 0, jobs: 1, hasCasesLeft: true };
  return nextEntries(backlog, { ...usual, isExact: false, ...state }).map(({ message }) => message);
}

test.each([
  ['what has had nothing, to get its preview', { poor: 0, crash: 1, wrong: 1 }, 'poor'],
  ['the worthiest of those', { poor: 0, crash: 0, wrong: 0 }, 'wrong'],
  ['the first miscompilation before a new crash', { poor: 1, crash: 1, wrong: 6 }, 'wrong'],
  ['a new crash before its tenth spelling', { poor: 1, crash: 1, wrong: 10 }, 'crash'],
  ['a crash again before a poor diagnostic again', { poor: 1, crash: 5, wrong: 200 }, 'crash'],
  ['a poor diagnostic in the end', { poor: 1, crash: 20, wrong: 200 }, 'poor'],
])('the queue takes %s', (_, had, first) => {
  expect(startedAmong(all, had)).toEqual([first]);
});

test('a long step gives way once its signature is no longer among the most urgent', () => {
  const busy = new Set([signatureKey(entry('wrong', 'wrong-code'))]);
  const startedAfter = (turns) => startedAmong(all, { poor: 1, crash: 1, wrong: turns }, { busy });
  expect([startedAfter(2), startedAfter(20)]).toEqual([[], ['crash']]);
});

test('an exact run leaves what no batch met until all else is done, and then takes one at a time', () => {
  const strays = ['first', 'second'].map((message) => entry(message, 'crash', null));
  expect(startedAmong(strays, {}, { isExact: true, jobs: 4 })).toEqual([]);
  expect(startedAmong(strays, {}, { isExact: true, jobs: 4, hasCasesLeft: false })).toEqual(['first']);
});
