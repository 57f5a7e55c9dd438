import { memoize, pick } from 'es-toolkit';
import type { Evidence, Reproducer, Summary } from '../../db/records.js';
import { crashFrames, crashPhase } from '../../oracle/swiftc/output/crash.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import { checkedScopes } from '../../oracle/syntax/forms/scopes.js';
import { isCatch, isDeclaration } from '../../oracle/syntax/forms/statements.js';
import { plainContext } from '../../oracle/syntax/tree.js';
import { describes, type KnownBug } from '../known/known-bugs.js';
import { isOfFormat1 } from '../known/released.js';
import { contextParts, factsOf, type Facts } from '../shapes/facts.js';

/** A finding, with all that is compared to tell whether it repeats another. */
export interface Candidate extends Summary, Pick<Evidence, 'shape' | 'sightings' | 'sameAs'> {
  reproducer: Pick<Reproducer, 'rule' | 'stage' | 'size'>;
  isOfFormat1: boolean;
  facts: Facts;
  /** What its shape needs, and its context where that is not the plain one. */
  needs: string[];
  frames: string | null;
  phase: string;
  /** Of a poor diagnostic, the statements and scopes in which its compiler does better. */
  placesSpared: string | null;
  /** The first known bug that describes it, which on a new build is not enough to label it. */
  row: KnownBug | undefined;
  report: KnownBug | undefined;
}

// Every finding is compared again whenever one is added, so what depends on its case alone is kept.
const describeCase = memoize(
  ({ case: json, rules }: Reproducer): { facts: Facts; context: string[] } => {
    if (!json) return { facts: new Set(), context: [] };
    const testCase = caseFromJson(json);
    // The shrinker prefers the plain context, so whatever else a minimal case has is needed.
    const unusual = contextParts.filter((part) => testCase[part] !== plainContext[part]);
    return { facts: factsOf(testCase, rules), context: unusual.map((part) => `${part}:${testCase[part]}`) };
  },
  { getCacheKey: ({ case: json, rules }) => rules + JSON.stringify(json) },
);

/** Works out what is compared of a stored finding. */
export function candidateOf(summary: Summary, evidence: Evidence, knownBugs: KnownBug[]): Candidate {
  const { reproducer, shape, sightings, sameAs } = evidence;
  const { facts, context } = describeCase(reproducer);
  const rows = knownBugs.filter((bug) => describes(bug, evidence));
  return {
    shape,
    sightings,
    sameAs,
    reproducer: pick(reproducer, ['rule', 'stage', 'size']),
    isOfFormat1: isOfFormat1(evidence),
    facts,
    needs: [...(shape?.needs ?? []), ...context],
    frames: crashFrames(reproducer.output),
    phase: crashPhase(reproducer.output),
    placesSpared: summary.kind === 'poor-diagnostic' ? placesSpared(evidence) : null,
    row: rows[0],
    report: rows.find(({ link }) => link === summary.link),
    ...summary,
  };
}

function placesSpared({ matrix, reproducer }: Evidence): string {
  const spared = matrix.filter(
    ({ compiler, statement, scope, result }) =>
      compiler === reproducer.compiler &&
      result === 'fine' &&
      checkedScopes.includes(scope) &&
      !isDeclaration(statement) &&
      !isCatch(statement),
  );
  return spared
    .map(({ statement, scope }) => `${statement} ${scope}`)
    .sort()
    .join();
}
