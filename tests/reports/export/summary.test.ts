import { expect, test } from 'vitest';
import { markFinding } from '../../../db/decisions.js';
import { addHits } from '../../../db/hits.js';
import { saveRun } from '../../../db/runs.js';
import { noKnownBugs } from '../../../fuzz/known/known-bugs.js';
import { readList } from '../../../fuzz/list/list.js';
import { newRun } from '../../../fuzz/run/start.js';
import { summaryJson, summaryMarkdown } from '../../../reports/export/summary.js';
import { usualSettings } from '../../simulation/user.js';
import { evidence, storeWith } from '../../support/findings.js';

test('a finding that a person has marked is listed by that mark, and not as seen before', () => {
  const run = { ...newRun(usualSettings, []), state: 'finished' };
  const own = ['aaa', 'bbb', 'ccc'].map((id) => evidence(id, { message: id, firstRun: run.id }));
  const store = storeWith(...own, evidence('old', { message: 'old' }));
  saveRun(store, run);
  for (const id of ['aaa', 'bbb', 'ccc', 'old']) addHits(store, id, run.id, 1);
  markFinding(store, 'bbb', { status: 'confirmed' });
  markFinding(store, 'ccc', { status: 'ignored' });

  const list = readList(store, noKnownBugs);
  const summary = summaryMarkdown(list, list.run);
  expect(summary).toContain('4 findings: 1 new, 0 known, 1 confirmed, 1 ignored, 1 seen before.');
  expect(summary.match(/(?<=^## ).*|(?<=^\| `)\w+/gm)).toEqual([
    ...['New', 'aaa'],
    ...['Confirmed', 'bbb'],
    ...['Seen before, and still to triage', 'old'],
    ...['Known, ignored or fixed', 'ccc'],
  ]);
  expect(summaryJson(list, list.run).seenBefore).toHaveLength(3);
});
