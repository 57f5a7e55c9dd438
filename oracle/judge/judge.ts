import { uniq } from 'es-toolkit';
import { at } from '../lists.js';
import { mapWithPauses } from '../pace.js';
import type { RuleSet } from '../reference/rules.js';
import { selfCheck } from '../reference/self-check.js';
import { explicitCase, typeCheck, type Accepted, type Typing } from '../reference/typing/type-check.js';
import type { BatchOptions } from '../swiftc/batch/batch.js';
import type { Stage } from '../swiftc/emit/program.js';
import { errorsOf } from '../swiftc/output/outcome.js';
import type { Runner } from '../swiftc/process/runner.js';
import type { Compiler } from '../swiftc/toolchain/compiler.js';
import type { Case } from '../syntax/tree.js';
import { compare } from './compare.js';
import type { Difference, Divergence } from './divergence.js';
import { expectationOf, type Expectation } from './expectation.js';
import { observe, type Observation, type Question } from './observe.js';

/** A compiler under test. */
export interface Target extends Compiler {
  /** The rules that it is held to. */
  rules: RuleSet;
  hasPromotion: boolean;
}

export interface Oracle {
  runner: Runner;
  targets: Target[];
}

export interface JudgeOptions extends BatchOptions {
  stagesOf: (index: number) => readonly Stage[];
  /** Judge only the cases given, not the explicit forms of promoted ones too. */
  withoutExplicitForms?: boolean;
  isSuspect?: (expectation: Expectation, target: Target) => boolean;
}

export interface Judgement {
  testCase: Case;
  typings: Record<RuleSet, Typing>;
  /** One for each target. */
  observations: Observation[];
  divergences: Divergence[];
}

/** Solves valid cases, has every target compile them, and compares the answers. */
export async function judge({ runner, targets }: Oracle, cases: Case[], options: JudgeOptions): Promise<Judgement[]> {
  const judgements = await mapWithPauses(cases, solveBothWays);
  const ruleSets = uniq(targets.map(rulesInForce));
  const asked = new Map(ruleSets.map((rules) => [rules, expectationsUnder(rules, judgements, options)]));
  const observed = await Promise.all(
    targets.map(async (target) => {
      const entries = asked.get(rulesInForce(target)) ?? [];
      const questions = entries.map(({ index, expectation }): Question => {
        const suspect = options.isSuspect?.(expectation, target) ?? false;
        return { expectation, stages: options.stagesOf(index), suspect };
      });
      return { target, entries, observations: await observe(runner, target, questions, options) };
    }),
  );

  for (const { target, entries, observations } of observed) {
    entries.forEach(({ index, expectation }, position) => {
      const judgement = at(judgements, index);
      const observation = at(observations, position);
      const { testCase, typing } = expectation;
      let differences = compare(expectation, observation);
      if (testCase === judgement.testCase) {
        judgement.observations.push(observation);
        const promoted = promotedTyping(judgement);
        if (promoted && target.rules !== rulesInForce(target))
          differences = withProposalGap(differences, promoted, observation);
      }
      for (const difference of differences)
        judgement.divergences.push({
          ...difference,
          testCase,
          rules: rulesInForce(target),
          typing,
          compiler: target.version,
        });
    });
  }
  return judgements;
}

function solveBothWays(testCase: Case): Judgement {
  const typings = { released: typeCheck(testCase, 'released'), promotion: typeCheck(testCase, 'promotion') };
  const symptom = selfCheck(testCase, typings);
  const divergences: Divergence[] = [];
  if (symptom) {
    const expected = 'The parts of the reference agree.';
    divergences.push({
      kind: 'self-check',
      rule: null,
      symptom,
      expected,
      actual: symptom,
      trial: null,
      testCase,
      rules: 'released',
      typing: typings.released,
      compiler: null,
    });
  }
  return { testCase, typings, observations: [], divergences };
}

// A compiler that lacks promotion is still judged by the released rules, so the gap hides no other bug.
function rulesInForce({ rules, hasPromotion }: Target): RuleSet {
  return hasPromotion ? rules : 'released';
}

// Under the released rules, a promoted pattern is tested through its explicit form as well.
function expectationsUnder(
  rules: RuleSet,
  judgements: Judgement[],
  options: JudgeOptions,
): { index: number; expectation: Expectation }[] {
  return judgements.flatMap((judgement, index) => {
    const own = { index, expectation: expectationOf(judgement.testCase, judgement.typings[rules]) };
    const promoted = rules === 'released' && !options.withoutExplicitForms && promotedTyping(judgement);
    if (!promoted) return [own];
    const explicit = explicitCase(judgement.testCase, promoted);
    return [own, { index, expectation: expectationOf(explicit, typeCheck(explicit, 'released')) }];
  });
}

function promotedTyping({ typings: { released, promotion } }: Judgement): Accepted | null {
  return promotion.verdict === 'accept' && released.verdict !== 'accept' ? promotion : null;
}

function withProposalGap(
  differences: Difference[],
  promoted: Accepted,
  { typecheck: trial }: Observation,
): Difference[] {
  const others = differences.filter(({ kind }) => kind !== 'accepts-invalid' && kind !== 'poor-diagnostic');
  if (trial.outcome.status !== 'reject') return others;
  const way = at(
    promoted.arms.flat().flatMap(({ promotions }) => promotions),
    0,
  );
  const actual = `An error: ${at(errorsOf(trial.outcome), 0).message}`;
  return [
    ...others,
    {
      kind: 'proposal-gap',
      rule: way,
      symptom: way,
      expected: 'It compiles under the promotion proposal.',
      actual,
      trial,
    },
  ];
}
