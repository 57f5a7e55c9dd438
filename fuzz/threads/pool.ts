import { Worker } from 'node:worker_threads';
import { minBy } from 'es-toolkit';
import type { Target } from '../../oracle/judge/judge.js';
import { at, times } from '../../oracle/lists.js';
import { usableProcessors } from '../../oracle/swiftc/process/machine.js';
import type { Jobs, Limits } from '../../oracle/swiftc/process/runner.js';
import type { RunContext } from '../run/batch.js';
import type { Keep, Tasks } from '../run/tasks.js';
import { connect } from './channel.js';

/** What a worker thread makes its own context from. */
export interface Setup extends Omit<RunContext, 'oracle' | 'store'> {
  storePath: string;
  targets: Target[];
  limits: Limits;
}

/** What the main thread does for the others, so that all share one queue of compiles, and one writer. */
export type Services = Pick<Jobs, 'compile'> & { keep: Keep };

const jobsPerThread = 4;

/** How many worker threads it takes to feed some jobs. The main thread can feed a few by itself. */
export function threadsFor(jobs: number): number {
  return jobs > jobsPerThread ? Math.min(Math.ceil(jobs / jobsPerThread), usableProcessors()) : 0;
}

/** Does each task on whichever of some worker threads has the fewest. The signal ends them, and fails their tasks. */
export function tasksOnThreads(
  { oracle, store, ...rest }: RunContext,
  keep: Keep,
  count: number,
  signal: AbortSignal,
): Tasks {
  const { runner, targets } = oracle;
  const workerData: Setup = { ...rest, storePath: store.path, targets, limits: runner.limits };
  const threads = times(count, () => {
    const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData });
    const tasks = connect<Tasks, Services>(worker, { compile: (...call) => runner.compile(...call), keep });
    worker.on('error', (error: Error) => tasks.$close(error));
    signal.addEventListener('abort', () => (tasks.$close(signal.reason), void worker.terminate()));
    return { tasks, load: 0 };
  });

  async function onIdlest<T>(work: (tasks: Tasks) => Promise<T>): Promise<T> {
    const thread = minBy(threads, ({ load }) => load) ?? at(threads, 0);
    thread.load++;
    return work(thread.tasks).finally(() => thread.load--);
  }
  return {
    judgeBatch: (...call) => onIdlest((tasks) => tasks.judgeBatch(...call)),
    triage: (...call) => onIdlest((tasks) => tasks.triage(...call)),
  };
}
