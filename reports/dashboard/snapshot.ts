import { listFindings } from '../../db/findings.js';
import type { Summary, WholeRun } from '../../db/records.js';
import { lastWholeRun } from '../../db/runs.js';
import type { Store } from '../../db/store.js';

/** The store at one moment. */
export interface Snapshot {
  path: string;
  version: number;
  run: WholeRun | undefined;
  findings: Summary[];
  now: number;
}

/** Reads the store. The findings of an `earlier` snapshot are kept if nobody else has written since. */
export function takeSnapshot(store: Store, earlier?: Snapshot): Snapshot {
  const version = store.version();
  const findings = earlier?.version === version ? earlier.findings : listFindings(store);
  return { path: store.path, version, run: lastWholeRun(store), findings, now: Date.now() };
}
