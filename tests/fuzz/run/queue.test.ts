import { expect, test } from 'vitest';
import { nextSteps } from '../../../fuzz/run/queue.js';
import { signatureKey } from '../../../oracle/judge/divergence.js';

const queued = (message, more) => ({
  ...{ kind: 'crash', verdict: 'accept', message, position: 0 },
  ...{ isTonight: true, stored: 'minimal', isCatalogued: false, isRegression: false, turns: 0, ...more },
});
const [wrong, poor] = [{ kind: 'wrong-code' }, { kind: 'poor-diagnostic' }];

function startedAmong(queue, state = {}) {
  const usual = { busy: new Set(), jobs: 1, hasCasesLeft: true, isExact: false };
  return nextSteps(queue, { ...usual, ...state }).map(({ message }) => message);
}

test.each([
  ['a message never seen', 'any that has a preview', { ...poor, stored: 'none' }, { ...wrong, stored: 'preview' }],
  ['a message never seen', 'a catalogued one', { ...poor, stored: 'none' }, { stored: 'none', isCatalogued: true }],
  ['a catalogued message with no finding', 'one with', { ...poor, stored: 'none', isCatalogued: true }, wrong],
  ['wrong code', 'a message that has had its turn and no finding', wrong, { ...poor, stored: 'none', turns: 1 }],
  ["tonight's failure", 'an older one', { ...poor, turns: 99 }, { ...wrong, stored: 'preview', isTonight: false }],
  ['a miscompilation', 'a crash', { ...wrong, turns: 45 }, {}],
  ['a crash', "a miscompilation's fourth spelling", {}, { ...wrong, turns: 50 }],
  ['a crash that has only a preview', "a miscompilation's sixth turn", { stored: 'preview' }, { ...wrong, turns: 5 }],
  ['a regression', 'a crash', { kind: 'rejects-valid', isRegression: true }, {}],
  ['a poor diagnostic', 'a crash that has had many turns', poor, { turns: 20 }],
])('the queue takes %s before %s', (_, __, first, second) => {
  expect(startedAmong([queued('second', second), queued('first', first)])).toEqual(['first']);
});

test('a long step gives way once its signature is no longer among the most urgent', () => {
  const busy = new Set([signatureKey(queued('wrong', wrong))]);
  const startedAfter = (turns) => startedAmong([queued('crash'), queued('wrong', { ...wrong, turns })], { busy });
  expect([startedAfter(2), startedAfter(60)]).toEqual([[], ['crash']]);
});

test.each([{ position: null }, { isTonight: false }])(
  'an exact run leaves hits with %j until all else is done, and then takes one at a time',
  (more) => {
    const strays = ['first', 'second'].map((message) => queued(message, more));
    expect(startedAmong(strays, { isExact: true, jobs: 4 })).toEqual([]);
    expect(startedAmong(strays, { isExact: true, jobs: 4, hasCasesLeft: false })).toEqual(['first']);
  },
);
