// The entry point of a worker thread.

import { parentPort, workerData } from 'node:worker_threads';
import { Store } from '../../db/store.js';
import type { Jobs } from '../../oracle/swiftc/process/runner.js';
import { tasksOn, type Tasks } from '../run/tasks.js';
import { connect } from './channel.js';
import type { Services, Setup } from './pool.js';

if (!parentPort) throw new Error('Expected to be started as a worker thread.');
const { storePath, targets, limits, ...rest }: Setup = workerData;
const runner: Jobs = { limits, compile: (...call) => main.compile(...call), close: () => undefined };
const tasks = tasksOn({ ...rest, oracle: { runner, targets }, store: new Store(storePath) }, (...call) =>
  main.keep(...call),
);
const main = connect<Services, Tasks>(parentPort, tasks);
