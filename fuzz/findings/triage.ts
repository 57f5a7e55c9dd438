// What becomes of a hit:
//
//   hit -> the catalogue gives the store its findings with that message
//                 |
//                 v
//          a finding's bug again? -- yes -> count it, and repair it -> still fails, in any way: a hit of its own
//                 | no
//                 v
//              shrink -> finding -> the hit waits again, since it may hold a second bug
//
// A long program is no finding's bug until it has been cut down. What was cut is then judged by itself, for a second bug.

import { partition, sortBy, uniqBy } from 'es-toolkit';
import { findEvidence, listBriefs } from '../../db/findings.js';
import type { Brief, Evidence, Hit, Shrinking, Unconfirmed } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import { isFatal, sameSignature, signatureKey } from '../../oracle/judge/divergence.js';
import { judge, type Oracle } from '../../oracle/judge/judge.js';
import { compilingWith, withOnly } from '../../oracle/judge/rejudge.js';
import { at, groupBy, takeFirst } from '../../oracle/lists.js';
import { mapWithPauses } from '../../oracle/pace.js';
import { problemWith } from '../../oracle/reference/validate/validate.js';
import type { Stage } from '../../oracle/swiftc/emit/program.js';
import { caseKey } from '../../oracle/syntax/case-json.js';
import type { Case } from '../../oracle/syntax/case.js';
import { isLong } from '../../oracle/syntax/walk-nodes.js';
import { adopt, type Adoption } from '../catalogue/adopt.js';
import type { Entry } from '../catalogue/entry.js';
import { factsOf } from '../shapes/facts.js';
import { bugOf, type Bug } from '../shapes/same-bug.js';
import { restOf } from '../shrink/cuts.js';
import { reduce, type Explain, type Reduction } from '../shrink/reduce.js';
import { repairsOf } from '../shrink/repair.js';
import { caseSize } from '../shrink/size.js';
import { repairLimits } from '../tuning.js';
import { explainerOf, retryStale } from './explain.js';
import { derivedFrom, hitOf, hitsOf } from './hits.js';
import { idOf, investigate, minimumOf, previewOf } from './investigate.js';
import { crashWithDefault, sightingsOf } from './sightings.js';

/** What one step has made of some hits. Those that do not go on waiting are done with. */
export interface Triaged extends Adoption {
  /** Findings that are new, or better understood. */
  evidence: Evidence[];
  /** Each hit that is counted, with the id of its finding. */
  filed: [id: string, Hit][];
  /** The hit that was shrunk, with the id of the finding that it came to. */
  shrunk: [id: string, Hit][];
  /** The hits that go on waiting. One that is being shrunk comes first. */
  waiting: Hit[];
  /** New hits, of any signature. */
  met: Hit[];
  unconfirmed: Unconfirmed[];
}

export interface TriageOptions {
  /** The run that is at work, or null for a user's own cases. */
  run: string | null;
  entries: Entry[];
  /** Those that what was cut from a long program may take. By default, only the one at which that failed. */
  stages?: Stage[];
  /** Saves what a long step has done so far. */
  keep: (soFar: Triaged) => Promise<void>;
}

interface Context extends TriageOptions {
  oracle: Oracle;
  store: Store;
  /** Those of the hits' signature. */
  findings: (Bug & Pick<Brief, 'drawnBy'>)[];
}

/** A step that has made nothing of its hits. */
export const nothing: Triaged = {
  evidence: [],
  filed: [],
  shrunk: [],
  waiting: [],
  met: [],
  unconfirmed: [],
  adopted: [],
  trials: [],
};

/** One step on some hits of one signature. It shrinks the first if that has been chosen, and else sorts them all out. */
export async function triage(oracle: Oracle, store: Store, hits: Hit[], options: TriageOptions): Promise<Triaged> {
  const [first, others] = [at(hits, 0), hits.slice(1)];
  const stored = listBriefs(store, first.divergence).filter((one) => one.case && !one.successor);
  const retried = await retryStale(oracle, store, stored, hits, options.run);
  const current = stored.map((one) => ({ ...one, ...retried.find(({ id }) => id === one.id) }));
  const { adopted, trials } = await adopt(oracle, store, options.entries, {
    hits,
    findings: current,
    run: options.run,
  });
  const findings = [...current, ...adopted.map(bugOf)];
  const context = { ...options, oracle, store, findings };
  // A finding may have come since the hit was chosen.
  const { testCase, rules } = first.divergence;
  const soFar = explainerOf(oracle, findings, first.divergence)(factsOf(testCase, rules)) ? undefined : first.shrinking;
  const step = await (soFar ? shrink(context, first, soFar) : sortOut(context, hits));
  return {
    ...step,
    adopted,
    trials,
    evidence: [...retried, ...step.evidence],
    waiting: soFar ? [...step.waiting, ...others] : step.waiting,
  };
}

// Counts and repairs the hits that the findings account for, and chooses one of the others to be shrunk.
async function sortOut(context: Context, hits: Hit[]): Promise<Triaged> {
  const { oracle, findings, run } = context;
  const isFamiliar = findings.some(({ shape }) => shape);
  const wanted = isFamiliar ? hits.filter(({ isIncidental, shrinking }) => !isIncidental || shrinking) : hits;
  const sorted = await mapWithPauses(wanted, (hit) => {
    const { testCase, rules } = hit.divergence;
    const explain = explainerOf(oracle, findings, hit.divergence);
    return { hit, explain, finding: explain(factsOf(testCase, rules)) };
  });
  const [known, unknown] = partition(sorted, ({ finding }) => finding !== undefined);
  const filed = known.flatMap(({ hit, finding }): Triaged['filed'] => (finding ? [[finding.id, hit]] : []));
  const met = await hitsBehind(oracle, known);

  const rest = unknown.map(({ hit }) => hit);
  const leader = nextToShrink(rest, findings);
  if (!leader) return { ...nothing, filed, met };
  const others = rest.filter((hit) => hit !== leader);
  const onValidCode = await crashWithDefault(oracle, leader.divergence);
  if (onValidCode)
    return { ...nothing, filed, met: [...met, hitOf(onValidCode, derivedFrom(leader))], waiting: others };
  const preview = run !== null && findings.length === 0 && (await previewOf(oracle, leader, run));
  const waiting = [{ ...leader, shrinking: { steps: [], passed: [] } }, ...others];
  return { ...nothing, evidence: preview ? [preview] : [], filed, met, waiting };
}

// The smallest is the cheapest. But wrong code has no message, and one source may offer dozens of small spellings of one bug.
// So there the sources take turns.
function nextToShrink(hits: Hit[], findings: Context['findings']): Hit | undefined {
  const foundBySource = ({ divergence, drawnBy }: Hit): number =>
    divergence.kind === 'wrong-code' ? findings.filter((one) => one.drawnBy === drawnBy).length : 0;
  return sortBy(hits, [foundBySource, ({ divergence }) => caseSize(divergence.testCase)])[0];
}

async function hitsBehind(oracle: Oracle, known: { hit: Hit; explain: Explain }[]): Promise<Hit[]> {
  const repairsByHit = await mapWithPauses(known, ({ hit, explain }) => {
    const { testCase, rules } = hit.divergence;
    const repairs = repairsOf(testCase, rules, (facts) => [explain(facts)?.shape ?? []].flat());
    return takeFirst(repairs, repairLimits.most).map((repair) => ({ hit, repair, stages: [hit.divergence.stage] }));
  });
  return hitsOfRepairs(oracle, repairsByHit.flat());
}

// A repair is judged as any case is. If it fails, another bug was hiding behind the known one.
async function hitsOfRepairs(given: Oracle, repairs: { hit: Hit; repair: Case; stages: Stage[] }[]): Promise<Hit[]> {
  const oracle = compilingWith(given, { purpose: 'repair' });
  const stagesOf = (index: number): Stage[] => at(repairs, index).stages;
  const lastStageOf = (index: number): Stage => stagesOf(index).at(-1) ?? 'typecheck';
  const judgements = await judge(
    oracle,
    repairs.map(({ repair }) => repair),
    { stagesOf, firstStageOf: lastStageOf, withoutExplicitForms: true },
  );
  const results = repairs.map(({ hit }, index) => ({
    hit,
    found: hitsOf(at(judgements, index), oracle.targets, derivedFrom(hit)),
  }));
  return [...groupBy(results, ({ hit }) => hit).values()].flatMap((ofHit) =>
    onePerSignature(ofHit.flatMap(({ found }) => found)),
  );
}

// No candidate that a finding accounts for is taken, so a new bug cannot slip into an old one beside it.
async function shrink(context: Context, leader: Hit, soFar: Shrinking): Promise<Triaged> {
  const { oracle, store, findings, run, keep } = context;
  const { divergence, seed, index, drawnBy } = leader;
  const explain = explainerOf(oracle, findings, divergence);
  const reduction = await reduce(oracle, divergence, explain, soFar, (shrinking, others) => {
    const strays = others.filter((other) => !sameSignature(other, divergence));
    const met = strays.map((other) => ({ ...hitOf(other, derivedFrom(leader)), isIncidental: true }));
    return keep({ ...nothing, waiting: [{ ...leader, shrinking }], met: onePerSignature(met) });
  });
  if (!reduction.minimal) return { ...nothing, unconfirmed: unconfirmedOf(context, leader) };
  const met = isLong(divergence.testCase) ? await hitsInRest(context, leader, reduction) : [];
  const known = isLong(divergence.testCase) && explain(factsOf(reduction.minimal.testCase, divergence.rules));
  if (known) {
    const behind = await hitsBehind(oracle, [{ hit: hitOf(reduction.minimal, derivedFrom(leader)), explain }]);
    return { ...nothing, filed: [[known.id, leader]], met: [...met, ...behind] };
  }
  const minimum = await minimumOf(oracle, reduction.minimal, reduction.ancestors, explain);
  const { minimal } = minimum;

  const id = idOf(minimal);
  const shrunk: Triaged['shrunk'] = [[id, leader]];
  const stored = findEvidence(store, id);
  if (stored) {
    const sightings = sightingsOf(
      withOnly(oracle, [minimal.compiler]),
      { divergences: [minimal] },
      stored.reproducer,
      run,
    );
    return { ...nothing, shrunk, met, filed: shrunk, evidence: [{ ...stored, sightings }] };
  }
  const evidence = await investigate(oracle, minimum, explain, { seed, index, drawnBy }, run);
  if (isLong(divergence.testCase)) return { ...nothing, shrunk, met, filed: shrunk, evidence: [evidence] };
  return { ...nothing, shrunk, evidence: [evidence], waiting: [{ ...leader, shrinking: undefined }] };
}

async function hitsInRest(context: Context, hit: Hit, { minimal, ancestors }: Reduction): Promise<Hit[]> {
  const { testCase, stage } = hit.divergence;
  const { oracle, stages = [stage] } = context;
  const rest = restOf(testCase, minimal ? [...ancestors, minimal.testCase] : ancestors);
  const isOther = caseKey(rest) !== caseKey(testCase) && !problemWith(rest);
  // The first bug may have kept it from the later stages.
  return hitsOfRepairs(oracle, isOther ? [{ hit, repair: rest, stages }] : []);
}

// What shrinking ran into came from an experiment, which may be wrong about anything but a crash.
function unconfirmedOf({ store, findings }: Context, { divergence, isIncidental, file }: Hit): Unconfirmed[] {
  if (isIncidental && !isFatal(divergence)) return [];
  const { kind, message, compiler } = divergence;
  const finding = findings[0] && findEvidence(store, findings[0].id);
  if (file || !finding) return [{ kind, message, compiler, file: file ?? null }];
  const { source, flags, output } = finding.reproducer;
  return [{ kind, message, compiler, file: { source, flags, output } }];
}

function onePerSignature(hits: Hit[]): Hit[] {
  return uniqBy(hits, ({ divergence }) => signatureKey(divergence));
}
