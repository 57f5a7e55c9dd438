import { expect, test } from 'vitest';
import { addEvidence } from '../../db/findings.js';
import { noKnownBugs } from '../../fuzz/known/known-bugs.js';
import { changesOf } from '../../fuzz/list/baseline.js';
import { readList } from '../../fuzz/list/list.js';
import { Fuzzer } from '../../fuzz/run/loop.js';
import { newRun } from '../../fuzz/run/start.js';
import { replayLines } from '../../reports/text/replay.js';
import { evidence } from '../support/findings.js';
import { build, fault, simulate } from './compiler.js';
import { has } from './swift.js';
import { newStore, save, usualSettings } from './user.js';

const [ranges, casts] = [fault('ranges', [has.range]), fault('casts', [has.cast])];
const examples = [
  { type: 'Int', patterns: ['0...3'] },
  { type: 'Any', patterns: ['is Int'] },
];

// The run draws no cases, so all that it learns comes from trying the stored findings.
async function runOn(store, targets, seconds = null) {
  const settings = { ...usualSettings, cases: 0, seconds };
  // A compiler that answers at once could beat even a limit of no time.
  const onProcess = seconds === 0 ? () => new Promise(() => undefined) : undefined;
  const fuzzer = new Fuzzer(simulate(targets, { onProcess }), store, newRun(settings, targets), noKnownBugs);
  const said = [];
  fuzzer.on('replayed', (replayed) => said.push(...replayLines(replayed)));
  await fuzzer.fuzz();
  return { said: said.join('\n'), list: readList(store, noKnownBugs, fuzzer.run) };
}

async function storeOfBoth() {
  const store = newStore();
  const first = build([ranges, casts]);
  const found = await save(store, first, ...examples);
  const idOf = ({ name }) => found.find(({ message }) => message === name).id;
  return { store, first, idOf };
}

test('a run on a new build first says what is fixed, and what is back', async () => {
  const { store, first, idOf } = await storeOfBoth();
  expect((await runOn(store, [first])).said).toBe('');
  const mended = build([casts]);
  expect((await runOn(store, [mended])).said).toMatch(
    new RegExp(`0 back, 1 fixed, 1 still there.\n  fixed ${idOf(ranges)}`),
  );
  expect((await runOn(store, [mended])).said).toBe('');

  const { said, list } = await runOn(store, [build([ranges, casts])]);
  expect(said).toMatch(new RegExp(`1 back, 0 fixed, 1 still there.\n  back ${idOf(ranges)}`));
  expect(list.get(idOf(ranges))).toMatchObject({ status: 'new', isNews: true });
});

test('a run with a baseline lists the stored findings that the build broke or fixed, though no case hit them', async () => {
  const { store, idOf } = await storeOfBoth();
  const { said, list } = await runOn(store, [build([casts], '6.4', { isBaseline: true }), build([ranges], '6.5')]);
  expect(said).toContain(`fixed ${idOf(casts)}`);
  expect(changesOf(list)).toMatchObject({ broken: [{ id: idOf(ranges) }], fixed: [{ id: idOf(casts) }] });
});

test('a run that has no time for them says so, and claims nothing of those findings', async () => {
  const { store } = await storeOfBoth();
  const { said, list } = await runOn(store, [build([])], 0);
  expect(said).toContain('There was no time for 2 more');
  expect(list.rows.map(({ status }) => status)).toEqual(['new', 'new']);
});

test('a finding that cannot be tried is named, and the run goes on', async () => {
  const { store } = await storeOfBoth();
  addEvidence(store, evidence('odd', { case: { type: 'Int', patterns: ['?!'] } }));
  const { said, list } = await runOn(store, [build([ranges, casts])]);
  expect(said).toMatch(/2 still there.\n {2}could not try odd: /);
  expect(list.run.state).toBe('finished');
});

test("a run does not run a person's own file, or call fixed what its flags may hide", async () => {
  const { store, first } = await storeOfBoth();
  expect((await runOn(store, [build([], '6.3', { flags: ['-sil-verify-none'] })])).said).toBe('');
  addEvidence(store, evidence('file', { kind: 'wrong-code', case: null, stage: 'run' }));
  expect((await runOn(store, [first])).said).toBe('');
});
