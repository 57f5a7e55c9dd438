import type { Evidence, Origin } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import type { Divergence } from '../../oracle/judge/divergence.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { at, groupBy } from '../../oracle/lists.js';
import { reduceAll } from '../shrink/reduce.js';
import { caseSize } from '../shrink/size.js';
import { Catalogue } from './catalogue.js';
import { cornersOf, possibleNeeds } from './cause.js';
import { evidenceOf, improvesOn, withMatrix } from './evidence.js';

export interface Hit extends Origin {
  divergence: Divergence;
}

export interface Triaged {
  /** Findings that are new, or better understood. */
  evidence: Evidence[];
  hits: Map<string, Hit[]>;
  /** Divergences that no process of their own would show. */
  unconfirmed: number;
}

interface TriageOptions {
  /** Shrink every hit, not only a sample. */
  shrinkAll?: boolean;
  /** Of a run that has a time bound. */
  secondsLeft?: number;
}

interface Entry extends Hit {
  needs: string[];
  /** Met while shrinking another: it can make a finding, but is no hit. */
  isIncidental: boolean;
  /** The finding that it was taken for, when it is shrunk as a sample. */
  presumed?: string;
}

/** Sorts divergences into findings. It shrinks one of each unfamiliar sort, and a thinning sample of the rest. */
export async function triage(
  oracle: Oracle,
  store: Store,
  hits: Hit[],
  run: string | null,
  { shrinkAll = false, secondsLeft = Infinity }: TriageOptions = {},
): Promise<Triaged> {
  const catalogue = new Catalogue(store);
  const sorted = new Map<string, Hit[]>();
  const failures = new Map<string, number>();
  let unconfirmed = 0;

  function file(id: string | undefined, entry: Entry): void {
    if (id === undefined) unconfirmed += entry.isIncidental ? 0 : 1;
    else if (!sorted.has(id)) sorted.set(id, entry.isIncidental ? [] : [entry]);
    else if (!entry.isIncidental) sorted.get(id)?.push(entry);
  }

  // Files what is recognised, and returns the rest.
  function setAside(entries: Entry[]): { samples: Entry[]; unfamiliar: Entry[] } {
    const samples: Entry[] = [];
    const unfamiliar: Entry[] = [];
    for (const entry of entries) {
      const id = catalogue.recognise(entry.divergence, entry.needs);
      if (id === undefined && (failures.get(sortOf(entry)) ?? 0) >= mostFailures) file(undefined, entry);
      else if (id === undefined) unfamiliar.push(entry);
      else if (entry.isIncidental) continue;
      else if (isSampled(catalogue.count(id)) || shrinkAll) samples.push({ ...entry, presumed: id });
      else file(id, entry);
    }
    return { samples, unfamiliar };
  }

  async function shrink(chosen: Entry[]): Promise<Entry[]> {
    const reductions = await reduceAll(
      oracle,
      chosen.map(({ divergence }) => divergence),
      secondsLeft,
    );
    const improved = new Map<string, Evidence>();
    for (const [index, { minimal }] of reductions.entries()) {
      const entry = at(chosen, index);
      const evidence = minimal && evidenceOf(oracle, minimal, entry, run);
      file(evidence?.id ?? entry.presumed, entry);
      if (evidence && improvesOn(evidence, catalogue.evidenceFor(evidence.id))) improved.set(evidence.id, evidence);
      if (evidence) catalogue.learn(evidence);
      if (!catalogue.recognise(entry.divergence, entry.needs))
        failures.set(sortOf(entry), (failures.get(sortOf(entry)) ?? 0) + 1);
    }
    for (const evidence of await Promise.all([...improved.values()].map((one) => withMatrix(oracle, one))))
      catalogue.learn(evidence);
    return reductions.flatMap(({ others }, index) =>
      others.map((divergence) => entryOf({ ...at(chosen, index), divergence }, true)),
    );
  }

  for (let pending = hits.map((hit) => entryOf(hit, false)); pending.length > 0;) {
    const { samples, unfamiliar } = setAside(pending);
    const leaders = [...groupBy(unfamiliar, sortOf).values()].map(smallest);
    const incidental = await shrink([...samples, ...leaders]);
    pending = [...unfamiliar.filter((entry) => !leaders.includes(entry)), ...incidental];
  }
  return { evidence: [...catalogue.learnt.values()], hits: sorted, unconfirmed };
}

// After this many of one sort have taught nothing, the rest of the batch's are not worth the compiles.
const mostFailures = 5;

/** Hits 16 and 128 are shrunk, then every 1024th, so that a new bug cannot hide behind an old one. */
function isSampled(hit: number): boolean {
  return hit === 16 || hit === 128 || hit % 1024 === 0;
}

function entryOf({ divergence, seed, index }: Hit, isIncidental: boolean): Entry {
  return { divergence, seed, index, isIncidental, needs: possibleNeeds(divergence) };
}

// Divergences of one sort probably share a cause, so one is shrunk and the others wait for the result.
function sortOf({ divergence }: Entry): string {
  const [corner] = cornersOf(divergence);
  return [divergence.kind, divergence.symptom, corner?.name ?? divergence.rule].join('|');
}

function smallest(entries: Entry[]): Entry {
  return entries.reduce((best, entry) =>
    caseSize(entry.divergence.testCase) < caseSize(best.divergence.testCase) ? entry : best,
  );
}
