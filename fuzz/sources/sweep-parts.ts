import { contextProblem } from '../../oracle/reference/validate/context.js';
import { plainArm, wildcard } from '../../oracle/syntax/build.js';
import { plainContext, type Case, type Context } from '../../oracle/syntax/case.js';
import { checkedScopes } from '../../oracle/syntax/forms/scopes.js';
import type { MatchStatement } from '../../oracle/syntax/forms/statements.js';
import type { Pattern } from '../../oracle/syntax/tree.js';
import { mapPattern } from '../../oracle/syntax/walk.js';

/** Each of these statements in a function, a closure and a result builder, where Swift allows it for a type. */
export function placesOf(statements: MatchStatement[], { decls, type }: Pick<Case, 'decls' | 'type'>): Context[] {
  const sample = { decls, type, arms: [plainArm(wildcard)] };
  return statements
    .flatMap((statement) => checkedScopes.map((scope) => ({ ...plainContext, statement, scope })))
    .filter((place) => !contextProblem({ ...sample, ...place }));
}

/** A fresh copy of a pattern, whose bindings are a, b, c in the order written. */
export function withOwnNames(pattern: Pattern): Pattern {
  const names = [...'abcefgijklmn'];
  return mapPattern(pattern, (node) =>
    node.kind === 'name' ? { kind: 'name', name: names.shift() ?? '' } : { ...node },
  );
}
