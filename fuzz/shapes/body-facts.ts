import { at } from '../../oracle/lists.js';
import { findReaching } from '../../oracle/reference/coverage/coverage.js';
import { showsBindings } from '../../oracle/reference/evaluation/trace.js';
import type { Typing } from '../../oracle/reference/typing/typing.js';
import type { Case } from '../../oracle/syntax/case.js';
import { assignmentsOf, stepsOf, variablesIn, type Step } from '../../oracle/syntax/flow.js';
import type { Action, Guard } from '../../oracle/syntax/tree.js';
import { actionsOf, bodyOf, conditionsOf, exitsOf } from '../../oracle/syntax/walk-body.js';
import { factsWhere } from './facts-where.js';
import { layoutNames } from './type-facts.js';

/** What is true of a case's guards and bodies, of what it binds, and of how it holds its subject. */
export function bodyFacts(testCase: Case, typing: Typing): string[] {
  const { decls, arms, ownership, unknownDefault, origin, optimizeForSize } = testCase;
  const items = arms.flat();
  const conditions = items.flatMap(({ guard }) => conditionsOf(guard));
  const actions = arms.flatMap((arm) => actionsOf(bodyOf(arm)));
  const facts = [
    ...(ownership ? ['ownership:stated', `ownership:${ownership}`] : []),
    ...(origin ? ['caller:optimized', `origin:${origin}`] : []),
    ...factsWhere('optimize', { 'for size': optimizeForSize }),
    ...factsWhere('arms', { several: arms.length > 1, 'unknown default': unknownDefault }),
    ...factsWhere('arm', { 'several patterns': items.length > arms.length, guard: conditions.length > 0 }),
    ...factsWhere('guard', { several: items.some(({ guard }) => guard?.kind === 'all') }),
    ...flowFacts(testCase.flow ?? []),
    ...conditions.flatMap(conditionFacts),
    ...actions.flatMap(actionFacts),
  ];
  if (typing.verdict !== 'accept') return facts;

  const bound = typing.arms.map((arm) => at(arm, 0).bindings);
  const bindings = [...bound.flat(), ...[...typing.inner.values()].flatMap((inner) => inner.bindings)];
  const isEnteredTwice = (arm: number): boolean =>
    at(arms, arm).length > 1 || exitsOf({ arms: arms.slice(Math.max(0, arm - 1), arm) }).includes('fallthrough');
  return [
    ...facts,
    ...layoutNames(decls, typing.type).map((name) => `layout:${name}`),
    ...bindings.flatMap(({ type }) => layoutNames(decls, type).map((name) => `binding:${name}`)),
    ...factsWhere('binding', {
      several: bound.some(({ length }) => length > 1),
      shared: bound.some(({ length }, arm) => length > 0 && isEnteredTwice(arm)),
    }),
    // The bodies that patfuzz writes read every binding.
    ...factsWhere('body', { access: showsBindings(testCase) && bindings.length > 0 }),
    ...factsWhere('arm', { unreachable: items.length > 1 && findReaching(decls, typing)?.flat().includes(null) }),
  ];
}

function flowFacts(flow: Step[]): string[] {
  const steps = stepsOf(flow);
  const assignments = steps.flatMap(assignmentsOf);
  const matches = steps.filter((step) => step.kind === 'match');
  return [
    ...steps.map(({ kind }) => `flow:${kind}`),
    ...factsWhere('flow', {
      'several matches': matches.length > 1,
      'guard assigns': matches.some(({ inGuards }) => inGuards),
      'arm assigns': matches.some(({ inArms }) => inArms),
      'generic call': assignments.some(({ isGeneric }) => isGeneric),
      'literal value': assignments.some(({ from }) => typeof from === 'number'),
      'class property': variablesIn(flow).includes('third'),
    }),
  ];
}

function conditionFacts(condition: Guard): string[] {
  switch (condition.kind) {
    case 'constant':
    case 'all':
      return [];
    case 'compare':
      return ['guard:binding'];
    case 'call':
      if (!condition.argument) return [];
      return [
        'guard:binding',
        ...(condition.argument.passing === 'capturing' ? ['guard:capture', 'body:capture'] : []),
      ];
    case 'match':
      return ['guard:binding', 'guard:match', 'body:match'];
  }
}

function actionFacts(action: Action): string[] {
  switch (action.kind) {
    case 'access':
      return [
        'body:access',
        ...(action.access !== 'use' && action.access !== 'borrow' ? [`body:${action.access}`] : []),
      ];
    case 'exit':
      return ['body:exit', `body:${action.exit}`];
    case 'later':
      return ['body:capture'];
    case 'defer':
    case 'branch':
      return [`body:${action.kind}`];
    case 'match':
      return ['body:access', 'body:match'];
  }
}
