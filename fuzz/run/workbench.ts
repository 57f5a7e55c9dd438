import type { RunSettings } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import type { Case } from '../../oracle/syntax/tree.js';
import type { KnownBug } from '../known/known-bugs.js';
import type { Seen } from '../sources/seen.js';

/** All that a run's tasks work with. They only read the store. */
export interface Workbench {
  oracle: Oracle;
  store: Store;
  run: string;
  settings: RunSettings;
  knownBugs: KnownBug[];
  corpus: Case[];
  seen: Seen;
}
