import { expect, test } from 'vitest';
import { markFinding } from '../../../db/decisions.js';
import { saveRun } from '../../../db/runs.js';
import { Store } from '../../../db/store.js';
import { evidence, seen, storeOfFormat, storeWith } from '../../support/findings.js';
import { open, run } from './open.js';

function overviewOf(store, size) {
  const view = open(store, size);
  view.type('1');
  return view;
}

test.each([
  [80, 24],
  [120, 40],
])('the overview of a real run is whole at %ix%i, and the shares are behind a key', (columns, rows) => {
  const { screen, type } = overviewOf(new Store(storeOfFormat(5)), { columns, rows });
  expect(screen()).toMatch(/─ Found.*─ In the last run[^]*─ Findings on this build[^]*─ Go on\?[^]*┘\n[ \n]*─+\n/);
  expect(screen()).not.toContain('share of cases');
  type('3');
  let pages = '';
  for (let page = 0; page < 15; page++) {
    pages += screen();
    type(' ');
  }
  for (const group of ['Statements', 'Scopes', 'Subjects', 'Features']) expect(pages).toContain(`${group}, as a share`);
});

test('the plot rises where a finding came', () => {
  const store = storeWith(evidence('aaa', { firstRun: run.id, foundAt: 50_000 }));
  const progress = { ...run.progress, seconds: 100, spent: { search: 100_000 } };
  saveRun(store, { ...run, progress, state: 'finished', startedAt: 0, updatedAt: 100_000 });
  expect(overviewOf(store).screen()).toMatch(/│ 1 {37}█{38} │[^]*1m 40s of compiler time/);
});

test('a run that died with a long error still fits, and says how to go on', () => {
  const store = storeWith(evidence('aaa', { kind: 'self-check' }));
  saveRun(store, { ...run, state: 'died', error: 'The disk is full. '.repeat(40) });
  expect(overviewOf(store).screen()).toMatch(/patfuzz run --resume[^]*The disk is full[^]*┘\n[ \n]*─+\n/);
});

test('the overview tells what the last run found from what it saw fixed or come back', () => {
  const endingInRun = (...results) =>
    seen(...results).map((one, index) =>
      index === results.length - 1 ? { ...one, run: run.id, firstTriedAt: 2000 } : one,
    );
  const store = storeWith(
    evidence('aaa', { kind: 'crash', firstRun: run.id }),
    evidence('bbb', { kind: 'wrong-code', firstRun: run.id }),
    evidence('ccc', { message: 'gone', sightings: endingInRun('shows', 'fine') }),
    evidence('ddd', { message: 'back', sightings: endingInRun('shows', 'fine', 'shows') }),
    evidence('eee', { message: 'long gone', sightings: seen('shows', 'fine') }),
    evidence('fff', { message: 'old' }),
  );
  markFinding(store, 'fff', { status: 'confirmed' });
  saveRun(store, { ...run, state: 'finished' });
  const screen = overviewOf(store).screen();
  for (const row of ['new findings +2', 'fixed +1', 'back, or newly broken +1', 'wrong verdict +4 +1', 'all +6 +3'])
    expect(screen).toMatch(new RegExp(`│ ${row} │`));
});

test.each([
  [{ asLongAgain: { least: 0, most: 3 }, nextHour: { least: 2, most: 9 } }, /│ Yes\. /],
  [{ asLongAgain: { least: 0, most: 3 } }, /│ It may find nothing more\. /],
  [{ whyNot: 'too few cases' }, /│ patfuzz cannot tell yet/],
])('whether to go on follows from the forecast %j', (forecast, answer) => {
  const store = storeWith();
  saveRun(store, { ...run, state: 'finished' });
  const { dashboard, screen } = overviewOf(store);
  const history = dashboard.snapshot.history();
  history.forecast = { ...history.forecast, whyNot: null, ...forecast };
  expect(screen()).toMatch(answer);
});

test('a yes says so where most findings were known bugs', () => {
  const store = storeWith(evidence('aaa'));
  markFinding(store, 'aaa', { status: 'known', link: 'https://example.com/1' });
  saveRun(store, { ...run, state: 'finished' });
  const { dashboard, screen } = overviewOf(store);
  Object.assign(dashboard.snapshot.history().forecast, { whyNot: null, nextHour: { least: 2, most: 9 } });
  expect(screen()).toContain('Yes, but most so far were known bugs.');
});
