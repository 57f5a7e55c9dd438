// How a run comes to know a catalogued bug. A spelling is a finding that has been shrunk before. So if it still fails, and its
// entry's file does too, it is stored as that finding, and is one like any other from then on.

import { partition } from 'es-toolkit';
import type { Evidence, Hit, Trial } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import { trialsIn } from '../../db/trials.js';
import type { Oracle, Target } from '../../oracle/judge/judge.js';
import { at, times } from '../../oracle/lists.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import { explainerOf } from '../findings/explain.js';
import { derivedFrom } from '../findings/hits.js';
import { unstudiedFinding } from '../findings/investigate.js';
import { factsOf } from '../shapes/facts.js';
import { bugOf, type Bug } from '../shapes/same-bug.js';
import { hasShape } from '../shapes/shape.js';
import { confirmAlone } from '../shrink/reduce.js';
import { confirmations } from '../tuning.js';
import { programOf, spellingsOf, type Entry, type Spelled, type Spelling } from './entry.js';
import { isFixedIn } from './recognise.js';
import { tryEntries } from './trials.js';

/** The findings that the catalogue gives the store, and what was tried for that. */
export interface Adoption {
  adopted: Evidence[];
  trials: Trial[];
}

/** Some hits of one signature, the findings that it has, and the run that is at work. */
export interface Met {
  hits: Hit[];
  findings: Bug[];
  run: string | null;
}

/**
 * Adopts the spellings of a signature, those that a hit looks like first, until each hit has its finding. So a hit is shrunk only
 * when the store has all of them. It then cannot slip into one, and the list can compare it with each.
 */
export async function adopt(
  oracle: Oracle,
  store: Store,
  entries: Entry[],
  { hits, findings, run }: Met,
): Promise<Adoption> {
  const all = spellingsOf(entries, at(hits, 0).divergence);
  const trials = await tryEntries(
    oracle,
    store,
    all.map(({ entry }) => entry),
  );
  const adopted: Evidence[] = [];
  // A user's own case is shrunk and studied in full.
  if (run === null || all.length === 0) return { adopted, trials };

  const stored = trialsIn(store);
  const mayShow = (program: string, { fingerprint }: Target): boolean => {
    const fresh = trials.find((one) => one.program === program && one.build === fingerprint);
    return (fresh?.result ?? stored(program, fingerprint) ?? 'shows') === 'shows';
  };
  const counts = ({ entry, spelling }: Spelled, target: Target): boolean =>
    mayShow(programOf(entry), target) &&
    mayShow(spelling.id, target) &&
    !isFixedIn(entry, target.version, spelling.seen);

  for (const hit of hits) {
    const { testCase, rules, compiler } = hit.divergence;
    const facts = factsOf(testCase, rules);
    const target = oracle.targets.find(({ version }) => version === compiler);
    const fits = ({ spelling: { shape } }: Spelled): boolean => shape !== null && hasShape(facts, shape);
    for (const spelled of partition(all, fits).flat()) {
      const known = [...findings, ...adopted.map(bugOf)];
      if (!target || explainerOf(oracle, known, hit.divergence)(facts)) break;
      const { spelling } = spelled;
      if (!spelling.case || known.some(({ id }) => id === spelling.id) || !counts(spelled, target)) continue;
      const finding = await findingOf(oracle, spelling, hit, run);
      if (finding) adopted.push(finding);
      else trials.push({ program: spelling.id, build: target.fingerprint, result: 'other' });
    }
  }
  return { adopted, trials };
}

async function findingOf(oracle: Oracle, spelling: Spelling, hit: Hit, run: string): Promise<Evidence | null> {
  const { id, stage, shape, isFlaky = false } = spelling;
  const tries = times(isFlaky ? confirmations : 1, () => caseFromJson(spelling.case));
  const shown = await confirmAlone(oracle, { ...hit.divergence, stage }, tries);
  if (!shown) return null;
  const finding = await unstudiedFinding(oracle, shown, derivedFrom(hit), run, { shape, isSteady: !isFlaky });
  return { ...finding, id };
}
