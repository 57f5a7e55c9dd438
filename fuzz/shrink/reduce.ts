import { partition } from 'es-toolkit';
import { isFatal, type BriefDivergence, type Divergence } from '../../oracle/judge/divergence.js';
import { isSpared, type Judgement, type Oracle } from '../../oracle/judge/judge.js';
import { trialsOf } from '../../oracle/judge/observation.js';
import { findShown, judgeAt, roughly, showing, withOnly } from '../../oracle/judge/rejudge.js';
import { at, times } from '../../oracle/lists.js';
import { typeCheck } from '../../oracle/reference/typing/type-check.js';
import type { BatchOptions } from '../../oracle/swiftc/batch/batch.js';
import { caseKey } from '../../oracle/syntax/case-json.js';
import { scopeForms } from '../../oracle/syntax/forms/scopes.js';
import type { Case } from '../../oracle/syntax/case.js';
import { factsOf, type Facts } from '../shapes/facts.js';
import { smallerChanges, validAmong } from './case.js';
import { withCanonicalNames } from './names.js';

/** The id of a finding that already accounts for a case with these facts, if there is one. */
export type Explain = (facts: Facts) => string | undefined;

export interface Reduction {
  /** The smallest case found, as its own process showed it. Null if none does. */
  minimal: Divergence | null;
  /** The cases on the way to it. */
  ancestors: Case[];
  /** Other bugs that smaller cases ran into. */
  others: Divergence[];
}

// A candidate that is run costs as much as ten that are type-checked.
const candidatesPerRound = { usual: 32, run: 12, hang: 4 };

// A compiler may answer at random, and the only other case to keep is the one that was never shrunk.
const confirmations = 4;

/** Shrinks a divergence. It takes no candidate that a finding accounts for. `secondsLeft` are the run's. */
export async function reduce(
  oracle: Oracle,
  first: BriefDivergence,
  explain: Explain,
  secondsLeft: number,
): Promise<Reduction> {
  const { kind, message, stage, compiler, sparedBy, rules } = first;
  // Each candidate that hangs, or nearly does, costs a whole time limit. So those go a few at a time, for a while.
  const isHang = kind === 'hang';
  const deadline =
    performance.now() + (isHang ? millisecondsForHang(oracle.runner.limits.milliseconds, secondsLeft) : Infinity);
  const options: BatchOptions = {
    alone: isHang,
    ...roughly(first),
    ...(kind === 'crash' && { stopAt: ({ status, cause }) => status === 'crash' && cause === message }),
    ...(kind === 'wrong-code' && isFatal(first) && { stopAt: ({ status }) => status === 'trap' }),
  };
  const ancestors: Case[] = [];
  const others: Divergence[] = [];
  // The smallest candidates come up again at every step.
  const passed = new Set<string>();
  let best = first.testCase;
  let untried = candidatesFor(best);

  // Most steps take an early candidate, so the later ones are never solved.
  function nextRound(round: Case[]): Case[] {
    while (round.length < candidatesPerRound[isHang ? 'hang' : stage === 'run' ? 'run' : 'usual']) {
      const { value: one, done } = untried.next();
      if (done) break;
      if (!passed.has(caseKey(one)) && isCandidate(one, first) && !explain(factsOf(one, rules))) round.push(one);
    }
    return round;
  }

  // A compiler that gets the case right must go on doing so, or a new bug would shrink into an old one.
  async function stillSpared(cases: Case[]): Promise<Case | undefined> {
    if (sparedBy.length === 0) return cases[0];
    const controls = await judgeAt(withOnly(oracle, sparedBy), stage, cases, options);
    const isRight = ({ observations, divergences }: Judgement): boolean =>
      observations.every((one, index) =>
        isSpared(
          kind,
          divergences.filter((own) => own.compiler === sparedBy[index]),
          one,
        ),
      );
    return controls.find(isRight)?.testCase;
  }

  for (let round = nextRound([]); round.length > 0 && performance.now() < deadline;) {
    const [skipped, judged] = partition(await judgeAt(showing(oracle, first), stage, round, options), wasSkipped);
    const [failing, rest] = partition(judged, (one) => findShown(one, first, compiler) !== undefined);
    // Past type checking, a rough compile cannot tell which stage an error is from.
    if (sparedBy.length === 0)
      others.push(...rest.flatMap((one) => one.divergences).filter((one) => stage === 'typecheck' || isFatal(one)));
    const next = await stillSpared(failing.map((one) => one.testCase));
    for (const one of next ? rest : judged) passed.add(caseKey(one.testCase));
    if (next) {
      ancestors.push(best);
      [best, untried] = [next, candidatesFor(next)];
    }
    round = nextRound(next ? [] : skipped.map((one) => one.testCase));
  }
  const smallest = times(isHang ? 1 : confirmations, () => [withCanonicalNames(best), best]).flat();
  const minimal = await confirmAlone(oracle, first, [...smallest, first.testCase]);
  return { minimal, ancestors, others };
}

/** Whether the reference leaves it possible that a case goes wrong as a divergence does. */
export function isCandidate(testCase: Case, { kind, rule, rules, verdict }: BriefDivergence): boolean {
  const typing = typeCheck(testCase, rules);
  if (typing.verdict !== verdict) return false;
  if (kind === 'proposal-gap') return typeCheck(testCase, 'promotion').verdict === 'accept';
  return rule === null || (typing.verdict !== 'accept' && typing.failure.rule === rule);
}

/** How long to shrink a hang. A minimal one takes about twenty time limits, which a short run cannot spare. */
export function millisecondsForHang(timeLimit: number, secondsLeft: number): number {
  return Math.max(6 * timeLimit, Math.min(30 * timeLimit, (secondsLeft * 1000) / 10));
}

// Top-level code takes a process a candidate, so the way out of it is tried first.
function candidatesFor(testCase: Case): Generator<Case> {
  return validAmong(partition(smallerChanges(testCase), ({ scope }) => !scopeForms[scope].isTopLevel).flat());
}

function wasSkipped({ observations, divergences }: Judgement): boolean {
  return (
    divergences.length === 0 &&
    observations.some((one) => trialsOf(one).some(({ outcome }) => outcome.status === 'skipped'))
  );
}

async function confirmAlone(oracle: Oracle, like: BriefDivergence, cases: Case[]): Promise<Divergence | null> {
  for (const testCase of cases) {
    const judged = await judgeAt(showing(oracle, like), like.stage, [testCase], { alone: true });
    const same = findShown(at(judged, 0), like, like.compiler);
    if (same) return { ...same, sparedBy: like.sparedBy };
  }
  return null;
}
