// How a run comes to know a catalogued bug. A spelling is a finding that has been shrunk before. So when a hit has its shape,
// and it still fails, and its entry's file does too, it is stored as that finding, and is one like any other.

import type { Evidence, Hit, Sighting, Trial } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import { trialsIn } from '../../db/trials.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { at, times } from '../../oracle/lists.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import { explainerOf } from '../findings/explain.js';
import { derivedFrom } from '../findings/hits.js';
import { unstudiedFinding } from '../findings/investigate.js';
import { factsOf } from '../shapes/facts.js';
import { bugOf, type Bug } from '../shapes/same-bug.js';
import { confirmAlone } from '../shrink/reduce.js';
import { confirmations } from '../tuning.js';
import { programOf, spellingsOf, type Entry, type Spelling } from './entry.js';
import { isFixedIn } from './recognise.js';
import { tryEntries } from './trials.js';

/** What the catalogue has to say of some hits. */
export interface Adoption {
  /** The findings that it gives the store. */
  adopted: Evidence[];
  /** Its other spellings of that signature whose entries fail on these builds. No new bug may shrink into one. */
  unmet: Bug[];
  trials: Trial[];
}

/** Adopts each spelling that accounts for one of some hits of one signature, unless a finding already does. */
export async function adopt(
  oracle: Oracle,
  store: Store,
  entries: Entry[],
  { hits, findings, run }: { hits: Hit[]; findings: Bug[]; run: string | null },
): Promise<Adoption> {
  const spelled = spellingsOf(entries, at(hits, 0).divergence);
  const trials = await tryEntries(
    oracle,
    store,
    spelled.map(({ entry }) => entry),
  );
  // A user's own case is shrunk and studied in full.
  if (run === null) return { adopted: [], unmet: [], trials };

  const stored = trialsIn(store);
  const resultOf = (program: string, build: string): Sighting['result'] | undefined =>
    trials.find((one) => one.program === program && one.build === build)?.result ?? stored(program, build);
  const unmet = (): (Spelling & Bug)[] =>
    spelled.flatMap(({ entry, spelling }) => {
      if (findings.some(({ id }) => id === spelling.id) || adopted.some(({ id }) => id === spelling.id)) return [];
      const counting = oracle.targets.filter(
        ({ version, fingerprint }) =>
          resultOf(programOf(entry), fingerprint) === 'shows' &&
          (resultOf(spelling.id, fingerprint) ?? 'shows') === 'shows' &&
          !isFixedIn(entry, version, spelling.seen),
      );
      return { ...spelling, sightings: counting.map(({ fingerprint }) => ({ build: fingerprint, result: 'shows' })) };
    });

  const adopted: Evidence[] = [];
  for (const hit of hits) {
    const { divergence } = hit;
    const facts = factsOf(divergence.testCase, divergence.rules);
    const known = [...findings, ...adopted.map(bugOf)];
    if (explainerOf(oracle, known, divergence)(facts)) continue;
    for (const spelling of unmet().filter((one) => explainerOf(oracle, [one], divergence)(facts))) {
      const evidence = await findingOf(oracle, spelling, hit, run);
      if (evidence) {
        adopted.push(evidence);
        break;
      }
      const shownBy = oracle.targets.filter(({ version }) => version === divergence.compiler);
      trials.push(...shownBy.map(({ fingerprint }): Trial => ({ program: spelling.id, build: fingerprint, result: 'other' })));
    }
  }
  return { adopted, unmet: unmet(), trials };
}

async function findingOf(oracle: Oracle, spelling: Spelling, hit: Hit, run: string): Promise<Evidence | null> {
  const { id, stage, shape, isFlaky = false } = spelling;
  const tries = times(isFlaky ? confirmations : 1, () => caseFromJson(spelling.case));
  const shown = await confirmAlone(oracle, { ...hit.divergence, stage }, tries);
  if (!shown) return null;
  const evidence = await unstudiedFinding(oracle, shown, derivedFrom(hit), run, { shape, isSteady: !isFlaky });
  return { ...evidence, id };
}
