import { availableParallelism } from 'node:os';
import { expect, test } from 'vitest';
import { startLimited } from '../../../../oracle/swiftc/process/limited-process.js';

const exitOf = (script) => startLimited(['sh', '-c', script], 1000, 4096, {}).exit;

test.each([
  ['works', 'while :; do :; done'],
  ['waits', 'sleep 600'],
  ['ignores signals', 'trap "" ABRT; sleep 600'],
])('a process that %s for ever passes the time limit', async (_, script) => {
  expect(await exitOf(script)).toMatchObject({ end: 'limit', cause: 'time' });
});

test('a process that is still working is not ended by the clock', async () => {
  // Each of these stays under the limit on processor time, and together they take longer than the limit.
  const slice = `perl -e '1 while (times)[0] + (times)[1] < 0.7'`;
  expect(await exitOf(`${`${slice} & `.repeat(2 * availableParallelism())}wait`)).toMatchObject({ end: 'success' });
});
