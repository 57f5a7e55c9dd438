import { createHash } from 'node:crypto';
import type { Sign } from '../../db/records.js';
import type { Divergence, Kind } from '../../oracle/judge/divergence.js';
import { promotionWays, ruleDescriptions } from '../../oracle/reference/rules.js';
import { cornersIn, selfExplaining, specimenOf, type Corner } from './corners.js';
import { traitsOf } from './traits.js';

/** The bug behind a minimal divergence. */
export interface Cause {
  /** The same in every store. */
  id: string;
  title: string;
  sign: Sign;
}

const headlines: Record<Kind, string> = {
  'wrong-code': 'Runs wrongly with',
  crash: 'Crashes:',
  hang: 'Passes',
  'unsound-exhaustive': 'Accepts an incomplete switch with',
  'accepts-invalid': 'Accepts',
  'rejects-valid': 'Rejects',
  'false-missing-case': 'Demands a covered case with',
  'false-redundant': 'Calls a live arm dead with',
  'poor-diagnostic': 'Gives no real diagnostic for',
  'proposal-gap': 'Does not promote',
  'self-check': 'In the reference,',
};

const descriptions: Record<string, string> = { ...ruleDescriptions, ...promotionWays };

/** A crash is known by its assertion; anything else by its kind and by the corner, rule or traits that it needs. */
export function causeOf(minimal: Divergence): Cause {
  const { kind, symptom, compiler } = minimal;
  const [corner] = cornersOf(minimal);
  const rule = corner ? (corner.amountsTo ?? null) : minimal.rule;
  const isExplained = rule !== null || selfExplaining.includes(kind);
  const needs = corner ? [corner.name] : isExplained ? [] : [...traitsOf(minimal.testCase)].sort();
  const identity = corner?.explains === 'all' ? needs : [kind, rule, symptom, ...(rule ? [] : needs)];
  const subject = rule ? descriptions[rule] : isExplained ? symptom : inWords(needs) + (symptom ? ` (${symptom})` : '');
  return {
    id: idOf(identity),
    title: `${headlines[kind]} ${subject}`,
    sign: { kind, rule: corner ? null : rule, symptom, needs, compiler },
  };
}

export function crashId(signature: string): string {
  return idOf(['crash', null, signature]);
}

function idOf(identity: (string | null)[]): string {
  return createHash('sha256').update(JSON.stringify(identity)).digest('hex').slice(0, 8);
}

/** All that an unshrunk divergence might turn out to need, the likeliest cause first. */
export function possibleNeeds(divergence: Divergence): string[] {
  return [...cornersOf(divergence).map(({ name }) => name), ...traitsOf(divergence.testCase)];
}

export function bearsSign(divergence: Divergence, needs: string[], sign: Sign): boolean {
  return (
    sign.kind === divergence.kind &&
    sign.symptom === divergence.symptom &&
    sign.compiler === divergence.compiler &&
    (sign.rule === null || sign.rule === divergence.rule) &&
    sign.needs.every((need) => needs.includes(need))
  );
}

export function cornersOf({ kind, testCase, typing }: Divergence): Corner[] {
  return cornersIn(specimenOf(testCase, typing), kind);
}

function inWords(needs: string[]): string {
  if (needs.length === 0) return 'a plain pattern';
  return new Intl.ListFormat('en-GB').format(needs);
}
