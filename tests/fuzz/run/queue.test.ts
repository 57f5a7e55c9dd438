import { expect, test } from 'vitest';
import { mostWaiting, nextSteps } from '../../../fuzz/run/queue.js';
import { signatureKey } from '../../../oracle/judge/divergence.js';

const entry = (message, kind = 'crash', more = {}) => ({
  kind,
  verdict: 'accept',
  message,
  count: 1,
  isSorted: true,
  ...more,
});

const [hasTime, noTime] = [true, false].map((has) => ({ wrongCode: has, others: has }));

function stepsFor(backlog, shrinks, state = {}) {
  const counts = new Map(
    backlog.flatMap((one) => (one.message in shrinks ? [[signatureKey(one), shrinks[one.message]]] : [])),
  );
  const all = { busy: new Map(), shrinks: counts, jobs: 1, hasTime, isExact: false, isSearching: true, ...state };
  return nextSteps(backlog, all).map(
    (step) => `${step.action} ${step.entry.message}${step.isOverflow ? ', overflowing' : ''}`,
  );
}

test('new wrong code is taken at once, whatever is under way, however often it has been and however much of it waits', () => {
  const busy = new Map([['other', { entry: entry('other'), action: 'shrink' }]]);
  const backlog = [entry('crash'), entry('wrong', 'wrong-code', { count: 10 * mostWaiting, isSorted: false })];
  expect(stepsFor(backlog, { crash: 0, wrong: 500 }, { busy, hasTime: noTime })).toEqual(['sort wrong']);
});

test.each([
  [{ wrongCode: true, others: false }, ['shrink wrong']],
  [{ wrongCode: false, others: true }, ['shrink crash']],
  [hasTime, ['shrink wrong', 'shrink crash']],
])('wrong code is shrunk again within a share of its own: %j', (hasTime, steps) => {
  expect(stepsFor([entry('crash'), entry('wrong', 'wrong-code')], { crash: 1, wrong: 500 }, { hasTime })).toEqual(
    steps,
  );
});

test.each([
  ['a new signature before an old one of more worth', { crash: 1, poor: 0 }, 'shrink poor'],
  ['the worthier of two new ones', { crash: 0, poor: 0 }, 'shrink crash'],
  ['a crash again before a poor diagnostic again', { crash: 3, poor: 1 }, 'shrink crash'],
  ['a poor diagnostic in the end', { crash: 5, poor: 1 }, 'shrink poor'],
])('the queue takes %s', (_, shrinks, step) => {
  expect(stepsFor([entry('poor', 'poor-diagnostic'), entry('crash')], shrinks)).toEqual([step]);
});

test('once shrinking has had its share, only previews, sorting and new signatures go on', () => {
  const backlog = [entry('old'), entry('unsorted', 'crash', { isSorted: false }), entry('new'), entry('unseen')];
  const steps = stepsFor(backlog, { old: 1, unsorted: 1, new: 0 }, { hasTime: noTime, jobs: 4 });
  expect(steps).toEqual(['sort unsorted', 'preview unseen', 'shrink new']);
});

test('past the bound the newest are given up, except in an exact run, which takes all in order', () => {
  const backlog = [entry('full', 'crash', { count: mostWaiting }), entry('full', 'crash', { isSorted: false })];
  expect(stepsFor(backlog, { full: 1 })).toEqual(['sort full, overflowing']);
  expect(stepsFor(backlog, { full: 1 }, { isExact: true, hasTime: noTime })).toEqual(['shrink full']);
});

test('an exact run leaves what shrinking ran into until all else is done', () => {
  const strays = ['first', 'second'].map((message) => entry(message, 'crash', { isIncidental: true }));
  expect(stepsFor(strays, {}, { isExact: true, jobs: 4 })).toEqual([]);
  expect(stepsFor(strays, {}, { isExact: true, jobs: 4, isSearching: false })).toEqual(['shrink first']);
});
