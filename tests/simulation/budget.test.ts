// How a timed run shares out the compiler's time. The simulated compiler says what each process would have cost.

import { setImmediate } from 'node:timers/promises';
import { sumBy } from 'es-toolkit';
import { expect, test } from 'vitest';
import { countWaiting, listBacklog, nextHits } from '../../db/backlog.js';
import { lastRun } from '../../db/runs.js';
import { times } from '../../oracle/lists.js';
import { stages } from '../../oracle/swiftc/emit/program.js';
import { evidence, storeWith } from '../support/findings.js';
import { build, fault } from './compiler.js';
import { has, inPatterns } from './swift.js';
import { fuzz, leaveWaiting, newStore, save } from './user.js';

const fiveMinutes = 300_000;
const isSearch = ({ purpose }) => purpose === undefined;
const timeOf = (processes) => sumBy(processes, ({ milliseconds }) => milliseconds);

// A store with a finding, so that no run on it has the larger share of a first night's opening.
async function usedStore() {
  const store = newStore();
  await save(store, build([fault('old', [has.range])]), { type: 'Int', patterns: ['1...2'] });
  return store;
}

/** The processes of a run with one job that is stopped after some of the compiler's time. */
async function processesOf(store, faulty, milliseconds, settings = {}) {
  const processes = [];
  let total = 0;
  async function onProcess(process, fuzzer) {
    // A long process has to last longer than a short one, or the short ones could not spend what it earns them.
    for (let waited = 0; waited < process.milliseconds; waited += 100) await setImmediate();
    processes.push(process);
    total += process.milliseconds;
    if (total > milliseconds) fuzzer.stop();
  }
  await fuzz(store, faulty, { cases: null, jobs: 1, onProcess, ...settings });
  return processes;
}

function leastShareOfSearch(processes) {
  const shares = processes.flatMap((_, start) => {
    const window = [];
    for (let index = start, time = 0; index < processes.length; index++) {
      window.push(processes[index]);
      time += processes[index].milliseconds;
      if (time >= fiveMinutes) return timeOf(window.filter(isSearch)) / time;
    }
    return [];
  });
  expect(shares.length).toBeGreaterThan(0);
  return Math.min(...shares);
}

const threeDeep = inPatterns(/[(?].*[(?].*[(?]/);
const nested = (type, pattern) => ({
  type: `(${type}, (Bool, String)?)??`,
  patterns: [`(${pattern}, (true, "a")?)??`],
});

test.each([
  ['wrong code with dozens of spellings', fault('deep', [threeDeep], { kind: 'wrong-code' }), stages],
  ['a hang', fault('hang', [inPatterns(/\b77\d*\b/)], { kind: 'hang' }), ['typecheck']],
  [
    'a crash with a message for each case',
    fault('many', [has.tuple], { message: ({ labels }) => labels }),
    ['typecheck'],
  ],
])('the search has two thirds of any five minutes, with a backlog of %s', async (_, one, stages) => {
  const [store, faulty] = [await usedStore(), build([one])];
  await leaveWaiting(
    store,
    faulty,
    Array.from({ length: 60 }, (_, index) => nested('Int', `77${index}`)),
  );
  const processes = await processesOf(store, faulty, 1.3 * fiveMinutes, { stages, sample: 20, focus: ['typing'] });
  expect(leastShareOfSearch(processes)).toBeGreaterThan(2 / 3);
  expect(timeOf(processes.filter((one) => !isSearch(one)))).toBeGreaterThan(fiveMinutes / 10);
});

test('the search has two thirds of any five minutes on a build that hundreds of findings have yet to be tried on', async () => {
  const store = storeWith(
    ...times(400, (index) => evidence(`id${1000 + index}`, { shape: { needs: ['none'], excludes: [] } })),
  );
  const processes = await processesOf(store, build([]), 1.3 * fiveMinutes, { focus: ['typing'] });
  expect(leastShareOfSearch(processes)).toBeGreaterThan(2 / 3);
  expect(timeOf(processes.filter(({ purpose }) => purpose === 'replay'))).toBeGreaterThan(fiveMinutes / 5);
});

test('a hang that waits takes nothing from a run too short to pay for it', async () => {
  const [store, faulty] = [await usedStore(), build([fault('hang', [inPatterns(/\b77\b/)], { kind: 'hang' })])];
  await leaveWaiting(store, faulty, [nested('Int', '77')]);
  expect((await processesOf(store, faulty, 8000)).filter((one) => !isSearch(one))).toEqual([]);
});

test('a hang is shrunk over many short runs, each of which goes on from the last', async () => {
  const [store, faulty] = [newStore(), build([fault('hang', [inPatterns(/\b77\b/)], { kind: 'hang' })])];
  await leaveWaiting(store, faulty, [nested('Int', '77')]);
  const steps = [];
  for (let night = 0; night < 3; night++) {
    let hangs = 0;
    const onProcess = ({ milliseconds }, fuzzer) => milliseconds >= 10_000 && ++hangs === 3 && fuzzer.stop();
    await fuzz(store, faulty, { cases: 0, onProcess });
    steps.push(nextHits(store, listBacklog(store, lastRun(store).id)[0])[0].shrinking.steps.length);
  }
  expect(steps[1]).toBeGreaterThan(steps[0]);
  expect(steps[2]).toBeGreaterThan(steps[1]);
  const { rows } = await fuzz(store, faulty, { cases: 0 });
  expect(rows).toMatchObject([{ isMinimal: true, case: { type: 'Int', patterns: ['77'] } }]);
});

test('a new crash does not wait for a hang, nor for the spellings of a miscompilation', async () => {
  const faulty = build([
    fault('hang', [inPatterns(/\b88\b/)], { kind: 'hang' }),
    fault('crash', [inPatterns(/\b99\b/)]),
    fault('deep', [threeDeep], { kind: 'wrong-code' }),
  ]);
  const store = newStore();
  const layers = [(inner) => `(${inner})?`, (inner) => `.some(${inner})`, (inner) => `(${inner}, _)`];
  const types = [(inner) => `${inner}?`, (inner) => `${inner}?`, (inner) => `(${inner}, Int)`];
  const wrapped = (cases) =>
    cases.flatMap(({ type, patterns: [pattern] }) =>
      layers.map((layer, index) => ({ type: types[index](type), patterns: [layer(pattern)] })),
    );
  const spellings = wrapped(wrapped(wrapped([{ type: 'Int', patterns: ['_'] }])));
  await leaveWaiting(store, faulty, [...spellings, ...['88', '99'].map((number) => nested('Int', number))]);
  const order = [];
  await fuzz(store, faulty, { cases: 0, jobs: 1, onFinding: (one) => one.isMinimal && order.push(one.kind) });
  expect(order[0]).toBe('wrong-code');
  expect(order.indexOf('crash')).toBeLessThan(order.lastIndexOf('wrong-code'));
  expect(order.indexOf('crash')).toBeLessThan(order.indexOf('hang'));
  expect(countWaiting(store)).toBe(0);
});

test('a run that is cut short has settled a part of a long backlog', async () => {
  const [store, faulty] = [newStore(), build([fault('range', [has.range])])];
  await save(store, faulty, { type: 'Int', patterns: ['1...2'] });
  await leaveWaiting(
    store,
    faulty,
    Array.from({ length: 200 }, (_, index) => nested('Int', `0...${index}`)),
  );
  await fuzz(store, faulty, { cases: 0, killAt: 4 });
  expect(countWaiting(store)).toBeGreaterThan(0);
  expect(countWaiting(store)).toBeLessThan(200);
});

test.each(['ahead of', 'behind'])(
  'one new fault %s a thousand known hits gets its finding, and all are counted',
  async (place) => {
    const faulty = build(
      [/\.\.\.\d{4}/, /"rare"/].map((regex) => fault(regex.source, [inPatterns(regex)], { message: 'one' })),
    );
    const store = newStore();
    await save(store, faulty, { type: 'Int', patterns: ['0...1000'] });
    const known = Array.from({ length: 1001 }, (_, index) => ({ type: 'Int', patterns: [`0...${1000 + index}`] }));
    const novel = { type: '(Int?, Bool, String)', patterns: ['(nil, true, "rare")'] };
    await leaveWaiting(store, faulty, place === 'behind' ? [...known, novel] : [novel, ...known]);
    const onProcess = (_, fuzzer) => countWaiting(store) === 0 && fuzzer.stop();
    const { rows } = await fuzz(store, faulty, { cases: null, focus: ['typing'], onProcess });
    expect(rows.map(({ hits, isNews }) => [hits, isNews]).sort()).toEqual([
      [1, true],
      [1002, false],
    ]);
  },
);
