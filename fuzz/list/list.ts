import { sumBy } from 'es-toolkit';
import { readDecisions } from '../../db/decisions.js';
import { getEvidence, listBriefs } from '../../db/findings.js';
import { examplesOf, listHits } from '../../db/hits.js';
import type { Brief, Evidence, Example, WholeRun } from '../../db/records.js';
import { isPartOf, lastWholeRun } from '../../db/runs.js';
import { versionsShowing } from '../../db/sightings.js';
import type { Store } from '../../db/store.js';
import { UserError } from '../../oracle/errors.js';
import type { Signature } from '../../oracle/judge/divergence.js';
import { groupBy } from '../../oracle/lists.js';
import { knowledgeIn, type KnownBugs } from '../known/known-bugs.js';
import { distanceAmong } from './distance.js';
import { newsOf } from './news.js';
import { rank, type Ranked } from './rank.js';
import { assess } from './status.js';

/** A row of the list. */
export interface Summary extends Ranked {
  compilers: string[];
  hits: number;
  /** Whether the list's run hit it or one of its duplicates, and whether it is news of that run. */
  isHit: boolean;
  isNews: boolean;
}

/** All that is known of one finding. */
export interface Finding extends Summary, Evidence {
  examples: Example[];
  /** The findings that are folded under this one. */
  duplicates: Summary[];
}

/** A store's findings at one moment, as a person is to read them. */
export interface List {
  store: Store;
  run: WholeRun | undefined;
  rows: Summary[];
  /** The finding with this id, or with the only id that starts so. */
  get: (id: string) => Finding;
}

/** Works out the list, or its part for one signature, with the news of a run: by default the last. */
export function readList(store: Store, knownBugs: KnownBugs, run = lastWholeRun(store), signature?: Signature): List {
  const [briefs, decisions, hits] = store.snapshot(
    () => [listBriefs(store, signature), readDecisions(store), groupBy(listHits(store), ({ id }) => id)] as const,
  );
  const findings = assess(
    briefs.filter(({ successor }) => successor === null),
    decisions,
    knowledgeIn(store, knownBugs),
  );
  const distance = distanceAmong(findings);
  const news = run ? newsOf(run, findings, distance) : new Set();
  const isHit = ({ id }: Brief): boolean => hits.get(id)?.some(({ source }) => run && isPartOf(run, source)) ?? false;
  const hit = new Set(findings.filter(isHit).flatMap(({ id, duplicateOf }) => [id, duplicateOf]));
  const rows = rank(findings, distance).map((one) => ({
    ...one,
    compilers: versionsShowing(one.sightings),
    // One that was only met while shrinking another has been hit once.
    hits: sumBy(hits.get(one.id) ?? [], ({ count }) => count) || 1,
    isHit: hit.has(one.id) || news.has(one.id),
    isNews: news.has(one.id),
  }));

  const [byId, inside] = [new Map(rows.map((row) => [row.id, row])), groupBy(rows, (row) => row.duplicateOf)];
  function get(start: string): Finding {
    const evidence = getEvidence(store, start);
    const row = byId.get(evidence.id);
    if (!row) throw new UserError(`The finding ${evidence.id} has only just been stored. Try again.`);
    return { ...row, ...evidence, examples: examplesOf(store, row.id), duplicates: inside.get(row.id) ?? [] };
  }
  return { store, run, rows, get };
}
