import { sortBy } from 'es-toolkit';
import type { Shape } from '../../db/records.js';
import { groupBy } from '../../oracle/lists.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import type { Case } from '../../oracle/syntax/tree.js';
import type { KnownBug } from '../known/known-bugs.js';
import { factsOf } from '../shapes/facts.js';
import { hasShape } from '../shapes/shape.js';
import type { Parent } from '../sources/mutants.js';
import type { Relative } from './family.js';

/** The findings to breed from. Each family weighs the same, however many findings it has, and valid code weighs more. */
export function parentsAmong(findings: Relative[]): [weight: number, Parent][] {
  const distinct = sortBy(findings, ['id']).filter(({ sameAs }) => sameAs.length === 0);
  return [...groupBy(distinct, ({ family }) => family).values()].flatMap((alike) =>
    alike.flatMap(({ reproducer: { case: json, verdict, rules, kind }, shape, report }): [number, Parent][] => {
      if (!json || !shape || kind === 'hang' || kind === 'proposal-gap') return [];
      const isTooClose = (mutant: Case): boolean => hasShape(factsOf(mutant, rules), claimedBy(report) ?? shape);
      const weight = Math.ceil((verdict === 'accept' ? 400 : 100) / alike.length);
      return [[weight, { testCase: caseFromJson(json), isTooClose }]];
    }),
  );
}

// A report that goes by a shape alone accounts for any failure that needs it, which is more than one finding's shape says.
function claimedBy(report: KnownBug | undefined): Pick<Shape, 'needs' | 'excludes'> | undefined {
  return report?.shape && !report.kind && !report.assertion ? { needs: report.shape, excludes: [] } : undefined;
}
