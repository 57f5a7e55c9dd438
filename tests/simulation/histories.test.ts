// Draws histories of what a user does, and holds the list to its five promises after every step.
// PATFUZZ_HISTORIES=200 draws that many, with fresh seeds. PATFUZZ_SEED and PATFUZZ_PATH replay a failure.

import { pick, sortBy } from 'es-toolkit';
import fc from 'fast-check';
import { beforeEach, expect, test } from 'vitest';
import { listBacklog, nextHits } from '../../db/backlog.js';
import { markFinding, undoMark } from '../../db/decisions.js';
import { mergeStore } from '../../db/merge.js';
import { listRuns } from '../../db/runs.js';
import { unconfirmedIn } from '../../db/unconfirmed.js';
import { noKnownBugs } from '../../fuzz/known/known-bugs.js';
import { readList } from '../../fuzz/list/list.js';
import { classOf } from '../../fuzz/list/worth.js';
import { parse } from '../support/cases.js';
import { groupBy } from '../../oracle/lists.js';
import { coverageLines } from '../../reports/text/run.js';
import { withRows } from '../support/findings.js';
import { build, fault, faultShown, messageOf, triggers, restartClock } from './compiler.js';
import { has, stands } from './swift.js';
import { fuzz, newStore, recheckOn } from './user.js';

const faults = [
  fault('nil', [has.nil], { message: 'shared' }),
  fault('guarded tuple', [has.guard, has.tuple], { message: 'shared' }),
  fault('bound cast', [has.cast, has.binding]),
  fault('cast', [has.cast], { message: (swift) => (has.optionalType(swift) ? 'one cast' : 'another cast') }),
  fault('fallthrough', [has.fallthrough], { kind: 'hang' }),
  fault('generic', [has.genericEnum], { kind: 'hang' }),
  fault('var', [has.var, has.String], { kind: 'rejects-valid' }),
  fault('closure', [stands.inClosure, has.payload], { stage: 'sil' }),
  fault('Bool', [has.bool], { kind: 'wrong-code' }),
  fault('several', [has.alternatives], { kind: 'wrong-code' }),
  fault('defer', [has.defer], { kind: 'wrong-code', onlyOptimized: true }),
  fault('class', [has.class, has.binding], { kind: 'wrong-code', effect: 'leak', onlyOptimized: true }),
  fault('range', [has.range], { kind: 'wrong-code', effect: 'trap' }),
];
const flaky = fault('now and then', [has.label], { oneIn: 5 });
const knownRows = [
  noKnownBugs,
  withRows({ link: 'report', shape: ['pattern:cast'] }),
  withRows({ link: 'report', assertion: 'shared' }),
];

/** What has really happened. Each of two machines has a store, and both use the same builds. */
function newWorld(present) {
  const machine = () => ({ store: newStore(), met: [], marks: [], killed: null });
  return { machines: [machine(), machine()], builds: [build(present)], known: noKnownBugs };
}

const listOf = (world, store) => readList(store, world.known);
const buildOf = (world, { build: fingerprint }) => world.builds.find((one) => one.fingerprint === fingerprint);
const statuses = ({ rows }) =>
  sortBy(rows, ['id']).map((row) => pick(row, ['id', 'status', 'duplicateOf', 'link', 'note']));
const faultsOf = (world, row) =>
  row.sightings
    .filter(({ result }) => result === 'shows')
    .map((one) => faultShown(buildOf(world, one), parse(row.case), row.stage));

function merged(...stores) {
  const target = newStore();
  for (const store of stores) mergeStore(target, store);
  return target;
}

async function runOn(world, machine, target, options) {
  const before = listOf(world, machine.store).rows;
  const hits = [];
  const onFault = (one, testCase, end) => hits.push({ fault: one, message: messageOf(one, testCase), end });
  const list = await fuzz(machine.store, target, { ...options, knownBugs: world.known, onFault });
  const { run } = list;
  const saved = hits.filter(({ end }) => end <= run.progress.cases);
  machine.killed = run.state === 'stopped' && run.settings.cases ? { run, target } : null;
  if (run.state === 'finished') expect(listBacklog(machine.store, run.id)).toEqual([]);
  holdNews(world, machine, list, before, saved, options.resume);
  machine.met.push(...saved);
}

// 5. A rebuild is no news. New means that a build does something that the one before didn't.
function holdNews(world, machine, { run, rows }, before, saved, isResumed) {
  const isEarlier = (row) => row.firstRun !== run.id;
  const isBack = ({ sightings }) => sightings.at(-1).result === 'shows' && sightings.at(-2)?.result === 'fine';
  for (const row of rows.filter((one) => one.isNews && !isBack(one))) {
    expect(row.firstRun).toBe(run.id);
    const [own] = faultsOf(world, row);
    // A reproducer that is smaller than the earlier ones of its fault cannot be told from a new fault beside them.
    const earlier = rows.filter(
      (old) => isEarlier(old) && old.isMinimal && old.status !== 'fixed' && old.size <= row.size,
    );
    const same = earlier.filter((old) => old.message === row.message && faultsOf(world, old).includes(own));
    expect(
      same.map((old) => old.case),
      JSON.stringify(row.case),
    ).toEqual([]);
  }
  if (run.state !== 'finished' || isResumed) return;
  for (const { fault: hit } of saved) {
    const own = rows.filter((row) => faultsOf(world, row).includes(hit));
    const isUnheardOf = own.every((row) => !isEarlier(row));
    const hasReturned = own.some(
      (row) => isBack(row) && before.some((old) => old.id === row.id && old.sightings.at(-1).result === 'fine'),
    );
    if (isUnheardOf || hasReturned)
      expect(
        own.some(({ isNews, status }) => isNews || status === 'known' || status === 'ignored'),
        hit.name,
      ).toBe(true);
  }
}

// 1. Status is a pure function of the evidence, the decisions and the known rows.
function holdStatus(world, machine, list) {
  expect(statuses(listOf(world, merged(machine.store, machine.store)))).toEqual(statuses(list));
  const live = machine.marks.filter(({ isUndone }) => !isUndone);
  expect(machine.store.all('SELECT 1 FROM decisions WHERE NOT is_undone')).toHaveLength(live.length);
  for (const row of list.rows) {
    const truth = row.sightings.map((one) => faultShown(buildOf(world, one), parse(row.case), row.stage));
    expect(row.sightings.map(({ result }) => result === 'fine')).toEqual(truth.map((shown) => !shown));
    const said = live.filter(({ id }) => list.get(id).id === row.id).at(-1)?.status;
    if (said === 'ignored') expect(row.status).toBe('ignored');
    if (!said) expect(row.status === 'fixed').toBe(!truth.at(-1));
    if (!said && world.known.rows.length === 0) expect(row.status).not.toBe('known');
    if (['confirmed', 'ignored'].includes(row.status)) expect(said).toBe(row.status);
  }
}

// 2. Nothing is hidden, and 4. nothing is dropped in silence.
function holdFaults(world, machine, list) {
  const { store } = machine;
  const isByPerson = (row) =>
    machine.marks.some(({ id, status }) => status === 'duplicate' && list.get(id).id === row.id);
  for (const row of list.rows.filter(({ duplicateOf }) => duplicateOf)) {
    const original = list.get(row.duplicateOf);
    expect(original.status).not.toBe('fixed');
    expect(isByPerson(row)).toBe(true);
  }
  const shown = list.rows.flatMap((row) => faultsOf(world, row));
  const waiting = listRuns(store).flatMap(({ id }) =>
    listBacklog(store, id).flatMap((entry) => nextHits(store, entry)),
  );
  const isKept = (hit) => shown.includes(hit) || waiting.some(({ divergence }) => triggers(hit, divergence.testCase));
  // A fault that is fixed while its hit waits cannot be shown again. Then a run on a build without it must name it.
  const isNamed = ({ fault: hit, message }) =>
    listRuns(store).some(
      (run) =>
        !buildOf(world, { build: run.settings.compilers[0].fingerprint }).faults.includes(hit) &&
        unconfirmedIn(store, run).some((one) => one.kind === hit.kind && one.message === message),
    );
  for (const [hit, times] of groupBy(machine.met, (one) => one.fault))
    expect(isKept(hit) || times.some(isNamed), hit.name).toBe(true);
  if (waiting.length > 0)
    expect(coverageLines(list, list.run).join()).toContain(`: ${waiting.length.toLocaleString('en')} failing case`);
}

// 3. What needs a person comes first, by worth, and its likely repeats after it. Each says what it resembles.
function holdOrder({ rows }) {
  const open = rows.filter(({ status }) => status === 'new');
  expect(rows.slice(0, open.length)).toEqual(open);
  expect(sortBy(open, [(row) => Number(row.isLikelyRepeat), classOf])).toEqual(open);
  for (const [place, { resembles, isLikelyRepeat }] of open.entries()) {
    const other = rows.findIndex(({ id }) => id === resembles);
    if (isLikelyRepeat) expect(other).toBeGreaterThanOrEqual(0);
    if (resembles) expect(other < place || other >= open.length).toBe(true);
  }
}

const choose = (list, number) => list[number % list.length];
const pause = () => new Promise((resolve) => setTimeout(resolve, 2));

const steps = {
  run: (world, machine, seed) =>
    runOn(world, machine, world.builds.at(-1), { seed, cases: 20, stages: ['typecheck', 'sil', 'run'], sample: 50 }),
  kill: (world, machine, seed, moment) =>
    runOn(world, machine, world.builds.at(-1), {
      ...{ seed, cases: moment % 4 ? 20 : null, killAt: 1 + (moment % 80) },
      // An endless run that meets no crash needs few processes, and would go on for thousands of cases.
      onProcess: (_, fuzzer) => fuzzer.run.progress.cases > 100 && fuzzer.stop(),
    }),
  shrink: (world, machine) => runOn(world, machine, world.builds.at(-1), { cases: 0 }),
  resume: (world, machine) =>
    machine.killed && runOn(world, machine, machine.killed.target, { resume: machine.killed.run }),
  rebuild: (world) => world.builds.push(build(world.builds.at(-1).faults)),
  fix(world, _, which) {
    const present = world.builds.at(-1).faults;
    world.builds.push(build(present.filter((one) => one !== choose(present, which))));
  },
  regress(world, _, which) {
    const [first, last] = [world.builds[0].faults, world.builds.at(-1).faults];
    const back = first.find((one) => !last.includes(one)) ?? choose(faults, which);
    world.builds.push(build([...faults, flaky].filter((one) => one === back || last.includes(one))));
  },
  // On the newest build and on any other, in both orders.
  async recheck(world, { store }, which) {
    const [copy, builds] = [merged(store), [world.builds.at(-1), choose(world.builds, which)]];
    for (const { id } of listOf(world, store).rows) {
      for (const one of builds) await recheckOn(store, one, id);
      for (const one of builds.toReversed()) await recheckOn(copy, one, id);
    }
    expect(statuses(listOf(world, copy))).toEqual(statuses(listOf(world, store)));
  },
  mark(world, machine, which, what) {
    const { rows } = listOf(world, machine.store);
    const [row, other] = [choose(rows, which), choose(rows, what)];
    const status = choose(['confirmed', 'ignored', 'fixed', 'new', 'duplicate'], what);
    if (!row || (status === 'duplicate' && (row === other || machine.marks.some((one) => one.status === status))))
      return;
    markFinding(machine.store, row.id, { status, ...(status === 'duplicate' && { duplicateOf: other.id }) });
    machine.marks.push({ id: row.id, status, at: performance.now() });
  },
  undo(_, machine) {
    const last = machine.marks.findLast(({ isUndone }) => !isUndone);
    if (!last) return;
    undoMark(machine.store);
    last.isUndone = true;
  },
  merge(world, machine) {
    const other = world.machines.find((one) => one !== machine);
    const reversed = merged(other.store, machine.store);
    mergeStore(machine.store, other.store);
    expect(statuses(listOf(world, machine.store))).toEqual(statuses(listOf(world, reversed)));
    const theirs = other.marks.map((mark) => ({ ...mark }));
    for (const mark of theirs) {
      const own = machine.marks.find(({ at }) => at === mark.at);
      if (own) own.isUndone ||= mark.isUndone;
      else machine.marks.push(mark);
    }
    machine.marks = sortBy(machine.marks, ['at']);
    machine.met.push(...other.met);
    machine.killed = null;
  },
  changeKnown: (world, _, which) => (world.known = choose(knownRows, which)),
};

function command(name, place, first, second) {
  return {
    check: () => true,
    toString: () => `${name}(${place}, ${first}, ${second})`,
    async run(world) {
      const machine = world.machines[place];
      await pause();
      await steps[name](world, machine, first, second);
      const list = listOf(world, machine.store);
      holdStatus(world, machine, list);
      holdFaults(world, machine, list);
      holdOrder(list);
    },
  };
}

beforeEach(restartClock);

test('every history keeps the five promises', { timeout: 0 }, async () => {
  const { PATFUZZ_HISTORIES: count, PATFUZZ_SEED: seed, PATFUZZ_PATH: path } = process.env;
  const number = fc.noBias(fc.nat(1e6));
  const place = fc.constantFrom(0, 0, 0, 1);
  const commands = [...Object.keys(steps), 'run', 'recheck', 'mark'].map((name) =>
    fc.tuple(place, number, number).map((drawn) => command(name, ...drawn)),
  );
  const history = fc.array(fc.oneof(...commands), { minLength: 10, maxLength: 16 });
  await fc.assert(
    fc.asyncProperty(fc.subarray(faults, { minLength: 3, maxLength: 7 }), number, history, (present, first, rest) =>
      fc.asyncModelRun(
        () => ({ model: newWorld([...present, flaky]), real: null }),
        [command('run', 0, first, 0), ...rest],
      ),
    ),
    { numRuns: Number(count ?? 3), seed: Number(seed ?? (count ? Date.now() : 1)), path, endOnFailure: true },
  );
});
