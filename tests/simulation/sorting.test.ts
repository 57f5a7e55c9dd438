// What a run does with its divergences once shrinking has had its share.

import { expect, test } from 'vitest';
import { addToBacklog, hitsWaiting, listBacklog } from '../../db/backlog.js';
import { saveRun } from '../../db/runs.js';
import { readList } from '../../fuzz/list/list.js';
import { Shrinker } from '../../fuzz/run/shrinker.js';
import { newRun } from '../../fuzz/run/start.js';
import { tasksOn } from '../../fuzz/run/tasks.js';
import { parse } from '../../index.js';
import { judge } from '../../oracle/judge/judge.js';
import { stages } from '../../oracle/swiftc/emit/program.js';
import { build, fault, simulate } from './compiler.js';
import { newStore, save } from './user.js';

const faulty = (kind) =>
  build(['nil', 'range', 'var'].map((name) => fault(name, [`pattern:${name}`], { kind, message: 'one' })));

// A store that knows the fault of `var`, and a run that has met one case with all three.
async function runWith(compiler) {
  const [store, oracle] = [newStore(), simulate([compiler])];
  await save(store, compiler, { type: 'Int', patterns: ['var a'] });
  const run = newRun(
    { seed: 1, cases: null, seconds: 60, shard: { index: 0, count: 1 }, rules: 'auto', stages, sample: null },
    oracle.targets,
  );
  saveRun(store, run);
  const [{ divergences }] = await judge(oracle, [parse({ type: 'Int?', patterns: ['nil', '(1..<2)?', 'var a'] })], {
    stagesOf: () => stages,
  });
  const hit = { divergence: divergences[0], seed: null, index: 0 };
  addToBacklog(store, run, { metBy: run.id, position: 0, isIncidental: false }, [hit]);
  const commit = async (_, write) => void write();
  const shrinker = new Shrinker({ store, run, tasks: tasksOn({ oracle, store }), secondsLeft: () => 60, commit });
  return async function workOff(hasTime) {
    const state = { jobs: 1, hasTime: { wrongCode: hasTime, others: hasTime }, isExact: false, isSearching: true };
    const step = () => Promise.all(shrinker.start(listBacklog(store, run.id), state));
    while ((await step()).length > 0);
    return {
      findings: readList(store, []).rows.length,
      waiting: listBacklog(store, run.id).flatMap((entry) => hitsWaiting(store, entry)).length,
    };
  };
}

test('wrong code behind a known bug gets its finding at once, and only a second shrinking of that case waits', async () => {
  const workOff = await runWith(faulty('wrong-code'));
  expect(await workOff(false)).toEqual({ findings: 2, waiting: 1 });
  expect(await workOff(true)).toEqual({ findings: 3, waiting: 0 });
});

test('a crash behind a known one waits', async () => {
  const workOff = await runWith(faulty('crash'));
  expect(await workOff(false)).toEqual({ findings: 1, waiting: 1 });
  expect(await workOff(true)).toEqual({ findings: 3, waiting: 0 });
});
