import type { Brief } from '../../db/records.js';
import { signatureKey, type Signature } from '../../oracle/judge/divergence.js';
import { groupBy } from '../../oracle/lists.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import type { Case } from '../../oracle/syntax/case.js';
import type { Entry } from '../catalogue/entry.js';
import { factsOf } from '../shapes/facts.js';
import { hasShape } from '../shapes/shape.js';
import type { Parent } from '../sources/mutants.js';

/** A finding, or a spelling in the catalogue. */
type Breeder = Signature & Pick<Brief, 'case' | 'shape'> & Partial<Pick<Brief, 'rules'>>;

/** The findings to breed from. Each signature weighs the same, however many findings it has, and so does each entry. Valid code weighs more. */
export function parentsAmong(findings: Breeder[], entries: Entry[] = []): [weight: number, Parent][] {
  const families: Breeder[][] = [
    ...groupBy(findings, signatureKey).values(),
    ...entries.map(({ spellings }) => spellings),
  ];
  return families.flatMap((alike) =>
    alike.flatMap(({ case: json, verdict, rules = 'released', kind, shape }): [number, Parent][] => {
      if (!json || !shape || kind === 'hang' || kind === 'proposal-gap') return [];
      const isTooClose = (mutant: Case): boolean => hasShape(factsOf(mutant, rules), shape);
      const weight = Math.ceil((verdict === 'accept' ? 400 : 100) / alike.length);
      return [[weight, { testCase: caseFromJson(json), isTooClose }]];
    }),
  );
}
