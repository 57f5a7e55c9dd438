// Format 1 named a bug by the first entry of data/needs.json that fits it, and made its id from that name.
// Rows of known bugs and old stores still use those names and ids. Nothing else does.

import { createRequire } from 'node:module';
import type { Evidence, Reproducer } from '../../db/records.js';
import type { Kind } from '../../oracle/judge/divergence.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import { digestOf } from '../findings/digest.js';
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

/** Whether a finding was made by a release of format 1. Only the migration gives this field. */
export function isOfFormat1({ reproducer }: Evidence): boolean {
  return reproducer.alsoShowsAs !== undefined;
}

/** The values of `needs`, in a row of known bugs, that a reproducer matches. */
export function namedNeedsOf(reproducer: Reproducer): string[] {
  return needsOf(reproducer).map(({ name }) => name);
}

/** The id that a store of format 1 gives the bug of a reproducer. */
export function releasedIdOf(reproducer: Reproducer): string {
  const { kind, verdict } = reproducer;
  const found = needsOf(reproducer);
  const named = found[0]?.kinds ? found[0] : undefined;
  const rule = named ? (named.rule ?? null) : reproducer.rule;
  const names = found.map(({ name }) => name);
  const isKept =
    namedByMessage.includes(kind) || ['only with -O', 'a binding has the wrong type'].includes(reproducer.message);
  const suffix = kind === 'hang' ? ` with ${verdict === 'accept' ? 'a valid' : 'an invalid'} pattern` : '';
  return digestOf(
    named?.kinds === 'all'
      ? names
      : [kind, rule, isKept ? reproducer.message + suffix : '', ...(rule ? [] : names.sort())],
  );
}

function needsOf({ kind, rule, rules, case: json }: Reproducer): Need[] {
  if (!json || namedByMessage.includes(kind)) return [];
  const own = factsOf(caseFromJson(json), rules);
  const fitting = needs.filter(({ facts }) => facts.some((all) => all.every((fact) => own.has(fact))));
  const named = fitting.find(({ kinds }) => kinds === 'all' || kinds?.includes(kind));
  return named ? [named] : rule === null ? fitting.filter(({ kinds }) => !kinds) : [];
}
