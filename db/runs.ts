import { hostname } from 'node:os';
import { isAlive } from '../oracle/swiftc/scratch.js';
import { listFindings } from './findings.js';
import type { Run, Summary } from './records.js';
import type { Store } from './store.js';

// A run on another machine shows that it lives only by saving its batches.
const silenceBeforeDeath = 10 * 60_000;

export function saveRun(store: Store, run: Run): void {
  store.execute(
    'INSERT OR REPLACE INTO runs VALUES (@id, @settings, @progress, @state, @error, @host, @pid, @startedAt, @updatedAt)',
    {
      ...run,
      settings: JSON.stringify(run.settings),
      progress: JSON.stringify(run.progress),
    },
  );
}

/** The runs as stored, the one that started last first. */
export function listRuns(store: Store): Run[] {
  return store
    .all<Omit<Run, 'settings' | 'progress'> & { settings: string; progress: string }>(
      'SELECT id, settings, progress, state, error, host, pid, started_at AS startedAt, updated_at AS updatedAt FROM runs ORDER BY started_at DESC, id',
    )
    .map((row) => ({ ...row, settings: JSON.parse(row.settings), progress: JSON.parse(row.progress) }));
}

/** The run that started last. If its process is gone without a word, it has died. */
export function lastRun(store: Store): Run | undefined {
  const [run] = listRuns(store);
  if (run?.state !== 'running') return run;
  const isLive = run.host === hostname() ? isAlive(run.pid) : Date.now() - run.updatedAt < silenceBeforeDeath;
  return isLive ? run : { ...run, state: 'died' };
}

/** The findings that a run hit, and among them those that it found first and that are neither known upstream nor duplicates. */
export function findingsOfRun(store: Store, run: Run): { hit: Summary[]; fresh: Summary[] } {
  const ids = new Set(
    store.all<{ id: string }>('SELECT finding_id AS id FROM hits WHERE source = ?', run.id).map(({ id }) => id),
  );
  const hit = listFindings(store).filter(({ id }) => ids.has(id));
  return { hit, fresh: hit.filter((finding) => isNewIn(run, finding)) };
}

export function isNewIn(run: Run | undefined, { firstRun, status }: Summary): boolean {
  return firstRun === run?.id && status !== 'known' && status !== 'duplicate';
}
