// A row of known bugs may go by the `needs` or the `id` of format 1. That named a bug by the first entry of
// data/needs.json that fits it, and made its id from that name.

import { createRequire } from 'node:module';
import type { Brief } from '../../db/records.js';
import { digestOf } from '../../oracle/digest.js';
import type { Kind } from '../../oracle/judge/divergence.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import { factsOf } from '../shapes/facts.js';

interface Need {
  name: string;
  /** The kinds of finding that it can name. Without any, it names whatever no other entry does. */
  kinds?: Kind[] | 'all';
  /** The reproducer must have all the facts of one of these lists. */
  facts: string[][];
  /** The rule that the finding went by instead. */
  rule?: string;
}

const needs: Need[] = createRequire(import.meta.url)('#needs');
const namedByMessage: Kind[] = ['crash', 'hang', 'proposal-gap', 'self-check'];

/** Whether a row may give this as its `needs`. */
export function isNeed(name: string): boolean {
  return needs.some((need) => need.name === name);
}

/** The values of `needs`, in a row of known bugs, that a finding matches. */
export function namedNeedsOf(finding: Brief): string[] {
  return needsOf(finding).map(({ name }) => name);
}

/** The id that a store of format 1 gives the bug of a finding. */
export function formerIdOf(finding: Brief): string {
  const { kind, verdict } = finding;
  const found = needsOf(finding);
  const named = found[0]?.kinds ? found[0] : undefined;
  const rule = named ? (named.rule ?? null) : finding.rule;
  const names = found.map(({ name }) => name);
  const isKept =
    namedByMessage.includes(kind) ||
    (finding.symptom === 'wrong-output' && finding.level === 'optimized') ||
    finding.message === 'a binding has the wrong type';
  const suffix = kind === 'hang' ? ` with ${verdict === 'accept' ? 'a valid' : 'an invalid'} pattern` : '';
  return digestOf(
    named?.kinds === 'all'
      ? names
      : [kind, rule, isKept ? finding.message + suffix : '', ...(rule ? [] : names.sort())],
  );
}

function needsOf({ kind, rule, rules, case: json }: Brief): Need[] {
  if (!json || namedByMessage.includes(kind)) return [];
  const own = factsOf(caseFromJson(json), rules);
  const fitting = needs.filter(({ facts }) => facts.some((all) => all.every((fact) => own.has(fact))));
  const named = fitting.find(({ kinds }) => kinds === 'all' || kinds?.includes(kind));
  return named ? [named] : rule === null ? fitting.filter(({ kinds }) => !kinds) : [];
}
