import { getEvidence, replaceEvidence } from '../../db/findings.js';
import type { Reproducer } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import type { List } from '../list/list.js';
import { edition, takesWriteUp, writeUp } from '../write-up/write-up.js';
import { recheck } from './recheck.js';
import { oracleFor, sight } from './sightings.js';

/** Whether a finding has yet to be written up in the way of this release. */
export function lacksWriteUp(reproducer: Reproducer): boolean {
  return takesWriteUp(reproducer) && reproducer.writeUp?.edition !== edition;
}

/** Writes a stored finding up, and stores that. Returns what kept it from that, if anything did. */
export async function addWriteUp(oracle: Oracle, store: Store, id: string): Promise<string | undefined> {
  const { reproducer, shape } = getEvidence(store, id);
  const sightings = await sight(oracle, reproducer, null);
  const made = await writeUp(oracleFor(oracle, reproducer), reproducer, sightings, shape?.needs);
  if (!sightings.some(({ result }) => result === 'shows'))
    return 'that takes a compiler that shows it. Name one with --swiftc.';
  if (!made) return 'none of the plainer programs that patfuzz tried shows it.';
  store.cache(() => {
    const current = getEvidence(store, id);
    // A run may have put a smaller reproducer in its place meanwhile.
    if (current.reproducer.source === reproducer.source)
      replaceEvidence(store, { ...current, reproducer: { ...current.reproducer, writeUp: made } });
  });
  return undefined;
}

/** Tries a finding on the builds that it has not met, so that its report can say whether it is a regression. Returns whether there were any. */
export async function tryOnNewBuilds(oracle: Oracle, list: List, readAgain: () => List, id: string): Promise<boolean> {
  const { sightings, reproducer, isRegression } = list.get(id);
  const untried = oracle.targets.filter(({ fingerprint }) => !sightings.some(({ build }) => build === fingerprint));
  // A run calls a finding a regression by its reproducer alone. A recheck tries the bug's other cases too.
  const isInDoubt = isRegression && oracle.targets.length > 1;
  if ((untried.length === 0 && !isInDoubt) || reproducer.kind === 'self-check') return false;
  const { shownBy } = await recheck(oracle, list, readAgain, id);
  // The plain program was cut without that build, and may fail on it in a way that the finding does not.
  const isSpared = untried.some(({ version }) => !shownBy.includes(version));
  if (isSpared && shownBy.length > 0) await addWriteUp(oracle, list.store, id);
  return true;
}
