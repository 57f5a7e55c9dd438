import { existsSync, readFileSync } from 'node:fs';
import { once } from 'node:events';
import { execa } from 'execa';
import { expect, onTestFinished, test, vi } from 'vitest';
import { processStart } from '../../../../oracle/swiftc/process/machine.js';
import { isAlive } from '../../../../oracle/swiftc/process/scratch.js';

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
