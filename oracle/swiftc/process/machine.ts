import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';

/**
 * How many processors this process may keep busy. Node 20 does not look at the quotas of control groups, which are under `root`.
 * A container's is at the top. Under systemd or Slurm it is on the process's own group, or on one above that.
 */
export function usableProcessors(root = '/sys/fs/cgroup', membership = read('/proc/self/cgroup') ?? ''): number {
  const paths = [...membership.matchAll(/^\d+:(?:|[^:]*\bcpu\b[^:]*):(.*)/gm)].map(([, path = '']) => path.split('/'));
  const groups = ['', ...paths.flatMap((names) => names.map((_, depth) => names.slice(0, depth + 1).join('/')))];
  const allowed = groups.map((group) => {
    const older = (name: string): string | undefined => read(`${root}/cpu${group}/cpu.cfs_${name}_us`);
    const [quota, period] = (read(`${root}${group}/cpu.max`) ?? `${older('quota')} ${older('period')}`)
      .split(' ')
      .map(Number);
    return quota && period && quota > 0 ? Math.ceil(quota / period) : Infinity;
  });
  return Math.min(...allowed, availableParallelism());
}

/** The state of each process of a group, as a letter. It needs Linux's `/proc`. */
export function statesInGroup(group: number): string[] {
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map((name) => statusOf(Number(name)))
    .flatMap(([state = '', , own]) => (Number(own) === group ? state : []));
}

/** When a process started, as text that tells it from a later one with the same id. Undefined where the system does not say. */
export function processStart(pid: number): string | undefined {
  const fields = statusOf(pid);
  // A killed process keeps its id until its parent asks after it, which in a container may be never.
  if (fields[0] === 'Z') return undefined;
  return fields[19] && `${read('/proc/sys/kernel/random/boot_id')} ${fields[19]}`;
}

// The fields after the command's name, which is in parentheses and may hold spaces.
function statusOf(pid: number): string[] {
  return read(`/proc/${pid}/stat`)?.split(') ').at(-1)?.split(' ') ?? [];
}

function read(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8').trim();
  } catch {
    return undefined;
  }
}
