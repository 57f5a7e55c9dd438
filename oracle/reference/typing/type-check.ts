import { isDeclaration, statementForms } from '../../syntax/forms/statements.js';
import type { Case, Guard, Item, Type } from '../../syntax/tree.js';
import { openPoints, type RuleSet, type Solver } from '../rules.js';
import { resolveType } from '../types.js';
import { applySolution, type Meaning } from './apply.js';
import { generateConstraints, type Constraint } from './constraints.js';
import { solveConstraints, type Solution } from './solve.js';
import type { Failure } from './step.js';
import { formFailure, guardFailure, sharedBindingFailure } from './well-formed.js';

export interface CheckedItem extends Meaning {
  guard: Guard | null;
}

export interface Accepted {
  verdict: 'accept';
  /** The subject's type, resolved. */
  type: Type;
  arms: CheckedItem[][];
}

export interface Refused {
  verdict: 'reject' | 'unspecified';
  failure: Failure & { arm: number };
}

export type Typing = Accepted | Refused;

/** Told of each pattern's constraints and how they were solved. */
export type SolverListener = (item: Item, constraints: Constraint[], solution: Solution) => void;

/** Decides whether the patterns of a valid case type-check, and what they mean if so. */
export function typeCheck(testCase: Case, rules: RuleSet, solver: Solver = 'unwrap', listen?: SolverListener): Typing {
  const type = resolveType(testCase.decls, testCase.type);
  const declares = isDeclaration(testCase.statement);
  const options = {
    solver,
    promotes: rules === 'promotion' && !declares,
    converts: statementForms[testCase.statement].converts,
  };

  function checkItem(item: Item, first: CheckedItem | undefined): CheckedItem | Failure {
    const malformed = formFailure(item.pattern, declares);
    if (malformed) return malformed;
    const { root, constraints } = generateConstraints(item.pattern, options);
    const solution = solveConstraints(testCase, type, constraints);
    listen?.(item, constraints, solution);
    if (solution.failure) return solution.failure;
    const { core, explicit, bindings, promotions } = applySolution(root, solution);
    return (
      guardFailure(item, bindings) ??
      (first && sharedBindingFailure(item.pattern, bindings, first.bindings)) ?? {
        core,
        explicit,
        bindings,
        promotions,
        guard: item.guard,
      }
    );
  }

  const arms: CheckedItem[][] = [];
  for (const [arm, items] of testCase.arms.entries()) {
    const checked: CheckedItem[] = [];
    for (const item of items) {
      const result = checkItem(item, checked[0]);
      if ('rule' in result)
        return { verdict: result.rule in openPoints ? 'unspecified' : 'reject', failure: { ...result, arm } };
      checked.push(result);
    }
    arms.push(checked);
  }
  return { verdict: 'accept', type, arms };
}

/** The same case with every implied `?` written out. */
export function explicitCase(testCase: Case, { arms }: Accepted): Case {
  return { ...testCase, arms: arms.map((arm) => arm.map(({ explicit, guard }) => ({ pattern: explicit, guard }))) };
}
