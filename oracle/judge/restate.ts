// A match of a file, as a case. What was not read is unknown: it may hold a place, but no answer may rest on it.

import { omit } from 'es-toolkit';
import { typeCheck, typeCheckPatterns } from '../reference/checking/type-check.js';
import { ruleDescriptions, type Rule } from '../reference/rules.js';
import { peel } from '../reference/types.js';
import type { Refused } from '../reference/typing/typing.js';
import { expansionProblem } from '../reference/validate/expansion.js';
import { problemWith } from '../reference/validate/validate.js';
import type { Case } from '../syntax/case.js';
import { withRealNames } from '../syntax/file/decls.js';
import type { ReadMatch } from '../syntax/file/parse-file.js';
import { unreadGuard, unreadPattern } from '../syntax/parser/pattern.js';
import type { Pattern } from '../syntax/tree.js';
import { mapArms, neededDecls, nodesOf, patternsIn, replaceNode } from '../syntax/walk.js';

/** The rules that a member or an operator from another module could overrule. */
const overloadable: Rule[] = ['unknown-member', 'expression-type', 'not-equatable', 'guard-type', 'library-member'];

/**
 * A match as a case, or the reason why the reference's answer for that case might not hold for the file. If it `hasWitness`,
 * a compiler will confirm the answer, and so an expression that the reference cannot type may hold its place.
 */
export function caseOf(read: ReadMatch, hasWitness = false): Case | string {
  if (read.unreadExpression && !hasWitness)
    return `only a compiler can tell whether '${read.unreadExpression}' fits the subject`;
  const tooLarge = expansionProblem(read.testCase);
  if (tooLarge) return tooLarge;
  // How the subject is held does not change whether a pattern fits it.
  const plain = omit(read.testCase, ['ownership']);
  const options: Case[] = [read.testCase, { ...plain, subject: 'variable' }, { ...plain, subject: 'call' }];
  const testCase = options.find((one) => !problemWith(one) && ruleOf(one) !== 'ownership-limit');
  const restated = testCase
    ? withoutDoubts(testCase, read, hasWitness)
    : (problemWith(read.testCase) ?? ruleDescriptions['ownership-limit']);
  return typeof restated === 'string' ? withRealNames(restated, read.realNames) : restated;
}

function withoutDoubts(testCase: Case, read: ReadMatch, hasWitness: boolean): Case | string {
  const doubt = doubtAbout(testCase, read, hasWitness);
  if (!doubt) return testCase;
  const arms = testCase.arms.map((arm) => arm.map((item) => ({ ...item, guard: item.guard && unreadGuard })));
  if (testCase.arms.flat().some(({ guard }) => guard && guard !== unreadGuard)) {
    const unguarded = withoutDoubts({ ...testCase, arms }, read, hasWitness);
    if (typeof unguarded !== 'string') return unguarded;
  }
  const { expression, reason } = doubt;
  if (!expression || !hasWitness) return reason;
  const changed = {
    ...testCase,
    arms: mapArms(testCase.arms, (pattern) => replaceNode(pattern, expression, { ...unreadPattern })),
  };
  return withoutDoubts({ ...changed, decls: neededDecls(changed) }, read, hasWitness);
}

/** Why an answer might not hold for the file, and the pattern that it is about, if that may be any expression. */
interface Doubt {
  reason: string;
  expression?: Pattern;
}

function doubtAbout(testCase: Case, read: ReadMatch, hasWitness: boolean): Doubt | undefined {
  const { typing, typeAt } = typeCheckPatterns(testCase, 'released');
  const unreadAt = (site: Pattern): string | undefined => {
    const type = typeAt.get(site);
    const inner = type && peel(type).inner;
    return inner?.kind === 'named' && read.unread.has(inner.name) ? inner.name : undefined;
  };
  const firstUnread = testCase.decls.find(({ name }) => read.unread.has(name))?.name;
  const notRead = (name = firstUnread): string | undefined => name && `the type '${name}' was not read`;

  if (typing.verdict !== 'accept') {
    const { site } = typing.failure;
    const reason = doubtAboutFailure(typing.failure, read, notRead(unreadAt(site)));
    const mayBeCase = site.kind === 'case' && read.unread.get(unreadAt(site) ?? '')?.mayBeEnum;
    return reason === undefined ? undefined : { reason, ...(isExpression(site) && !mayBeCase && { expression: site }) };
  }
  const nodes = patternsIn(testCase);
  // Any type may be made from that literal.
  const nil = nodes.find((node) => node.kind === 'nil' && typeAt.get(node)?.kind !== 'optional');
  if (nil && (read.isPartial || unreadAt(nil))) return { reason: "its type may be made from 'nil'", expression: nil };
  const reason = !hasWitness && nodes.some(({ kind }) => kind === 'is' || kind === 'as') && notRead();
  return reason ? { reason } : undefined;
}

function doubtAboutFailure(
  { rule, message }: Refused['failure'],
  { isPartial, hasImports }: ReadMatch,
  notRead?: string,
): string | undefined {
  if (rule === 'unbound-name') return `a name comes from outside the match: ${message}`;
  const mayBeOverloaded = isPartial || (hasImports && overloadable.includes(rule));
  return (
    notRead ?? (mayBeOverloaded ? `a member or an operator that was not read may make it valid: ${message}` : undefined)
  );
}

// A name that is bound, a wildcard or a cast would make it a pattern.
function isExpression(site: Pattern): boolean {
  const hasPatterns = nodesOf(site)
    .slice(1)
    .some(({ kind }) => !['literal', 'nil', 'case', 'custom'].includes(kind));
  return ['literal', 'range', 'nil', 'name', 'case'].includes(site.kind) && !hasPatterns;
}

function ruleOf(testCase: Case): Rule | null {
  const typing = typeCheck(testCase, 'released');
  return typing.verdict === 'accept' ? null : typing.failure.rule;
}
