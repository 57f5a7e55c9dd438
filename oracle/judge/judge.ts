import { uniq } from 'es-toolkit';
import { at } from '../lists.js';
import { mapWithPauses } from '../pace.js';
import type { RuleSet } from '../reference/rules.js';
import { selfCheck } from '../reference/self-check.js';
import { explicitCase, promotionsOf, typeCheck } from '../reference/checking/type-check.js';
import type { Accepted, Typing } from '../reference/typing/typing.js';
import { compileAll, type BatchOptions } from '../swiftc/batch/batch.js';
import { withoutHarnessNames } from '../swiftc/emit/harness.js';
import type { Stage } from '../swiftc/emit/program.js';
import { errorsOf } from '../swiftc/output/outcome.js';
import type { Jobs } from '../swiftc/process/runner.js';
import { isForMacOS, type Compiler } from '../swiftc/toolchain/compiler.js';
import type { Case } from '../syntax/case.js';
import { compareWithOlder } from './compare-run.js';
import { compare } from './compare.js';
import type { Difference, Divergence, Kind, Level } from './divergence.js';
import { expectationOf, type Expectation } from './expectation.js';
import { isJudged, type Observation } from './observation.js';
import { observe } from './observe.js';
import type { Question } from './next-programs.js';

/** A compiler under test. */
export interface Target extends Compiler {
  /** The rules that it is held to. */
  rules: RuleSet;
  hasPromotion: boolean;
  hasAssertions: boolean;
}

export interface Oracle {
  runner: Jobs;
  targets: Target[];
  /** How programs are compiled, if not once and by processes. */
  compile?: typeof compileAll;
}

/** How cases are compiled. */
export interface Manner extends BatchOptions {
  /** Run programs at this level only. One that fails with `-O` is run without too, to tell whether it needs it. */
  level?: Level;
}

export interface JudgeOptions extends Manner {
  stagesOf: (index: number) => readonly Stage[];
  /** The stage that a valid case goes straight to. It takes those before only to explain a failure. */
  firstStageOf?: (index: number) => Stage;
  /** Judge only the cases given, not the explicit forms of promoted ones too. */
  withoutExplicitForms?: boolean;
  /** Guesses at which stages a compiler will fail on a valid case. It changes only how files are put together. */
  suspectAt?: (expectation: Expectation, target: Target) => Stage[];
}

export interface Judgement {
  testCase: Case;
  typings: Record<RuleSet, Typing>;
  /** One for each target. */
  observations: Observation[];
  divergences: Divergence[];
}

/** A case as it was given, or its explicit form. */
interface Form {
  index: number;
  testCase: Case;
  expectations: Map<RuleSet, Expectation>;
}

/** Solves valid cases, has every target compile them, and compares the answers. */
export async function judge(oracle: Oracle, cases: Case[], options: JudgeOptions): Promise<Judgement[]> {
  const { runner, targets, compile = compileAll } = oracle;
  const judgements = await mapWithPauses(cases, solveBothWays);
  const ruleSets = uniq(targets.map(rulesInForce));
  const forms = (await mapWithPauses(judgements, (one, index) => formsOf(one, index, ruleSets, options))).flat();
  const observed = await Promise.all(
    targets.map((target) => {
      const questions = forms.map((form): Question => ({
        expectation: expectationFor(form, target),
        stages: options.stagesOf(form.index),
        firstStage: options.firstStageOf?.(form.index) ?? 'typecheck',
        isExperiment: options.isExperiment,
        level: options.level,
      }));
      return observe(
        (requests) => compile(runner, target, requests, options),
        questions,
        ({ expectation }) => options.suspectAt?.(expectation, target) ?? [],
      );
    }),
  );
  await mapWithPauses(forms, (form, position) => {
    const judgement = at(judgements, form.index);
    const observations = observed.map((own) => at(own, position));
    if (form.testCase === judgement.testCase) judgement.observations = observations;
    judgement.divergences.push(...divergencesOf(judgement, form, targets, observations));
  });
  return judgements;
}

/** Whether a compiler got a case right, as seen from a bug of some kind. To a worse bug, a poor diagnostic is right. */
export function isSpared(kind: Kind, own: Pick<Difference, 'kind'>[], observation: Observation): boolean {
  return isJudged(observation) && own.every((other) => other.kind === 'poor-diagnostic' && kind !== other.kind);
}

/** Whether a compiler could show a bug if it had it. One without assertions goes on where another stops. */
export function canShow({ hasAssertions }: Target, { needsAssertions }: Pick<Difference, 'needsAssertions'>): boolean {
  return hasAssertions || !needsAssertions;
}

function divergencesOf(judgement: Judgement, form: Form, targets: Target[], observations: Observation[]): Divergence[] {
  const promoted = form.testCase === judgement.testCase && promotedTyping(judgement);
  const differences = targets.map((target, index) => {
    const [expectation, observation] = [expectationFor(form, target), at(observations, index)];
    const own = [
      ...compare(expectation, observation),
      ...compareWithOlder(expectation, observation, observations[index - 1]),
    ];
    return promoted && target.rules !== rulesInForce(target) ? withProposalGap(own, promoted, observation) : own;
  });
  return targets.flatMap((target, index) => {
    const { testCase } = form;
    const { typing } = expectationFor(form, target);
    return at(differences, index).map((difference) => ({
      verdict: typing.verdict,
      ...difference,
      stage: difference.trial?.program.stage ?? 'typecheck',
      ...{ testCase, typing, rules: rulesInForce(target), compiler: target.version },
      sparedBy: targets
        .filter(
          (one, other) =>
            canShow(one, difference) && isSpared(difference.kind, at(differences, other), at(observations, other)),
        )
        .map(({ version }) => version),
    }));
  });
}

function solveBothWays(testCase: Case): Judgement {
  const typings = { released: typeCheck(testCase, 'released'), promotion: typeCheck(testCase, 'promotion') };
  const message = selfCheck(testCase, typings);
  const divergences: Divergence[] = [];
  if (message) {
    divergences.push({
      ...{ kind: 'self-check', rule: null, message, expected: 'The parts of the reference agree.', actual: message },
      ...{ trial: null, testCase, rules: 'released', typing: typings.released, verdict: typings.released.verdict },
      ...{ stage: 'typecheck', compiler: null, sparedBy: [] },
    });
  }
  return { testCase, typings, observations: [], divergences };
}

/** The rules that a compiler's verdicts are compared with. One that lacks promotion keeps the released rules, so the gap hides no other bug. */
export function rulesInForce({ rules, hasPromotion }: Target): RuleSet {
  return hasPromotion ? rules : 'released';
}

// Under the released rules, a promoted pattern is tested through its explicit form as well.
function formsOf(judgement: Judgement, index: number, ruleSets: RuleSet[], options: JudgeOptions): Form[] {
  const formOf = (testCase: Case, typingUnder: (rules: RuleSet) => Typing): Form => {
    const written = withoutHarnessNames(testCase);
    const expect = (rules: RuleSet): Expectation =>
      expectationOf(written, written === testCase ? typingUnder(rules) : typeCheck(written, rules));
    return { index, testCase, expectations: new Map(ruleSets.map((rules) => [rules, expect(rules)])) };
  };
  const own = formOf(judgement.testCase, (rules) => judgement.typings[rules]);
  const promoted = ruleSets.includes('released') && !options.withoutExplicitForms && promotedTyping(judgement);
  if (!promoted) return [own];
  const explicit = explicitCase(judgement.testCase, promoted);
  return [own, formOf(explicit, (rules) => typeCheck(explicit, rules))];
}

function expectationFor({ expectations }: Form, target: Target): Expectation {
  const expectation = expectations.get(rulesInForce(target));
  if (!expectation) throw new Error('Expected an expectation under the rules of every target.');
  return isForMacOS(target.banner) ? { ...expectation, isForDarwin: true } : expectation;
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
  const way = at(promotionsOf(promoted), 0);
  const expected = 'It compiles under the promotion proposal.';
  const actual = `An error: ${at(errorsOf(trial.outcome), 0).message}`;
  return [...others, { kind: 'proposal-gap', rule: way, message: way, expected, actual, trial }];
}
