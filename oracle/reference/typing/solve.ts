import { opaqueTypeOf } from '../../syntax/forms/opaque-types.js';
import { printType } from '../../syntax/print.js';
import type { Case } from '../../syntax/case.js';
import type { Type } from '../../syntax/tree.js';
import { partsOf } from '../../syntax/walk.js';
import { instantiate, isNamed, peel, resolveType } from '../types.js';
import type { Constraint } from './constraints.js';
import { solveCase } from './solve-case.js';
import { solveExpression } from './solve-expression.js';
import { solveMember } from './solve-member.js';
import { solveTuple } from './solve-tuple.js';
import type { Failure, Objection, Deduction } from './deduction.js';

export interface Solution {
  /** The type of each variable that has one. */
  types: Type[];
  steps: { constraint: Constraint; step: Deduction }[];
  failure: Failure | null;
}

/** Solves constraints in any order: each waits until its own variable has a type. Stops at the first failure. */
export function solveConstraints(testCase: Case, subject: Type, constraints: Constraint[]): Solution {
  const solution: Solution = { types: [subject], steps: [], failure: null };
  for (let pending = constraints; pending.length > 0;) {
    const waiting: Constraint[] = [];
    for (const constraint of pending) {
      const type = solution.types[constraint.type];
      if (!type) {
        waiting.push(constraint);
        continue;
      }
      const step = opaqueObjection(testCase, constraint, type) ?? simplify(testCase, constraint, type);
      if ('rule' in step) return { ...solution, failure: { ...step, site: constraint.site } };
      for (const assignment of step.assignments) solution.types[assignment.variable] = assignment.type;
      solution.steps.push({ constraint, step });
    }
    if (waiting.length === pending.length) throw new Error('Expected every type variable to lead back to the subject.');
    pending = waiting;
  }
  return solution;
}

// An opaque type may have any member and any `~=`, may be a tuple, and may cast to anything.
function opaqueObjection({ decls }: Case, constraint: Constraint, type: Type): Objection | undefined {
  const { kind, site } = constraint;
  // The constraints on a payload have the site of its case too, but are about the type inside.
  const isOptionalCase = kind === 'case' && ['some', 'none'].includes(constraint.site.name);
  const isAboutOptional = type.kind === 'optional' && (site.kind === 'nil' || isOptionalCase);
  if (isAboutOptional || kind === 'optional' || site.kind === 'custom') return undefined;
  const sides = kind === 'cast' ? [type, resolveType(decls, constraint.target)] : [];
  const lookedInto = [peel(type).inner, ...sides.flatMap((side) => partsOf(instantiate(decls, side)))];
  const opaque = lookedInto.find((part) => opaqueTypeOf(decls, part));
  return opaque && { rule: 'opaque-type', message: `the reference does not see into '${printType(opaque)}'` };
}

function simplify(testCase: Case, constraint: Constraint, type: Type): Deduction | Objection {
  switch (constraint.kind) {
    case 'optional':
      return type.kind === 'optional'
        ? { assignments: [{ variable: constraint.wrapped, type: type.wrapped }] }
        : { rule: 'optional-depth', message: `'?' needs an optional, and '${printType(type)}' is not one` };
    case 'unwrap': {
      // The right side must be a tuple, so the only depth that can work is all of it.
      const { inner, layers } = peel(type);
      return { assignments: [{ variable: constraint.inner, type: inner }], layers };
    }
    case 'tuple':
      return solveTuple(constraint, type);
    case 'member':
      return solveMember(constraint, type);
    case 'case':
      return solveCase(testCase, constraint, type);
    case 'expression':
      return solveExpression(testCase, constraint.site, type);
    case 'cast': {
      // Any cast may be written: one that cannot succeed draws only a warning.
      const target = resolveType(testCase.decls, constraint.target);
      // `Any` holds an optional as it is, even a nil. Other targets get what is inside the surplus layers.
      const isAny = isNamed(instantiate(testCase.decls, target), 'Any');
      const layers = isAny ? 0 : Math.max(0, peel(type).layers - peel(target).layers);
      return { assignments: [{ variable: constraint.result, type: target }], layers };
    }
  }
}
