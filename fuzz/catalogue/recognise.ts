// Whether a stored finding is an entry's bug, and whether that is all there is to say of it. Nothing is compiled.

import { mapValues } from 'es-toolkit';
import type { Brief, Sighting } from '../../db/records.js';
import { regressionsIn, versionsShowing } from '../../db/sightings.js';
import type { Trials } from '../../db/trials.js';
import { bareVersion, compareVersions } from '../../oracle/swiftc/toolchain/versions.js';
import { failureOf } from '../shapes/same-bug.js';
import { hasShape } from '../shapes/shape.js';
import { fileIdOf, programOf, spellingsOf, type Entry, type Spelled, type Spelling } from './entry.js';

/** The entry whose bug a finding is. */
export interface Recognised {
  entry: Entry;
  /** A build shows it where the entry says that it is fixed, or that it is no regression. That is news. */
  isBack: boolean;
}

type Seen = Spelling['seen'];

/** The entry that has a finding, or a spelling with its shape. It counts only where the entry's own file is not known to pass. */
export function recognise(finding: Brief, entries: Entry[], trials: Trials): Recognised | undefined {
  const own = finding.case ? undefined : entries.find((entry) => fileIdOf(entry) === finding.id);
  if (own) return { entry: own, isBack: isBack(finding, own, seenOf(own), trials) };

  const newest = finding.sightings.findLast(({ result }) => result === 'shows');
  const stillFails = (program: string): boolean => !newest || (trials(program, newest.build) ?? 'shows') === 'shows';
  const hasShapeOf = ({ spelling: { id, shape } }: Spelled): boolean =>
    finding.shape !== null && shape !== null && hasShape(failureOf(finding).facts, shape) && stillFails(id);
  const alike = spellingsOf(entries, finding);
  const fitting = [...alike.filter(({ spelling }) => spelling.id === finding.id), ...alike.filter(hasShapeOf)];
  const found = fitting.find(({ entry }) => stillFails(programOf(entry)));
  return found && { entry: found.entry, isBack: isBack(finding, found.entry, found.spelling.seen, trials) };
}

/** Whether an entry says that a version no longer has its bug, or one spelling of it. */
export function isFixedIn(entry: Entry, version: string, spelling?: Seen): boolean {
  const { upstream, fixedIn } = entry;
  const bare = bareVersion(version);
  if (fixedIn !== undefined && compareVersions(bare, fixedIn) >= 0) return true;
  // The fix may be in any version after those that were tried.
  const isUntried = Object.keys(entry.seen).every((tried) => compareVersions(bare, tried) > 0);
  if (upstream === 'fixed' && fixedIn === undefined && isUntried) return true;
  return [seenOf(entry), spelling ?? {}].some((seen) => isFineIn(seen, bare));
}

/** The versions that an entry's file is known to fail on, oldest first. */
export function versionsOf(entry: Entry): string[] {
  return versionsWhere(seenOf(entry), 'shows');
}

// That very version was fine, or an earlier one was, and none has shown the bug since.
function isFineIn(seen: Seen, version: string): boolean {
  const last = versionsWhere(seen, 'shows').at(-1) ?? '';
  const isFix = (fine: string): boolean => compareVersions(last, fine) < 0 && compareVersions(fine, version) < 0;
  return versionsWhere(seen, 'fine').some((fine) => fine === version || isFix(fine));
}

function isBack(finding: Brief, entry: Entry, seen: Seen, trials: Trials): boolean {
  const [first = ''] = versionsWhere(seen, 'shows');
  const shouldShow = ({ compiler, build }: Sighting): boolean => {
    const version = bareVersion(compiler);
    return compareVersions(version, first) >= 0 || (!(version in seen) && trials(programOf(entry), build) === 'shows');
  };
  return (
    versionsShowing(finding.sightings).some((version) => isFixedIn(entry, version, seen)) ||
    regressionsIn(finding).some(({ before }) => shouldShow(before))
  );
}

function seenOf({ seen }: Entry): Seen {
  return mapValues(seen, (one) => (typeof one === 'string' ? one : 'shows'));
}

function versionsWhere(seen: Seen, wanted: Seen[string]): string[] {
  return Object.keys(seen)
    .filter((version) => seen[version] === wanted)
    .sort(compareVersions);
}
