import { difference, memoize, partition, sortBy, uniqBy } from 'es-toolkit';
import { fixedIds } from '../../db/findings.js';
import { listHits } from '../../db/hits.js';
import type { Evidence, Hit } from '../../db/records.js';
import { Store } from '../../db/store.js';
import { signatureKey, type BriefDivergence } from '../../oracle/judge/divergence.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { at, groupBy } from '../../oracle/lists.js';
import { factsOf, type Facts } from '../shapes/facts.js';
import { reduceAll, type Reduction } from '../shrink/reduce.js';
import { caseSize } from '../shrink/size.js';
import { Catalogue } from './catalogue.js';
import { investigate } from './evidence.js';
import { revisit } from './revisit.js';

export interface Triaged {
  /** Findings that are new, or better understood. */
  evidence: Evidence[];
  /** Findings that were fixed and show again, or have spread to a compiler that was fine. */
  renewed: string[];
  hits: Map<string, Hit[]>;
  /** Divergences that no process of their own would show. */
  unconfirmed: number;
  /** Divergences that were left unshrunk, because those before them only repeated known findings. */
  deferred: number;
  /** Divergences of unknown signatures that shrinking ran into. */
  incidental: Hit[];
}

export interface TriageOptions {
  /** Test every hit of a known finding, not only a sample, and defer none. */
  isThorough?: boolean;
  defersNone?: boolean;
  /** Of a run that has a time bound. */
  secondsLeft?: number;
}

interface Entry extends Hit {
  facts: Facts;

  /** The finding whose shape it has, when it is a sample. */
  presumed?: string;
}

// After this many of one sort have brought nothing new, the rest wait for a later batch to bring their like.
const mostRepeats = 2;
// Each repeat in a row halves the share of batches in which a sort is shrunk, this many times at most.
const mostHalvings = 5;

/**
 * Sorts divergences into findings. One that has a finding's signature, compilers and shape is its hit. Any other
 * is shrunk without ever taking on a known shape, so that it cannot slip into an old bug beside it.
 */
export async function triage(
  oracle: Oracle,
  store: Store,
  hits: Hit[],
  run: string | null,
  options: TriageOptions = {},
): Promise<Triaged> {
  const { isThorough = false, defersNone = isThorough, secondsLeft = Infinity } = options;
  const catalogue = new Catalogue(
    oracle,
    store,
    hits.map(({ divergence }) => divergence),
  );
  const counts = new Map(listHits(store).flatMap(({ id, source, count }) => (source === run ? [[id, count]] : [])));
  const repeats = new Map<string, number>();
  const result: Omit<Triaged, 'evidence'> = {
    renewed: [],
    hits: new Map(),
    unconfirmed: 0,
    deferred: 0,
    incidental: [],
  };

  function file(id: string, entry: Entry): void {
    const filed = result.hits.get(id) ?? [];
    result.hits.set(id, filed);
    if (!entry.isIncidental) filed.push(entry);
  }

  async function revisitStale(entries: Entry[]): Promise<void> {
    const fixed = fixedIds(store);
    const stale = catalogue.staleFor(entries.map(({ divergence }) => divergence));
    for (const { evidence, hasSpread } of await Promise.all(stale.map((one) => revisit(oracle, one)))) {
      catalogue.learn(evidence);
      if (hasSpread || (fixed.has(evidence.id) && showsOnBuild(oracle, evidence))) result.renewed.push(evidence.id);
    }
  }

  const turn = hits[0]?.index ?? 0;
  function isDue(entry: Entry): boolean {
    const halvings = Math.min(mostHalvings, catalogue.repeatsInARow(entry.divergence));
    return defersNone || ((repeats.get(sortOf(entry)) ?? 0) < mostRepeats && turn % 2 ** halvings === 0);
  }

  // Files what is explained, and returns the rest.
  function setAside(entries: Entry[]): Entry[] {
    const explainerOf = memoize((divergence: BriefDivergence) => catalogue.explainerOf(divergence), {
      getCacheKey: (one) => [signatureKey(one), one.compiler, ...one.sparedBy].join(),
    });
    return entries.flatMap((entry) => {
      const id = explainerOf(entry.divergence)(entry.facts);
      if (id === undefined && isDue(entry)) return entry;
      if (entry.isIncidental) return [];
      if (id === undefined) result.deferred++;
      else if (counts.set(id, (counts.get(id) ?? 0) + 1) && (isThorough || isSampled(counts.get(id) ?? 0)))
        return { ...entry, presumed: id };
      else file(id, entry);
      return [];
    });
  }

  async function record(entry: Entry, { minimal, ancestors }: Reduction): Promise<void> {
    const known = minimal ? catalogue.explainerOf(minimal)(factsOf(minimal.testCase, minimal.rules)) : entry.presumed;
    const evidence = minimal && !known && (await investigate(oracle, catalogue, minimal, ancestors, { ...entry, run }));
    if (evidence && !catalogue.get(evidence.id)) catalogue.learn(evidence);
    const id = evidence ? evidence.id : known;
    if (id !== undefined) file(id, entry);
    else if (!entry.isIncidental) result.unconfirmed++;
    if (!evidence || evidence.sameAs.length > 0) repeats.set(sortOf(entry), (repeats.get(sortOf(entry)) ?? 0) + 1);
  }

  const isNews = ({ divergence, isIncidental }: Hit): boolean => !isIncidental || !catalogue.knows(divergence);
  for (let pending = hits.filter(isNews).map(entryOf); pending.length > 0;) {
    await revisitStale(pending);
    const [samples, unfamiliar] = partition(setAside(pending), ({ presumed }) => presumed !== undefined);
    const leaders = [...groupBy(unfamiliar, sortOf).values()].map(leaderOf);
    const chosen = [...leaders, ...samples];
    const reductions = await reduceAll(
      oracle,
      chosen.map(({ divergence, presumed }) => ({
        divergence,
        explain: catalogue.explainerOf(divergence),
        isSample: presumed !== undefined,
      })),
      secondsLeft,
    );
    // What one teaches may explain the next of its signature, so those are taken in turn, smallest first.
    const done = chosen.map((entry, index) => ({ entry, reduction: at(reductions, index) }));
    const bySize = sortBy(done, [({ reduction: { minimal } }) => (minimal ? caseSize(minimal.testCase) : 0)]);
    await Promise.all(
      [...groupBy(bySize, ({ entry }) => signatureKey(entry.divergence)).values()].map(async (alike) => {
        for (const { entry, reduction } of alike) await record(entry, reduction);
      }),
    );
    for (const {
      entry: { seed, index, drawnBy },
      reduction,
    } of done) {
      const others = uniqBy(reduction.others, signatureKey).map((divergence) => ({
        ...{ seed, index, drawnBy, divergence },
        isIncidental: true,
      }));
      result.incidental.push(...others.filter(isNews));
    }
    pending = difference(unfamiliar, leaders).filter(isNews);
  }
  return { ...result, evidence: [...catalogue.learnt.values()] };
}

/** Whether a compiler of the oracle, other than a baseline, shows a finding. */
export function showsOnBuild({ targets }: Oracle, { sightings }: Evidence): boolean {
  const builds = targets.filter(({ isBaseline }) => !isBaseline).map(({ fingerprint }) => fingerprint);
  return (
    targets.length === 0 || sightings.some(({ build, result }) => result === 'shows' && builds.includes(build ?? ''))
  );
}

// A sampled hit is tried without the finding's shape. If it still fails, another bug was hiding behind that one.
function isSampled(hit: number): boolean {
  return hit === 4 || hit === 32 || hit % 256 === 0;
}

function entryOf(hit: Hit): Entry {
  return { ...hit, facts: factsOf(hit.divergence.testCase, hit.divergence.rules) };
}

// Divergences of one sort probably share a cause, so one is shrunk and the others wait for the result.
function sortOf({ divergence }: Entry): string {
  return [signatureKey(divergence), divergence.rule, ...divergence.sparedBy].join('|');
}

/** Of some hits that are alike, the one to shrink: the smallest case, on the newest compiler that shows it. */
export function leaderOf<One extends Hit>(entries: One[]): One {
  return entries.reduce((best, entry) =>
    caseSize(entry.divergence.testCase) <= caseSize(best.divergence.testCase) ? entry : best,
  );
}
