import { partition } from 'es-toolkit';
import type { Brief, Shrinking } from '../../db/records.js';
import { digestOf } from '../../oracle/digest.js';
import { isFatal, isSlow, type BriefDivergence, type Divergence } from '../../oracle/judge/divergence.js';
import { isSpared, type Judgement, type Manner, type Oracle } from '../../oracle/judge/judge.js';
import { trialsOf } from '../../oracle/judge/observation.js';
import { findShown, judgeAt, asExperiment, showing, withOnly } from '../../oracle/judge/rejudge.js';
import { at, times } from '../../oracle/lists.js';
import { typeCheck } from '../../oracle/reference/checking/type-check.js';
import type { Outcome } from '../../oracle/swiftc/output/outcome.js';
import { caseFromJson, caseKey, caseToJson } from '../../oracle/syntax/case-json.js';
import { scopeForms } from '../../oracle/syntax/forms/scopes.js';
import type { Case } from '../../oracle/syntax/case.js';
import { isLong } from '../../oracle/syntax/walk-nodes.js';
import { factsOf, type Facts } from '../shapes/facts.js';
import { candidatesPerRound, confirmations } from '../tuning.js';
import { smallerChanges, validAmong } from './case.js';
import { cutsOf } from './cuts.js';
import { withCanonicalNames } from './names.js';

const lettersAround = 30;

/** The finding that already accounts for a case with these facts, if there is one. */
export type Explain = (facts: Facts) => Pick<Brief, 'id' | 'shape'> | undefined;

export interface Reduction {
  /** The smallest case found, as its own process showed it. Null if none does. */
  minimal: Divergence | null;
  /** The cases on the way to it. */
  ancestors: Case[];
}

/**
 * Shrinks a divergence, from where it got to before. It takes no candidate that a finding accounts for, except that a long program
 * is first cut down, and stays so if a finding accounts for it then. After each round, `onRound` is given what it takes to go on
 * from there, and the other bugs that the round's candidates ran into.
 */
export async function reduce(
  oracle: Oracle,
  first: BriefDivergence,
  explain: Explain,
  soFar: Shrinking,
  onRound: (soFar: Shrinking, others: Divergence[]) => Promise<void>,
): Promise<Reduction> {
  const { kind, message, stage, compiler, sparedBy, rules } = first;
  // Each candidate that ends its process costs one, or a whole time limit, so the first of them ends the round.
  const endsRound = ({ status, cause }: Outcome): boolean =>
    kind === 'crash' ? status === 'crash' && cause === message : status === (kind === 'hang' ? 'hang' : 'trap');
  const options: Manner = {
    alone: kind === 'hang',
    ...asExperiment(first),
    ...((isFatal(first) || isSlow(first)) && { stopAt: endsRound }),
  };
  const roundSize = (): number =>
    candidatesPerRound[isSlow(first) || isLong(best) ? 'slow' : stage === 'run' ? 'run' : 'usual'];
  const steps = [...soFar.steps];
  const ancestors = [first.testCase, ...steps.map((json) => caseFromJson(json))];
  // The smallest candidates come up again at every step.
  const passed = new Set(soFar.passed);
  let best = ancestors.pop() ?? first.testCase;
  let untried = candidatesFor(best);

  function* candidatesFor(testCase: Case): Generator<Case> {
    const isNew = (one: Case): boolean => !explain(factsOf(one, rules));
    if (isLong(first.testCase)) {
      yield* untriedAmong(testCase, cutsOf(testCase));
      if (!isNew(testCase)) return;
    }
    for (const one of untriedAmong(testCase, everyChange(testCase))) if (isNew(one)) yield one;
  }

  // A change that cured a larger program will most likely cure this one, so it is tried last.
  function* untriedAmong(testCase: Case, changes: Iterable<Case>): Generator<Case> {
    const isUntried = (one: Case): boolean => !passed.has(digestOfCase(one)) && isCandidate(one, first);
    const postponed: Case[] = [];
    for (const one of validAmong(testCase, changes)) {
      if (testCase.flow && passed.has(digestOfChange(testCase, one))) postponed.push(one);
      else if (isUntried(one)) yield one;
    }
    for (const one of postponed) if (isUntried(one)) yield one;
  }

  // Most steps take an early candidate, so the later ones are never solved.
  function nextRound(round: Case[]): Case[] {
    while (round.length < roundSize()) {
      const { value: one, done } = untried.next();
      if (done) break;
      round.push(one);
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

  for (let round = nextRound([]); round.length > 0;) {
    const [skipped, judged] = partition(await judgeAt(showing(oracle, first), stage, round, options), wasSkipped);
    const [failing, rest] = partition(judged, (one) => findShown(one, first, compiler) !== undefined);
    const next = await stillSpared(failing.map((one) => one.testCase));
    for (const { testCase } of next ? rest : judged) {
      passed.add(digestOfCase(testCase));
      if (best.flow) passed.add(digestOfChange(best, testCase));
    }
    if (next) {
      ancestors.push(best);
      steps.push(caseToJson(next));
      [best, untried] = [next, candidatesFor(next)];
    }
    // Past type checking, an experiment cannot tell which stage an error is from.
    const others = rest.flatMap((one) => one.divergences).filter((one) => stage === 'typecheck' || isFatal(one));
    await onRound({ steps: [...steps], passed: [...passed] }, sparedBy.length === 0 ? others : []);
    round = nextRound(next ? [] : skipped.map((one) => one.testCase));
  }
  // A compiler may answer at random, and the only other case to keep is the one that was never shrunk.
  const smallest = times(isSlow(first) ? 1 : confirmations / 2, () => [withCanonicalNames(best), best]).flat();
  const minimal = await confirmAlone(oracle, first, [...smallest, first.testCase]);
  return { minimal, ancestors };
}

/** Whether the reference leaves it possible that a case goes wrong as a divergence does. */
export function isCandidate(testCase: Case, { kind, rule, rules, verdict }: BriefDivergence): boolean {
  const typing = typeCheck(testCase, rules);
  if (rule === 'missing-case') return typing.verdict === 'accept';
  if (typing.verdict !== verdict) return false;
  if (kind === 'proposal-gap') return typeCheck(testCase, 'promotion').verdict === 'accept';
  return rule === null || (typing.verdict !== 'accept' && typing.failure.rule === rule);
}

function digestOfCase(testCase: Case): string {
  return digestOf(caseKey(testCase));
}

// The stretch of text in which two cases differ, before and after, and enough around it to tell one place from another.
function digestOfChange(before: Case, after: Case): string {
  const [one, other] = [[...caseKey(before)], [...caseKey(after)]];
  const start = one.findIndex((letter, index) => letter !== other[index]);
  const end = one.toReversed().findIndex((letter, index) => letter !== other.at(-1 - index));
  const stretch = (text: string[]): string =>
    text.slice(Math.max(0, start - lettersAround), text.length - end + lettersAround).join('');
  return digestOf([stretch(one), stretch(other)]);
}

// Top-level code takes a process a candidate, so the way out of it is tried first.
function everyChange(testCase: Case): Case[] {
  return partition(smallerChanges(testCase), ({ scope }) => !scopeForms[scope].isTopLevel).flat();
}

function wasSkipped({ observations, divergences }: Judgement): boolean {
  return (
    divergences.length === 0 &&
    observations.some((one) => trialsOf(one).some(({ outcome }) => outcome.status === 'skipped'))
  );
}

/** The first of some cases that goes wrong as a divergence does, in a process of its own. */
export async function confirmAlone(oracle: Oracle, like: BriefDivergence, cases: Case[]): Promise<Divergence | null> {
  for (const testCase of cases) {
    const judged = await judgeAt(showing(oracle, like), like.stage, [testCase], { alone: true });
    const same = findShown(at(judged, 0), like, like.compiler);
    if (same) return { ...same, sparedBy: like.sparedBy };
  }
  return null;
}
