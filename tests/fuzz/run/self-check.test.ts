import { setTimeout } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { noKnownBugs } from '../../../fuzz/known/known-bugs.js';
import { Fuzzer } from '../../../fuzz/run/loop.js';
import { newRun } from '../../../fuzz/run/start.js';
import { Runner } from '../../../oracle/swiftc/process/runner.js';
import { build } from '../../simulation/compiler.js';
import { newStore, recheckOn, save } from '../../simulation/user.js';
import { listFindings, storeWith } from '../../support/findings.js';

// A `member` solver that forgets to carry labels.
const solver = vi.hoisted(() => ({ isMended: false }));
vi.mock('../../../oracle/reference/typing/solve-member.js', async (original) => {
  const { solveMember } = await original();
  const forget = (member) => ({ ...member, labels: member.labels.map(() => null) });
  return { solveMember: (member, base) => solveMember(solver.isMended ? member : forget(member), base) };
});

test('a run with no compiler finds a fault in the reference, and shrinks it', async () => {
  const store = storeWith();
  const run = newRun(
    {
      seed: 1,
      cases: 300,
      seconds: null,
      shard: { index: 0, count: 1 },
      rules: 'auto',
      stages: ['typecheck'],
      sample: null,
      focus: ['typing'],
    },
    [],
  );
  await new Fuzzer({ runner: new Runner(), targets: [] }, store, run, noKnownBugs).fuzz();
  // The same fault shows on valid cases too, which have a signature of their own.
  const findings = listFindings(store).filter(({ verdict }) => verdict === 'reject');
  expect(findings).toMatchObject([{ kind: 'self-check', compilers: [], case: { type: '(Int, Int)' } }]);
  expect(findings[0].case.patterns[0]).toMatch(/^\((a: _, _|_, a: _)\)$/);
});

test('compilers that are fine do not make it fixed, and mending the reference does', async () => {
  const [store, fine] = [newStore(), build([])];
  const [{ id, ...finding }] = await save(store, fine, { type: '(Int, Int)', patterns: ['(a: _, _)'] });
  expect(finding).toMatchObject({ kind: 'self-check', status: 'new', compilers: [] });
  expect(await recheckOn(store, fine, id)).toMatchObject({ result: 'still there' });
  await setTimeout(2);
  solver.isMended = true;
  expect(await recheckOn(store, [], id)).toMatchObject({ result: 'fixed', finding: { status: 'fixed' } });
});
