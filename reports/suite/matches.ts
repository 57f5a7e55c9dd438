import { uniqBy } from 'es-toolkit';
import { at } from '../../oracle/lists.js';
import type { RuleSet } from '../../oracle/reference/rules.js';
import type { Binding } from '../../oracle/reference/typing/apply.js';
import { explicitCase, typeCheck } from '../../oracle/reference/checking/type-check.js';
import type { Typing } from '../../oracle/reference/typing/typing.js';
import { contextProblem } from '../../oracle/reference/validate/context.js';
import { caseFromJson, caseKey } from '../../oracle/syntax/case-json.js';
import type { Case } from '../../oracle/syntax/case.js';
import type { Scope } from '../../oracle/syntax/forms/scopes.js';
import type { MatchStatement } from '../../oracle/syntax/forms/statements.js';
import type { Example } from './examples.js';

/** An example in one statement and scope, with the reference's answer. */
export interface Match {
  about: string;
  testCase: Case;
  typing: Typing;
}

/** What all the matches of one file have in common. */
export interface Setting {
  decls: string[];
  scope: Scope;
  rules: RuleSet;
}

/**
 * Some examples in each of some statements that a scope allows. Under the released rules, a match that takes promotion comes
 * twice: as it is, and with every `?` written out.
 */
export function matchesOf(examples: Example[], usual: MatchStatement[], { decls, scope, rules }: Setting): Match[] {
  const matches = examples.flatMap(([about, given, ...patterns]) => {
    const { statements, ...subject } = typeof given === 'string' ? { type: given, statements: usual } : given;
    const cases = statements
      .map((statement) => caseFromJson({ decls: decls.join('\n'), ...subject, patterns, statement, scope }))
      .filter((testCase) => !contextProblem(testCase));
    const explicit = rules === 'released' ? cases.flatMap(writtenOut) : [];
    return [
      ...cases.map((testCase) => ({ about, testCase })),
      ...explicit.map((testCase) => ({ about: `${about} (with each '?' written out)`, testCase })),
    ];
  });
  return uniqBy(matches, ({ testCase }) => caseKey(testCase)).map((match) => ({
    ...match,
    typing: typeCheck(match.testCase, rules),
  }));
}

/** What the first arm of a match binds, if the match is valid. */
export function bindingsOf({ typing }: Match): Binding[] {
  return typing.verdict === 'accept' ? at(at(typing.arms, 0), 0).bindings : [];
}

function writtenOut(testCase: Case): Case[] {
  const promoted = typeCheck(testCase, 'promotion');
  const takesPromotion = promoted.verdict === 'accept' && typeCheck(testCase, 'released').verdict !== 'accept';
  return takesPromotion ? [explicitCase(testCase, promoted)] : [];
}
