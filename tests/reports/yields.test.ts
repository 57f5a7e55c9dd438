import { expect, test } from 'vitest';
import { markFinding } from '../../db/decisions.js';
import { yieldsInBrief, yieldsOf } from '../../reports/yields.js';
import { evidence, listFindings, storeWith } from '../support/findings.js';

test("a source's yield is what it found first in this run, without duplicates", () => {
  const store = storeWith(
    evidence('a', { firstRun: 'run', drawnBy: 'focus on catch' }),
    evidence('b', { firstRun: 'run', drawnBy: 'focus on casts' }),
    evidence('c', { firstRun: 'run', drawnBy: 'random' }),
    evidence('d', { firstRun: 'earlier', drawnBy: 'random' }),
  );
  markFinding(store, 'c', { status: 'duplicate', duplicateOf: 'd' });
  const counters = { 'source:focus on catch': 50, 'source:random': 1000, 'source:focus on casts': 100, skipped: 3 };
  const yields = yieldsOf({ id: 'run', progress: { counters } }, listFindings(store));
  expect(yieldsInBrief(yields)).toBe('random 0 in 1,000, focus 2 in 150');
});
