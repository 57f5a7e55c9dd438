import { intersection, pick, sortBy } from 'es-toolkit';
import { combineDecisions } from '../../db/combine.js';
import { labelAsFixed, labelAsKnown, labelAsNew, markFinding, writeDecision } from '../../db/decisions.js';
import {
  findEvidence,
  getFinding,
  listFindings,
  listPreviews,
  removeFinding,
  replaceEvidence,
} from '../../db/findings.js';
import { addExamples, examplesKept } from '../../db/hits.js';
import type { Evidence, Finding, Hit } from '../../db/records.js';
import { Store } from '../../db/store.js';
import { sameSignature } from '../../oracle/judge/divergence.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { caseKey, caseToJson } from '../../oracle/syntax/case-json.js';
import { describes, isPastFix, type KnownBug } from '../known/known-bugs.js';
import { labelDuplicates } from './duplicates.js';
import { showsOnBuild, type Triaged } from './triage.js';

/** Where a triage's result goes, and whose it is. */
export interface Saving {
  store: Store;
  oracle: Oracle;
  knownBugs: KnownBug[];
  run: string | null;
  countHits: (id: string, count: number) => void;
}

/** Stores a triage's result, within the caller's transaction. Returns the findings that are new or are back. */
export function saveTriaged(
  { store, oracle, knownBugs, run, countHits }: Saving,
  { evidence, renewed, hits }: Pick<Triaged, 'evidence' | 'renewed' | 'hits'>,
): Finding[] {
  const added = evidence.filter((one) => !findEvidence(store, one.id));
  for (const one of evidence) replaceEvidence(store, renewed.includes(one.id) ? { ...one, renewedIn: run } : one);
  for (const id of renewed) {
    if (getFinding(store, id).status !== 'ignored') markFinding(store, id, { status: 'new' });
    countHits(id, 0);
  }
  for (const [id, own] of hits) {
    // A bug that was only met while shrinking has been hit once.
    countHits(id, own.length || Number(added.some((one) => one.id === id)));
    const examples = sortBy(own, [({ index }) => index ?? 0]).slice(0, examplesKept);
    addExamples(
      store,
      id,
      examples.map(({ divergence, seed, index }) => ({ case: caseToJson(divergence.testCase), seed, index })),
    );
    labelByReports(store, id, knownBugs);
  }
  for (const one of added) if (!showsOnBuild(oracle, one)) labelAsFixed(store, one.id);
  replacePreviews(store, hits);
  if (added.length > 0) labelDuplicates(store, knownBugs, [...evidence.map(({ id }) => id), ...hits.keys()]);
  return [...added.map(({ id }) => id), ...renewed].map((id) => getFinding(store, id));
}

/** Stores a finding that is not yet minimal, within the caller's transaction. */
export function savePreview({ store, oracle, knownBugs, countHits }: Saving, preview: Evidence): Finding {
  replaceEvidence(store, preview);
  countHits(preview.id, 1);
  labelByReports(store, preview.id, knownBugs);
  if (!showsOnBuild(oracle, preview)) labelAsFixed(store, preview.id);
  return getFinding(store, preview.id);
}

// What a person has decided on a preview passes to the finding that its case turned out to be.
function replacePreviews(store: Store, hits: Triaged['hits']): void {
  for (const preview of listPreviews(store)) {
    const isOwn = ({ divergence }: Hit): boolean =>
      sameSignature(divergence, preview) && caseKey(divergence.testCase) === JSON.stringify(preview.case);
    const successor = [...hits].find(([, own]) => own.some(isOwn))?.[0];
    if (successor === undefined) continue;
    const finding = getFinding(store, successor);
    if (preview.decidedAt > 0 || preview.notedAt > 0)
      writeDecision(
        store,
        successor,
        combineDecisions(
          finding,
          preview.decidedAt > 0 && preview.duplicateOf !== successor
            ? preview
            : { ...finding, ...pick(preview, ['note', 'notedAt']) },
        ),
      );
    removeFinding(store, preview.id, successor);
  }
}

function labelByReports(store: Store, id: string, knownBugs: KnownBug[]): void {
  const finding = getFinding(store, id);
  if (finding.status !== 'new' && finding.status !== 'known') return;
  const reports = knownBugs.filter((bug) => describes(bug, finding));
  const report = reports.find((bug) => !isPastFix(bug, finding) && !isTaken(store, bug, finding));
  if (report && finding.status === 'new') labelAsKnown(store, id, report.link);
  if (!report && reports.some((bug) => isPastFix(bug, finding))) labelAsNew(store, id);
}

// A report that names a finding of another build does not also name the new bug beside it.
function isTaken(store: Store, { id, link, isBuiltIn }: KnownBug, finding: Finding): boolean {
  if (id !== undefined || !isBuiltIn) return false;
  const holders = listFindings(store).filter(
    (other) => other.id !== finding.id && other.link === link && other.kind === finding.kind,
  );
  const builds = holders.flatMap((other) => findEvidence(store, other.id)?.shape?.builds ?? []);
  return builds.length > 0 && intersection(builds, finding.shape?.builds ?? []).length === 0;
}
