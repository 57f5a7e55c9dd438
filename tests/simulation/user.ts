// What a user's commands do, on simulated builds and a real SQLite store in memory.

import { pick } from 'es-toolkit';
import { addToBacklog, compilersOf } from '../../db/backlog.js';
import { saveRun } from '../../db/runs.js';
import { Store } from '../../db/store.js';
import { saveJudgements } from '../../fuzz/findings/from-cases.js';
import { hitsOf } from '../../fuzz/findings/hits.js';
import { recheck } from '../../fuzz/findings/recheck.js';
import { noKnownBugs } from '../../fuzz/known/known-bugs.js';
import { readList } from '../../fuzz/list/list.js';
import { Fuzzer } from '../../fuzz/run/loop.js';
import { newRun, resumedRun } from '../../fuzz/run/start.js';
import { parse } from '../support/cases.js';
import { judge } from '../../oracle/judge/judge.js';
import { stages } from '../../oracle/swiftc/emit/program.js';
import { inOrderGiven } from '../../oracle/swiftc/toolchain/versions.js';
import { build, simulate } from './compiler.js';

export const usualSettings = {
  seed: 1,
  cases: 50,
  seconds: null,
  shard: { index: 0, count: 1 },
  rules: 'auto',
  stages: ['typecheck'],
  sample: null,
};

export const newStore = () => new Store(':memory:');

/** Builds as one command sees them: a second one of a version gets a number. */
function named(builds) {
  return inOrderGiven([builds].flat()).map((one, index, all) =>
    all.slice(0, index).some(({ version }) => version === one.version) ? { ...one, version: `${one.version}#2` } : one,
  );
}

export async function save(store, builds, ...cases) {
  const oracle = simulate(named(builds));
  const judgements = await judge(oracle, cases.map(parse), { stagesOf: () => stages });
  const ids = await saveJudgements(oracle, store, [], judgements);
  return ids.map(readList(store, noKnownBugs).get);
}

/** Leaves what some cases show in the backlog of a run that has ended, as a released store has it. */
export async function leaveWaiting(store, builds, cases) {
  const oracle = simulate(named(builds));
  const run = { ...newRun(usualSettings, oracle.targets), state: 'finished' };
  const judgements = await judge(oracle, cases.map(parse), { stagesOf: () => stages });
  saveRun(store, run);
  const hits = judgements.flatMap((one, index) => hitsOf(one, oracle.targets, { seed: null, index }));
  addToBacklog(store, { run: run.id, compilers: compilersOf(run), position: 0, mayDrop: false }, hits);
}

export function recheckOn(store, builds, id, knownBugs = noKnownBugs) {
  const read = () => readList(store, knownBugs);
  return recheck(simulate(named(builds)), read(), read, id);
}

/** A run, which is killed at its `killAt`th process. With `resume`, it goes on with that run. */
export async function fuzz(
  store,
  builds,
  { resume, killAt, knownBugs = noKnownBugs, onProcess, onFault, onFinding, jobs, ...choices } = {},
) {
  let processes = 0;
  const oracle = simulate(named(builds), {
    ...{ onFault, jobs },
    onProcess: (invocation) => (++processes === killAt ? fuzzer.stop() : onProcess?.(invocation, fuzzer)),
  });
  const settings = { ...usualSettings, ...choices };
  const run = resume ? resumedRun(resume, {}, oracle.targets) : newRun(settings, oracle.targets);
  const fuzzer = new Fuzzer(oracle, store, run, knownBugs);
  if (onFinding) fuzzer.on('finding', onFinding);
  await fuzzer.fuzz();
  return readList(store, knownBugs, fuzzer.run);
}

/** How the file of such a catalogue's entry fails. */
export const crash = { end: 'crash', text: 'LLVM ERROR: shared' };

/** A catalogue of one entry, whose file is the first of some cases, and whose spellings are what they all shrink to. */
export async function catalogueOf(faults, cases, more = {}) {
  const { seen = { 6.3: crash } } = more;
  const results = Object.entries(seen).map(([version, result]) => [version, result === crash ? 'shows' : result]);
  const spellings = (await save(newStore(), build(faults), ...cases)).map((finding) => ({
    ...pick(finding, ['id', 'kind', 'verdict', 'message', 'stage', 'case', 'shape']),
    seen: Object.fromEntries(results),
  }));
  const entry = {
    ...{ name: 'old', title: 'Old', kind: 'crash', verdict: 'accept', upstream: 'unreported', file: 'old.swift' },
    ...{ source: JSON.stringify(cases[0]), command: ['-typecheck'], should: 'compile', seen, spellings, ...more },
  };
  return { ...noKnownBugs, entries: [entry] };
}
