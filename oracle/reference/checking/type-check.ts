import { at } from '../../lists.js';
import type { Case } from '../../syntax/case.js';
import { scopeForms } from '../../syntax/forms/scopes.js';
import { isCatch } from '../../syntax/forms/statements.js';
import type { Expression, Statement } from '../../syntax/constructs/nodes.js';
import { mapCode } from '../../syntax/walk-nodes.js';
import type { Pattern, Type } from '../../syntax/tree.js';
import { lower, unaided, type Style } from '../lower.js';
import { checkedInSil, openPoints, type PromotionWay, type RuleSet, type Solver } from '../rules.js';
import { isCopyable, isNamed } from '../types.js';
import type { Accepted, Refused, Typing } from '../typing/typing.js';
import { TreeChecker, type Allowed } from './checker.js';
import { ownershipFailure } from './ownership.js';
import { Solving, type SolverListener } from './solving.js';

/** Decides whether a well-formed case type-checks, and what its patterns mean if so. */
export function typeCheck(testCase: Case, rules: RuleSet, solver: Solver = 'unwrap', listen?: SolverListener): Typing {
  const solving = new Solving(testCase, rules, solver, listen);
  const { type, arms, inners } = solving;
  // Code that throws `Never` does not throw, and Swift gives the `catch` after such code an `any Error`.
  if (isCatch(testCase.statement) && isNamed(type, 'Never')) {
    const message = "nothing is thrown, so what is caught has no type 'Never'";
    return refuse({ rule: 'subject-conversion', message, site: at(at(testCase.arms, 0), 0).pattern, arm: 0 });
  }
  const accepted: Accepted = { verdict: 'accept', type, arms, inner: inners };
  const checker = checkTree(solving, unaided);
  // A part of a program, taken by itself, may match a variable that it lacks. Then there are no types to judge ownership by.
  const failure = checker.failure ?? (checker.problem ? null : ownershipFailure(testCase, accepted));
  return failure ? refuse(failure) : accepted;
}

/** Why the statements of a case, with the aids of some style, are no Swift whatever its patterns are. */
export function treeProblem(testCase: Case, style = unaided): string | undefined {
  return checkTree(new Solving(testCase, 'promotion', 'unwrap'), style).problem;
}

/** The type of each expression in the lowered statements of a case, as far as they are valid. */
export function expressionTypes(testCase: Case, lowered: Statement[]): Map<Expression, Type | null> {
  const solving = new Solving(testCase, 'promotion', 'unwrap');
  const checker = new TreeChecker(solving, allowedBy(solving));
  checker.block(lowered);
  return checker.types;
}

/** The same case with every implied `?` written out. */
export function explicitCase(testCase: Case, typing: Accepted): Case {
  const pattern = (one: Pattern): Pattern => typing.inner.get(one)?.explicit ?? one;
  const written = mapCode(testCase, { pattern });
  const arms = written.arms.map((items, arm) =>
    items.map((item, index) => ({ ...item, pattern: at(at(typing.arms, arm), index).explicit })),
  );
  return { ...written, arms };
}

/** Each place where an accepted case relies on tuple promotion. */
export function promotionsOf({ arms, inner }: Accepted): PromotionWay[] {
  return [...arms.flat(), ...inner.values()].flatMap(({ promotions }) => promotions);
}

/** Whether Swift's type checker should accept a case, even if a later stage should not. */
export function passesTypeChecker(typing: Typing): boolean {
  return typing.verdict === 'accept' || checkedInSil.includes(typing.failure.rule);
}

function checkTree(solving: Solving, style: Style): TreeChecker {
  const checker = new TreeChecker(solving, allowedBy(solving));
  checker.block(lower(solving.testCase, style));
  return checker;
}

// The function is declared with whatever effects its statements have, so only its scope can rule one out.
function allowedBy({ testCase: { decls, scope, ownership }, type }: Solving): Allowed {
  const { isBuilder = false, isTopLevel, forbidsEffects, exit } = scopeForms[scope];
  const exits: Allowed['exits'] = [];
  if (!isTopLevel && exit !== null) exits.push('return');
  if (!isTopLevel && !forbidsEffects) exits.push('throw');
  const mayCopy = !ownership && isCopyable(decls, type);
  const indirectReadProblem = mayCopy
    ? (isBuilder || isTopLevel === true) && 'cannot stand here'
    : 'needs a subject that may be copied';
  return { exits, isCallsOnly: isBuilder, indirectReadProblem };
}

function refuse(failure: Refused['failure']): Refused {
  return { verdict: failure.rule in openPoints ? 'unspecified' : 'reject', failure };
}

/** A case's typing, with the type that the solver gave each of its patterns. */
export function typeCheckPatterns(testCase: Case, rules: RuleSet): { typing: Typing; typeAt: Map<Pattern, Type> } {
  const typeAt = new Map<Pattern, Type>();
  const typing = typeCheck(testCase, rules, 'unwrap', (_, constraints, { types }) => {
    for (const { site, type } of constraints) if (types[type] && !typeAt.has(site)) typeAt.set(site, types[type]);
  });
  return { typing, typeAt };
}
