import { at } from '../../lists.js';
import { printElements, printPattern, printType } from '../../syntax/print.js';
import { printArm, printItem } from '../../syntax/printer.js';
import type { Case } from '../../syntax/case.js';
import { mapArms, replaceNode } from '../../syntax/walk.js';
import type { RuleSet, Solver } from '../rules.js';
import type { Constraint, Variable } from './constraints.js';
import type { Solution } from './solve.js';
import type { Deduction } from './deduction.js';
import { typeCheck } from '../checking/type-check.js';
import type { Refused } from './typing.js';

/** Lines that show each pattern's constraints, how they were solved, and where solving failed. */
export function explainCase(testCase: Case, rules: RuleSet, solver: Solver): string[] {
  const lines = [`${rules} rules, ${solver} solver`];
  const typing = typeCheck(testCase, rules, solver, (item, constraints, solution) =>
    lines.push('', `case ${printItem(item)}`, ...explainSolution(constraints, solution)),
  );
  return typing.verdict === 'accept' ? lines : [...lines, '', ...pointAtFailure(testCase, typing)];
}

function explainSolution(constraints: Constraint[], { types, steps }: Solution): string[] {
  const texts = constraints.map(printConstraint);
  const width = Math.max(0, ...texts.map((text) => text.length));
  const outcomes = constraints.map((constraint, index) => {
    const step = steps.find((solved) => solved.constraint === constraint)?.step;
    return step ? printStep(step) : index === steps.length ? 'fails' : 'not reached';
  });
  return [
    `  $T0 := ${printType(at(types, 0))}`,
    ...texts.map((text, index) => `  ${index + 1}. ${text.padEnd(width)}  =>  ${at(outcomes, index)}`),
  ];
}

function printConstraint(constraint: Constraint): string {
  const type = printVariable(constraint.type);
  switch (constraint.kind) {
    case 'optional':
      return `${type} == ${printVariable(constraint.wrapped)}?`;
    case 'unwrap':
      return `${type} unwrap ${printVariable(constraint.inner)}`;
    case 'tuple':
      return `${type} ${constraint.converts ? 'converts to' : '=='} ${printElements(constraint.elements, printVariable)}`;
    case 'member': {
      const { index, labels, element } = constraint;
      return `${type} member(index ${index}, label ${labels[index] ?? '_'}, arity ${labels.length}) == ${printVariable(element)}`;
    }
    case 'case': {
      const { site, payload } = constraint;
      return `${type} has ${printPattern({ ...site, payload: null })}${site.payload ? `(${printVariable(payload)})` : ''}`;
    }
    case 'expression':
      return `${printPattern(constraint.site)} ~= ${type}`;
    case 'cast':
      return `${type} casts to ${printVariable(constraint.result)} == ${printType(constraint.target)}`;
  }
}

function printStep({ assignments, layers }: Deduction): string {
  const found = assignments.map(({ variable, type }) => `${printVariable(variable)} := ${printType(type)}`);
  return (found.join(', ') || 'holds') + (layers ? `, through ${layers} optional layer${layers > 1 ? 's' : ''}` : '');
}

function printVariable(variable: Variable): string {
  return `$T${variable}`;
}

function pointAtFailure({ arms }: Case, { failure: { arm, site, rule, message } }: Refused): string[] {
  // Printing the arm with a mark in the site's place finds the site's column.
  const marked = mapArms([at(arms, arm)], (pattern) => replaceNode(pattern, site, { kind: 'name', name: '\0' }));
  const column = [...printArm(at(marked, 0))].indexOf('\0');
  if (column < 0) return [`${printPattern(site)}: ${rule}: ${message}`];
  const underline = '^'.padEnd([...printPattern(site)].length, '~');
  return [`case ${printArm(at(arms, arm))}`, `${' '.repeat('case '.length + column)}${underline} ${rule}: ${message}`];
}
