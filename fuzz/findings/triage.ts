import { minBy, partition, pick, uniqBy } from 'es-toolkit';
import { combineEvidence } from '../../db/combine.js';
import { readDecisions } from '../../db/decisions.js';
import { getEvidence, listBriefs } from '../../db/findings.js';
import type { Brief, Evidence, Hit } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import { digestOf } from '../../oracle/digest.js';
import { sameSignature, signatureKey, type BriefDivergence } from '../../oracle/judge/divergence.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { compilingWith } from '../../oracle/judge/rejudge.js';
import { at } from '../../oracle/lists.js';
import { caseKey } from '../../oracle/syntax/case-json.js';
import { factsOf, type Facts } from '../shapes/facts.js';
import { isBugOf } from '../shapes/same-bug.js';
import { reduce, type Explain } from '../shrink/reduce.js';
import { caseSize } from '../shrink/size.js';
import { idOf, investigate, retry, type Credit } from './investigate.js';
import { findHidden } from './repair.js';

/** What one step has made of some divergences. */
export interface Triaged {
  /** Findings that are new, or better understood. */
  evidence: Evidence[];
  /** Each hit that is settled, with the id of its finding. */
  filed: [id: string, Hit][];
  /** The hit that was shrunk, with the id of the finding that it came to. */
  shrunk: [id: string, Hit][];
  /** What is left for later steps. */
  rest: Hit[];
  /** Divergences of other signatures that shrinking ran into. */
  incidental: Hit[];
  /** Divergences that no process of their own would show. */
  unconfirmed: number;
}

export interface TriageOptions extends Credit {
  /** Whether to shrink one of those that no finding accounts for. Wrong code that has not yet been shrunk is, in any case. */
  shrinks: boolean;
  /** Of a run that has a time bound. */
  secondsLeft?: number;
}

/** Of a run's hits whose finding has no exact shape, one in this many is shrunk. All of wrong code and of a user's own are. */
const doubtedOneIn = 32;

/**
 * One step on some divergences of one signature. Those that are a finding's bug again are filed under it, once repairs have
 * shown what else is in them. The smallest of the others is shrunk, without ever becoming a known bug on the way.
 */
export async function triage(oracle: Oracle, store: Store, hits: Hit[], options: TriageOptions): Promise<Triaged> {
  const stored = listBriefs(store, at(hits, 0).divergence).filter((one) => one.case && !one.successor);
  const retried = await retryStale(oracle, store, stored, options.run);
  const findings = stored.map((one) => {
    const evidence = retried.find(({ id }) => id === one.id);
    return evidence ? { ...one, ...evidence } : one;
  });
  const sorted = await sortOut(oracle, findings, hits, options);
  const due = sorted.rest.filter((hit) => options.shrinks || (hit.divergence.kind === 'wrong-code' && !hit.wasShrunk));
  const leader = minBy(due, ({ divergence }) => caseSize(divergence.testCase));
  const result = leader ? await shrink(oracle, findings, leader, sorted, options) : sorted;
  return { ...result, evidence: [...retried, ...result.evidence] };
}

// A finding speaks only for the builds that it has been tried on, and one that a person has marked fixed is tried again.
function retryStale(oracle: Oracle, store: Store, findings: Brief[], run: string | null): Promise<Evidence[]> {
  const decisions = readDecisions(store);
  const stale = findings.filter(({ id, sightings, shape, isMinimal }) => {
    const { status, decidedAt = 0 } = decisions.get(id) ?? {};
    const since = status === 'fixed' ? decidedAt : 0;
    return oracle.targets.some(({ fingerprint }) => {
      const own = sightings.find(({ build }) => build === fingerprint);
      return !own || own.lastTriedAt < since || (own.result === 'shows' && isMinimal && !shape);
    });
  });
  const evidence = stale.map(({ id }) => getEvidence(store, id));
  return Promise.all(evidence.map(async (one) => combineEvidence(one, await retry(oracle, one, run))));
}

async function sortOut(oracle: Oracle, findings: Brief[], hits: Hit[], { run }: Credit): Promise<Triaged> {
  const suspects = hits.flatMap((hit) => {
    const { divergence } = hit;
    const explain = explainerOf(oracle, findings, divergence);
    const id = hit.isDoubted ? undefined : explain(factsOf(divergence.testCase, divergence.rules));
    const shape = findings.find((one) => one.id === id)?.shape;
    return id && shape ? [{ hit, divergence, id, shape, explain }] : [];
  });
  const hidden = await findHidden(compilingWith(oracle, { purpose: 'repair' }), suspects);
  const [doubted, trusted] = partition(
    suspects,
    ({ shape, divergence: { kind, testCase } }) =>
      !shape.isExact &&
      (kind === 'wrong-code' || !run || parseInt(digestOf(caseKey(testCase)), 16) % doubtedOneIn === 0),
  );
  const rest = [
    ...hits.filter((hit) => !suspects.some((one) => one.hit === hit)),
    ...doubted.map(({ hit }) => ({ ...hit, isDoubted: true })),
    ...hidden.map(([{ hit }, divergence]) => ({ ...hit, seed: null, divergence })),
  ];
  return {
    evidence: [],
    filed: trusted.map(({ id, hit }) => [id, hit]),
    shrunk: [],
    rest,
    incidental: [],
    unconfirmed: 0,
  };
}

async function shrink(
  oracle: Oracle,
  findings: Brief[],
  leader: Hit,
  sorted: Triaged,
  options: TriageOptions,
): Promise<Triaged> {
  const { divergence, isDoubted } = leader;
  const origin = pick(leader, ['seed', 'index', 'drawnBy']);
  const explain = explainerOf(oracle, isDoubted ? [] : findings, divergence);
  const { minimal, ancestors, others } = await reduce(oracle, divergence, explain, options.secondsLeft ?? Infinity);
  const strays = uniqBy(
    others.filter((other) => !sameSignature(other, divergence)),
    signatureKey,
  );
  const incidental = strays.map((other) => ({ ...origin, seed: null, divergence: other }));
  const rest = sorted.rest.filter((hit) => hit !== leader);
  if (!minimal) return { ...sorted, rest, incidental, unconfirmed: 1 };
  const id = idOf(minimal);
  const isOld = findings.some((one) => one.id === id);
  const evidence = isOld ? [] : [await investigate(oracle, minimal, ancestors, explain, { ...origin, ...options })];
  const done: Triaged = { ...sorted, evidence, incidental, shrunk: [[id, leader]] };
  // The leader of a new finding takes its turn again. It may hold a second bug, or have slipped into this one on the way.
  if (isOld || isDoubted) return { ...done, rest, filed: [...sorted.filed, ...done.shrunk] };
  return { ...done, rest: sorted.rest.map((hit) => (hit === leader ? { ...hit, wasShrunk: true } : hit)) };
}

// Of the findings whose bug a case may be, the one that needs most says most.
function explainerOf({ targets }: Oracle, findings: Brief[], divergence: BriefDivergence): Explain {
  const buildsOf = (versions: (string | null)[]): string[] =>
    targets.filter(({ version }) => versions.includes(version)).map(({ fingerprint }) => fingerprint);
  const { kind, verdict, message } = divergence;
  const [shownBy, sparedBy] = [buildsOf([divergence.compiler]), buildsOf(divergence.sparedBy)];
  const narrowestFirst = findings.toSorted(
    (one, other) => (other.shape?.needs.length ?? 0) - (one.shape?.needs.length ?? 0),
  );
  return (facts: Facts) => {
    const failure = { kind, verdict, message, shownBy, sparedBy, facts };
    return narrowestFirst.find((finding) => isBugOf(finding, failure))?.id;
  };
}
