import { isEqual, uniqBy } from 'es-toolkit';
import { combineEvidence } from '../../db/combine.js';
import { addEvidence, getEvidence, replaceEvidence } from '../../db/findings.js';
import { examplesOf } from '../../db/hits.js';
import type { Cell, Sighting, Trial } from '../../db/records.js';
import { resultFor, versionsShowing } from '../../db/sightings.js';
import type { Store } from '../../db/store.js';
import { addTrials } from '../../db/trials.js';
import { UserError } from '../../oracle/errors.js';
import type { Change } from '../../oracle/judge/baseline.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { asExperiment, findShown, judgeAt } from '../../oracle/judge/rejudge.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import { tryEntries } from '../catalogue/trials.js';
import { changeSince } from '../list/baseline.js';
import type { Finding, List, Summary } from '../list/list.js';
import { kinOf, olderAndFine } from '../list/regression.js';
import { otherCasesTried } from '../tuning.js';
import { ownCells, retry } from './investigate.js';
import { oracleFor } from './sightings.js';

/** What some builds made of a finding. */
export interface Outcome {
  /**
   * `absent`: these builds are fine now, but one of them or a newer one has shown it. `unknown`: they cannot tell, because they lack assertions
   * or something that the program uses, or because it takes two to disagree.
   */
  result: 'still there' | 'fixed' | 'still fixed' | 'reopened' | 'changed' | 'absent' | 'unknown';
  /** The versions that show it now, other than a baseline. */
  shownBy: string[];
  /** Those that get it right. */
  fineOn: string[];
  /** With a baseline: whether the builds broke it, fixed it or share it, or neither side has it. */
  change?: Change | 'absent';
}

export interface Rechecked extends Outcome {
  finding: Finding;
}

/** Tries a finding's reproducer again and stores what each build did. `readAgain` says what follows from that. */
export async function recheck(
  oracle: Oracle,
  { store, get }: List,
  readAgain: () => List,
  id: string,
): Promise<Rechecked> {
  const { targets } = oracle;
  const before = get(id);
  if (targets.length === 0 && before.kind !== 'self-check')
    throw new UserError('Rechecking needs a compiler, and none was found.');
  if (!canRecheck(oracle, before)) return { finding: before, result: 'unknown', shownBy: [], fineOn: [] };
  const news = await retry(oracle, before, null);
  const trials = await trialsFor(oracle, store, before, news.sightings);
  store.transaction(() => {
    const current = combineEvidence(getEvidence(store, before.id), news);
    replaceEvidence(store, { ...current, matrix: withResults(current.matrix, ownCells(news)) });
    addTrials(store, trials);
  });

  const list = readAgain();
  const older = await olderShowingOtherCases(oracle, list, list.get(before.id));
  if (older.length > 0) store.transaction(() => addEvidence(store, { ...news, sightings: older }));

  const finding = (older.length > 0 ? readAgain() : list).get(before.id);
  return { finding, ...outcomeOf(oracle, before, finding, news.sightings) };
}

// Before a finding is called a regression, the version that gets it right is tried on the bug's other cases.
async function olderShowingOtherCases(given: Oracle, { store, rows }: List, finding: Finding): Promise<Sighting[]> {
  if (!finding.isRegression) return [];
  const { reproducer } = finding;
  const kin = kinOf(finding, rows);
  const examples = [finding, ...kin].flatMap(({ id }) => examplesOf(store, id));
  const cases = uniqBy(
    [...kin, ...examples].flatMap((one) => one.case ?? []),
    (json) => JSON.stringify(json),
  )
    .slice(0, otherCasesTried)
    .map(caseFromJson);
  const oracle = oracleFor(given, reproducer);
  const showing: Sighting[] = [];
  for (const sighting of olderAndFine(finding)) {
    const target = oracle.targets.find(({ fingerprint }) => fingerprint === sighting.build);
    if (!target) continue;
    const judged = await judgeAt({ ...oracle, targets: [target] }, reproducer.stage, cases, asExperiment(reproducer));
    if (judged.some((one) => findShown(one, reproducer, target.version)))
      showing.push({ ...sighting, showsOtherCase: true });
  }
  return showing;
}

/** If a finding still shows, tries the file of its entry too. Where that passes, the finding is no longer that bug. */
export async function trialsFor(
  oracle: Oracle,
  store: Store,
  { entry }: Summary,
  sightings: Sighting[],
): Promise<Trial[]> {
  return entry && sightings.some(({ result }) => result === 'shows') ? tryEntries(oracle, store, [entry]) : [];
}

// A version that now does something else with the reproducer is another build, of which its other cells say nothing.
function withResults(matrix: Cell[], cells: Cell[]): Cell[] {
  const changed = cells.filter((cell) => !matrix.some((old) => isEqual(old, cell)));
  return [...matrix.filter((old) => !changed.some(({ compiler }) => compiler === old.compiler)), ...changed];
}

/** Whether there are enough compilers to show a finding. It takes two to disagree. */
export function canRecheck({ targets }: Oracle, { kind }: Summary): boolean {
  return kind !== 'verdicts-differ' || targets.length > 1;
}

/** What follows from a sighting on each compiler, given the finding's row before those were stored and after. */
export function outcomeOf({ targets }: Oracle, before: Summary, after: Summary, sightings: Sighting[]): Outcome {
  const results = sightings.map((one): Sighting => ({ ...one, result: resultFor(before, one) }));
  const baseline = targets[0]?.isBaseline && before.kind !== 'self-check' ? results.shift() : undefined;
  const own = results.map(({ result }) => result);
  return {
    result: resultOf(own, before, after),
    shownBy: versionsShowing(results),
    fineOn: results.flatMap(({ compiler, result }) => (compiler && result === 'fine' ? compiler : [])),
    ...(baseline && { change: changeSince(before, baseline.result, own) }),
  };
}

function resultOf(results: Sighting['result'][], before: Summary, after: Summary): Outcome['result'] {
  const isReopened = after.status !== before.status && (after.status === 'new' || before.status === 'fixed');
  if (results.includes('shows')) return isReopened ? 'reopened' : 'still there';
  if (results.includes('other')) return 'changed';
  if (!results.includes('fine')) return 'unknown';
  if (after.sightings.findLast(({ result }) => result !== 'unknown')?.result !== 'fine') return 'absent';
  return before.status === 'fixed' ? 'still fixed' : 'fixed';
}
