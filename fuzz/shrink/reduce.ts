import { difference, partition } from 'es-toolkit';
import { isFatal, type BriefDivergence, type Divergence } from '../../oracle/judge/divergence.js';
import { isSpared, type Judgement, type Oracle } from '../../oracle/judge/judge.js';
import { trialsOf } from '../../oracle/judge/observe.js';
import { findShown, judgeAt, withOnly } from '../../oracle/judge/rejudge.js';
import { at, groupBy } from '../../oracle/lists.js';
import { typeCheck } from '../../oracle/reference/typing/type-check.js';
import type { BatchOptions } from '../../oracle/swiftc/batch/batch.js';
import { caseKey } from '../../oracle/syntax/case-json.js';
import { scopeForms } from '../../oracle/syntax/forms/scopes.js';
import type { Case } from '../../oracle/syntax/tree.js';
import type { Explain } from '../shapes/experiments.js';
import { factsOf } from '../shapes/facts.js';
import { simplerCases } from './case.js';
import { withCanonicalNames } from './names.js';

/** A divergence to shrink. */
export interface Task {
  divergence: BriefDivergence;
  /** A candidate that a known finding accounts for is never taken. */
  explain: Explain;
  /** A known finding accounts for the divergence itself, so only a smaller case is of interest. */
  isSample: boolean;
}

export interface Reduction {
  /** The smallest case found, as its own process showed it. Null if none does, or if a sample hid nothing. */
  minimal: Divergence | null;
  /** The cases on the way to it. */
  ancestors: Case[];
  /** Other bugs that smaller cases ran into. */
  others: Divergence[];
}

interface Progress extends Task, Omit<Reduction, 'minimal'> {
  best: BriefDivergence;
  untried: Case[];
  /** The smallest candidates come up again at every step. */
  failed: Set<string>;
}

const candidatesPerRound = 32;
const candidatesOfSample = 12;

/** Shrinks divergences side by side, so that each round's candidates share their compiles. `secondsLeft` are the run's. */
export async function reduceAll(oracle: Oracle, tasks: Task[], secondsLeft: number): Promise<Reduction[]> {
  const all = tasks.map((task): Progress => {
    const progress = {
      ...task,
      best: task.divergence,
      untried: [],
      failed: new Set<string>(),
      ancestors: [],
      others: [],
    };
    const candidates = candidatesFor(progress);
    // The largest candidates take the shape out, and little else.
    return { ...progress, untried: task.isSample ? candidates.slice(-candidatesOfSample) : candidates };
  });
  // A crash ends its compile, so each crash has its own.
  const parties = groupBy(all, (progress) => {
    const { best } = progress;
    return isFatal(best) ? progress : [best.compiler, best.stage, ...best.sparedBy].join();
  });
  await Promise.all([...parties.values()].map((party) => shrinkTogether(oracle, party, secondsLeft)));
  return Promise.all(
    all.map(async ({ divergence, isSample, best, ancestors, others }) => {
      const fallbacks = [withCanonicalNames(best.testCase), best.testCase, divergence.testCase];
      const minimal = isSample && best === divergence ? null : await confirmAlone(oracle, best, fallbacks);
      return { minimal, ancestors: ancestors.slice(isSample ? 1 : 0), others };
    }),
  );
}

/** How long to shrink a hang. A minimal one takes about twenty time limits, which a short run cannot spare. */
export function millisecondsForHang(timeLimit: number, secondsLeft: number): number {
  return Math.max(6 * timeLimit, Math.min(30 * timeLimit, (secondsLeft * 1000) / 10));
}

async function shrinkTogether(oracle: Oracle, party: Progress[], secondsLeft: number): Promise<void> {
  const { best: leader } = at(party, 0);
  // Each candidate that hangs, or nearly does, costs a whole time limit. So those go a few at a time, for a while.
  const isHang = leader.kind === 'hang';
  const deadline = isHang
    ? performance.now() + millisecondsForHang(oracle.runner.limits.milliseconds, secondsLeft)
    : Infinity;
  const options: BatchOptions = {
    alone: isHang,
    isRough: true,
    ...(leader.kind === 'crash' && { stopAt: ({ status, cause }) => status === 'crash' && cause === leader.message }),
  };
  const judgeOn = (versions: (string | null)[], cases: Case[]): Promise<Judgement[]> =>
    judgeAt(withOnly(oracle, versions), leader.stage, cases, options);

  for (let active = party; performance.now() < deadline;) {
    active = active.filter(({ untried }) => untried.length > 0);
    if (active.length === 0) return;
    const rounds = active.map(({ untried }) => untried.splice(0, isHang ? 4 : candidatesPerRound));
    const judgements = await judgeOn([leader.compiler], rounds.flat());
    const shown = active.map((progress, index) => sortOut(progress, judgements.splice(0, at(rounds, index).length)));
    // A compiler that gets the case right must go on doing so, or a new bug would shrink into an old one.
    const controls = await judgeOn(
      leader.sparedBy,
      leader.sparedBy.length > 0 ? shown.flat().map(({ testCase }) => testCase) : [],
    );
    const isShared = ({ testCase, kind }: Divergence): boolean =>
      controls.some(
        (control) =>
          control.testCase === testCase &&
          !control.observations.every((observation, index) =>
            isSpared(
              kind,
              control.divergences.filter(({ compiler }) => compiler === leader.sparedBy[index]),
              observation,
            ),
          ),
      );
    active.forEach((progress, index) => advance(progress, at(shown, index), isShared));
  }
}

// Returns the candidates that fail as the best case does, and puts back those that were skipped.
function sortOut(progress: Progress, judgements: Judgement[]): Divergence[] {
  const { best } = progress;
  const skipped = judgements.filter(wasSkipped);
  progress.untried.unshift(...skipped.map(({ testCase }) => testCase));
  return difference(judgements, skipped).flatMap((judgement) => {
    const same = findShown(judgement, best, best.compiler);
    if (same) return { ...same, sparedBy: best.sparedBy };
    progress.failed.add(caseKey(judgement.testCase));
    // Past type checking, a rough compile cannot tell which stage an error is from.
    const others = judgement.divergences.filter((other) => best.stage === 'typecheck' || isFatal(other));
    if (best.sparedBy.length === 0) progress.others.push(...others);
    return [];
  });
}

function advance(progress: Progress, shown: Divergence[], isShared: (divergence: Divergence) => boolean): void {
  const [shared, [next]] = partition(shown, isShared);
  for (const { testCase } of shared) progress.failed.add(caseKey(testCase));
  if (!next) return;
  progress.ancestors.push(progress.best.testCase);
  progress.best = next;
  progress.untried = candidatesFor(progress);
}

function wasSkipped({ observations, divergences }: Judgement): boolean {
  return (
    divergences.length === 0 &&
    observations.some((one) => trialsOf(one).some(({ outcome }) => outcome.status === 'skipped'))
  );
}

// The reference alone rules out most candidates.
function candidatesFor({ best, failed, explain }: Progress): Case[] {
  const { testCase, kind, rule, rules, verdict } = best;
  // Top-level code takes a process a candidate, so the way out of it is tried first.
  const [atTopLevel, inFunctions] = partition(
    simplerCases(testCase),
    ({ scope }) => scopeForms[scope].isTopLevel === true,
  );
  return [...inFunctions, ...atTopLevel].filter((candidate) => {
    if (failed.has(caseKey(candidate))) return false;
    const typing = typeCheck(candidate, rules);
    if (typing.verdict !== verdict) return false;
    const fits =
      kind === 'proposal-gap'
        ? typeCheck(candidate, 'promotion').verdict === 'accept'
        : rule === null || (typing.verdict !== 'accept' && typing.failure.rule === rule);
    return fits && explain(factsOf(candidate, rules)) === undefined;
  });
}

async function confirmAlone(oracle: Oracle, like: BriefDivergence, cases: Case[]): Promise<Divergence | null> {
  for (const testCase of cases) {
    const judged = await judgeAt(withOnly(oracle, [like.compiler]), like.stage, [testCase], { alone: true });
    const same = findShown(at(judged, 0), like, like.compiler);
    if (same) return { ...same, sparedBy: like.sparedBy };
  }
  return null;
}
