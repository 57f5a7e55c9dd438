import type { Divergence } from '../../oracle/judge/divergence.js';
import type { Judgement, Oracle } from '../../oracle/judge/judge.js';
import { rejudge, showsSame, stageOf } from '../../oracle/judge/rejudge.js';
import { at, groupBy } from '../../oracle/lists.js';
import { typeCheck } from '../../oracle/reference/typing/type-check.js';
import { caseKey } from '../../oracle/syntax/case-json.js';
import type { Case } from '../../oracle/syntax/tree.js';
import { simplerCases } from './case.js';
import { withCanonicalNames } from './names.js';

export interface Reduction {
  /** The smallest case found, as its own process showed it; null if no process alone shows the divergence. */
  minimal: Divergence | null;
  /** Other bugs that smaller cases ran into. */
  others: Divergence[];
}

interface Progress {
  best: Divergence;
  untried: Case[];
  /** The smallest candidates come up again at every step. */
  failed: Set<string>;
  others: Divergence[];
}

const candidatesPerRound = 32;

/** Shrinks divergences side by side, so that each round's candidates share their compiles. `secondsLeft` are the run's. */
export async function reduceAll(oracle: Oracle, divergences: Divergence[], secondsLeft: number): Promise<Reduction[]> {
  const all = divergences.map((best): Progress => ({
    best,
    untried: candidatesFor(best, new Set()),
    failed: new Set(),
    others: [],
  }));
  // A crash ends its compile, so each crash has its own.
  const parties = groupBy(all, (progress) =>
    isFatal(progress.best) ? progress : `${progress.best.compiler} ${stageOf(progress.best)}`,
  );
  await Promise.all([...parties.values()].map((party) => shrinkTogether(oracle, party, secondsLeft)));
  return Promise.all(
    all.map(async ({ best, others }, index) => {
      const fallbacks = [withCanonicalNames(best.testCase), best.testCase, at(divergences, index).testCase];
      return { minimal: await confirmAlone(oracle, best, fallbacks), others };
    }),
  );
}

/** How long to shrink a hang. A minimal one takes about twenty time limits, which a short run cannot spare. */
export function millisecondsForHang(timeLimit: number, secondsLeft: number): number {
  return Math.max(6 * timeLimit, Math.min(30 * timeLimit, (secondsLeft * 1000) / 10));
}

async function shrinkTogether(oracle: Oracle, party: Progress[], secondsLeft: number): Promise<void> {
  const { best: leader } = at(party, 0);
  const stopAt = leader.kind === 'crash' ? leader : undefined;
  // Each candidate that hangs, or nearly does, costs a whole time limit. So those go a few at a time, for a while.
  const isHang = leader.kind === 'hang';
  const deadline = isHang
    ? performance.now() + millisecondsForHang(oracle.runner.limits.milliseconds, secondsLeft)
    : Infinity;
  const perRound = isHang ? 4 : candidatesPerRound;
  for (
    let active = party;
    active.length > 0 && performance.now() < deadline;
    active = active.filter(({ untried }) => untried.length > 0)
  ) {
    const rounds = active.map(({ untried }) => untried.splice(0, perRound));
    const judgements = await rejudge(oracle, leader, rounds.flat(), { stopAt, alone: isHang });
    active.forEach((progress, index) => advance(progress, judgements.splice(0, at(rounds, index).length)));
  }
}

function advance(progress: Progress, judgements: Judgement[]): void {
  for (const { testCase, divergences } of judgements) {
    const same = divergences.find((divergence) => showsSame(progress.best, divergence));
    if (same) {
      progress.best = same;
      progress.untried = candidatesFor(same, progress.failed);
      return;
    }
    progress.failed.add(caseKey(testCase));
    progress.others.push(...divergences);
  }
}

// The reference alone rules out most candidates.
function candidatesFor({ testCase, kind, rule, rules }: Divergence, failed: Set<string>): Case[] {
  const candidates = simplerCases(testCase).filter((value) => !failed.has(caseKey(value)));
  if (kind === 'crash' || kind === 'hang' || kind === 'self-check') return candidates;
  return candidates.filter((candidate) => {
    const typing = typeCheck(candidate, rules);
    if (kind === 'proposal-gap')
      return typing.verdict !== 'accept' && typeCheck(candidate, 'promotion').verdict === 'accept';
    return typing.verdict === 'accept' ? rule === null : typing.failure.rule === rule;
  });
}

async function confirmAlone(oracle: Oracle, like: Divergence, cases: Case[]): Promise<Divergence | null> {
  for (const testCase of cases) {
    const [judgement] = await rejudge(oracle, like, [testCase], { alone: true });
    const same = judgement?.divergences.find((divergence) => showsSame(like, divergence));
    if (same) return same;
  }
  return null;
}

function isFatal({ kind }: Divergence): boolean {
  return kind === 'crash' || kind === 'hang';
}
