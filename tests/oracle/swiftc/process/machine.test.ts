import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { expect, onTestFinished, test, vi } from 'vitest';
import { processStart, usableProcessors } from '../../../../oracle/swiftc/process/machine.js';
import { isAlive } from '../../../../oracle/swiftc/process/scratch.js';
import { scratchFolder } from '../../../support/files.js';

test.skipIf(!existsSync('/proc/self'))(
  'a killed process that nobody has waited for is not the one that started',
  async () => {
    const parent = execa('sh', ['-c', 'sleep 600 & echo $!; exec sleep 600'], { reject: false });
    onTestFinished(() => void parent.kill());
    const pid = Number(await once(parent.stdout, 'data'));
    expect(processStart(pid)).toBeDefined();
    // Until the shell has turned into `sleep`, it still waits for its children.
    await vi.waitFor(() => expect(readFileSync(`/proc/${parent.pid}/comm`, 'utf8')).toBe('sleep\n'), {
      timeout: 10_000,
    });
    process.kill(pid, 'SIGKILL');
    await vi.waitFor(() => expect(processStart(pid)).toBeUndefined(), { timeout: 10_000 });
    expect(isAlive(pid)).toBe(true);
  },
);

test.each([
  ['0::/slice/job', { 'cpu.max': 'max 100000', 'slice/cpu.max': '50000 100000', 'slice/job/cpu.max': 'max 100000' }],
  ['3:cpuset:/other\n4:cpu,cpuacct:/job', { 'cpu/job/cpu.cfs_quota_us': '100', 'cpu/job/cpu.cfs_period_us': '100' }],
])('the quota of a nested group holds for %j', (membership, files) => {
  const root = scratchFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  expect(usableProcessors(root, membership)).toBe(1);
  expect(usableProcessors(root, '0::/')).toBe(availableParallelism());
});
