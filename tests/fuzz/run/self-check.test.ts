import { expect, test, vi } from 'vitest';
import { Fuzzer } from '../../../fuzz/run/loop.js';
import { newRun } from '../../../fuzz/run/start.js';
import { Runner } from '../../../oracle/swiftc/process/runner.js';
import { listFindings, storeWith } from '../../support/findings.js';

// A `member` solver that forgets to carry labels.
vi.mock('../../../oracle/reference/typing/solve-member.js', async (original) => {
  const { solveMember } = await original();
  return { solveMember: (member, base) => solveMember({ ...member, labels: member.labels.map(() => null) }, base) };
});

test('a run with no compiler finds a fault in the reference, and shrinks it', async () => {
  const store = storeWith();
  const run = newRun(
    {
      seed: 1,
      cases: 600,
      seconds: null,
      shard: { index: 0, count: 1 },
      rules: 'auto',
      stages: ['typecheck'],
      sample: null,
      focus: ['typing'],
    },
    [],
  );
  await new Fuzzer({ runner: new Runner(), targets: [] }, store, run, []).fuzz();
  // The same fault shows on valid cases too, which have a signature of their own.
  const findings = listFindings(store).filter(({ verdict }) => verdict === 'reject');
  expect(findings).toMatchObject([{ kind: 'self-check', compilers: [], case: { type: '(Int, Int)' } }]);
  expect(findings[0].case.patterns[0]).toMatch(/^\((a: _, _|_, a: _)\)$/);
});
