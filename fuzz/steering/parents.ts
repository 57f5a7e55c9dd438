import type { Brief } from '../../db/records.js';
import { signatureKey } from '../../oracle/judge/divergence.js';
import { groupBy } from '../../oracle/lists.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import type { Case } from '../../oracle/syntax/case.js';
import { factsOf } from '../shapes/facts.js';
import { hasShape } from '../shapes/shape.js';
import type { Parent } from '../sources/mutants.js';

/** The findings to breed from. Each signature weighs the same, however many findings it has, and valid code weighs more. */
export function parentsAmong(findings: Brief[]): [weight: number, Parent][] {
  return [...groupBy(findings, signatureKey).values()].flatMap((alike) =>
    alike.flatMap(({ case: json, verdict, rules, kind, shape }): [number, Parent][] => {
      if (!json || !shape || kind === 'hang' || kind === 'proposal-gap') return [];
      const isTooClose = (mutant: Case): boolean => hasShape(factsOf(mutant, rules), shape);
      const weight = Math.ceil((verdict === 'accept' ? 400 : 100) / alike.length);
      return [[weight, { testCase: caseFromJson(json), isTooClose }]];
    }),
  );
}
