import { at } from '../lists.js';
import { isSwitch } from '../syntax/forms/statements.js';
import { printPattern, printType } from '../syntax/print.js';
import { printArm } from '../syntax/printer.js';
import type { Case } from '../syntax/case.js';
import { findMissing, findReaching, witnessPattern } from './coverage/coverage.js';
import type { Rule, RuleSet, Solver } from './rules.js';
import { explicitCase, typeCheck } from './checking/type-check.js';

/** The reference's whole answer, as `check --json` prints it. */
export interface ReferenceAnswer {
  verdict: 'accept' | 'reject' | 'unspecified';
  rule: Rule | null;
  /** Why the rule failed. */
  reason: string | null;
  /** The arm, from 0, and the sub-pattern where it failed. */
  where: { arm: number; pattern: string } | null;
  explicit: string[] | null;
  /** For each arm, the type of each name that it binds. */
  bindings: Record<string, string>[] | null;
  /** Null unless the case is an accepted `switch` within the search budget. */
  exhaustive: boolean | null;
  missing: string[];
  redundant: number[];
}

/** Solves a valid case: verdict, explicit form, bindings and coverage. */
export function answerCase(testCase: Case, rules: RuleSet, solver: Solver = 'unwrap'): ReferenceAnswer {
  const { decls } = testCase;
  const typing = typeCheck(testCase, rules, solver);
  if (typing.verdict !== 'accept') {
    const { rule, message: reason, arm, site } = typing.failure;
    const where = { arm, pattern: printPattern(site) };
    return {
      verdict: typing.verdict,
      rule,
      reason,
      where,
      explicit: null,
      bindings: null,
      exhaustive: null,
      missing: [],
      redundant: [],
    };
  }
  const missing = isSwitch(testCase.statement) ? findMissing(decls, typing) : null;
  const reaching = missing && findReaching(decls, typing);
  return {
    verdict: 'accept',
    rule: null,
    reason: null,
    where: null,
    explicit: explicitCase(testCase, typing).arms.map(printArm),
    bindings: typing.arms.map((arm) =>
      Object.fromEntries(at(arm, 0).bindings.map(({ name, type }) => [name, printType(type)])),
    ),
    exhaustive: missing && missing.length === 0,
    missing: missing?.map((witness) => printPattern(witnessPattern(decls, typing.type, witness))) ?? [],
    redundant: reaching?.flatMap((items, arm) => (items.every((witness) => witness === null) ? [arm] : [])) ?? [],
  };
}
