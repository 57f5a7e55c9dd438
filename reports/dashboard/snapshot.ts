import { sortBy, sumBy } from 'es-toolkit';
import { countWaiting } from '../../db/backlog.js';
import { lastWholeRun } from '../../db/runs.js';
import type { Store } from '../../db/store.js';
import { unconfirmedIn } from '../../db/unconfirmed.js';
import type { KnownBug } from '../../fuzz/known/known-bugs.js';
import { readList, type List } from '../../fuzz/list/list.js';

/** The store at one moment. */
export interface Snapshot extends List {
  version: number;
  knownBugs: KnownBug[];
  /** How many divergences have yet to be shrunk. */
  waiting: number;
  /** The failures of the run that did not come again. */
  unconfirmed: number;
  now: number;
}

/** Reads the store. The findings of an `earlier` snapshot are kept if nobody else has written since, and the known bugs are the same. */
export function takeSnapshot(store: Store, knownBugs: KnownBug[], earlier?: Snapshot): Snapshot {
  const version = store.version();
  const isSame = earlier?.version === version && earlier.knownBugs === knownBugs;
  const list = isSame ? { ...earlier, run: lastWholeRun(store) } : readList(store, knownBugs);
  const { waiting, unconfirmed } = isSame ? earlier : leftOver(list);
  return { ...list, version, knownBugs, waiting, unconfirmed, now: Date.now() };
}

function leftOver({ store, run }: List): Pick<Snapshot, 'waiting' | 'unconfirmed'> {
  const unconfirmed = run ? unconfirmedIn(store, run) : [];
  return { waiting: countWaiting(store), unconfirmed: sumBy(unconfirmed, ({ count }) => count) };
}

/** A snapshot with its rows in the order of an earlier one, so that they do not move under a person who is marking them. */
export function inOrderOf(earlier: Snapshot, snapshot: Snapshot): Snapshot {
  const places = new Map(earlier.rows.map(({ id }, place) => [id, place]));
  return { ...snapshot, rows: sortBy(snapshot.rows, [({ id }) => places.get(id) ?? -1]) };
}
