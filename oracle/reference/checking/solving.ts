import { at } from '../../lists.js';
import type { Case } from '../../syntax/case.js';
import { isDeclaration, statementForms } from '../../syntax/forms/statements.js';
import { subjectForms } from '../../syntax/forms/subjects.js';
import type { Item, Pattern, Type } from '../../syntax/tree.js';
import type { RuleSet, Solver } from '../rules.js';
import { resolveType } from '../types.js';
import { applySolution, type Meaning } from '../typing/apply.js';
import { generateConstraints, type Constraint } from '../typing/constraints.js';
import { solveOnInferred } from '../typing/inferred-subject.js';
import { solveConstraints, type Solution } from '../typing/solve.js';
import type { Failure } from '../typing/deduction.js';
import type { CheckedItem, InnerMeaning } from '../typing/typing.js';
import { formFailure } from '../typing/well-formed.js';

/** Told of each pattern's constraints and how they were solved. */
export type SolverListener = (item: Item, constraints: Constraint[], solution: Solution) => void;

/** Solves the patterns of one program as its checker comes to them, and keeps what they mean. */
export class Solving {
  /** The case's type, resolved. */
  readonly type: Type;
  readonly arms: CheckedItem[][];
  readonly inners = new Map<Pattern, InnerMeaning>();

  constructor(
    readonly testCase: Case,
    private readonly rules: RuleSet,
    private readonly solver: Solver,
    private readonly listen?: SolverListener,
  ) {
    this.type = resolveType(testCase.decls, testCase.type);
    this.arms = testCase.arms.map(() => []);
  }

  /** A pattern of the case's own match. It is solved once, however often that match is made. */
  own(arm: number, index: number): Meaning | Failure {
    const checked = at(this.arms, arm);
    if (checked[index]) return checked[index];
    const { arms, statement, subject } = this.testCase;
    const form = subjectForms[subject];
    const converts = statementForms[statement].converts && !form.hasWrittenType;
    const item = at(at(arms, arm), index);
    const solveOn = (type: Type): Meaning | Failure => this.solve(item, type, converts, isDeclaration(statement));
    const meaning =
      converts && form.isInferred ? solveOnInferred(form, item.pattern, this.type, solveOn) : solveOn(this.type);
    if ('rule' in meaning) return meaning;
    // A spread costs many times as much here.
    const { core, explicit, bindings, promotions } = meaning;
    checked[index] = { core, explicit, bindings, promotions, guard: item.guard };
    return meaning;
  }

  /** Any other pattern. */
  inner(item: Item, type: Type, converts: boolean): Meaning | Failure {
    const meaning = this.solve(item, type, converts, false);
    if (!('rule' in meaning)) this.inners.set(item.pattern, { ...meaning, type });
    return meaning;
  }

  private solve(item: Item, type: Type, converts: boolean, declares: boolean): Meaning | Failure {
    const malformed = formFailure(item.pattern, declares);
    if (malformed) return malformed;
    const options = { solver: this.solver, promotes: this.rules === 'promotion' && !declares, converts };
    const { root, constraints } = generateConstraints(item.pattern, options);
    const solution = solveConstraints(this.testCase, type, constraints);
    this.listen?.(item, constraints, solution);
    return solution.failure ?? applySolution(root, solution);
  }
}
