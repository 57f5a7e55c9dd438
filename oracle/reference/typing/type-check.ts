import { at } from '../../lists.js';
import { isCatch, isDeclaration, statementForms } from '../../syntax/forms/statements.js';
import { subjectForms } from '../../syntax/forms/subjects.js';
import type { Case } from '../../syntax/case.js';
import type { Arm, Item, Pattern, Type } from '../../syntax/tree.js';
import { bodyOf, exitsOf, hasBodies, mapInnerPatterns, withBody } from '../../syntax/walk-body.js';
import { checkedInSil, openPoints, type PromotionWay, type RuleSet, type Solver } from '../rules.js';
import { isNamed, resolveType } from '../types.js';
import { applySolution, type Binding, type Meaning } from './apply.js';
import { bodyFailure, checkGuard, fallthroughFailure, type Checker } from './body.js';
import { generateConstraints, type Constraint } from './constraints.js';
import { ownershipFailure } from './ownership.js';
import { solveConstraints, type Solution } from './solve.js';
import type { Failure } from './step.js';
import type { Accepted, CheckedItem, Refused, Typing } from './typing.js';
import { formFailure, sharedBindingFailure } from './well-formed.js';

/** Told of each pattern's constraints and how they were solved. */
export type SolverListener = (item: Item, constraints: Constraint[], solution: Solution) => void;

/** Decides whether the patterns of a valid case type-check, and what they mean if so. */
export function typeCheck(testCase: Case, rules: RuleSet, solver: Solver = 'unwrap', listen?: SolverListener): Typing {
  const type = resolveType(testCase.decls, testCase.type);
  const { decls, statement } = testCase;
  const inner = new Map<Pattern, Meaning>();
  const mayBend = subjectForms[testCase.subject].isInferred && statementForms[statement].converts;

  function checkPattern(item: Item, subject: Type, converts: boolean, declares: boolean): Meaning | Failure {
    const malformed = formFailure(item.pattern, declares);
    if (malformed) return malformed;
    const options = { solver, promotes: rules === 'promotion' && !declares, converts };
    const { root, constraints } = generateConstraints(item.pattern, options);
    const solution = solveConstraints(testCase, subject, constraints);
    listen?.(item, constraints, solution);
    return solution.failure ?? applySolution(root, solution);
  }

  const checker: Checker = {
    decls,
    checkInner(pattern, subject, converts) {
      const meaning = checkPattern({ pattern, guard: null }, subject, converts, false);
      if (!('rule' in meaning)) inner.set(pattern, meaning);
      return meaning;
    },
  };

  function checkArm(items: Arm, fallingIn: Binding[] | undefined): CheckedItem[] | Failure {
    const checked: CheckedItem[] = [];
    let visible: Binding[] = [];
    for (const item of items) {
      const meaning = checkPattern(item, type, statementForms[statement].converts, isDeclaration(statement));
      if ('rule' in meaning) return mayBend ? { ...meaning, rule: 'subject-conversion' } : meaning;
      const guarded = checkGuard(checker, item, meaning.bindings);
      if ('rule' in guarded) return guarded;
      const unshared = checked[0] && sharedBindingFailure(item.pattern, meaning.bindings, checked[0].bindings);
      if (unshared) return unshared;
      // A spread costs many times as much here.
      const { core, explicit, bindings, promotions } = meaning;
      checked.push({ core, explicit, bindings, promotions, guard: item.guard });
      visible = guarded;
    }
    const { pattern: site } = at(items, 0);
    return (
      (fallingIn && fallthroughFailure(fallingIn, visible, site)) ??
      bodyFailure(checker, bodyOf(items), visible, site) ??
      checked
    );
  }

  // Code that throws `Never` does not throw, and Swift gives the `catch` after such code an `any Error`.
  if (isCatch(statement) && isNamed(type, 'Never')) {
    const site = at(at(testCase.arms, 0), 0).pattern;
    return refuse({
      rule: 'subject-conversion',
      message: "nothing is thrown, so what is caught has no type 'Never'",
      site,
      arm: 0,
    });
  }

  const arms: CheckedItem[][] = [];
  for (const [arm, items] of testCase.arms.entries()) {
    const isFallenInto = arm > 0 && exitsOf({ arms: testCase.arms.slice(arm - 1, arm) }).includes('fallthrough');
    const result = checkArm(items, isFallenInto ? arms.at(-1)?.[0]?.bindings : undefined);
    if ('rule' in result) return refuse({ ...result, arm });
    arms.push(result);
  }
  const accepted: Accepted = { verdict: 'accept', type, arms, inner };
  const failure = ownershipFailure(testCase, accepted);
  return failure ? refuse(failure) : accepted;
}

/** The same case with every implied `?` written out. */
export function explicitCase(testCase: Case, typing: Accepted): Case {
  const arms = testCase.arms.map((items, arm) => {
    const written = items.map((item, index) => ({
      ...mapInnerPatterns(item, (pattern) => typing.inner.get(pattern)?.explicit ?? pattern),
      pattern: at(at(typing.arms, arm), index).explicit,
    }));
    return hasBodies(testCase) ? withBody(written, bodyOf(written)) : written;
  });
  return { ...testCase, arms };
}

/** Each place where an accepted case relies on tuple promotion. */
export function promotionsOf({ arms, inner }: Accepted): PromotionWay[] {
  return [...arms.flat(), ...inner.values()].flatMap(({ promotions }) => promotions);
}

/** Whether Swift's type checker should accept a case, even if a later stage should not. */
export function passesTypeChecker(typing: Typing): boolean {
  return typing.verdict === 'accept' || checkedInSil.includes(typing.failure.rule);
}

function refuse(failure: Refused['failure']): Refused {
  return { verdict: failure.rule in openPoints ? 'unspecified' : 'reject', failure };
}
