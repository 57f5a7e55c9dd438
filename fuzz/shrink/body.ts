import { at } from '../../oracle/lists.js';
import type { Binding } from '../../oracle/reference/typing/apply.js';
import { typeCheck } from '../../oracle/reference/typing/type-check.js';
import { innerMeaning } from '../../oracle/reference/typing/typing.js';
import { plainArm } from '../../oracle/syntax/build.js';
import { plainContext, type Case } from '../../oracle/syntax/case.js';
import { accesses, exits, ownerships, passings, type Action, type Arm, type Guard } from '../../oracle/syntax/tree.js';
import {
  bodyOf,
  conditionsOf,
  guardOf,
  hasBodies,
  innerPatternsOf,
  mapActions,
  nameReadBy,
  partsOfArm,
  withBody,
} from '../../oracle/syntax/walk-body.js';
import { nodesOf } from '../../oracle/syntax/walk.js';
import { simplerPatterns } from './pattern.js';

/** A guard with one condition fewer, or one simpler. Not all are smaller. */
export function simplerGuards(guard: Guard | null): (Guard | null)[] {
  if (!guard) return [];
  const conditions = conditionsOf(guard);
  return [
    null,
    { kind: 'constant', value: true },
    ...(conditions.length > 1 ? conditions.flatMap(simplerConditions) : []),
    ...conditions.flatMap((condition, index) => [
      guardOf(conditions.toSpliced(index, 1)),
      ...simplerConditions(condition).map((simpler) => guardOf(conditions.with(index, simpler))),
    ]),
  ];
}

/** A body with one action gone, unwrapped or simpler. Not all are smaller. */
export function simplerBodies(body: Action[]): Action[][] {
  return body.flatMap((action, index) =>
    [[], ...replacementsOf(action)].map((others) => body.toSpliced(index, 1, ...others)),
  );
}

/** The arms without the conditions and actions that read a name which nothing binds any longer. */
export function withoutDanglingNames(arms: Arm[]): Arm[] {
  return arms.map((arm) => {
    const isBound = (name: string): boolean =>
      [at(arm, 0).pattern, ...innerPatternsOf(arm)].some((pattern) =>
        nodesOf(pattern).some((node) => node.kind === 'name' && node.name === name),
      );
    const isDangling = (part: Guard | Action): boolean => {
      const name = nameReadBy(part);
      return name !== undefined && !isBound(name);
    };
    if (!partsOfArm(arm).some(isDangling)) return arm;
    const body = mapActions(bodyOf(arm), (action) => (isDangling(action) ? [] : action));
    return arm.map((item) => ({
      ...item,
      guard: guardOf(
        conditionsOf(item.guard).map((one) => (isDangling(one) ? { kind: 'constant', value: true } : one)),
      ),
      ...(item.body && { body }),
    }));
  });
}

/** The case with other bodies in all its arms at once, and each match inside it as a case of its own. */
export function* withSimplerBodies(testCase: Case): Generator<Case> {
  const { arms } = testCase;
  yield { ...testCase, arms: arms.map((arm) => arm.map(({ pattern, guard }) => ({ pattern, guard }))) };
  const typing = typeCheck(testCase, 'promotion');
  if (typing.verdict !== 'accept' && !hasBodies(testCase)) return;
  yield { ...testCase, arms: arms.map((arm) => withBody(arm, [])) };
  if (typing.verdict !== 'accept') return;

  const boundBy = (arm: number): Binding[] => at(at(typing.arms, arm), 0).bindings;
  const uses = (arm: number): Action[] => boundBy(arm).map(({ name }) => ({ kind: 'access', access: 'use', name }));
  yield { ...testCase, arms: arms.map((arm, index) => withBody(arm, uses(index))) };
  for (const [index, arm] of arms.entries()) {
    const bindings = [...boundBy(index), ...innerPatternsOf(arm).flatMap((one) => innerMeaning(typing, one).bindings)];
    for (const part of partsOfArm(arm)) {
      const type = bindings.find(({ name }) => name === nameReadBy(part))?.type;
      if (part.kind !== 'match' || !type) continue;
      const { statement, body } = { statement: 'if' as const, body: [], ...part };
      const inner = {
        ...plainContext,
        decls: testCase.decls,
        type,
        statement,
        arms: [withBody(plainArm(part.pattern), body)],
      };
      yield* [inner, ...ownerships.map((ownership) => ({ ...inner, ownership }))];
    }
  }
}

function simplerConditions(condition: Guard): Guard[] {
  const name = nameReadBy(condition);
  const calls: Guard[] = [
    { kind: 'call', value: true, argument: null },
    ...(name === undefined
      ? []
      : passings.map((passing): Guard => ({ kind: 'call', value: true, argument: { name, passing } }))),
  ];
  return condition.kind === 'match'
    ? [...calls, ...simplerPatterns(condition.pattern).map((pattern) => ({ ...condition, pattern }))]
    : calls;
}

function replacementsOf(action: Action): Action[][] {
  const inside =
    'body' in action ? [action.body, ...simplerBodies(action.body).map((body) => [{ ...action, body }])] : [];
  switch (action.kind) {
    case 'access':
      return accesses.map((access) => [{ ...action, access }]);
    case 'exit':
      return exits.map((exit) => [{ ...action, exit }]);
    case 'later':
    case 'defer':
    case 'branch':
      return inside;
    case 'match':
      return [
        ...inside,
        ...replacementsOf({ kind: 'access', access: 'use', name: action.name }),
        [{ kind: 'branch', value: true, body: action.body }],
        [{ ...action, statement: 'switch' }],
        ...simplerPatterns(action.pattern).map((pattern) => [{ ...action, pattern }]),
      ];
  }
}
