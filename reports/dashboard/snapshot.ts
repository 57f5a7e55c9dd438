import { once, sortBy, sumBy } from 'es-toolkit';
import { countWaitingByKind } from '../../db/backlog.js';
import { lastWholeRun } from '../../db/runs.js';
import type { Store } from '../../db/store.js';
import { unconfirmedIn } from '../../db/unconfirmed.js';
import { historyOf, type History } from '../../fuzz/history/history.js';
import type { KnownBugs } from '../../fuzz/known/known-bugs.js';
import { readList, type List, type Summary } from '../../fuzz/list/list.js';
import type { Kind } from '../../oracle/judge/divergence.js';

export type Section = 'first' | 'repeats' | 'settled';

/** The store at one moment. */
export interface Snapshot extends List {
  version: number;
  knownBugs: KnownBugs;
  /** How many failing cases of each kind have yet to be shrunk. */
  waiting: Partial<Record<Kind, number>>;
  /** That of the last run's build. Only the overview needs it, so it is worked out when asked for. */
  history: () => History | undefined;
  /** The part of the list that each row was in when the list was put in order. */
  sections: Map<string, Section>;
  /** The failures of the run that did not come again. */
  unconfirmed: number;
  now: number;
}

/** Reads the store. The findings of an `earlier` snapshot are kept if nobody else has written since, and the known bugs are the same. */
export function takeSnapshot(store: Store, knownBugs: KnownBugs, earlier?: Snapshot): Snapshot {
  const version = store.version();
  const isSame = earlier?.version === version && earlier.knownBugs === knownBugs;
  if (isSame) return { ...earlier, run: lastWholeRun(store), now: Date.now() };
  const list = readList(store, knownBugs);
  const { run, rows } = list;
  return {
    ...list,
    version,
    knownBugs,
    waiting: countWaitingByKind(store),
    unconfirmed: sumBy(run ? unconfirmedIn(store, run) : [], ({ count }) => count),
    history: once(() => run && historyOf(list, run)),
    sections: new Map(rows.map((row) => [row.id, sectionOf(row)])),
    now: Date.now(),
  };
}

function sectionOf({ status, isLikelyRepeat }: Summary): Section {
  if (status !== 'new') return 'settled';
  return isLikelyRepeat ? 'repeats' : 'first';
}

/** A snapshot with its rows in the order of an earlier one, so that they do not move under a person who is marking them. */
export function inOrderOf(earlier: Snapshot, snapshot: Snapshot): Snapshot {
  const places = new Map(earlier.rows.map(({ id }, place) => [id, place]));
  const rows = sortBy(snapshot.rows, [({ id }) => places.get(id) ?? -1]);
  return { ...snapshot, rows, sections: earlier.sections };
}
