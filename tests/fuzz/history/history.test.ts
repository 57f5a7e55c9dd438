import { expect, test } from 'vitest';
import { countFailure } from '../../../db/messages.js';
import { saveRun } from '../../../db/runs.js';
import { historyOf } from '../../../fuzz/history/history.js';
import { noKnownBugs } from '../../../fuzz/known/known-bugs.js';
import { readList } from '../../../fuzz/list/list.js';
import { reachedBy } from '../../../fuzz/run/features.js';
import { times } from '../../../oracle/lists.js';
import { runJson } from '../../../reports/json.js';
import { historyLines } from '../../../reports/text/run.js';
import { evidence, storeWith } from '../../support/findings.js';

const minute = 60_000;

/** A finished run with two jobs, which starts and lasts some minutes. */
function runOf(id, start, minutes, { build = 'one', progress, ...settings } = {}) {
  const compilers = [{ path: 'swiftc', version: '6.3', fingerprint: build }];
  return {
    ...{ id, state: 'finished', error: null, host: 'any', pid: 1 },
    ...{ startedAt: start * minute, updatedAt: (start + minutes) * minute },
    settings: { seed: start, cases: null, shard: { index: 0, count: 1 }, compilers, ...settings },
    progress: {
      cases: 500 * minutes,
      seconds: 60 * minutes,
      counters: {},
      history: [],
      spent: { search: 2 * minutes * minute },
      ...progress,
    },
  };
}

function listWith(runs, findings = []) {
  const store = storeWith(
    ...findings.map(([run, at], index) =>
      evidence(`f${index}`, { firstRun: run, foundAt: at * minute, message: `m${index}` }),
    ),
  );
  for (const run of runs) saveRun(store, run);
  findings.forEach(([run, , hits = 1], index) =>
    times(hits, () => countFailure(store, run, { kind: 'crash', verdict: 'accept', message: `m${index}` })),
  );
  return readList(store, noKnownBugs);
}

const historyIn = (...given) => {
  const list = listWith(...given);
  return historyOf(list, list.run);
};

test("a history has each run's part of a build's findings, by compiler time, and leaves other builds out", () => {
  const runs = [runOf('old', 0, 60, { build: 'other' }), runOf('first', 100, 60), runOf('second', 1000, 10)];
  const history = historyIn(runs, [
    ['old', 5],
    ['first', 130],
    ['first', 110],
    ['second', 1005],
  ]);
  expect(history.parts.map(({ night, distinct }) => [night.id, distinct])).toEqual([
    ['first', 2],
    ['second', 1],
  ]);
  expect(history).toMatchObject({ compilerSeconds: 8400, foundAfter: [1200, 3600, 7800], elsewhere: 1 });
});

test('the time between a stop and its resumption is no part of a history', () => {
  const history = [
    [10, 10],
    [501, 11],
    [510, 20],
  ].map(([at, minutes]) => ({ at: at * minute, seconds: 60 * minutes }));
  const run = { ...runOf('run', 0, 20, { progress: { history } }), updatedAt: 510 * minute };
  expect(
    historyIn(
      [run],
      [
        ['run', 5],
        ['run', 505],
      ],
    ).foundAfter,
  ).toEqual([600, 1800]);
});

test('shards are one run, and a shard that is made again starts another', () => {
  const shard = (id, start, index) => runOf(id, start, 10, { seed: 7, shard: { index, count: 2 } });
  const { parts } = historyIn([shard('a', 0, 0), shard('b', 1, 1), shard('c', 50, 0), shard('d', 51, 1)]);
  expect(parts.map(({ night }) => night.shardIds)).toEqual([
    ['b', 'a'],
    ['d', 'c'],
  ]);
});

test('a short run takes nothing from what has been reached, and what has not is named', () => {
  const having = (...cases) => ({
    progress: {
      reached: reachedBy(cases.map(([features, ...stages]) => ({ features, stages }))),
      counters: Object.fromEntries(
        cases
          .flatMap(([features, ...stages]) => [
            ...features.map((one) => `feature:${one}`),
            ...stages.map((one) => `stage:${one}`),
            'statement:if',
          ])
          .map((name) => [name, 1]),
      ),
    },
  });
  const long = runOf(
    'long',
    0,
    60,
    having([['optionals', 'tuples'], 'typecheck', 'run'], [['tuples', 'casts'], 'typecheck']),
  );
  const { unreached } = historyIn([long, runOf('short', 100, 1, having([['optionals', 'enums'], 'typecheck']))]);
  expect(unreached.pairs).toEqual([
    ['tuples', 'enums'],
    ['optionals', 'casts'],
    ['enums', 'casts'],
  ]);
  expect(unreached.byStage).toEqual([{ stage: 'run', features: ['enums', 'casts'] }]);
  expect(unreached.features).toContain('ranges');
  expect(unreached.features).not.toContain('casts');
  expect(unreached.statements).toContain('guard');
  expect(unreached.statements).not.toContain('if');
});

const rareFindings = (run) => times(30, (index) => [run, 1, [1, 1, 2, 9, 1, 40][index % 6]]);

test('the estimate reaches three times as far as the search so far, in the summary and the JSON', () => {
  const after = (minutes) => {
    const list = listWith([runOf('run', 0, minutes)], rareFindings('run'));
    return { ...runJson(list, list.run).build.forecast, text: historyLines(list, list.run).at(-1) };
  };
  expect(after(10)).toMatchObject({
    seen: 30,
    once: 15,
    twice: 5,
    asLongAgain: { least: 3, most: 25 },
    nextHour: null,
  });
  expect(after(10).text).toMatch(/3 to 25 in another 10m\. It is too early to tell for an hour or a night/);
  expect(after(60)).toMatchObject({ nextHour: { least: 3, most: 25 }, nextNight: null });
  expect(after(480).text).toMatch(/: 0 to 5 in an hour, 3 to 25 in a night of 8 hours\.$/);
});

test.each([
  ['too few cases', [runOf('run', 0, 1)]],
  ['sweep', [runOf('run', 0, 60, { sweep: 4 })]],
  ['repeated seed', [runOf('earlier', 0, 60, { seed: 1 }), runOf('run', 100, 60, { seed: 1 })]],
  ['no search', [runOf('run', 0, 60, { cases: 0 })]],
])('there is no estimate with %s, and the summary says so', (whyNot, runs) => {
  const list = listWith(runs, rareFindings('run'));
  expect(historyOf(list, list.run).forecast).toMatchObject({
    whyNot,
    asLongAgain: null,
    nextHour: null,
    nextNight: null,
  });
  expect(historyLines(list, list.run).at(-1)).toContain('cannot tell');
});
