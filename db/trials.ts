// What the store knows of the catalogue: which of its programs fail on which builds.

import type { Result, Trial } from './records.js';
import type { Store } from './store.js';

/** The result of a program on a build, if it has been tried there. */
export type Trials = (program: string, build: string) => Result['result'] | undefined;

/** Stores some trials. A program that has failed on a build once fails there. */
export function addTrials(store: Store, trials: Trial[]): void {
  for (const { program, build, result } of trials)
    store.execute(
      "INSERT INTO trials VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET result = 'shows' WHERE excluded.result = 'shows'",
      program,
      build,
      result,
    );
}

/** Looks trials up in a store. */
export function trialsIn(store: Store): Trials {
  return (program, build) =>
    store.all<Trial>('SELECT * FROM trials WHERE program = ? AND build = ?', program, build)[0]?.result;
}

/** The ids of the findings that a release without the catalogue stored. */
export function findingsBeforeCatalogue(store: Store): Set<string> {
  return new Set(store.all<{ id: string }>('SELECT id FROM before_catalogue').map(({ id }) => id));
}

/** Adds all that one store knows of the catalogue to another. */
export function copyTrials(target: Store, source: Store): void {
  source.each<Trial>('SELECT * FROM trials', (trial) => addTrials(target, [trial]));
  for (const id of findingsBeforeCatalogue(source))
    target.execute('INSERT OR IGNORE INTO before_catalogue VALUES (?)', id);
}
