import { once } from 'node:events';
import { execa } from 'execa';

/** Does some work while no other process does, by way of Linux's `flock`. The lock ends with this process at the latest. */
export async function withFileLock<T>(
  file: string,
  onWait: () => void,
  signal: AbortSignal,
  work: () => Promise<T>,
): Promise<T> {
  if ((await execa('flock', ['--nonblock', file, 'true'], { reject: false })).failed) onWait();
  // `cat` starts once the lock is had, answers a line, and holds on until its input closes.
  const holder = execa('flock', ['--no-fork', file, 'cat'], { cancelSignal: signal });
  holder.stdin.write('\n');
  await Promise.race([once(holder.stdout, 'data'), holder]);
  try {
    return await work();
  } finally {
    holder.stdin.end();
    await holder.catch(() => undefined);
  }
}
