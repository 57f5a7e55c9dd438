import { sumBy } from 'es-toolkit';
import { assignmentsOf, stepsOf, variables, type Assignment, type Step } from '../../oracle/syntax/flow.js';

/** The share of a case's size that its flow makes. */
export function flowSize(flow: Step[]): number {
  return sumBy(
    stepsOf(flow),
    (step) =>
      4 + ('variable' in step ? variables.indexOf(step.variable) : 0) + sumBy(assignmentsOf(step), assignmentSize),
  );
}

/** A flow with one step gone, unwrapped or simpler. Not all are smaller. */
export function simplerFlows(flow: Step[]): Step[][] {
  return flow.flatMap((step, index) =>
    [[], ...replacementsOf(step)].map((others) => flow.toSpliced(index, 1, ...others)),
  );
}

function assignmentSize({ to, from, isGeneric }: Assignment): number {
  const source = typeof from === 'number' ? 3 + Math.min(from, 3) : variables.indexOf(from);
  return 2 + variables.indexOf(to) + source + 2 * Number(isGeneric);
}

function replacementsOf(step: Step): Step[][] {
  switch (step.kind) {
    case 'assign':
      return simplerAssignments(step.assignment).map((assignment) => [{ ...step, assignment }]);
    case 'use':
      return variables.map((variable) => [{ ...step, variable }]);
    case 'match':
      return [
        ...variables.map((variable) => [{ ...step, variable }]),
        ...(step.inGuards ? [null, ...simplerAssignments(step.inGuards)] : []).map((inGuards) => [
          { ...step, inGuards },
        ]),
        ...(step.inArms ? [null, ...simplerAssignments(step.inArms)] : []).map((inArms) => [{ ...step, inArms }]),
      ];
    case 'loop':
    case 'later':
    case 'defer':
      return [step.steps, ...simplerFlows(step.steps).map((steps) => [{ ...step, steps }])];
  }
}

function simplerAssignments(assignment: Assignment): Assignment[] {
  return [
    { ...assignment, isGeneric: false },
    ...variables.map((to) => ({ ...assignment, to })),
    ...[...variables, 0, 1, 2].map((from) => ({ ...assignment, from })),
  ];
}
