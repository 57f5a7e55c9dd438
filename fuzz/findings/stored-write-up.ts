import { getEvidence, replaceEvidence } from '../../db/findings.js';
import type { Reproducer } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { takesWriteUp, writeUp } from '../write-up/write-up.js';
import { oracleFor, sight } from './sightings.js';

/** Whether a finding has yet to be written up. Earlier releases did that by editing its text, which could make it invalid. */
export function lacksWriteUp(reproducer: Reproducer): boolean {
  return takesWriteUp(reproducer) && !reproducer.writeUp?.aids;
}

/** Writes a stored finding up, and stores that. Returns what kept it from that, if anything did. */
export async function addWriteUp(oracle: Oracle, store: Store, id: string): Promise<string | undefined> {
  const { reproducer, shape } = getEvidence(store, id);
  const sightings = await sight(oracle, reproducer, null);
  const made = await writeUp(oracleFor(oracle, reproducer), reproducer, sightings, shape?.needs);
  if (!sightings.some(({ result }) => result === 'shows'))
    return 'that takes a compiler that shows it. Name one with --swiftc.';
  if (!made) return "it shows only with patfuzz's own code around it.";
  store.cache(() => {
    const current = getEvidence(store, id);
    // A run may have put a smaller reproducer in its place meanwhile.
    if (current.reproducer.source === reproducer.source)
      replaceEvidence(store, { ...current, reproducer: { ...current.reproducer, writeUp: made } });
  });
  return undefined;
}
