import { difference, differenceBy, intersection, maxBy, sortBy, uniq, uniqBy } from 'es-toolkit';
import type { Cell, Shape } from '../../db/records.js';
import { isFatal, isSlow, type Divergence } from '../../oracle/judge/divergence.js';
import type { Judgement, Oracle } from '../../oracle/judge/judge.js';
import { isJudged } from '../../oracle/judge/observation.js';
import { findShown, judgeAt, asExperiment, showing } from '../../oracle/judge/rejudge.js';
import { at } from '../../oracle/lists.js';
import { caseKey } from '../../oracle/syntax/case-json.js';
import { statementForms } from '../../oracle/syntax/forms/statements.js';
import { subjectForms } from '../../oracle/syntax/forms/subjects.js';
import type { Case } from '../../oracle/syntax/case.js';
import { contextFacts, contextParts, differingParts, factsOf, type Facts } from '../shapes/facts.js';
import { excludedContexts, neededContexts, neededFacts } from '../shapes/shape.js';
import { contextsOf, variantsOf } from '../shapes/variants.js';
import { simplerCases } from '../shrink/case.js';
import { isCandidate, type Explain } from '../shrink/reduce.js';
import { variantsPerFact } from '../tuning.js';
import { cellsOf } from './sightings.js';

/** What experiments on a minimal case showed. */
export interface Study {
  shape: Shape;
  /** On the compiler that the case was shrunk on. */
  matrix: Cell[];
  /** The findings that one small change of the case turns it into. */
  near: string[];
}

interface Variant {
  testCase: Case;
  facts: Facts;
}

/**
 * Varies each part of a minimal case, and keeps as its shape what the failure needs. `ancestors` are the larger
 * cases that it was shrunk from, which are known to fail.
 */
export async function study(oracle: Oracle, minimal: Divergence, ancestors: Case[], explain: Explain): Promise<Study> {
  const { testCase, rules, compiler, kind, stage } = minimal;
  const describe = (one: Case): Variant => ({ testCase: one, facts: factsOf(one, rules) });
  const own = difference([...factsOf(testCase, rules)], contextFacts(testCase));
  // The signature of these says it all: neither is a bug of the compiler.
  if (kind === 'proposal-gap' || kind === 'self-check') {
    const { statement, scope } = testCase;
    const matrix: Cell[] = compiler ? [{ compiler, statement, scope, result: 'shows' }] : [];
    return { shape: { needs: [], excludes: [] }, matrix, near: [] };
  }

  const onOwn = showing(oracle, minimal);
  const tryAll = (cases: Case[]): Promise<Judgement[]> =>
    judgeAt(onOwn, stage, cases, { ...asExperiment(minimal), alone: kind === 'hang' });
  const contexts = contextsOf(testCase, isFatal(minimal));
  const isLate = isFatal(minimal) && stage !== 'typecheck';
  const probed =
    isLate || kind === 'hang' || stage === 'run'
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
    cases.filter((one) => isCandidate(one, { ...minimal, rule: null })).map(describe);
  const simpler = comparable(simplerCases(testCase));
  // A variant that another finding accounts for says nothing of what this one needs.
  const open = [...simpler, ...comparable(variantsOf(testCase))].filter(({ facts }) => !explain(facts));
  const inContext = open.filter(({ facts }) => contextFacts(testCase).every((fact) => facts.has(fact)));
  const variants = chooseVariants(own, inContext, variantsPerFact[costOf(minimal)]);
  const explained = simpler.filter(({ facts }) => explain(facts)).reverse();
  const bordering = uniqBy(explained, ({ facts }) => explain(facts)?.id).slice(0, variantsPerFact.cheap);

  const wanted = [...places, ...others, ...[...variants, ...bordering].map((one) => one.testCase)];
  const untried = differenceBy(
    uniqBy(wanted, caseKey),
    probed.map((one) => one.testCase),
    caseKey,
  );
  const judged = [...probed, ...(await tryAll(untried))];
  const keys = judged.map((one) => caseKey(one.testCase));
  const judgementOf = (one: Case): Judgement => at(judged, keys.indexOf(caseKey(one)));
  const fails = (one: Case): boolean => findShown(judgementOf(one), minimal, compiler) !== undefined;
  // A case that crashes in another way, or is not judged, may be hiding this failure.
  const isTelling = (one: Case): boolean => {
    const { divergences, observations } = judgementOf(one);
    return fails(one) || (!divergences.some(isFatal) && observations.every(isJudged));
  };
  const telling = variants.filter((one) => isTelling(one.testCase));

  const experiments = telling.map((one) => ({ facts: one.facts, fails: fails(one.testCase) }));
  const tried = [...places, ...others].filter(isTelling).map((context) => ({ context, fails: fails(context) }));
  const shape = {
    needs: [
      ...neededFacts(
        own,
        experiments,
        ancestors.map((one) => factsOf(one, rules)),
      ),
      ...neededContexts(testCase, tried),
    ],
    excludes: excludedContexts(testCase, tried),
  };
  return {
    shape,
    matrix: places.flatMap((place) => cellsOf(onOwn, judgementOf(place), minimal)),
    near: bordering.flatMap((one) => (fails(one.testCase) && explain(one.facts)?.id) || []),
  };
}

function costOf(minimal: Divergence): keyof typeof variantsPerFact {
  if (isSlow(minimal)) return 'costly';
  if (!isFatal(minimal)) return 'cheap';
  return minimal.stage === 'typecheck' ? 'costly' : 'lateCrash';
}

// Each context that hangs, is run, or crashes after type checking costs much, and few make a difference. So one other statement,
// scope and subject are tried first, each as unlike the case's own as possible. If that fails too, the rest are left out.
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

// For each fact, the variants that lack it and as little else as possible.
function chooseVariants(own: string[], pool: Variant[], perFact: number): Variant[] {
  const nearestFirst = sortBy(pool, [({ facts }) => own.filter((fact) => !facts.has(fact)).length]);
  const ruleOf = ({ facts }: Variant): string | undefined => [...facts].find((fact) => fact.startsWith('rule:'));
  return uniq(
    own.flatMap((fact) => {
      const lacking = nearestFirst.filter(({ facts }) => !facts.has(fact));
      return fact.startsWith('rule:')
        ? uniqBy(lacking, ruleOf).slice(0, variantsPerFact.cheap)
        : lacking.slice(0, perFact);
    }),
  );
}
