import { difference, differenceBy, intersection, maxBy, sortBy, uniq, uniqBy } from 'es-toolkit';
import type { Cell, Evidence, Shape } from '../../db/records.js';
import { isFatal, type BriefDivergence, type Divergence } from '../../oracle/judge/divergence.js';
import type { Judgement, Oracle } from '../../oracle/judge/judge.js';
import { findShown, judgeAt, withOnly } from '../../oracle/judge/rejudge.js';
import { at } from '../../oracle/lists.js';
import { typeCheck } from '../../oracle/reference/typing/type-check.js';
import { caseFromJson, caseKey } from '../../oracle/syntax/case-json.js';
import { statementForms } from '../../oracle/syntax/forms/statements.js';
import { subjectForms } from '../../oracle/syntax/forms/subjects.js';
import type { Case } from '../../oracle/syntax/tree.js';
import { cellsOf } from '../findings/matrix.js';
import { simplerCases } from '../shrink/case.js';
import { contextFacts, contextParts, factsOf, type Facts } from './facts.js';
import { excludedContexts, hasShape, neededFacts } from './shape.js';
import { contextsOf, variantsOf } from './variants.js';

/** What experiments on a minimal case showed. */
export interface Study {
  shape: Shape;
  /** On the compiler that the case was shrunk on. */
  matrix: Cell[];
  /** The findings that one small change of the case turns it into. */
  neighbours: string[];
}

/** The id of a finding that already accounts for a case, if there is one. */
export type Explain = (facts: Facts) => string | undefined;

interface Variant {
  testCase: Case;
  facts: Facts;
}

const variantsPerRule = 4;
const neighboursTried = 4;

/**
 * Varies each part of a minimal case, and keeps as its shape what the failure needs. `ancestors` are the larger
 * cases that it was shrunk from, which are known to fail.
 */
export async function study(oracle: Oracle, minimal: Divergence, ancestors: Case[], explain: Explain): Promise<Study> {
  const { testCase, rules, compiler, kind } = minimal;
  const builds = oracle.targets.map(({ fingerprint }) => fingerprint);
  const describe = (one: Case): Variant => ({ testCase: one, facts: factsOf(one, rules) });
  const own = difference([...factsOf(testCase, rules)], contextFacts(testCase));
  // The signature of these says it all, or each experiment would cost a whole time limit.
  if (kind === 'proposal-gap' || kind === 'self-check' || (kind === 'hang' && minimal.message.includes('time'))) {
    const { statement, scope } = testCase;
    const matrix: Cell[] = compiler ? [{ compiler, statement, scope, result: 'shows' }] : [];
    return { shape: { needs: [], excludes: [], builds }, matrix, neighbours: [] };
  }

  const tryAll = (cases: Case[]): Promise<Judgement[]> =>
    judgeAt(withOnly(oracle, [compiler]), minimal.stage, cases, { isRough: true });
  const contexts = contextsOf(testCase, isFatal(minimal));
  const probed = isLateCrash(minimal)
    ? await tryAll(probesAmong(testCase, [...contexts.places, ...contexts.others]))
    : [];
  const irrelevant = probed
    .filter((one) => findShown(one, minimal, compiler))
    .flatMap((one) => differingParts(testCase, one.testCase));
  const isWorthTrying = (one: Case): boolean =>
    probed.some((probe) => probe.testCase === one) ||
    intersection(differingParts(testCase, one), irrelevant).length === 0;
  const [places, others] = [contexts.places.filter(isWorthTrying), contexts.others.filter(isWorthTrying)];
  const comparable = (cases: Case[]): Variant[] =>
    cases.filter((one) => typeCheck(one, rules).verdict === minimal.verdict).map(describe);
  const isExplained = ({ facts }: Variant): boolean => explain(facts) !== undefined;
  const simpler = comparable(simplerCases(testCase));
  const open = [...simpler, ...comparable(variantsOf(testCase))].filter((one) => !isExplained(one));
  const inContext = open.filter(({ facts }) => contextFacts(testCase).every((fact) => facts.has(fact)));
  const variants = chooseVariants(own, inContext, isLateCrash(minimal) ? 3 : isFatal(minimal) ? 1 : 4);
  const keepsRule = ({ facts }: Variant): boolean => minimal.rule === null || facts.has(`rule:${minimal.rule}`);
  const bordering = uniqBy(simpler.filter(isExplained).filter(keepsRule).reverse(), ({ facts }) =>
    explain(facts),
  ).slice(0, neighboursTried);

  const untried = differenceBy(
    [...places, ...others, ...[...variants, ...bordering].map((one) => one.testCase)],
    probed.map((one) => one.testCase),
    caseKey,
  );
  const judged = [...probed, ...(await tryAll(uniqBy(untried, caseKey)))];
  const keys = judged.map((one) => caseKey(one.testCase));
  const judgementOf = (one: Case): Judgement => at(judged, keys.indexOf(caseKey(one)));
  const fails = (one: Case): boolean => findShown(judgementOf(one), minimal, compiler) !== undefined;
  // A variant that goes wrong in another way may be hiding this failure.
  const isTelling = (one: Case): boolean =>
    fails(one) || judgementOf(one).divergences.every((other) => !isFatal(other));

  const needs = neededFacts(
    own,
    variants.filter((one) => isTelling(one.testCase)).map((one) => ({ facts: one.facts, fails: fails(one.testCase) })),
    ancestors.map((one) => factsOf(one, rules)),
  );
  const excludes = excludedContexts(
    testCase,
    [...places, ...others].map((context) => ({ context, fails: fails(context) })),
  );
  // Many causes share a verifier's message, so in another context a late crash may well be another bug's.
  const elsewhere = isLateCrash(minimal) ? [] : [...places, ...others].filter(fails).map(describe);
  return {
    shape: { needs, excludes, builds },
    matrix: places.flatMap((place) => cellsOf(withOnly(oracle, [compiler]), judgementOf(place), minimal)),
    neighbours: uniq(
      [...bordering.filter((one) => fails(one.testCase)), ...elsewhere].flatMap(({ facts }) => explain(facts) ?? []),
    ),
  };
}

/** Which of some earlier findings turn, by one small change that still fails, into a case of a new finding's shape. */
export async function findLargerNeighbours(
  oracle: Oracle,
  minimal: Divergence,
  shape: Shape,
  earlier: Evidence[],
): Promise<string[]> {
  const { rules, compiler, verdict } = minimal;
  const isInShape = (one: Case): boolean =>
    typeCheck(one, rules).verdict === verdict && hasShape(factsOf(one, rules), shape);
  const steps = earlier.slice(-neighboursTried).flatMap(({ id, reproducer }) => {
    const step = reproducer.case && simplerCases(caseFromJson(reproducer.case)).findLast(isInShape);
    return step ? { id, step } : [];
  });
  const judged = await judgeAt(
    withOnly(oracle, [compiler]),
    minimal.stage,
    steps.map(({ step }) => step),
    { isRough: true },
  );
  return steps.filter((_, index) => findShown(at(judged, index), minimal, compiler)).map(({ id }) => id);
}

/** Whether it is a crash after type checking. Each context that shows one costs a process, and few make a difference. */
export function isLateCrash(divergence: BriefDivergence): boolean {
  return isFatal(divergence) && divergence.stage !== 'typecheck';
}

// One other statement, scope and subject, each as unlike the case's own as possible. If that fails too, the rest are not tried.
function probesAmong(testCase: Case, contexts: Case[]): Case[] {
  const unlikeness = (one: Case): number =>
    Number(statementForms[one.statement].holds !== statementForms[testCase.statement].holds) +
    Number(subjectForms[one.subject].isStorage !== subjectForms[testCase.subject].isStorage);
  return contextParts.flatMap(
    (part) =>
      maxBy(
        contexts.filter((one) => differingParts(testCase, one).join() === part),
        unlikeness,
      ) ?? [],
  );
}

function differingParts(one: Case, other: Case): string[] {
  return contextParts.filter((part) => one[part] !== other[part]);
}

// For each fact, the variants that lack it and as little else as possible.
function chooseVariants(own: string[], pool: Variant[], perFact: number): Variant[] {
  const nearestFirst = sortBy(pool, [({ facts }) => own.filter((fact) => !facts.has(fact)).length]);
  const ruleOf = ({ facts }: Variant): string | undefined => [...facts].find((fact) => fact.startsWith('rule:'));
  return uniq(
    own.flatMap((fact) => {
      const lacking = nearestFirst.filter(({ facts }) => !facts.has(fact));
      return fact.startsWith('rule:') ? uniqBy(lacking, ruleOf).slice(0, variantsPerRule) : lacking.slice(0, perFact);
    }),
  );
}
