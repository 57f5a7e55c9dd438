import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';

/** How many processors this process may keep busy. Node 20 does not look at a container's quota, which is under `root`. */
export function usableProcessors(root = '/sys/fs/cgroup'): number {
  const [quota, period] = (
    read(`${root}/cpu.max`) ?? `${read(`${root}/cpu/cpu.cfs_quota_us`)} ${read(`${root}/cpu/cpu.cfs_period_us`)}`
  )
    .split(' ')
    .map(Number);
  const allowed = quota && period && quota > 0 ? Math.ceil(quota / period) : Infinity;
  return Math.min(allowed, availableParallelism());
}

/** When a process started, as text that tells it from a later one with the same id. Undefined where the system does not say. */
export function processStart(pid: number): string | undefined {
  // The command's name, in parentheses, may hold spaces.
  const fields = read(`/proc/${pid}/stat`)?.split(') ').at(-1)?.split(' ') ?? [];
  // A killed process keeps its id until its parent asks after it, which in a container may be never.
  if (fields[0] === 'Z') return undefined;
  return fields[19] && `${read('/proc/sys/kernel/random/boot_id')} ${fields[19]}`;
}

function read(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8').trim();
  } catch {
    return undefined;
  }
}
