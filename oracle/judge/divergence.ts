import type { PromotionWay, Rule, RuleSet } from '../reference/rules.js';
import type { Typing } from '../reference/typing/type-check.js';
import type { Case } from '../syntax/tree.js';
import type { Trial } from './observe.js';

/** Worst first. */
export const kinds = [
  'wrong-code',
  'crash',
  'hang',
  'unsound-exhaustive',
  'accepts-invalid',
  'rejects-valid',
  'false-missing-case',
  'false-redundant',
  'poor-diagnostic',
  'proposal-gap',
  'self-check',
] as const;

export type Kind = (typeof kinds)[number];

/** One way in which the two answers differ. */
export interface Difference {
  kind: Kind;
  /** The rule that the case breaks, or the way in which it is promoted. */
  rule: Rule | PromotionWay | null;
  /** What tells this apart from others of its kind without shrinking, such as a crash's assertion. */
  symptom: string;
  expected: string;
  actual: string;
  /** The compile that shows it; null for a self-check. */
  trial: Trial | null;
}

export interface Divergence extends Difference {
  testCase: Case;
  /** The rules that the compiler was compared with, and the case's typing under them. */
  rules: RuleSet;
  typing: Typing;
  /** A version; null for a self-check. */
  compiler: string | null;
}
