import { at } from '../../oracle/lists.js';
import { typeCheck } from '../../oracle/reference/checking/type-check.js';
import type { Accepted } from '../../oracle/reference/typing/typing.js';
import { alwaysTrue, use } from '../../oracle/syntax/build-nodes.js';
import { plainArm } from '../../oracle/syntax/build.js';
import { plainContext, type Case } from '../../oracle/syntax/case.js';
import type { Node, Statement } from '../../oracle/syntax/constructs/nodes.js';
import { ownerships, type Arm } from '../../oracle/syntax/tree.js';
import {
  expressionsInside,
  fieldsOf,
  hasBodies,
  mapCode,
  nodesIn,
  patternsOf,
  rootsOf,
  withBody,
  type Code,
} from '../../oracle/syntax/walk-nodes.js';
import { patternsIn } from '../../oracle/syntax/walk.js';

/** Some code without the conditions and statements that read a name which nothing binds any longer. */
export function withoutDanglingNames<Whole extends Code>(code: Whole): Whole {
  if (rootsOf(code).length === 0) return code;
  const arms = code.arms.map((arm) => at(withoutUnbound({ arms: [arm] }, { arms: [arm] }).arms, 0));
  const { flow } = withoutUnbound({ arms: [], flow: code.flow }, code);
  return { ...code, arms, ...(flow && { flow }) };
}

/** The case with other bodies in all its arms at once, and each other match in it as a case of its own. */
export function* withSimplerBodies(testCase: Case): Generator<Case> {
  const { arms } = testCase;
  yield { ...testCase, arms: arms.map((arm) => arm.map(({ pattern, guard }) => ({ pattern, guard }))) };
  const typing = typeCheck(testCase, 'promotion');
  if (typing.verdict !== 'accept' && !hasBodies(testCase)) return;
  yield { ...testCase, arms: arms.map((arm) => withBody(arm, [])) };
  if (typing.verdict !== 'accept') return;

  const usesIn = (arm: number): Statement[] =>
    at(at(typing.arms, arm), 0).bindings.map(({ name }) => use({ kind: 'name', name }));
  yield { ...testCase, arms: arms.map((arm, index) => withBody(arm, usesIn(index))) };
  for (const inner of nodesIn(testCase).flatMap((node) => caseOfMatch(testCase, typing, node)))
    yield* [inner, ...ownerships.map((ownership) => ({ ...inner, ownership }))];
}

/** A node of a case as a case of its own, if it is a match. The case's own match is left out of it. */
export function caseOfMatch({ decls }: Case, typing: Accepted, node: Node): Case[] {
  const [pattern] = patternsOf(node);
  const type = pattern && typing.inner.get(pattern)?.type;
  if (!type) return [];
  const bare: Arm[] = [withBody(plainArm(pattern), [])];
  const { statement = 'if', arms = bare } = fieldsOf(node);
  const own = mapCode({ arms }, { statement: (inner) => (inner.kind === 'caseMatch' ? [] : inner) });
  return [withoutDanglingNames({ ...plainContext, decls, type, statement, ...own })];
}

function withoutUnbound(code: Code, binding: Code): Code {
  const bound = new Set(patternsIn(binding).flatMap((node) => (node.kind === 'name' ? node.name : [])));
  const dangles = (node: Node): boolean =>
    expressionsInside(node).some((child) => child.kind === 'name' && !bound.has(child.name));
  if (!nodesIn(code).some(dangles)) return code;
  return mapCode(code, {
    expression: (node) => (dangles(node) ? alwaysTrue : node),
    statement: (node) => (dangles(node) ? [] : node),
  });
}
